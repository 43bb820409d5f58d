// The table of slices, checked as an engineer would: with statics, and nothing of the solver.

import { assert, assertAlmostEquals, assertEquals, assertLess } from "@std/assert";
import * as fc from "fast-check";
import { analyse, readModel } from "slipfield";
import { SEEDED } from "../../helpers.ts";
import { anyRealSlope, anySlope, assertNear, deepCircle, factorOf, METHODS } from "./slopes.ts";
import { SOIL, solved, transformed, uniform } from "./slopes.ts";

const RADIANS = Math.PI / 180;
const sum = (slices, term) => slices.reduce((total, slice) => total + term(slice), 0);

/** The slices from the upper end down, in the usual symbols, with x forward. */
function symbolsOf({ slices, direction }) {
  const forward = direction === "right" ? 1 : -1;
  return (forward > 0 ? slices : slices.toReversed()).map((slice) => ({
    x: forward * slice.x,
    y: slice.y,
    b: slice.width,
    l: slice.baseLength,
    sin: Math.sin(slice.baseAngle * RADIANS),
    cos: Math.cos(slice.baseAngle * RADIANS),
    c: slice.cohesion,
    tan: Math.tan(slice.frictionAngle * RADIANS),
    u: slice.porePressure,
    V: slice.verticalLoad,
    H: slice.horizontalLoad,
    M: slice.loadMoment,
    N: slice.normalForce,
    S: slice.shearForce,
    E: slice.sideNormalForce,
    X: slice.sideShearForce,
  }));
}

/** Whether pore pressure or tension took all the strength of any base, which is then held at zero. */
function hasLostStrength(result) {
  return symbolsOf(result).some(({ c, b, u, V, tan, S }) =>
    S === 0 || c * b + (V - u * b) * tan < 0
  );
}

/** Checks each equation that the method claims to satisfy. */
function checkStatics(result) {
  const { fs, correctionFactor = 1, pivot, direction, model: { stability: { method } } } = result;
  const slices = symbolsOf(result), weight = sum(slices, ({ V }) => V);
  const balances = (force, what) => assertAlmostEquals(force, 0, 1e-6 * weight, what);
  const forward = ({ H, N, S, sin, cos }) => H + N * sin - S * cos;
  const upward = ({ V, N, S, sin, cos }) => N * cos + S * sin - V;
  slices.forEach((slice, at) => {
    const { c, l, N, u, tan, S, V, H, sin, cos, E = 0, X = 0 } = slice;
    const { E: behindE = 0, X: behindX = 0 } = slices[at - 1] ?? {};
    balances(S - (c * l + (N - u * l) * tan) * correctionFactor / fs, "Mohr–Coulomb");
    if (method === "ordinary") return balances(N - V * cos + H * sin, "normal to the base");
    balances(upward(slice) + X - behindX, "vertical forces on a slice");
    if (result.thrustLine) balances(forward(slice) + behindE - E, "horizontal forces on a slice");
  });
  if (!pivot) balances(sum(slices, forward), "horizontal forces");
  if (method.startsWith("janbu")) return;
  const [x0, y0] = pivot ? [direction === "right" ? pivot[0] : -pivot[0], pivot[1]] : [0, 0];
  const moment = sum(
    slices,
    (slice) => (slice.x - x0) * upward(slice) - (slice.y - y0) * forward(slice) + slice.M,
  );
  balances(moment / (slices.at(-1).x - slices[0].x), "moments");
}

Deno.test("the forces in the table balance, for every method and either direction", () =>
  fc.assert(
    fc.asyncProperty(
      fc.oneof(anySlope, anyRealSlope, anyRealSlope),
      fc.constantFrom(1, -1),
      async (slope, across) => {
        for (const method of METHODS) {
          const model = { ...slope, stability: { method, surface: deepCircle(slope) } };
          const result = { ...await solved(transformed(model, across)), model };
          if (!hasLostStrength(result)) checkStatics(result);
        }
      },
    ),
    { ...SEEDED, numRuns: 30 },
  ));

Deno.test("they balance on a searched polyline, which gives the same when handed back", async () => {
  const seam = await readModel("data/models/weak-seam.yaml"), method = "morgenstern-price";
  const result = await analyse({ ...seam, stability: { method, surface: "noncircular" } });
  checkStatics(result);
  const surface = { polyline: result.surface.polyline };
  assertNear(await factorOf({ ...seam, stability: { method, surface } }), result.fs, 1e-3);
});

Deno.test("Bishop's textbook formula on the table gives back the factor of safety", async () => {
  const result = await analyse(uniform({ water: { piezometricLine: [[0, 11], [20, 5]] } }));
  const slices = symbolsOf(result), { fs } = result;
  const resisting = sum(
    slices,
    ({ c, b, V, u, tan, sin, cos }) => (c * b + (V - u * b) * tan) / (cos + sin * tan / fs),
  );
  assertNear(resisting / sum(slices, ({ V, sin }) => V * sin), fs, 1e-4);
});

Deno.test("the line of thrust balances the moments on each slice", async () => {
  for (const method of ["spencer", "morgenstern-price"]) {
    const result = await analyse({
      ...await readModel("data/models/layered-cutting.yaml"),
      stability: { method },
    });
    const slices = symbolsOf(result),
      level = (x) => result.thrustLine.find(([at]) => Math.abs(at - x) < 1e-8)?.[1];
    let checked = 0;
    slices.slice(1).forEach(({ x, y, b, E, X, M }, at) => {
      const behind = slices[at], [back, front] = [level(x - b / 2), level(x + b / 2)];
      if (back === undefined || front === undefined) return;
      const moment = E * (front - y) - behind.E * (back - y) + (X + behind.X) * b / 2 + M;
      assertAlmostEquals(moment, 0, 1e-6);
      checked++;
    });
    assert(checked > 45);
    const [first, last] = [slices[0].x - slices[0].b / 2, slices.at(-1).x + slices.at(-1).b / 2];
    for (const { x, b, E, X } of slices) {
      const shape = method === "spencer"
        ? 1
        : Math.sin(Math.PI * (x + b / 2 - first) / (last - first));
      assertAlmostEquals(X, result.intersliceRatio * shape * E, 1e-6);
    }
  }
});

Deno.test("slices break at every change of ground, layer, water and load", async () => {
  const model = await readModel("data/models/layered-cutting.yaml");
  const surface = { polyline: [[2, 18], [22, 6], [38, 6], [44, 8]] };
  const { slices } = await analyse({
    ...model,
    tensionCrack: undefined,
    stability: { method: "janbu", surface, slices: 8 },
  });
  const sides = slices.map(({ x, width }) => x + width / 2);
  // The base y = 19.2 − 0.6x meets the clay's top, 15 − x/18, and the water, 14 − 1.5x/22.
  const crossings = [4.2 / (0.6 - 1 / 18), 5.2 / (0.6 - 1.5 / 22)];
  for (const x of [4, 14, 16, 22, 26, 29, 36, 38, 39, ...crossings]) {
    assertLess(Math.min(...sides.map((side) => Math.abs(side - x))), 1e-6, `x = ${x}`);
  }
  assertEquals([slices[0].material, slices.at(-1).material], ["fill", "clay"]);
});

Deno.test("a wedge has the factor of safety of a block, under every kind of load", async () => {
  // A plane from [2, 15] to the toe, cut short at x = 5.6 by a crack 2 m deep.
  const angle = Math.atan2(10, 18), [sin, cos] = [Math.sin(angle), Math.cos(angle)];
  const length = 14.4 / cos, weight = 20 * (8 * 10 / 2 - 3.6 * 2 / 2);
  // The base's mean depth is the area over the width.
  const cohesion = 10 + 0.5 * weight / 20 / 14.4, uplift = 0.2 * weight / cos;
  const vertical = 1.05 * weight + 3 * 25, horizontal = 0.1 * weight + 9.81 * 1.5 ** 2 / 2;
  const expected =
    (cohesion * length + (vertical * cos - horizontal * sin - uplift) * Math.tan(Math.PI / 6)) /
    (vertical * sin + horizontal * cos);
  for (const method of ["janbu", "spencer", "morgenstern-price"]) {
    const fs = await factorOf(uniform({
      soil: { ...SOIL, cohesionGradient: 0.5 },
      stability: { method, surface: { polyline: [[2, 15], [20, 5]] } },
      water: { ru: 0.2 },
      seismic: { kh: 0.1, kv: 0.05 },
      surcharges: [{ from: 6, to: 9, pressure: 10, pressureTo: 40 }],
      tensionCrack: { depth: 2, waterDepth: 1.5 },
    }));
    assertNear(fs, expected, 1e-6, method);
  }
});

Deno.test("Janbu's correction has b = 0.69 for clay, 0.31 for sand and 0.5 for both", async () => {
  // The chord is 20√1.25 m long, and the corner lies 4/√1.25 m below it.
  const surface = { polyline: [[8, 15], [18, 6], [28, 5]] }, ratio = 4 / 25;
  for (const [cohesion, frictionAngle, b] of [[30, 0, 0.69], [0, 35, 0.31], [10, 25, 0.5]]) {
    const [plain, corrected] = await Promise.all(
      ["janbu", "janbu-corrected"].map((method) =>
        analyse({
          version: 1,
          section: {
            ground: [[0, 15], [10, 15], [28, 5], [40, 5]],
            bottom: 0,
            layers: [{ material: "soil" }],
          },
          materials: { soil: { unitWeight: 20, cohesion, frictionAngle } },
          stability: { method, surface },
        })
      ),
    );
    assertAlmostEquals(corrected.fs / plain.fs, 1 + b * (ratio - 1.4 * ratio ** 2), 1e-3);
  }
});
