// Slopes for the tests of the methods of slices, and changes that must keep their factor of safety.

import { assertAlmostEquals } from "@std/assert";
import * as fc from "fast-check";
import { checkModel } from "../../../lib/model/check_model.ts";
import { prepareSlope } from "../../../lib/solvers/prepare.ts";

export { METHODS } from "../../../lib/stability/slices/problem.ts";

export const SOIL = { unitWeight: 20, cohesion: 10, frictionAngle: 30 };
export const GROUND = [[0, 15], [10, 15], [20, 5], [30, 5]];

/** A slope of one soil on a base at level 0. */
export function uniform({ ground = GROUND, soil = SOIL, stability, ...more } = {}) {
  return {
    version: 1,
    section: { ground, bottom: 0, layers: [{ material: "soil" }] },
    materials: { soil },
    stability: { method: "bishop", ...stability },
    ...more,
  };
}

/** The slope of mean soil, without the second looks that `analyse` takes. */
export const solved = async (model) => (await prepareSlope(checkModel(model))).solve();
export const factorOf = async (model) => (await solved(model)).fs;

export function assertNear(actual, expected, share, message) {
  assertAlmostEquals(actual, expected, share * Math.abs(expected), message);
}

/** A hundred even steps, so that no draw is a denormal or clings to an end. */
const between = (least, most) =>
  fc.noBias(fc.integer({ min: 0, max: 100 })).map((step) => least + (most - least) * step / 100);

const anySoil = fc.record({
  unitWeight: between(16, 22),
  cohesion: between(5, 30),
  frictionAngle: between(12, 35),
  cohesionGradient: between(0, 1),
});

/** Two dipping layers under a benched slope, with water, a load, an earthquake and a crack. */
export const anySlope = fc.record({
  height: between(5, 15),
  gradient: between(1.2, 3),
  bench: between(0.5, 4),
  upper: anySoil,
  lower: anySoil,
  levels: fc.tuple(between(3, 12), between(1, 8)),
  water: fc.tuple(between(0.2, 0.7), between(3, 7)),
  pressures: fc.tuple(between(0, 30), between(0, 30)),
  kh: between(0, 0.15),
  kv: between(-0.05, 0.05),
  crack: between(0.5, 1.5),
}).map(({ height, gradient, bench, upper, lower, levels, water, pressures, kh, kv, crack }) => {
  const half = gradient * height / 2, toe = 30 + 2 * half + bench, middle = 5 + height / 2;
  return {
    version: 1,
    section: {
      // deno-fmt-ignore
      ground: [
        [0, 5 + height], [30, 5 + height], [30 + half, middle], [30 + half + bench, middle],
        [toe, 5], [toe + 25, 5],
      ],
      bottom: 0,
      layers: [{ material: "upper" }, {
        material: "lower",
        top: [[0, levels[0]], [toe + 25, levels[1]]],
      }],
    },
    materials: { upper, lower },
    water: { piezometricLine: [[0, 7 + water[0] * (height - 2)], [toe - 6, water[1]]] },
    surcharges: [{ from: 20, to: 29, pressure: pressures[0], pressureTo: pressures[1] }],
    seismic: { kh, kv },
    tensionCrack: { depth: crack, waterDepth: crack / 2 },
  };
});

/** Each way in which a soil can differ from Mohr–Coulomb under the model's own water. */
const SPECIAL_SOILS = [
  ({ unitWeight }) => ({ unitWeight, powerLaw: { a: 1.6, b: 0.8, d: 2 } }),
  ({ unitWeight }) => ({ unitWeight, hoekBrown: { intactStrength: 8000, gsi: 12, mi: 5 } }),
  ({ unitWeight }) => ({
    unitWeight,
    shansep: { ratio: 0.3, exponent: 0.8, preOverburdenPressure: 90 },
  }),
  (soil) => ({ ...soil, saturatedUnitWeight: soil.unitWeight + 2, suctionFrictionAngle: 10 }),
  (soil) => ({ ...soil, piezometricLine: [[0, 9], [50, 6]] }),
  (soil) => ({ ...soil, ru: 0.2 }),
];

/** One of those slopes with a line load, a nail, an anchor and a pile, and a special upper soil. */
export const anyRealSlope = fc.record({
  slope: anySlope,
  special: fc.noBias(fc.constantFrom(...SPECIAL_SOILS)),
  application: fc.constantFrom("passive", "active"),
  capacity: between(10, 60),
  dip: between(0.1, 0.4),
}).map(({ slope, special, application, capacity, dip }) => {
  const [, crest, middle, bench] = slope.section.ground;
  const head = [(crest[0] + middle[0]) / 2, (crest[1] + middle[1]) / 2];
  const bar = (from, more) => ({ head: from, tail: [from[0] - 24, from[1] - 12 * dip], ...more });
  return {
    ...slope,
    materials: { ...slope.materials, upper: special(slope.materials.upper) },
    lineLoads: [{ x: 29.3, vertical: 30, horizontal: 5 }],
    reinforcement: [
      bar(head, { tensile: capacity, bond: 4, headCapacity: 10 }),
      bar(middle, { tensile: capacity, bond: 20, bondLength: 4, application }),
      { head: [bench[0] - 0.2, bench[1]], tail: [bench[0] - 0.2, 0], shear: capacity, application },
    ],
  };
});

/** A circle from behind the crest to beyond the toe of one of those slopes. */
export function deepCircle({ section: { ground } }) {
  const [[crest, top], [toe, foot]] = [ground[1], ground.at(-2)];
  const x = (crest + 2 * toe) / 3, y = top + (toe - crest) / 2;
  return { circle: { x, y, radius: Math.hypot(toe + 2 - x, foot - y) } };
}

/** The model with x → across·x + dx and y → |across|·y + dy, and its stresses scaled to match. */
export function transformed(original, across, [dx, dy] = [0, 0]) {
  const model = structuredClone(original), size = Math.abs(across);
  const point = ([x, y]) => [across * x + dx, size * y + dy];
  const line = (points) => across > 0 ? points.map(point) : points.map(point).reverse();
  const { section, water, tensionCrack, stability: { surface } } = model;
  section.ground = line(section.ground);
  section.bottom = size * section.bottom + dy;
  for (const layer of section.layers) layer.top &&= line(layer.top);
  if (water?.piezometricLine) water.piezometricLine = line(water.piezometricLine);
  model.surcharges &&= model.surcharges.map(({ from, to, pressure, pressureTo = pressure }) => {
    const [start, end] = line([[from, pressure], [to, pressureTo]]);
    return { from: start[0], to: end[0], pressure: start[1] - dy, pressureTo: end[1] - dy };
  });
  model.lineLoads &&= model.lineLoads.map(({ x, vertical, horizontal }) => ({
    x: point([x, 0])[0],
    vertical: size * size * vertical,
    horizontal: across * size * horizontal,
  }));
  for (const bar of model.reinforcement ?? []) {
    [bar.head, bar.tail] = [bar.head, bar.tail].map(point);
  }
  for (const key in tensionCrack) tensionCrack[key] *= size;
  for (const material of Object.values(model.materials)) {
    material.cohesion &&= size * material.cohesion;
    material.piezometricLine &&= line(material.piezometricLine);
  }
  if (surface?.polyline) surface.polyline = line(surface.polyline);
  if (surface?.circle) {
    const [x, y] = point([surface.circle.x, surface.circle.y]);
    surface.circle = { x, y, radius: size * surface.circle.radius };
  }
  return model;
}
