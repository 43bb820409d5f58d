import { assertAlmostEquals, assertEquals, assertRejects } from "@std/assert";
import * as fc from "fast-check";
import { analyse, InputError, meanStrengthFor } from "slipfield";
import { SEEDED } from "../helpers.ts";

const RADIANS = Math.PI / 180;
const mantle = (soil) => ({
  version: 1,
  section: { infinite: { angle: 30, depth: 3, material: "soil" } },
  materials: { soil: { unitWeight: 20, ...soil } },
  stability: { method: "infinite-slope" },
});

Deno.test("The cohesion of an infinite slope is the closed form, from any start", async () => {
  const start = fc.constantFrom(0, 0.1, 5, 900), target = fc.integer({ min: 70, max: 500 });
  await fc.assert(
    fc.asyncProperty(start, target, async (cohesion, percent) => {
      const { mean } = await meanStrengthFor(
        mantle({ cohesion, frictionAngle: 20 }),
        percent / 100,
        { tolerance: 1e-7 },
      );
      const friction = Math.tan(20 * RADIANS) / Math.tan(30 * RADIANS);
      assertAlmostEquals(mean, (percent / 100 - friction) * 30 * Math.sin(60 * RADIANS), 1e-5);
    }),
    SEEDED,
  );
});

Deno.test("A random friction angle keeps its family and cov, and the model its reliability", async () => {
  const frictionAngle = { distribution: "lognormal", mean: 20, cov: 0.2 };
  const reliability = { method: "monte-carlo", samples: 10 };
  const given = { ...mantle({ cohesion: 0, frictionAngle }), reliability };
  const { mean, model } = await meanStrengthFor(given, 1.5, { property: "frictionAngle" });
  assertAlmostEquals(mean, Math.atan(1.5 * Math.tan(30 * RADIANS)) / RADIANS, 0.03);
  assertEquals([model.materials.soil.frictionAngle, model.reliability], [
    { ...frictionAngle, mean },
    reliability,
  ]);
});

Deno.test("Taylor's stability number 0.191 for a 60° clay slope is found by a search of circles", async () => {
  const { mean, model } = await meanStrengthFor({
    version: 1,
    section: {
      ground: [[0, 15], [20, 15], [25.774, 5], [40, 5]],
      bottom: 0,
      layers: [{ material: "clay" }],
    },
    materials: { clay: { unitWeight: 20, cohesion: 10, frictionAngle: 0 } },
    stability: { method: "bishop", surface: "circular" },
  }, 1.3);
  assertAlmostEquals(mean / (1.3 * 20 * 10), 0.191, 0.002);
  assertAlmostEquals((await analyse(model)).fs, 1.3, 1e-3);
});

Deno.test("A factor of safety that no strength gives is refused", async () => {
  const model = mantle({ cohesion: 5, frictionAngle: 40 });
  await assertRejects(() => meanStrengthFor(model, 1.2), InputError, "it is still 1.453");
  await assertRejects(
    () => meanStrengthFor(model, 99, { property: "frictionAngle" }),
    InputError,
    "at 80°",
  );
  await assertRejects(
    () => meanStrengthFor(model, 2, { material: "rock" }),
    InputError,
    "one of soil",
  );
});
