import { assert, assertAlmostEquals, assertEquals, assertGreater, assertLess } from "@std/assert";
import { crossSection } from "../../lib/geometry/cross_section.ts";
import { meshSection } from "../../lib/geometry/mesh/section.ts";
import { quadraticMesh } from "../../lib/stability/continuum/classic/quadratic_mesh.ts";
import { viscoplasticSolver } from "../../lib/stability/continuum/classic/viscoplastic.ts";

const SLOPE = [[0, 13], [8, 13], [18, 3], [22, 3]];
const tan = (degrees) => Math.tan(degrees * Math.PI / 180);
const meshOf = (ground, size) =>
  meshSection(crossSection({ ground, bottom: 0, layers: [{ material: 0 }] }), size);

function solve(mesh, { c = 10, phi = 30, weight = 20, dilates = true, ...loads } = {}, options) {
  const each = (value) => new Float64Array(mesh.material.length).fill(value);
  const materials = [{ dilates, youngsModulus: 1e5, poissonRatio: 0.3 }];
  const soil = { cohesion: each(c), tanFrictionAngle: each(tan(phi)), unitWeight: each(weight) };
  return viscoplasticSolver({ mesh, materials })(
    { ...soil, tractions: [], kh: 0, kv: 0, ...loads },
    options,
  );
}

Deno.test("elements of any shape give a linear field its exact gradient", () => {
  const { x, y, nodes, area, gradients } = quadraticMesh(meshOf([[0, 7], [2.3, 6], [7, 2.2]], 1));
  assertAlmostEquals(area.reduce((a, b) => a + b), 2.3 * 6.5 + 4.7 * 4.1);
  area.forEach((each, point) => {
    const own = [...nodes.subarray(8 * (point >> 2), 8 * (point >> 2) + 8)].filter((n) => n >= 0);
    const slope = (axis) =>
      own.reduce(
        (sum, n, at) => sum + gradients[16 * point + 2 * at + axis] * (1 + 2 * x[n] - 3 * y[n]),
        0,
      );
    if (each > 0) assertAlmostEquals(Math.hypot(slope(0) - 2, slope(1) + 3), 0, 1e-10);
  });
});

Deno.test("strong level ground settles as an oedometer does", () => {
  const mesh = meshOf([[0, 10], [3, 10]], 1), modulus = 1e5 * 0.7 / (1.3 * 0.4);
  const loads = { c: 1e4, kv: 0.2, tractions: [{ from: 0, to: 3, pressure: 50, pressureTo: 50 }] };
  const { fs, mechanism } = solve(mesh, loads, { verdictOnly: true });
  assertGreater(fs, 1);
  mesh.y.forEach((y, node) =>
    assertAlmostEquals(mechanism.y[node], -(50 * y + 24 * (10 * y - y * y / 2)) / modulus, 1e-12)
  );
});

Deno.test("a loaded block fails at its unconfined strength, whatever its dilation", () => {
  // A block with one free face, tall enough for a plane at 45° + φ/2 to clear the rough base.
  const mesh = meshOf([[0, 6], [1, 6], [1, 0]], 0.5), pressure = 2 * 10 * tan(45 + 20 / 2);
  for (const dilates of [true, false]) {
    const tractions = [{ from: 0, to: 1, pressure, pressureTo: pressure }];
    assertAlmostEquals(solve(mesh, { phi: 20, weight: 0, dilates, tractions }).fs, 1, 0.004);
  }
});

Deno.test("a strip load on clay fails at Prandtl's (2 + π)·c", () => {
  const tractions = [{
    from: 0,
    to: 1,
    pressure: (2 + Math.PI) * 10,
    pressureTo: (2 + Math.PI) * 10,
  }];
  const { fs } = solve(meshOf([[0, 2], [4, 2]], 0.25), { phi: 0, weight: 0, tractions });
  assertAlmostEquals(fs, 1, 0.02);
});

Deno.test("far from its ends, a layer under a horizontal force sways by kh·γ·H²/2G", () => {
  const mesh = meshOf([[0, 1], [60, 1]], 1);
  const { mechanism } = solve(mesh, { c: 1e4, kh: -0.5 }, { verdictOnly: true });
  const middle = mesh.groundNodes.find((node) => mesh.x[node] === 30);
  assertAlmostEquals(mechanism.x[middle], -0.5 * 20 / 2 / (1e5 / 2.6));
});

Deno.test("a submerged slope is the dry one at buoyant weight", () => {
  const mesh = meshOf(SLOPE, 2), water = (y) => 10 * (30 - y);
  const porePressure = mesh.y.map(water);
  const pondPressure = Float64Array.from(mesh.groundNodes, (node) => water(mesh.y[node]));
  assertEquals(solve(mesh, { porePressure, pondPressure }).fs, solve(mesh, { weight: 10 }).fs);
});

Deno.test("a mirrored slope under a mirrored earthquake is as safe, and less so than at rest", () => {
  const mirrored = SLOPE.map(([x, y]) => [5e5 - x, y]).reverse(), mesh = meshOf(SLOPE, 2);
  const { fs } = solve(mesh, { kh: 0.1 });
  assertEquals(solve(meshOf(mirrored, 2), { kh: -0.1 }).fs, fs);
  assertLess(fs, 0.9 * solve(mesh).fs);
});

Deno.test("the trials bracket FS, dilation 0 lowers it, and the slope moves down its face", () => {
  const mesh = meshOf(SLOPE, 1), { fs, trials, mechanism } = solve(mesh, { dilates: false });
  for (const { factor, stands } of trials) assertEquals(stands, factor < fs);
  assertAlmostEquals(fs / solve(mesh).fs, 0.95, 0.03);
  const onFace = mesh.groundNodes.find((node) => mesh.x[node] === 15);
  assert(mechanism.x[onFace] > 0 && mechanism.y[onFace] < 0);
});

Deno.test("the settlement of a deep foundation does not hide a slide above it", () => {
  const [shallow, deep] = [1, 37].map((rise) => meshOf(SLOPE.map(([x, y]) => [x, y + rise]), 2));
  assertAlmostEquals(solve(deep).fs / solve(shallow).fs, 1, 0.007);
});

Deno.test("a wedge on a weak seam slides as a block does, however thin the seam", () => {
  // The seam dips 1 in 2 and has no cohesion, so FS = tan φ/tan α. Strong soil cannot shear.
  for (const thickness of [0.03, 0.001]) {
    const line = (drop) => [[0, 15 - drop], [22, 4 - drop]];
    const layers = [{ material: 0 }, { material: 1, top: line(0) }, {
      material: 0,
      top: line(thickness),
    }];
    const mesh = meshSection(crossSection({ ground: SLOPE, bottom: 0, layers }), 2);
    const materials = Array(2).fill({ dilates: true, youngsModulus: 1e5, poissonRatio: 0.3 });
    const each = (...values) => Float64Array.from(mesh.material, (number) => values[number]);
    const soil = {
      cohesion: each(200, 0),
      tanFrictionAngle: each(0.7, 0.4),
      unitWeight: each(20, 20),
    };
    const { fs } = viscoplasticSolver({ mesh, materials })({
      ...soil,
      tractions: [],
      kh: 0,
      kv: 0,
    });
    assertAlmostEquals(fs, 0.4 / 0.5, 0.015);
  }
});

Deno.test("a verdict is one trial", () => {
  for (const [c, stands] of [[10, true], [2, false]]) {
    const { fs, trials } = solve(meshOf(SLOPE, 2), { c }, { verdictOnly: true });
    assertEquals([fs > 1, trials.length], [stands, 1]);
  }
});

Deno.test("no strength, no slope and no number each get their own answer", () => {
  const mesh = meshOf(SLOPE, 4);
  assertEquals(solve(mesh, { c: 0, phi: 0 }).fs, 0);
  assertEquals(solve(meshOf([[0, 4], [4, 4]], 2)).fs, Infinity);
  for (const soil of [{ c: NaN }, { weight: NaN }]) assertEquals(solve(mesh, soil).fs, NaN);
});

Deno.test("a wrong guess at FS, on either side of it, does not change the answer", () => {
  // Without friction, FS is in proportion to the cohesion.
  const mesh = meshOf(SLOPE, 3), perKilopascal = solve(mesh, { c: 40, phi: 0 }).fs / 40;
  for (const [c, near] of [[120, 5], [120, 0.2], [12, 0.2], [12, 5], [40, 2.5]]) {
    assertAlmostEquals(solve(mesh, { c, phi: 0 }, { near }).fs / (c * perKilopascal), 1, 0.005);
  }
});
