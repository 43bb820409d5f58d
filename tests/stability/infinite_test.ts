import { assert, assertAlmostEquals, assertEquals, assertGreater } from "@std/assert";
import * as fc from "fast-check";
import { analyse, criticalAngle, normalCdf, readModel, soilProfile, vary } from "slipfield";
import { SEEDED } from "../helpers.ts";

const radians = (degrees) => degrees * Math.PI / 180;
const slope = (infinite, soil, rest = {}) => ({
  version: 1,
  section: { infinite: { angle: 25, depth: 4, material: "soil", ...infinite } },
  materials: { soil: { unitWeight: 20, cohesion: 0, frictionAngle: 0, ...soil } },
  stability: { method: "infinite-slope" },
  ...rest,
});
const clay = await readModel("data/models/infinite-undrained.yaml");

Deno.test("sand has tan φ/tan β, less by the buoyant share under seepage or ru", async () => {
  const sand = { frictionAngle: 35 }, dry = Math.tan(radians(35)) / Math.tan(radians(25));
  assertAlmostEquals((await analyse(slope({}, sand))).fs, dry);
  assertAlmostEquals((await analyse(slope({ waterDepth: 0 }, sand))).fs, dry * (1 - 9.81 / 20));
  assertAlmostEquals((await analyse(slope({ waterDepth: 2 }, sand))).fs, dry * (1 - 9.81 / 40));
  const { fs } = await analyse(slope({}, sand, { water: { ru: 0.3 } }));
  assertAlmostEquals(fs, dry * (1 - 0.3 / Math.cos(radians(25)) ** 2));
});

Deno.test("an earthquake tilts gravity, and so steepens sand by that angle", async () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  await fc.assert(
    fc.asyncProperty(between(5, 50), between(0, 0.4), between(-0.3, 0.3), async (angle, kh, kv) => {
      const { fs } = await analyse(
        slope({ angle }, { frictionAngle: 30 }, { seismic: { kh, kv } }),
      );
      const tilted = radians(angle) + Math.atan(kh / (1 + kv));
      assertAlmostEquals(fs, Math.tan(radians(30)) / Math.tan(tilted));
    }),
    SEEDED,
  );
});

Deno.test("clay's critical angle is half of arctan((1 + kv)/kh)", () => {
  for (const [kh, kv] of [[0, 0], [0.1, -0.05], [0.3, 0.3]]) {
    const { angle } = criticalAngle(vary(clay, { seismic: { kh, kv } }));
    assertAlmostEquals(radians(angle), Math.atan2(1 + kv, kh) / 2, 1e-6);
  }
});

Deno.test("water that lifts the soil gives a warning and no negative FS", async () => {
  const result = await analyse(slope({ angle: 60 }, { frictionAngle: 30 }, { water: { ru: 0.9 } }));
  assertEquals(result.fs, 0);
  assert(result.warnings.some((warning) => warning.includes("tensile")));
});

Deno.test("one lognormal strength gives the closed-form pf, and a field gives more", async () => {
  const model = vary(clay, { "reliability.samples": 100_000 });
  const { fs, reliability } = await analyse(
    vary(model, { "materials.clay.correlation": undefined }),
  );
  const logSd = Math.sqrt(Math.log(1.01)), exact = normalCdf(logSd / 2 - Math.log(fs) / logSd);
  assertAlmostEquals(reliability.pf, exact, 0.005);
  assertAlmostEquals(reliability.sd, 0.1 * fs, 0.001);
  assertGreater((await analyse(model)).reliability.interval[0], exact);
});

Deno.test("a realisation's profile gives its factor of safety by hand", async () => {
  for (const method of ["monte-carlo", "latin-hypercube"]) {
    const model = vary(clay, { reliability: { method, samples: 20 }, seismic: undefined });
    const { realisations } = (await analyse(model, { keepRealisations: true })).reliability;
    const byHand = soilProfile(model, 17)
      .map(({ cohesion, depth }) => 2 * cohesion / (20 * depth * Math.sin(radians(60))));
    assertAlmostEquals(realisations.fs[17], Math.min(...byHand));
  }
});

Deno.test("draws below zero are held there and reported", async () => {
  const cohesion = { distribution: "normal", mean: 10, sd: 10 };
  const reliability = { method: "latin-hypercube", samples: 1000 };
  const { warnings } = await analyse(slope({}, { cohesion }, { reliability }));
  assert(warnings.some((warning) => /In 15[89] of 1000 .*cohesion was held/.test(warning)));
});
