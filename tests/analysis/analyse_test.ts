import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as fc from "fast-check";
import { analyse, InputError, readModel, spaced, sweep, vary } from "slipfield";
import { SEEDED, temporaryFolder } from "../helpers.ts";

const model = await readModel("data/models/infinite-frictional.yaml");

Deno.test("a result is the same for any number of workers, and is plain JSON", async () => {
  for (const method of ["monte-carlo", "latin-hypercube"]) {
    const large = vary(model, { reliability: { method, samples: 30_001 } }), steps = [];
    const alone = await analyse(large, { workers: 1 });
    assertEquals(await analyse(large, { workers: 3, onProgress: (p) => steps.push(p) }), alone);
    assertEquals(steps.at(-1), { done: 30_001, total: 30_001 });
    assertEquals(JSON.parse(JSON.stringify(alone)), alone);
  }
});

Deno.test("a signal stops an analysis, on workers or not", async () => {
  for (const workers of [1, 2]) {
    const controller = new AbortController(), endless = vary(model, { "reliability.samples": 2e9 });
    const onProgress = () => controller.abort(new Error("enough"));
    const options = { workers, signal: controller.signal, onProgress };
    await assertRejects(() => analyse(endless, options), Error, "enough");
  }
});

Deno.test("a sweep shares its random numbers, so tiny steps never reverse", async () => {
  const rows = await sweep(model, { "materials.soil.cohesion.mean": spaced(10, 10.05, 8) });
  assert(rows.every((row, at) => at === 0 || row.pf <= rows[at - 1].pf));
  assert(rows.at(-1).pf < rows[0].pf);
  await assertRejects(() => sweep(model, { "seismic.kh": [0, -1] }), InputError, "kh = -1");
});

Deno.test("a refusal names the key, the value and what would be right", async () => {
  for (
    const [path, value, message] of [
      ["materials.soil.cohesoin", 5, 'did you mean "cohesion"'],
      ["section.infinite.angle", 95, "section.infinite.angle is 95; it must be below 90"],
      ["section.infinite.depth", "5 m", "no quotes or unit"],
      ["section.infinite.material", "soyl", 'did you mean "soil"'],
      ["materials.soil.frictionAngle", 30, "not both"],
      ["materials.soil.cohesion.cov", -1, "cov is -1"],
      ["reliability.samples", 1e12, "reliability.samples"],
      ["stability", undefined, "stability is missing"],
      ["version", 2, "Update slipfield"],
    ]
  ) await assertRejects(() => analyse(vary(model, { [path]: value })), InputError, message);
});

Deno.test("any value at any key gives a result or a refusal", async () => {
  const paths = (node, path) =>
    typeof node !== "object"
      ? [path]
      : [path, ...Object.keys(node).flatMap((key) => paths(node[key], `${path}.${key}`))];
  const small = vary(model, { "reliability.samples": 10 });
  const keys = Object.keys(small).flatMap((key) => paths(small[key], key));
  const values = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.double(), fc.integer({ max: 200 }));
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...keys), values, async (path, value) => {
      const outcome = await analyse(vary(small, { [path]: value })).catch((error) => error);
      assert(outcome instanceof InputError || outcome.fs >= 0, String(outcome));
    }),
    { ...SEEDED, numRuns: 400 },
  );
});

Deno.test("a model reads the same as JSON, with a byte-order mark, or in UTF-16", async () => {
  using folder = temporaryFolder();
  const text = "\ufeff" + JSON.stringify(model, null, "\t").replaceAll("\n", "\r\n");
  const wide = new Uint8Array(Uint16Array.from(text, (letter) => letter.charCodeAt(0)).buffer);
  for (const contents of [text, wide]) {
    assertEquals(await readModel(folder.write("model.json", contents)), model);
  }
  const twice = folder.write("twice.yaml", "version: 1\nversion: 1\n");
  assertStringIncludes((await assertRejects(() => readModel(twice), InputError)).message, "line 2");
});

Deno.test("a likely slip of units brings a warning, and a mistyped value an example", async () => {
  const sound = await readModel("data/models/infinite-frictional.yaml");
  const soil = `materials.${sound.section.infinite.material}`;
  const changed = (key, value) => analyse(vary(sound, { reliability: undefined, [key]: value }));
  assertEquals((await changed("title", "Sound")).warnings, []);
  const lognormal = { distribution: "lognormal", mean: 10 };
  for (
    const [key, value, text] of [
      ["cohesion", { ...lognormal, cov: 30 }, "cohesion has a cov of 30"],
      ["unitWeight", 1.8, "t/m³"],
    ]
  ) assertStringIncludes((await changed(`${soil}.${key}`, value)).warnings[0], text);
  const inRadians = { unitWeight: 20, cohesion: 5, frictionAngle: 0.52 };
  assertStringIncludes((await changed(soil, inRadians)).warnings[0], "Give degrees");
  for (
    const [key, value, text] of [
      ["cohesion", { ...lognormal, cov: "30%" }, "0.3 for 30%"],
      ["cohesion", { ...lognormal, 5: null }, "not a comma"],
      ["correlation.scales", 2, "[20, 2]"],
    ]
  ) await assertRejects(() => changed(`${soil}.${key}`, value), InputError, text);
});
