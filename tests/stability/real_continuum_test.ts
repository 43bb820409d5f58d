// Bars, envelopes, wet soil and cracks in strength reduction, beside closed forms and slices.

import { assert, assertAlmostEquals, assertEquals, assertMatch } from "@std/assert";
import * as fc from "fast-check";
import { analyse, standardNormals, vary } from "slipfield";
import { checkModel } from "../../lib/model/check_model.ts";
import { prepareSlope } from "../../lib/solvers/prepare.ts";
import { SEEDED } from "../helpers.ts";

const between = (min, max) => fc.double({ min, max, noNaN: true });
const SLOPE = {
  version: 1,
  section: {
    ground: [[0, 15], [15, 15], [30, 5], [42, 5]],
    bottom: 0,
    layers: [{ material: "soil" }],
  },
  materials: { soil: { unitWeight: 20, cohesion: 25, frictionAngle: 10 } },
  stability: { method: "strength-reduction", elementSize: 1 },
};
const solve = async (changes) => (await prepareSlope(checkModel(vary(SLOPE, changes)))).solve();
/** FS for elements of no size. */
async function converged(changes) {
  const { fs, meshError } = await solve({ "stability.elementSize": 0.5, ...changes });
  return fs / (1 + meshError);
}
const bySlices = async (changes) =>
  (await solve({ ...changes, stability: { method: "spencer", trialSurfaces: 500 } })).fs;
const assertNear = (value, expected, share) => assertAlmostEquals(value / expected, 1, share);

const nails = (capacities, length = 16) =>
  [13, 11, 9, 7].map((y) => {
    const x = 15 + 1.5 * (15 - y);
    return { head: [x, y], tail: [x - length, y - length / 4], ...capacities };
  });

Deno.test("a bar of no capacity or that no slip crosses changes nothing, and more capacity never weakens", async () => {
  const { fs } = await solve({});
  assertEquals((await solve({ reinforcement: nails({ tensile: 0 }) })).fs, fs);
  const idle = await solve({ reinforcement: [{ head: [0.5, 15], tail: [0.5, 9], tensile: 500 }] });
  assertNear(idle.fs, fs, 0.003);
  assertEquals(idle.reinforcement[0].governs, "uncrossed");
  let last = fs;
  for (const tensile of [10, 30, 60]) {
    const next = (await solve({ reinforcement: nails({ tensile }) })).fs;
    assert(next > last);
    last = next;
  }
});

Deno.test("a passive bar is an active one of its capacity over FS", async () => {
  const passive = await solve({ reinforcement: nails({ tensile: 40 }) });
  const active = await solve({
    reinforcement: nails({ tensile: 40 / passive.fs, application: "active" }),
  });
  assertNear(active.fs, passive.fs, 0.003);
  const [{ force, mobilised, governs }] = passive.reinforcement;
  assertEquals([force, mobilised, governs], [40, 40 / passive.fs, "tensile"]);
});

Deno.test("a mirrored slope with a nail, a pile, a line load and a crack is as safe", async () => {
  const slope = (sign) => {
    const at = ([x, y]) => [sign * x, y], ground = SLOPE.section.ground.map(at);
    return {
      "section.ground": sign > 0 ? ground : ground.toReversed(),
      reinforcement: [
        { head: at([18, 13]), tail: at([3, 9]), bond: 15 },
        { head: at([24, 9]), tail: at([24, 0]), shear: 80 },
      ],
      lineLoads: [{ x: sign * 12, vertical: 80, horizontal: sign * 20 }],
      tensionCrack: { depth: 2, waterDepth: 1 },
    };
  };
  assertNear((await solve(slope(-1))).fs, (await solve(slope(1))).fs, 0.005);
});

Deno.test("a power law with b = 1 is Mohr–Coulomb", async () => {
  const a = Math.tan(Math.PI / 18), soil = { unitWeight: 20, powerLaw: { a, b: 1, d: 25 / a } };
  assertNear((await solve({ "materials.soil": soil })).fs, (await solve({})).fs, 0.002);
});

Deno.test("SHANSEP with m = 1 under still water is a cohesion that rises with buoyant depth", async () => {
  const water = { "water.piezometricLine": [[0, 20]], "water.unitWeight": 10 };
  const shansep = { ratio: 0.25, exponent: 1, preOverburdenPressure: 40 };
  const rising = { unitWeight: 18, cohesion: 10, frictionAngle: 0, cohesionGradient: 0.25 * 8 };
  const { fs } = await solve({ ...water, "materials.soil": { unitWeight: 18, shansep } });
  assertNear(fs, (await solve({ ...water, "materials.soil": rising })).fs, 0.005);
});

const LINE = [[0, 11], [30, 5]];
const FEATURES = {
  "a crack": { tensionCrack: { depth: 3 } },
  "a crack full of water": { tensionCrack: { depth: 3, waterDepth: 3 } },
  "a line load": { lineLoads: [{ x: 12, vertical: 100, horizontal: 40 }] },
  "a power law": { "materials.soil": { unitWeight: 20, powerLaw: { a: 2.5, b: 0.7 } } },
  "Hoek–Brown": {
    "materials.soil": { unitWeight: 25, hoekBrown: { intactStrength: 2000, gsi: 20, mi: 8 } },
  },
  "a saturated weight": {
    "materials.soil.saturatedUnitWeight": 28,
    "water.piezometricLine": [[0, 15], [15, 15], [30, 5]],
  },
  "suction": {
    "materials.soil.suctionFrictionAngle": 15,
    "materials.soil.greatestSuction": 25,
    "water.piezometricLine": LINE,
  },
  "a material's own line": { "materials.soil.piezometricLine": [[0, 15], [15, 15], [30, 5]] },
  "a material's own ru": { "materials.soil.ru": 0.4 },
};
for (const [name, changes] of Object.entries(FEATURES)) {
  Deno.test(`with ${name}, elements agree with Spencer's method`, async () =>
    assertNear(await converged(changes), await bySlices(changes), 0.03));
}

Deno.test("on random reinforced slopes, slices and elements agree within 8% or both say so", () =>
  fc.assert(
    fc.asyncProperty(
      between(5, 25),
      between(10, 30),
      between(20, 150),
      between(8, 16),
      async (c, phi, tensile, length) => {
        const model = vary(SLOPE, {
          "materials.soil": { unitWeight: 20, cohesion: c, frictionAngle: phi },
          reinforcement: nails({ tensile, bond: tensile / 5, headCapacity: tensile / 2 }, length),
          "stability.elementSize": 0.5,
        });
        const { fs, meshError, warnings } = await analyse(model);
        const ratio =
          await bySlices({ materials: model.materials, reinforcement: model.reinforcement }) /
          (fs / (1 + meshError));
        assert(Math.abs(ratio - 1) < 0.08 || /slices|Spencer/.test(warnings.join()), `${ratio}`);
      },
    ),
    { ...SEEDED, numRuns: 2 },
  ));

Deno.test("slices warn where clay squeezes out below a strong anchor", async () => {
  const { warnings } = await analyse(vary(SLOPE, {
    "section.ground": [[0, 6], [10, 6], [13, 0]],
    "materials.soil": { unitWeight: 19, cohesion: 22, frictionAngle: 0 },
    reinforcement: [{ head: [11.5, 3], tail: [0, 3], tensile: 130, application: "active" }],
    stability: { method: "bishop" },
  }));
  assertMatch(warnings.join(), /Strength reduction gives FS \d\.\d\d, and slices/);
});

Deno.test("a verdict under random rock, nails and capacities is that of the full solve", async () => {
  const random = (mean, cov) => ({ distribution: "lognormal", mean, cov });
  const model = vary(SLOPE, {
    "materials.soil": {
      unitWeight: 20,
      powerLaw: { a: random(1.3, 0.3), b: 0.75 },
      correlation: { kernel: "exponential", scales: [30, 6] },
    },
    reinforcement: nails({ tensile: random(20, 0.3) }),
    reliability: { method: "monte-carlo", samples: 16 },
  });
  const kept = async (model) =>
    (await analyse(model, { keepRealisations: true, workers: 1 })).reliability;
  const full = await kept(model),
    verdicts = await kept(vary(model, { "stability.verdictOnly": true }));
  assert(full.failures > 0 && full.failures < 16, `${full.mean}`);
  assertEquals(verdicts.realisations.failed, full.realisations.fs.map((fs) => Number(fs <= 1)));
});

Deno.test("with a curved envelope and a crack, no answer depends on its batch", async () => {
  const a = { distribution: "lognormal", mean: 2.5, cov: 0.4 };
  const correlation = { kernel: "exponential", scales: [20, 3] };
  const model = checkModel(vary(SLOPE, {
    "materials.soil": { unitWeight: 20, powerLaw: { a, b: 0.7 }, correlation },
    tensionCrack: { depth: 2 },
  }));
  const { evaluate, dimension } = (await prepareSlope(model)).limitState({ secondMoment: false });
  const margins = (
    first,
    count,
  ) => [...evaluate(standardNormals({ seed: 1 }, { first, count, dimension })).g];
  assertEquals(margins(0, 12), Array.from({ length: 12 }, (_, first) => margins(first, 1)[0]));
});
