import { assert, assertAlmostEquals, assertEquals, assertGreater, assertLess } from "@std/assert";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { curvesOf } from "slipfield/notebook";
import { VEGA_LITE_TYPE } from "../../lib/notebook/display.ts";
import { renderSvg } from "../../lib/notebook/render.ts";
import { chartRows } from "../../scripts/reproduce/collect.ts";
import { joined, outputsOf, readNotebook } from "../../scripts/reproduce/notebook_file.ts";
import { runNotebook } from "../../scripts/reproduce/run_notebook.ts";
import { ROOT } from "../../scripts/root.ts";

const FOLDER = join(ROOT, "notebooks", "lessons");

const holds = ([low, high], value) => low <= value && value <= high;
const isNear = (value, reference, share) => Math.abs(value / reference - 1) < share;
const covers = (row, value) => holds(row["95% interval"], value);

/** What each lesson's prose says of its tables, the values in its answers, and its charts. */
const STATEMENTS = {
  "1-factor-of-safety"([spellings, [fosm, form, sampled, exact]], [byHand, tests, , , designs]) {
    assertAlmostEquals(byHand.beta, fosm.β, 1e-6);
    assertGreater(spellings[0]["pf by FOSM"], 10 * spellings[2]["pf by FOSM"]);
    assert(spellings.every((row) => isNear(row["pf by FORM"], form.pf, 0.01)));
    assert(fosm.pf > form.pf && form.pf > exact.pf && covers(sampled, exact.pf));
    assert(tests.sharePhi > tests.shareC && tests.testingPhi > tests.testingC);
    assert(designs.bestFs < 1.5 && designs.ourFs > 1.5 && designs.worstFs > designs.ourFs);
  },
  "2-random-fields"([[cholesky, series, circulant, averaged]], [lengths, plane, variances]) {
    assertAlmostEquals(lengths.right, Math.exp(-3 / 2), 1e-9);
    assertAlmostEquals(plane.across, 2 * (11 + Math.exp(-12)) / 144, 1e-6);
    for (const row of [cholesky, circulant]) {
      assert(isNear(row.Variance, 1, 0.05) && isNear(row["δ₂ measured (m)"], 2, 0.05));
    }
    assert([series, averaged].every((row) => row["δ₂ measured (m)"] > 2.1));
    assert(isNear(variances.averaged, variances.expected, 0.05));
    assert(isNear(variances.truncated, variances.kept, 0.05));
  },
  "3-slices-or-finite-elements"([ways], [byHand, meshes, held, longest], charts) {
    assert(isNear(meshes.fine, byHand.fs, 0.01));
    assert(meshes.coarse > meshes.medium && meshes.medium > meshes.fine);
    const [circle, mesh] = curvesOf(chartRows(charts[3]).filter((row) => row.method), "fs", [
      "method",
    ]);
    assert(circle.slice(0, 3).every((fs, seam) => isNear(fs, mesh[seam], 0.015)));
    assert(circle.at(-1) > 1 && mesh.at(-1) < 1);
    const [fixed, searched, elements] = ways.map((row) => row["Mean FS"]);
    assert(isNear(searched, elements, 0.02) && searched < 0.95 * Math.min(fixed, byHand.fs));
    assertLess(held.heldInterval[1], held.searchedInterval[0]);
    assert(held.searched < longest.counted && isNear(longest.counted, longest.limit, 0.2));
  },
  "4-rare-events"([[plain, exact], single, series, layered], [byHand, repeats]) {
    assert(plain.pf === 0 && isNear(Math.log(byHand.pf), Math.log(exact.pf), 0.1));
    assertGreater(repeats.covered, 33);
    assert(covers(single[1], exact.pf) && covers(single[2], exact.pf));
    const [, lines, subset, both] = series;
    assert(!covers(lines, both.pf) && covers(subset, both.pf));
    const [low, high] = layered[2]["95% interval"];
    assert(layered.every(({ "95% interval": [from, to] }) => from < high && to > low));
  },
  "5-surrogates"([soft, stiff, fields], [, checks]) {
    assert(covers(soft[0], soft[1].pf));
    assert(Number(stiff[1]["R²"]) > 0.999 && holds([10, 40], stiff[0].pf / stiff[1].pf));
    assert(isNear(checks.confirmed, 1, 0.1) && checks.bySolver < 1 && checks.bySurrogate > 1.3);
    const [solver, starved, process, surfaces] = fields;
    assertLess(starved.pf, solver["95% interval"][0]);
    assert(covers(solver, process.pf) && Number(process["R²"]) < 0.9);
    assert(isNear(surfaces.pf, solver.pf, 0.02));
  },
};

const exhibits = (notebook, kind) =>
  outputsOf(notebook).map(({ metadata }) => metadata?.slipfield).filter((it) => it?.kind === kind);
const chartsOf = (notebook) =>
  outputsOf(notebook).flatMap(({ data }) => data?.[VEGA_LITE_TYPE] ?? []);

/** A slider's chart at its first position and at its last, without the heading. */
function endsOf({ params: [labels, frame], title: _title, ...chart }) {
  return [frame.bind.min, frame.bind.max]
    .map((value) => renderSvg({ ...chart, params: [labels, { ...frame, value }] }));
}

Deno.test("every lesson is checked here, but the sixth, which has a file of its own", () => {
  const files = [...Deno.readDirSync(FOLDER)].filter(({ isFile }) => isFile);
  assertEquals(
    files.map(({ name }) => name).sort(),
    [...Object.keys(STATEMENTS), "6-evidence"].map((name) => `${name}.ipynb`),
  );
});

for (const [lesson, checkStatements] of Object.entries(STATEMENTS)) {
  const path = join(FOLDER, `${lesson}.ipynb`);

  Deno.test(`lesson ${lesson} draws its charts, and computes what its prose says`, async () => {
    const { notebook, failure } = await runNotebook(path);
    assertEquals(failure, undefined);
    const strays = outputsOf(notebook).filter(({ output_type }) => output_type !== "display_data");
    assertEquals(strays, []);

    const charts = chartsOf(notebook), sliders = charts.filter(({ params }) => params);
    assert(charts.length >= 5 && sliders.length >= 2);
    for (const slider of sliders) {
      const pictures = await Promise.all(endsOf(slider));
      const [first, last] = pictures.map((svg) => svg.match(/ (d|fill|transform)="[^"]*"/g).join());
      assert(first !== last && !(first + last).includes("NaN"), slider.params[1].bind.name);
    }

    const saved = readNotebook(path);
    assertEquals(outputsOf(notebook).length, outputsOf(saved).length);
    for (const run of [notebook, saved]) {
      const answers = exhibits(run, "exercise").map(({ values }) => values);
      assertGreater(answers.length, 2);
      checkStatements(exhibits(run, "table").map(({ rows }) => rows), answers, chartsOf(run));
    }
  });

  Deno.test(`lesson ${lesson} is small, folds its solutions, and links to what exists`, () => {
    assertLess(Deno.statSync(path).size, 1.5e6);
    for (const { source, metadata } of readNotebook(path).cells) {
      const text = joined(source);
      if (text.includes("await exercise(")) assert(metadata.jupyter?.source_hidden, text);
      for (const [, link] of text.matchAll(/\]\(([^)]+\.ipynb)\)/g)) {
        assert(existsSync(join(FOLDER, link)), link);
      }
    }
  });
}
