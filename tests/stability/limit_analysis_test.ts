import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { crossSection } from "../../lib/geometry/cross_section.ts";
import { elementGeometry } from "../../lib/geometry/mesh/mesh.ts";
import { meshSection } from "../../lib/geometry/mesh/section.ts";
import { radians } from "../../lib/numerics/angles.ts";
import { limitSolver } from "../../lib/stability/continuum/limit/limit_analysis.ts";

const SLOPE = [[0, 15], [10, 15], [20, 5], [30, 5]];

function bodyOf(ground, elementSize, dilates = true) {
  const section = crossSection({ ground, bottom: 0, layers: [{ material: 0 }] });
  const materials = [{ dilates, youngsModulus: 1e5, poissonRatio: 0.3 }];
  return { mesh: meshSection(section, elementSize), materials };
}

/** Cho's soil, unless `at(x, y)` says otherwise. */
function soilOf({ mesh }, at = () => ({}), loads = {}) {
  const { x, y } = elementGeometry(mesh);
  const each = Array.from(
    x,
    (_, index) => ({ c: 10, phi: 30, gamma: 20, ...at(x[index], y[index]) }),
  );
  return {
    cohesion: Float64Array.from(each, ({ c }) => c),
    tanFrictionAngle: Float64Array.from(each, ({ phi }) => Math.tan(radians(phi))),
    unitWeight: Float64Array.from(each, ({ gamma }) => gamma),
    tractions: [],
    kh: 0,
    kv: 0,
    ...loads,
  };
}

function solved(body, soil, options) {
  return limitSolver(body).solve(1, () => soil, options)[0];
}

function assertWithin(actual, expected, share) {
  assertAlmostEquals(actual, expected, share * expected);
}

Deno.test("FS falls with the element size towards 1.20, the log spiral's value for Cho's slope", () => {
  const [coarse, middle, fine] = [0.5, 0.25, 0.125].map((size) => {
    const body = bodyOf(SLOPE, size);
    return solved(body, soilOf(body)).fs;
  });
  assert(coarse > middle && middle > fine && fine > 1.2);
  // The error is of first order: it halves with the size, so the last step is also what remains.
  assertWithin((coarse - middle) / (middle - fine), 2, 0.25);
  assertAlmostEquals(2 * fine - middle, 1.2, 0.004);
});

Deno.test("a strip load on level clay collapses at Prandtl's (2 + π)·c", () => {
  const body = bodyOf([[0, 4], [8, 4]], 0.1);
  const tractions = [{ from: 0, to: 2, pressure: 10, pressureTo: 10 }];
  const { fs } = solved(body, soilOf(body, () => ({ phi: 0 }), { tractions }));
  assertWithin(fs, 2 + Math.PI, 0.015);
});

Deno.test("a strip load on weightless c–φ soil collapses at Prandtl's Nc = 14.83 for 20°", () => {
  const body = bodyOf([[0, 5], [14, 5]], 0.125);
  const tractions = [{ from: 0, to: 2, pressure: 148.3, pressureTo: 148.3 }];
  assertWithin(
    solved(body, soilOf(body, () => ({ phi: 20, gamma: 0 }), { tractions })).fs,
    1,
    0.02,
  );
});

Deno.test("a face of clean sand stands at tan φ/tan β, however it cuts the grid", () => {
  for (const run of [10, 13, 15, 20, 30]) {
    const body = bodyOf([[0, 12], [6, 12], [6 + run, 2], [12 + run, 2]], 0.5);
    const { fs } = solved(body, soilOf(body, () => ({ c: 0, phi: 35 })));
    assertWithin(fs, Math.tan(radians(35)) * run / 10, 0.06);
  }
});

Deno.test("FS is in proportion to the strength, and unchanged by scaling stresses and lengths", () => {
  const body = bodyOf(SLOPE, 1), { fs } = solved(body, soilOf(body));
  for (const times of [0.2, 5]) {
    const phi = Math.atan(times * Math.tan(radians(30))) / radians(1);
    assertWithin(solved(body, soilOf(body, () => ({ c: 10 * times, phi }))).fs, times * fs, 0.004);
  }
  for (const times of [0.01, 100]) {
    const scaled = bodyOf(SLOPE.map(([x, y]) => [times * x, times * y]), times);
    assertWithin(solved(scaled, soilOf(scaled, () => ({ c: 10 * times }))).fs, fs, 0.001);
  }
});

Deno.test("a section ten times as large around the same slope gives the same FS", () => {
  const [small, large] = [SLOPE, [[0, 35], [70, 35], [80, 25], [150, 25]]]
    .map((ground) => bodyOf(ground, 1)).map((body) => solved(body, soilOf(body)).fs);
  assertWithin(large, small, 0.004);
});

Deno.test("a small weak patch away from the mean mechanism is found, from either start", () => {
  // A step 2 m high lies well beyond the toe, where the main slip moves nothing.
  const ground = [[0, 15], [10, 15], [20, 5], [30, 5], [31, 3], [40, 3]];
  const body = bodyOf(ground, 0.5), solver = limitSolver(body);
  const weak = (x, y) => x > 27.5 && x < 32.5 && y > 2 ? { c: 5, phi: 0 } : {};
  const start = solver.warmStart(soilOf(body));
  // With the rest of the soil made strong, the patch's mechanism is the only one.
  const alone = solved(body, soilOf(body, (x, y) => ({ c: 100, ...weak(x, y) }))).fs;
  assert(alone < 0.8 && solved(body, soilOf(body)).fs > 1.2);
  for (const options of [{}, { start }]) {
    const solve = (more) => solver.solve(1, () => soilOf(body, weak), { ...options, ...more })[0];
    const { fs, mechanism } = solve({ mechanisms: true });
    assertWithin(fs, alone, 0.01);
    const strained = mechanism.shearStrain.indexOf(Math.max(...mechanism.shearStrain));
    assert(elementGeometry(body.mesh).x[strained] > 27.5);
    assert(solve({ verdictOnly: true }).fs < 1);
  }
});

Deno.test("a patch only a little weaker than the main mechanism is found too", () => {
  const body = bodyOf([[0, 15], [10, 15], [20, 5], [30, 5], [31, 3], [40, 3]], 0.5);
  const solver = limitSolver(body), start = solver.warmStart(soilOf(body));
  const patch = (c, rest) =>
    soilOf(body, (x, y) => x > 27.5 && x < 32.5 && y > 2 ? { c, phi: 0 } : rest);
  // Undrained, the patch's own FS is nearly in proportion to its cohesion. The main one is 1.22.
  const perKilopascal = solved(body, patch(5, {})).fs / 5;
  for (const fs of [1, 1.1, 1.17]) {
    assertWithin(solver.solve(1, () => patch(fs / perKilopascal, {}), { start })[0].fs, fs, 0.02);
  }
});

Deno.test("an answer is the same to the bit in any lane, batch or order, even beside a NaN", () => {
  for (const dilates of [true, false]) {
    const body = bodyOf(SLOPE, 1, dilates), solver = limitSolver(body);
    const soils = [3, 40, NaN, 10, 0, 7, 18]
      .map((c, index) => soilOf(body, (x, y) => ({ c: c * (1.2 + Math.sin(index * x + y)) })));
    const options = { start: solver.warmStart(soilOf(body)), mechanisms: true };
    const answers = (list) =>
      solver.solve(list.length, (index) => list[index], options)
        .map((collapse) => Number.isNaN(collapse.fs) ? "unsolved" : collapse);
    const together = answers(soils);
    assertEquals(together.map((each) => each === "unsolved"), soils.map((_, index) => index === 2));
    assertEquals(answers(soils.toReversed()).toReversed(), together);
    const other = bodyOf(SLOPE, 2);
    solved(other, soilOf(other));
    assertEquals(soils.flatMap((soil) => answers([soil])), together);
  }
});

Deno.test("soil with no strength has FS 0, and level ground reaches the greatest factor", () => {
  const slope = bodyOf(SLOPE, 1), level = bodyOf([[0, 5], [20, 5]], 1);
  assertEquals(solved(slope, soilOf(slope, () => ({ c: 0, phi: 0 }))).fs, 0);
  assertEquals(solved(level, soilOf(level)).fs, 100);
  // A pocket of fluid deep inside is held by the soil around it.
  const pocket = soilOf(slope, (x, y) => Math.hypot(x - 4, y - 3) < 1 ? { c: 0, phi: 0 } : {});
  assertWithin(solved(slope, pocket).fs, solved(slope, soilOf(slope)).fs, 0.003);
});
