import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import * as fc from "fast-check";
import { deflateSync } from "fflate";
import { parse } from "yaml";
import { InputError } from "../../lib/errors.ts";
import { additionsTo } from "../../lib/explorer/state/additions.ts";
import { controlsOf } from "../../lib/explorer/state/controls.ts";
import { editable, edited, yamlOf } from "../../lib/explorer/state/edit.ts";
import { handlesOf } from "../../lib/explorer/state/handles.ts";
import { barsOf } from "../../lib/explorer/state/histogram.ts";
import { fragmentOf, textOfLink } from "../../lib/explorer/state/link.ts";
import { sceneOf } from "../../lib/explorer/state/scene.ts";
import { Session, shown } from "../../lib/explorer/state/session.ts";
import { explorerHtml, startingPoints } from "../../lib/explorer/write_page.ts";
import { vary } from "../../lib/model/vary.ts";
import { SEEDED } from "../helpers.ts";

const CUTTING = Deno.readTextFileSync("data/templates/slices.yaml");
const STARTS = startingPoints();
/** A session leaves a timer running until its model has rested. */
const test = (name, fn) => Deno.test({ name, fn, sanitizeOps: false, sanitizeResources: false });

/** A session whose engine answers only when a test tells it to. */
function sessionOf(text) {
  const calls = [];
  const asked = (kind) => (request, report) =>
    new Promise((resolve) => calls.push({ kind, request, report, resolve }));
  const engine = {
    ...Object.fromEntries(["sketch", "analyse", "run"].map((kind) => [kind, asked(kind)])),
    finish: () => calls.push({ kind: "finish" }),
    cancel() {},
  };
  const session = new Session(text, engine);
  const handle = (name) => handlesOf(session.state.model).find(({ label }) => label === name);
  return { session, calls, handle };
}

test("a drag changes its own numbers in the text, and is one step to undo", () => {
  const { session, handle } = sessionOf(CUTTING), crest = handle("Ground, point 2");
  for (const dx of [0.1, 0.2, 0.1 + 0.2]) session.drag(crest.moved(dx, 1));
  session.release();
  const dragged = CUTTING.replace("[12, 15]", "[12.3, 16]");
  assertEquals(session.state.text, dragged);
  session.undo();
  assertEquals(session.state.text, CUTTING);
  session.redo();
  assertEquals(session.state.text, dragged);
});

test("a point stops at its neighbour, and a refused change says why and changes nothing", () => {
  const { session, handle } = sessionOf(CUTTING);
  session.change(handle("Ground, point 2").moved(100, 0));
  assertEquals(session.state.model.section.ground[1], [30, 15]);
  const { text } = session.state;
  session.change(controlsOf(session.state.model)[0].controls[0].changes(-5));
  assertStringIncludes(session.state.notice, "cohesion");
  assertEquals(session.state.text, text);
});

test("a region's corner follows the point of the ground that it shares", () => {
  const { session, handle } = sessionOf(Deno.readTextFileSync("data/models/zoned-dam.json"));
  session.change(handle("Ground, point 3").moved(0, 1));
  assertEquals(session.state.model.section.regions[0].polygon[1], [412075, 333]);
});

test("an infinite slope turns until its handle is where the pointer is", () => {
  const { session, handle } = sessionOf(Deno.readTextFileSync("data/templates/infinite.yaml"));
  const { at: [x, y], moved } = handle("Slope angle");
  session.change(moved(0, 0.5));
  const angle = Math.atan2(y + 0.5, -x) * 180 / Math.PI;
  assertAlmostEquals(session.state.model.section.infinite.angle, angle, 0.05);
});

test("every starting point is drawn, and each of its tools changes only what it names", () => {
  const files = ["templates", "models"].flatMap((
    folder,
  ) => [...Deno.readDirSync(`data/${folder}`)]);
  const planes = files.filter(({ name }) => /(?<!three-dimensions)\.(yaml|json)$/.test(name));
  assertEquals(STARTS.length, planes.length);
  for (const [index, { text, title }] of STARTS.entries()) {
    const model = parse(text), comments = (text) => text.match(/^# .*/gm);
    assert(sceneOf(model).bodies.length > 0, title);
    const edits = [
      ...handlesOf(model).flatMap((each) => [each.moved(0.2, -0.1), each.added?.(), each.removed]),
      ...controlsOf(model).flatMap(({ controls }) => controls.map(({ changes }) => changes(0.25))),
      ...additionsTo(model).map(({ changes }) => changes),
    ].filter((changes, at) =>
      changes && (title === parse(CUTTING).title || (at + index) % 7 === 0)
    );
    for (const changes of edits) {
      const expected = changes.reduce((varied, { path, value }) => {
        const isFirstItem = path.length === 2 && path[1] === 0;
        return vary(varied, isFirstItem ? { [path[0]]: [value] } : { [path.join(".")]: value });
      }, model);
      const changed = edited(text, changes);
      assertEquals(parse(changed), expected, `${title}: ${JSON.stringify(changes)}`);
      assertEquals(comments(changed), comments(text));
    }
  }
});

test("block lists, aliases and any name survive an edit", async () => {
  const blocks = "a:\n  - - 1\n    - 2\n  - k: 1 # one\n    l: 2\nb:\n  c: 1\n# end\n";
  const after = (path, value) => parse(edited(blocks, [{ path, value }]));
  assertEquals(after(["a", 0], [3, 4]).a, [[3, 4], { k: 1, l: 2 }]);
  assertEquals(after(["a", 1, "k"], undefined).a[1], { l: 2 });
  assertEquals(after(["a", 1, "m", "n"], 3).a[1], { k: 1, l: 2, m: { n: 3 } });
  assertEquals(after(["b", "c"], undefined).b, {});
  const aliased = CUTTING.replace("unitWeight: 19", "unitWeight: &w 19").replace(
    "unitWeight: 20",
    "unitWeight: *w",
  );
  const change = { path: ["materials", "soft clay", "unitWeight"], value: 17 };
  const { materials } = parse(edited(editable(aliased), [change]));
  assertEquals(Object.values(materials).map(({ unitWeight }) => unitWeight), [17, 19]);
  const names = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.constantFrom("null", "e3", "a ", "a - b"),
  );
  await fc.assert(
    fc.property(
      names,
      (name) => assertEquals(parse(yamlOf({ [name]: [name] })), { [name]: [name] }),
    ),
    SEEDED,
  );
});

test("the switch of solver sets aside what is refused, and switching back restores it", () => {
  const text = CUTTING.replace("method: bishop, surface: circular", "method: spencer, slices: 30")
    .replace("seed: 1 }", "seed: 1, surrogate: { method: response-surface } }");
  const { session } = sessionOf(text), { model } = session.state;
  session.switchSolver("continuum");
  assertEquals(session.state.model.stability, { method: "strength-reduction" });
  assertStringIncludes(session.state.notice, "reliability.surrogate");
  const { session: later } = sessionOf(session.state.text);
  later.switchSolver("slices");
  assertEquals(later.state.model, model);
});

test("a mistake is marked where it is, and the last good model stays", () => {
  const { session } = sessionOf(CUTTING), { model } = session.state;
  for (
    const [right, wrong, marked] of [
      ["mean: 22", "mean: 22 deg", "22 deg"],
      ["cohesion: 25", "cohesoin: 25", "cohesoin"],
      ["material: stiff clay", "material: stif clay", "stif clay"],
      ["version: 1", "version: 1\nversion: 1", "version: 1"],
    ]
  ) {
    session.type(CUTTING.replace(right, wrong));
    const [{ from, to }] = session.state.mistakes;
    assertEquals(session.state.text.slice(from, to), marked);
    assert(session.state.model === model);
  }
});

test("an answer or a run for an earlier model never passes for the present one's", async () => {
  const { session, calls, handle } = sessionOf(CUTTING), running = session.run();
  const [sketch, run] = calls;
  run.report({ share: 0.1, more: Float64Array.of(1.1, 0.9), counted: { pf: 0.5 } });
  assertEquals([...session.state.run.sample], [1.1, 0.9]);
  session.change(handle("Water line").moved(0, 1));
  sketch.resolve({ fs: 1.2 });
  run.resolve({ reliability: { pf: 0.5 } });
  await running;
  await new Promise((resolve) => setTimeout(resolve));
  assertEquals([shown(session.state).answer.picture.fs, shown(session.state).current], [
    1.2,
    false,
  ]);
  assertEquals(session.state.run, undefined);
});

test("a link gives back its text, and one that is cut or too large is refused", () => {
  const text = `${CUTTING}# 边坡 🏔`, link = `file:///page.html${fragmentOf(text)}`;
  assertEquals(textOfLink(link), text);
  assertThrows(() => textOfLink(link.slice(0, -40)), InputError, "damaged");
  assertThrows(() => fragmentOf("#".repeat(100_001)), InputError, "too large");
  const packed = deflateSync(new Uint8Array(200_000)).toBase64({ alphabet: "base64url" });
  for (const letters of [packed, "A".repeat(40_000)]) {
    assertThrows(() => textOfLink(`#model=${letters}`), InputError, "too large");
  }
});

test("every solved realisation is in one bar, and no bar straddles failure", async () => {
  const factors = fc.oneof(
    fc.double({ min: 0, max: 3 }),
    fc.constantFrom(1, 1e3, Infinity, -Infinity),
  );
  await fc.assert(
    fc.property(
      fc.array(factors, { minLength: 1 }),
      fc.constantFrom(1, 1.25),
      (sample, threshold) => {
        const bars = barsOf(Float64Array.from(sample), threshold);
        const count = (bars) => bars.flatMap(({ indices }) => indices).length;
        assertEquals(count(bars), sample.filter((fs) => !Number.isNaN(fs)).length);
        assertEquals(
          count(bars.filter(({ fails }) => fails)),
          sample.filter((fs) => fs <= threshold).length,
        );
      },
    ),
    SEEDED,
  );
});

test("each boundary of seepage is marked as what it is", () => {
  const dam = vary(parse(Deno.readTextFileSync("data/templates/zoned-dam.yaml")), {
    "water.boundaries": [
      { on: "bottom", from: 0, to: 20, level: 17 },
      { on: "bottom", from: 70, to: 80, drain: true },
      { on: "left", level: 4 },
      { on: "right", drain: true },
    ],
  });
  assertEquals(sceneOf(dam).edges, [
    { kind: "head", line: [[0, 0], [20, 0]] },
    { kind: "drain", line: [[70, 0], [80, 0]] },
    { kind: "head", line: [[0, 0], [0, 4]] },
    { kind: "drain", line: [[105, 0], [105, 5]] },
  ]);
});

test("a page opens with the same text, however its model was saved", async () => {
  const clean = CUTTING.replace(/^(#.*\n)+/, "");
  const page = await explorerHtml(`\ufeff${clean.replaceAll("\n", "\r\n")}`);
  assertEquals(JSON.parse(page.match(/<script id="data".*?>(.*)<\/script>/)[1]).text, clean);
});
