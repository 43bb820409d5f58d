import { assertGreater, assertLess } from "@std/assert";
import * as fc from "fast-check";
import { SEEDED } from "../../helpers.ts";
import { anySlope, assertNear, deepCircle, factorOf, METHODS, transformed } from "./slopes.ts";

/**
 * Checks a property on given circles, where it must hold to rounding, and on searches, which may
 * end a little differently.
 */
async function forAnySlope(check, methods = METHODS) {
  const property = (stabilityOf, share) =>
    fc.asyncProperty(
      anySlope,
      fc.constantFrom(...methods),
      (slope, method) => check({ ...slope, stability: { method, ...stabilityOf(slope) } }, share),
    );
  await fc.assert(property((slope) => ({ surface: deepCircle(slope) }), 1e-6), {
    ...SEEDED,
    numRuns: 30,
  });
  await fc.assert(property(() => ({ trialSurfaces: 1000 }), 1e-3), { ...SEEDED, numRuns: 6 });
}

const keeps = (change) => async (model, share) =>
  assertNear(await factorOf(change(model)), await factorOf(model), share);

Deno.test("a slope and its mirror image are equally safe", () =>
  forAnySlope(keeps((model) => transformed(model, -1))));

Deno.test("moving a slope to survey coordinates changes nothing", () =>
  forAnySlope(keeps((model) => transformed(model, 1, [6_543_210.123, 4321.5]))));

Deno.test("scaling all lengths with cohesion and loads changes nothing", async () => {
  for (const size of [0.03, 40]) await forAnySlope(keeps((model) => transformed(model, size)));
});

function withSoils(model, change) {
  const soils = Object.entries(model.materials)
    .map(([name, soil]) => [name, { ...soil, ...change(soil, name) }]);
  return { ...model, materials: Object.fromEntries(soils) };
}

Deno.test("the factor of safety rises with each strength, and falls with an earthquake", () =>
  forAnySlope(async (model) => {
    const fs = await factorOf(model);
    for (const key of ["cohesion", "frictionAngle"]) {
      assertGreater(await factorOf(withSoils(model, (soil) => ({ [key]: soil[key] + 2 }))), fs);
    }
    const seismic = { ...model.seismic, kh: model.seismic.kh + 0.03 };
    assertLess(await factorOf({ ...model, seismic }), fs);
  }));

Deno.test("multiplying c and tan φ multiplies the factor of safety", () =>
  forAnySlope(async (model, share) => {
    const stronger = withSoils(model, ({ cohesion, cohesionGradient, frictionAngle }) => ({
      cohesion: 1.5 * cohesion,
      cohesionGradient: 1.5 * cohesionGradient,
      frictionAngle: undefined,
      tanFrictionAngle: 1.5 * Math.tan(frictionAngle * Math.PI / 180),
    }));
    assertNear(await factorOf(stronger), 1.5 * await factorOf(model), share);
  }));

Deno.test("a submerged slope is as safe as a dry one of buoyant weight, at any depth", () =>
  forAnySlope(async ({ water: _water, seismic: _seismic, tensionCrack, ...rest }, share) => {
    const model = { ...rest, tensionCrack: { depth: tensionCrack.depth } };
    const dry = await factorOf(
      withSoils(model, (soil) => ({ unitWeight: soil.unitWeight - 9.81 })),
    );
    for (const level of [21, 500]) {
      const water = { piezometricLine: [[0, level]] };
      // The pond's push acts at the middle of each slice's top, which is exact only in the limit.
      assertNear(await factorOf({ ...model, water }), dry, Math.max(share, 5e-4));
    }
  }));

Deno.test("regions give what the same layers give", () =>
  forAnySlope(keeps((model) => {
    const { ground, bottom, layers: [, { top }] } = model.section, right = ground.at(-1)[0];
    const regions = [
      { material: "upper", polygon: [...ground, [right, 0], [0, 0]] },
      { material: "lower", polygon: [...top, [right, 0], [0, 0]] },
    ];
    return { ...model, section: { ground, bottom, regions } };
  })));

Deno.test("a non-circular search is the same mirrored, and never above the circles", () =>
  fc.assert(
    fc.asyncProperty(anySlope, async (slope) => {
      const [circular, noncircular] = ["circular", "noncircular"].map((surface) => ({
        ...slope,
        stability: { method: "spencer", surface, trialSurfaces: 500 },
      }));
      const fs = await factorOf(noncircular), ofCircles = await factorOf(circular);
      assertNear(await factorOf(transformed(noncircular, -1, [5e5, 1200])), fs, 0.005);
      assertLess(fs, ofCircles * (1 + 1e-9));
      assertGreater(fs, 0.85 * ofCircles);
    }),
    { ...SEEDED, numRuns: 3 },
  ));
