import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertLess,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import * as fc from "fast-check";
import { InputError, readModel, seepage, soilWaterCurves, useParts, vary } from "slipfield";
import { SEEDED } from "../helpers.ts";

const bank = vary(await readModel("data/models/drawdown.yaml"), {
  reliability: undefined,
  "water.seepage": { elementSize: 1.25 },
});
const STRENGTH = { unitWeight: 20, cohesion: 5, frictionAngle: 30 };
const SILT = {
  ...STRENGTH,
  conductivity: 1e-6,
  vanGenuchtenA: 20,
  vanGenuchtenN: 1.6,
  saturatedWaterContent: 0.45,
  residualWaterContent: 0.05,
};
const plain = vary(bank, { "materials.soil": SILT, fields: undefined });

Deno.test("still water stays hydrostatic, above the ground or below it", async () => {
  for (const level of [25, 14.3, 4, -3]) {
    const reservoir = { levels: [[0, level]], days: [0, 100] };
    const { nodes, times, waterBalance } = await seepage(
      vary(plain, { "water.reservoir": reservoir }),
    );
    nodes.forEach(([, y], node) =>
      assertAlmostEquals(times[1].porePressure[node], 9.81 * (level - y), 1e-7)
    );
    for (const [, y] of times[1].phreaticLines.flat()) assertAlmostEquals(y, level, 1e-7);
    assertLess(waterBalance.error, 1e-6);
  }
});

Deno.test("a drawdown releases the water between the two states of rest", async () => {
  const soil = { ...SILT, vanGenuchtenA: undefined, vanGenuchtenN: undefined, gardnerAlpha: 0.2 };
  const { waterBalance } = await seepage(vary(plain, {
    section: {
      ground: [[0, 10], [4, 10], [4, 0], [5, 0]],
      bottom: 0,
      layers: [{ material: "soil" }],
    },
    "materials.soil": soil,
    water: {
      reservoir: { levels: [[0, 10], [1, 2]], days: [1e4] },
      seepage: { elementSize: 0.25 },
    },
  }));
  const drained = 4 * 0.4 * (8 - (1 - Math.exp(-0.2 * 8)) / 0.2); // width × ∫(θs − θ) dy
  assertAlmostEquals(waterBalance.outflow - waterBalance.inflow, drained, 1e-3 * drained);
  assertLess(waterBalance.error, 1e-6);
});

Deno.test("light rain all soaks in; heavy rain ponds no deeper than the ground", async () => {
  for (const rate of [10, 2000]) {
    const { nodes, times, waterBalance: { inflow, runoff, error } } = await seepage(vary(plain, {
      "water.reservoir": { levels: [[0, 2]], days: [1, 2.9, 6] },
      "water.rain": [[1, rate], [3, 0]],
    }));
    assertAlmostEquals(inflow + runoff, rate / 1000 * 2 * 40, 1e-9 * rate);
    assertEquals(runoff > 0, rate === 2000);
    assertLess(error, 1e-6);
    assertEquals(times.map((time) => time.inflow > 0), [false, true, false]);
    const crest = times[1].porePressure[nodes.findIndex(([x, y]) => x === 5 && y === 20)];
    assert(rate === 2000 ? crest === 0 : crest < 0 && crest > -9.81 * 18, `${crest}`);
  }
});

Deno.test("initial rain gives a steady state that the same rain keeps", async () => {
  const { times: [first, last] } = await seepage(vary(plain, {
    "water.reservoir": { levels: [[0, 5]], days: [0, 50] },
    "water.initialRain": 2,
  }));
  assert(first.inflow > 0.04 && first.inflow <= 0.002 * 40);
  assertAlmostEquals(first.inflow, first.outflow, 1e-7);
  first.porePressure.forEach((each, node) =>
    assertAlmostEquals(each, last.porePressure[node], 0.01)
  );
});

Deno.test("the same bank, mirrored and at survey coordinates, has the same flow", async () => {
  const moved = vary(plain, {
    "section.ground": plain.section.ground.map(([x, y]) => [500_000 - x, y + 1200]).reverse(),
    "section.bottom": 1200,
    "water.reservoir.levels": [[0, 1219], [5, 1210]],
  });
  const [here, there] = [await seepage(plain), await seepage(moved)].map((each) =>
    each.waterBalance
  );
  assertAlmostEquals(there.outflow, here.outflow, 1e-3 * here.outflow);
  assertLess(there.error, 1e-6);
});

Deno.test("any two soils, levels and rain are solved, and conserve water", async () => {
  const power = (least, most) =>
    fc.integer({ min: 100 * least, max: 100 * most }).map((each) => 10 ** (each / 100));
  const soil = fc.tuple(
    fc.record({ conductivity: power(-10, -3), compressibility: fc.constantFrom(0, 1e-4) }),
    fc.oneof(
      fc.record({ vanGenuchtenA: power(0, 2), vanGenuchtenN: power(0.05, 0.6) }),
      fc.record({ gardnerAlpha: power(-1, 1) }),
    ),
  ).map(([flow, curve]) => ({
    ...STRENGTH,
    saturatedWaterContent: 0.4,
    residualWaterContent: 0.05,
    ...flow,
    ...curve,
  }));
  const level = fc.integer({ min: 5, max: 22 }), rain = fc.oneof(fc.constant(0), power(0, 2.5));
  await fc.assert(
    fc.asyncProperty(soil, soil, level, level, power(-2, 1), rain, async (soil, base, ...water) => {
      const [from, to, duration, rate] = water;
      const { waterBalance, times } = await seepage(vary(plain, {
        "section.layers[1]": { material: "base", top: [[0, 16], [40, 7]] },
        materials: { soil, base },
        water: {
          reservoir: { levels: [[0, from], [duration, to]], days: [1, 20] },
          rain: [[0.5, rate], [4, 0]],
          seepage: { elementSize: 2.5, tolerance: 0.05 },
        },
      }));
      assertLess(waterBalance.error, 1e-6);
      assert(times[1].porePressure.every(Number.isFinite));
    }),
    { ...SEEDED, numRuns: 100 },
  );
});

Deno.test("the soil's curves are van Genuchten's and Mualem's, with a in kPa", () => {
  const [row] = soilWaterCurves(vary(plain, { "materials.soil.vanGenuchtenN": 2 }), [20]);
  assertAlmostEquals(row.waterContent, 0.05 + 0.4 * Math.SQRT1_2, 1e-12);
  assertAlmostEquals(row.conductivity / 1e-6, 2 ** -0.25 * (1 - Math.SQRT1_2) ** 2, 1e-12);
});

Deno.test("a level that sinks below the ground is warned of", async () => {
  const { warnings } = await seepage(vary(plain, { "water.reservoir.levels": [[0, 12], [5, 6]] }));
  assertStringIncludes(warnings.join(), "below the lowest ground");
});

Deno.test("a model that seepage cannot honour is refused by name", async () => {
  for (
    const [changes, words] of [
      [{ "materials.soil.conductivity": undefined }, "materials.soil.conductivity is missing"],
      [{ "materials.soil.vanGenuchtenN": undefined }, "vanGenuchtenN is missing"],
      [{ "materials.soil.vanGenuchtenN": 1 }, "vanGenuchtenN"],
      [{ "materials.soil.gardnerAlpha": 1 }, "keep one"],
      [{ "materials.soil.residualWaterContent": 0.45 }, "below saturatedWaterContent"],
      [{ "water.ru": 0.2 }, "water.ru"],
      [{ "water.piezometricLine": [[0, 5]] }, "water.piezometricLine"],
      [{ "water.reservoir.days": [3, 1] }, "water.reservoir.days[1]"],
      [{ "water.reservoir.levels": [[0, 19], [0, 10]] }, "sudden change"],
      [{ "water.rain": [[2, 5], [1, 0]] }, "water.rain[1]"],
      [{ water: { rain: [[0, 5]] } }, "a level below the ground"],
      [{ water: undefined }, "used only by seepage"],
      [{ water: undefined, "materials.soil": STRENGTH }, "water.reservoir is missing"],
      [{ "water.seepage.elementSize": 0.001 }, "water.seepage.elementSize"],
      [{ "water.seepage.longestStep": 1e-9 }, "water.seepage.longestStep"],
    ]
  ) {
    await assertRejects(() => seepage(vary(plain, changes)), InputError, words);
  }
});

Deno.test("a distribution of your own that is given again changes the flow", async () => {
  const block = {
    version: 1,
    section: { ground: [[0, 2], [10, 2]], bottom: 0, layers: [{ material: "soil" }] },
    materials: { soil: { ...STRENGTH, conductivity: { distribution: "own:uniform" } } },
    water: {
      boundaries: [{ on: "left", level: 8 }, { on: "right", level: 3 }, {
        on: "ground",
        sealed: true,
      }],
      seepage: { elementSize: 0.5 },
    },
    stability: { method: "bishop" },
  };
  for (const mean of [1e-6, 1e-5]) {
    await useParts({ distributions: { uniform: (p) => mean * (0.5 + p) } });
    // Darcy's law, for a gradient of 0.5 through 2 m.
    assertAlmostEquals((await seepage(block)).discharge, mean, 1e-4 * mean);
  }
});
