import { assert, assertAlmostEquals, assertEquals, assertGreater, assertLess } from "@std/assert";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { curvesOf } from "slipfield/notebook";
import { VEGA_LITE_TYPE } from "../../lib/notebook/display.ts";
import { renderSvg } from "../../lib/notebook/render.ts";
import { chartRows } from "../../scripts/reproduce/collect.ts";
import { joined, outputsOf, readNotebook } from "../../scripts/reproduce/notebook_file.ts";
import { ROOT } from "../../scripts/root.ts";
import { codeOf, rangesOf, runLesson } from "./recorder.ts";

const FOLDER = join(ROOT, "notebooks", "lessons");

const holds = ([low, high], value) => low <= value && value <= high;
const isNear = (value, reference, share) => Math.abs(value / reference - 1) < share;
const covers = (row, value) => holds(row["95% interval"], value);
const widthOf = ({ "95% interval": [low, high] }) => high - low;

/**
 * For each lesson: what its prose says whatever the numbers; what it shows with its own numbers; and
 * the corners of its ranges to try. A corner has a letter for each number: Low, High, or . to keep.
 */
const LESSONS = {
  "1-factor-of-safety": {
    corners: ["H......", "......H", "LLLHHLL", "HHHLLLL", "LLLHHHH", "HLLHLLH"],
    always({ tables: [spellings, [yours, library], [fosm, form, , exact]], answers }) {
      const [byHand, tests, , colleague, designs] = answers;
      assertAlmostEquals(byHand.beta, fosm.β, 1e-5);
      if (typeof yours.β === "string") assertGreater(library.β, 4);
      else assertAlmostEquals(yours.β, library.β, 1e-2);
      assert(spellings.every((row) => isNear(row["pf by FORM"], form.pf, 0.05)));
      assert(form.pf >= 0.999 * exact.pf && isNear(form.pf, exact.pf, 2));
      assertEquals(colleague.verdict === "the usual one", (1 - exact.pf) ** 100 > 0.5);
      if (Math.abs(tests.sharePhi - tests.shareC) > 0.3) {
        assertEquals(tests.choice === "friction", tests.sharePhi > tests.shareC);
      }
      assert(designs.bestAngle >= designs.ourAngle && designs.ourAngle >= designs.worstAngle);
    },
    own({ tables: [spellings, , [fosm, form, sampled, exact]], answers: [, tests, , , designs] }) {
      assertGreater(spellings[0]["pf by FOSM"], 10 * spellings[2]["pf by FOSM"]);
      assert(fosm.pf > form.pf && covers(sampled, exact.pf));
      assertEquals([tests.choice, designs.missed], ["friction", "two"]);
    },
  },
  "2-random-fields": {
    corners: ["LHLH", "HLHL"],
    always(
      { tables: [[cholesky, series, circulant, averaged]], answers: [lengths, plane, variances] },
    ) {
      const x = 24 / plane.scaleAcross, scale = "δ₂ measured (m)";
      assertAlmostEquals(lengths.right, Math.exp(-3 / 2), 1e-9);
      assertAlmostEquals(plane.across, 2 * (x - 1 + Math.exp(-x)) / x ** 2, 1e-5);
      for (const row of [cholesky, circulant]) {
        assert(isNear(row.Variance, 1, 0.05) && isNear(row[scale], plane.scaleAcross, 0.1));
      }
      assert(
        [series, averaged].every((row) => row.Variance < 0.95 && row[scale] > cholesky[scale]),
      );
      assert(isNear(variances.averaged, variances.expected, 0.05));
      assert(isNear(variances.truncated, variances.kept, 0.05));
    },
    own() {},
  },
  "3-slices-or-finite-elements": {
    corners: ["LHLLL", "HLHLL"],
    always({ tables: [[yours, library], ways], answers: [byHand, meshes, held], charts }) {
      assert(isNear(yours.FS, library.FS, 0.005) && isNear(meshes.fine, byHand.fs, 0.01));
      assert(meshes.coarse > meshes.medium && meshes.medium > meshes.fine);
      const [circle, mesh] = curvesOf(chartRows(charts[3]).filter((row) => row.method), "fs", [
        "method",
      ]);
      assert(circle.slice(0, 2).every((fs, seam) => isNear(fs, mesh[seam], 0.015)));
      assertGreater(circle.at(-1), mesh.at(-1));
      const [fixed, searched, elements] = ways.map((row) => row["Mean FS"]);
      assert(isNear(searched, elements, 0.05) && searched < fixed);
      assert(held.held <= held.searched);
    },
    own({ answers: [, , held, longest], texts }) {
      assert(texts.some((text) => text.includes("says that the slope stands, and it does not")));
      assertLess(held.heldInterval[1], held.searchedInterval[0]);
      assert(held.searched < longest.counted && isNear(longest.counted, longest.limit, 0.2));
    },
  },
  "4-rare-events": {
    corners: ["LLLLHLH", "HHHHLHL"],
    always(
      { tables: [[, exact], [, lines, subset], , , [yours, library]], answers: [byHand, , faces] },
    ) {
      assert(isNear(Math.log(byHand.pf), Math.log(exact.pf), 0.15));
      assert(lines.Solves < subset.Solves && widthOf(lines) < widthOf(subset));
      assert(isNear(faces.lines, faces.seen, 0.01));
      assertAlmostEquals(Math.log(yours.pf), Math.log(library.pf), Math.log(4));
    },
    own(
      { tables: [[plain, exact], single, [, lines, subset, both]], answers: [, repeats], texts },
    ) {
      assert(plain.pf === 0 && covers(single[1], exact.pf) && covers(single[2], exact.pf));
      assertGreater(repeats.covered, 16);
      assert(!covers(lines, both.pf) && covers(subset, both.pf));
      assert(texts.some((text) => text.startsWith("All three intervals overlap")));
    },
  },
  "5-surrogates": {
    corners: ["LLHHH", "HHLLL"],
    always({ tables: [plain, soft, , [solver, starved, , surfaces]] }) {
      for (const row of plain) assertAlmostEquals(row.Yours, row["The library's"], 1e-4);
      assertAlmostEquals(soft[1].pf, soft[0].pf, widthOf(soft[0]));
      assert(starved.pf <= solver.pf && Math.abs(surfaces.pf - solver.pf) <= 0.02 * solver.pf);
    },
    own({ tables: [, , stiff, [solver, starved, process]], answers: [, checks] }) {
      assert(Number(stiff[1]["R²"]) > 0.999 && holds([10, 40], stiff[0].pf / stiff[1].pf));
      assert(isNear(checks.confirmed, 1, 0.1) && checks.bySolver < 1 && checks.bySurrogate > 1.3);
      assertLess(starved.pf, solver["95% interval"][0]);
      assert(covers(solver, process.pf) && Number(process["R²"]) < 0.9);
    },
  },
  "6-evidence": {
    corners: ["LLHH", "HHLL"],
    isItsOwnTextbook: true,
    leastCharts: 4,
    always({ tables: [[prior, posterior, byHand], failures], answers: [means, annual, decades] }) {
      assert(byHand.pf === posterior.pf && posterior.pf < prior.pf);
      assert(means.after > means.before && means.after / means.before < prior.pf / posterior.pf);
      assert(annual.interval[0] < annual.direct[1] && annual.direct[0] < annual.interval[1]);
      assertLess(decades.interval[1], decades.independent[0]);
      for (const row of failures) {
        assertEquals(row.Warned === "yes", row["Chance beforehand"] < 1e-3);
      }
    },
    own({ tables: [[prior, posterior], failures], answers: [means, annual] }) {
      assertLess(means.after, 1.05 * means.before);
      // These two values are by quadrature.
      assert(covers(prior, 0.03161) && covers(posterior, 0.009987));
      assert(holds(annual.interval, 0.009987));
      assertEquals([failures[0].Warned, failures[2].Warned], ["no", "yes"]);
    },
  },
};

/** Every layer of a chart that has rows of its own. */
const layersOf = (chart) =>
  chart.data?.values && chart.mark
    ? [chart]
    : (chart.layer ?? chart.concat ?? []).flatMap(layersOf);

/** No number is missing from what a lesson shows, and no axis hides the whole of a layer. */
function assertUnbroken({ charts, tables, texts }) {
  const labels = charts.flatMap(({ params }) => params?.[0].value ?? []);
  const cells = tables.flat().flatMap(Object.values).flat().filter((cell) =>
    cell !== undefined && cell !== null
  );
  for (const text of [...texts, ...labels, ...cells.map(String)]) {
    assert(!/NaN|undefined|null|Infinity|\d{15}/.test(text.replace(/^[\d.e-]+$/, "")), text);
  }
  charts.forEach((chart, index) => {
    for (const { data: { values }, encoding: { x, y } = {}, mark } of layersOf(chart)) {
      const axes = [x, y].filter((axis) => axis?.scale?.domain && axis.field in (values[0] ?? {}));
      const isSeen = (row) => axes.every(({ field, scale }) => holds(scale.domain, row[field]));
      assert(
        !values.length || values.some(isSeen),
        `Chart ${index} hides a ${mark.type}: ${JSON.stringify(values[0])}`,
      );
    }
  });
}

/** A slider's chart at its first position and at its last, without the heading. */
function endsOf({ params: [labels, frame], title: _title, ...chart }) {
  return [frame.bind.min, frame.bind.max]
    .map((value) => renderSvg({ ...chart, params: [labels, { ...frame, value: String(value) }] }));
}

function savedRecord(path) {
  const outputs = outputsOf(readNotebook(path));
  const exhibits = (kind) =>
    outputs.map(({ metadata }) => metadata?.slipfield).filter((it) => it?.kind === kind);
  assertEquals(outputs.filter(({ output_type }) => output_type !== "display_data"), []);
  return {
    charts: outputs.flatMap(({ data }) => data[VEGA_LITE_TYPE] ?? []),
    tables: exhibits("table").map(({ rows }) => rows),
    answers: exhibits("exercise").map(({ values }) => values),
    texts: outputs.map(({ data }) => joined(data["text/plain"])),
  };
}

Deno.test("every lesson is checked here", () => {
  const files = [...Deno.readDirSync(FOLDER)].map(({ name }) => name);
  assertEquals(
    files.filter((name) => name.endsWith(".ipynb")).sort(),
    Object.keys(LESSONS).map((name) => `${name}.ipynb`),
  );
});

for (
  const [lesson, { corners, always, own, isItsOwnTextbook, leastCharts = 5 }] of Object.entries(
    LESSONS,
  )
) {
  const path = join(FOLDER, `${lesson}.ipynb`);

  Deno.test(`lesson ${lesson} computes what its prose says, and writes its explorer`, async () => {
    const run = await runLesson(path), sliders = run.charts.filter(({ params }) => params);
    assertUnbroken(run);
    always(run);
    own(run);
    assert(run.pages[`lesson-${lesson[0]}.html`].includes(`Lesson ${lesson[0]}: `));
    assert(run.charts.length >= leastCharts && sliders.length >= 2 && run.answers.length >= 3);
    const pictures = await Promise.all(endsOf(sliders[0]));
    const [first, last] = pictures.map((svg) => svg.match(/ (d|fill|transform)="[^"]*"/g).join());
    assert(first !== last && !(first + last).includes("NaN"));
  });

  for (const corner of corners) {
    const ranges = Object.entries(rangesOf(path));
    const numbers = ranges.map(([name, range], at) => [name, range["LH".indexOf(corner[at])]])
      .filter(([, value]) => value !== undefined);
    Deno.test(`lesson ${lesson} stays true with ${numbers.map((pair) => pair.join(" ")).join(", ")}`, async () => {
      assertEquals(corner.length, ranges.length);
      const run = await runLesson(path, Object.fromEntries(numbers));
      assertUnbroken(run);
      always(run);
    });
  }

  Deno.test(`lesson ${lesson} is saved with its outputs, its solutions folded, and its links whole`, () => {
    assertLess(Deno.statSync(path).size, 1.5e6);
    for (const check of [always, own]) check(savedRecord(path));
    for (const { source, metadata } of readNotebook(path).cells) {
      const text = joined(source);
      if (text.includes("await exercise(")) assert(metadata.jupyter?.source_hidden, text);
      for (const [, link] of text.matchAll(/\]\(([^)]+\.ipynb)\)/g)) {
        assert(existsSync(join(FOLDER, link)), link);
      }
    }
  });

  if (isItsOwnTextbook) continue;
  Deno.test(`lesson ${lesson} shows its method as the textbook has it`, () => {
    const cells = codeOf(path).filter((cell) => cell.startsWith("// From lib/textbook/"));
    const bare = (code) =>
      code.replaceAll(/function plain(\w)/g, (_, first) => `function ${first.toLowerCase()}`)
        .replaceAll(/[\s,]/g, "");
    assertGreater(cells.length, 0);
    for (const cell of cells) {
      const [source, ...lines] = cell.split("\n");
      const book = bare(Deno.readTextFileSync(join(ROOT, source.slice("// From ".length))));
      for (const line of lines) assert(book.includes(bare(line)), line);
    }
  });
}
