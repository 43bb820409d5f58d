// Curved envelopes, wet soil and uncertain inputs, against the slices' own table and slower paths.

import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { standardNormals, vary } from "slipfield";
import { checkModel } from "../../../lib/model/check_model.ts";
import { sectionSlope } from "../../../lib/solvers/section_slope.ts";
import { sectionSolver } from "../../../lib/solvers/slices/slices.ts";
import { assertNear, factorOf, METHODS, SOIL, solved, uniform } from "./slopes.ts";

const CIRCLE = { circle: { x: 19, y: 19, radius: 15.5 } }, LINE = [[0, 11], [20, 5]];
const lognormal = (mean, cov) => ({ distribution: "lognormal", mean, cov });
const given = (soil, more, method = "bishop") =>
  uniform({ soil, stability: { method, surface: CIRCLE }, ...more });

Deno.test("each base lies on its curved envelope at its own normal stress", async () => {
  const soil = { unitWeight: 20, powerLaw: { a: 2.5, b: 0.7 } };
  for (const method of METHODS) {
    const result = await solved(given(soil, { water: { piezometricLine: LINE } }, method));
    const { fs, slices, correctionFactor = 1 } = result;
    for (const { normalForce, shearForce, baseLength, porePressure } of slices) {
      const stress = normalForce / baseLength - porePressure;
      if (stress < 1) continue;
      assertNear(
        shearForce / baseLength * fs / correctionFactor,
        2.5 * stress ** 0.7,
        1e-5,
        method,
      );
    }
  }
});

Deno.test("SHANSEP reads the vertical effective stress, with a surcharge and without kv", async () => {
  const shansep = { ratio: 0.25, exponent: 0.8, preOverburdenPressure: 40, minimum: 12 };
  const { slices } = await solved(given({ unitWeight: 18, shansep }, {
    water: { piezometricLine: LINE },
    surcharges: [{ from: 0, to: 8, pressure: 20 }],
    seismic: { kv: 0.1 },
  }));
  for (const { x, height, porePressure, cohesion } of slices) {
    const stress = 18 * height + (x < 8 ? 20 : 0) - porePressure;
    assertNear(cohesion, Math.max(12, 0.25 * stress * (1 + 40 / stress) ** 0.8), 1e-6);
  }
});

Deno.test("a saturated unit weight is a second layer below the water", async () => {
  const more = { water: { piezometricLine: LINE }, seismic: { kh: 0.1 } };
  const layered = given(SOIL, more);
  layered.materials.wet = { ...SOIL, unitWeight: 23 };
  layered.section.layers.push({ material: "wet", top: LINE });
  const fs = await factorOf(given({ ...SOIL, saturatedUnitWeight: 23 }, more));
  assertNear(fs, await factorOf(layered), 1e-9);
});

Deno.test("under seepage it follows the water table, and a material's own ru holds", async () => {
  const soil = { ...SOIL, saturatedUnitWeight: 24 }, seismic = { kh: 0.1 };
  const flow = { boundaries: [{ on: "left", level: 4.9 }, { on: "right", level: 4.9 }] };
  const surface = { circle: { x: 17, y: 16, radius: 15 } },
    stability = { method: "bishop", surface };
  const ground = [[0, 15], [10, 15], [20, 5], [35, 5]];
  const under = (soil, water) => factorOf(uniform({ ground, soil, water, seismic, stability }));
  // Without friction, the water acts through the weight alone.
  const clay = { ...soil, frictionAngle: 0 }, still = { piezometricLine: [[0, 4.9]] };
  const seeping = await under({ ...clay, conductivity: 1e-6 }, flow);
  const [wet, dry] = [await under(clay, still), await under({ ...SOIL, frictionAngle: 0 }, still)];
  // The mesh smears the water table over an element.
  assertNear(seeping - dry, wet - dry, 0.25);
  assertNear(
    await under({ ...soil, conductivity: 1e-6, ru: 0.2 }, flow),
    await under(soil, { ru: 0.2 }),
    1e-6,
  );
});

Deno.test("suction adds ψ·tan φᵇ up to its cap, and an own line makes no pond", async () => {
  const soil = {
    ...SOIL,
    suctionFrictionAngle: 45,
    greatestSuction: 30,
    piezometricLine: [[0, 7]],
  };
  const { slices } = await solved(given(soil));
  for (const { y, cohesion, porePressure, weight, verticalLoad } of slices) {
    assertAlmostEquals(cohesion, 10 + Math.min(30, Math.max(0, 9.81 * (y - 7))), 1e-9);
    assertAlmostEquals(porePressure, Math.max(0, 9.81 * (7 - y)), 1e-9);
    assertAlmostEquals(verticalLoad, weight, 1e-9);
  }
});

const correlation = { kernel: "exponential", scales: [20, 3] }, fields = { cellSize: [2, 1] };
const NAILS = [13, 10, 7].map((y) => ({
  head: [25 - y, y],
  tail: [16 - y, y - 2],
  tensile: 30,
  bond: 6,
}));
const CLAY = { unitWeight: 20, cohesion: lognormal(40, 0.3), frictionAngle: 0, correlation };
const RANDOM = {
  "nails in a field": {
    soil: { ...SOIL, cohesion: lognormal(10, 0.3), correlation },
    reinforcement: NAILS,
  },
  "nails and a line load on the linear path": {
    soil: { ...CLAY, saturatedUnitWeight: 22 },
    reinforcement: [{ ...NAILS[0], application: "active" }, ...NAILS.slice(1)],
    lineLoads: [{ x: 8, vertical: 40 }],
    water: { piezometricLine: LINE },
    stability: { refine: false },
  },
  "a random load where the path would be linear": {
    soil: CLAY,
    surcharges: [{ from: 2, to: 9, pressure: lognormal(30, 0.5) }],
    stability: { refine: false },
  },
  "fields of Hoek–Brown's parameters": {
    soil: {
      unitWeight: 24,
      hoekBrown: { intactStrength: lognormal(9000, 0.3), gsi: lognormal(15, 0.2), mi: 6 },
      correlation,
    },
    stability: { method: "spencer" },
  },
  "one random power law": {
    soil: { unitWeight: 20, powerLaw: { a: lognormal(2.5, 0.2), b: lognormal(0.7, 0.05) } },
  },
  "a field of SHANSEP's ratio": {
    soil: {
      unitWeight: 18,
      shansep: { ratio: lognormal(0.3, 0.25), exponent: 0.8, preOverburdenPressure: 150 },
      correlation,
    },
  },
  "random loads, capacities and ru": {
    surcharges: [{ from: 2, to: 9, pressure: lognormal(20, 0.4), pressureTo: 5 }],
    lineLoads: [{ x: 9.5, vertical: lognormal(20, 0.3), horizontal: lognormal(3, 0.3) }],
    reinforcement: NAILS.map((nail) => ({ ...nail, bond: lognormal(6, 0.3) })),
    seismic: { kh: lognormal(0.1, 0.4), kv: lognormal(0.05, 0.4) },
    water: { ru: lognormal(0.1, 0.3) },
  },
  "a random level, gradient and φᵇ": {
    soil: { ...SOIL, cohesionGradient: lognormal(1, 0.4), suctionFrictionAngle: lognormal(8, 0.3) },
    surcharges: [{ from: 2, to: 9, pressure: lognormal(20, 0.4) }],
    water: { piezometricLine: LINE, rise: { distribution: "normal", mean: 0.5, sd: 1 } },
    tensionCrack: { depth: 1 },
  },
};

for (const [name, parts] of Object.entries(RANDOM)) {
  Deno.test(`a batch gives what each realisation gives alone: ${name}`, () => {
    const searched = uniform({ ...parts, ...parts.soil?.correlation && { fields } });
    const stability = { method: searched.stability.method, surface: CIRCLE };
    const models = [vary(searched, { "stability.trialSurfaces": 600 }), { ...searched, stability }];
    models.forEach((model, isGiven) => {
      const slope = sectionSlope(checkModel(model), sectionSolver), count = 3;
      const state = slope.limitState({ secondMoment: false }), { dimension } = state;
      const normals = standardNormals({ seed: 1, purpose: "test" }, { first: 0, count, dimension });
      const rowOf = (row) => normals.subarray(row * dimension, (row + 1) * dimension);
      const { g } = state.evaluate(normals);
      // With random loads, a realisation alone has trial circles of its own, which it cannot refine.
      const share = isGiven
        ? 1e-9
        : model.stability.refine === false && parts.surcharges
        ? 0.02
        : 0.004;
      g.forEach((margin, row) =>
        assertNear(margin + 1, slope.solve(rowOf(row)).fs, share, `row ${row}`)
      );
      assert(g[0] !== g[1]);
      assertEquals(state.evaluate(rowOf(2)).g[0], g[2]);
    });
  });
}
