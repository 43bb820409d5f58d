import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { elementGeometry } from "../../lib/geometry/mesh/mesh.ts";
import { meshSection } from "../../lib/geometry/mesh/section.ts";
import { sectionOf } from "../../lib/model/section_of.ts";
import { standardNormals } from "../../lib/probability/streams.ts";
import { elementsOf } from "../../lib/stability/continuum/limit/elements.ts";
import * as control from "../../lib/stability/continuum/limit/layout.ts";
import { limitSolver } from "../../lib/stability/continuum/limit/limit_analysis.ts";
import { nodalForces } from "../../lib/stability/continuum/limit/nodal_forces.ts";
import { slidingMass } from "../../lib/stability/solid/sliding_mass.ts";
import { solidSolver } from "../../lib/stability/solid/solid_analysis.ts";
import { cornerShares, strainsOf } from "../../lib/stability/solid/strains.ts";
import { Workspace } from "../../lib/stability/solid/workspace.ts";
import { PLANE } from "./slopes.ts";

const materials = [{ dilates: true }], section = sectionOf(PLANE), mesh = meshSection(section, 2);

function soilOn({ material }, cohesion = 10) {
  const all = (value) => new Float64Array(material.length).fill(value);
  const strength = { cohesion: all(cohesion), tanFrictionAngle: all(Math.tan(Math.PI / 6)) };
  return { ...strength, unitWeight: all(20), tractions: [], kh: 0, kv: 0 };
}

/** K and f of the whole body, element by element, with no use of its modes. */
function assembled(body, soils) {
  const { mesh, slices, length } = body, h = length / slices, elements = elementsOf(body);
  const width = 3 * mesh.x.length,
    size = (slices + 1) * width,
    shares = cornerShares(mesh, elements);
  const matrix = Matrix.zeros(size, size), forces = Matrix.zeros(size, 1);
  soils.forEach((soil, slice) => {
    nodalForces(mesh, elements)(soil).forEach((force, at) => {
      for (const plane of [slice, slice + 1]) {
        const row = plane * width + 3 * (at >> 1) + at % 2;
        forces.set(row, 0, forces.get(row, 0) + force / 2);
      }
    });
    for (let element = 0; element < elements.count; element++) {
      for (const { mean, gradient } of strainsOf(elements, shares, element, h)) {
        const row = [0, 1].flatMap((side) =>
          Array.from(mean, (weight, at) => [
            (slice + side) * width + 3 * elements.corners[4 * element + Math.floor(at / 3)] +
            at % 3,
            weight / 2 + (2 * side - 1) * gradient[at] / h,
          ])
        ).filter(([, weight]) => weight !== 0);
        for (const [i, a] of row) {
          for (const [j, b] of row) matrix.set(i, j, matrix.get(i, j) + a * b);
        }
      }
    }
  });
  const free = [...Array(size).keys()].filter((at) => {
    const plane = Math.floor(at / width), node = Math.floor(at % width / 3), axis = at % 3;
    return !mesh.baseNodes.includes(node) && !(axis === 0 && mesh.sideNodes.includes(node)) &&
      !(axis === 2 && plane % slices === 0);
  });
  return { free, matrix: matrix.selection(free, free), forces: forces.selection(free, [0]) };
}

Deno.test("the separated solve equals the assembled operator, for every radix", () => {
  const ground = [[0, 4], [2, 4], [4, 2], [5, 2.5]];
  const small = meshSection(sectionOf({ section: { ...PLANE.section, ground } }), 2);
  for (const slices of [4, 12, 20]) {
    const body = { mesh: small, materials, slices, length: 1.3 * slices, ends: "smooth" };
    const soils = Array.from({ length: slices }, (_, first) => {
      const unitWeight = standardNormals({ seed: 1 }, {
        first,
        count: 1,
        dimension: small.material.length,
      });
      return { ...soilOn(small, 1e9), unitWeight, kh: 0.3 };
    });
    const { free, matrix, forces } = assembled(body, soils);
    const exact = new CholeskyDecomposition(matrix).solve(forces).to1DArray();
    const workspace = new Workspace(body), largest = Math.max(...exact.map(Math.abs));
    workspace.open();
    workspace.load((slice) => soils[slice]);
    for (const key of [control.FACTOR, control.RESCALE, control.RELAXATION]) {
      workspace.set(0, key, 1);
    }
    const solved = () => {
      workspace.iterate();
      return workspace.mechanism().velocity.flatMap((plane) => [...plane]);
    };
    const velocity = solved();
    free.forEach((at, index) => assertAlmostEquals(velocity[at], exact[index], 2e-5 * largest));
    // The stresses are now B·u, so if the kernel's B and Bᵀ are the same as K's, no force is left.
    assert(solved().every((value) => Math.abs(value) < 2e-5 * largest));
  }
});

Deno.test("a uniform strain gives no hourglass, and a rigid rotation no strain", () => {
  const elements = elementsOf({ mesh, materials }), shares = cornerShares(mesh, elements);
  const { x: centreX } = elementGeometry(mesh);
  for (let element = 0; element < elements.count; element++) {
    const nodes = elements.corners.subarray(4 * element, 4 * element + 4);
    const strains = (mean, gradient) =>
      strainsOf(elements, shares, element, 1.5).map((strain) =>
        nodes.reduce(
          (sum, node, corner) =>
            sum + [0, 1, 2].reduce((part, axis) =>
              part + strain.mean[3 * corner + axis] * mean(mesh.x[node], mesh.y[node])[axis] +
              strain.gradient[3 * corner + axis] * gradient(mesh.x[node])[axis], 0),
          0,
        )
      );
    const turned = strains((x, y) => [-y, x, -2 * x - 3 * y], () => [2, 3, 0]);
    assert(turned.every((strain) => Math.abs(strain) < 1e-12));
    const strained = strains((x, y) => [x + 2 * y, 3 * y, x - y], () => [1, 2, 3]);
    assert(strained.slice(6).every((strain) => Math.abs(strain) < 1e-12));
    // With ∂uz/∂z = x, the mean volumetric strain is the x of the centroid.
    const scale = Math.sqrt(elements.area[element] * elements.metric[element]);
    const [volumetric] = strains(() => [0, 0, 0], (x) => [0, 0, x]);
    assertAlmostEquals(volumetric / scale / 2, centreX[element], 1e-9);
  }
});

Deno.test("FS falls towards the plane value as a slope with rough ends grows", () => {
  const soil = soilOn(mesh), [plane] = limitSolver({ mesh, materials }).solve(1, () => soil);
  const excess = [10, 20, 40, 160].map((length) =>
    solidSolver({ mesh, materials, length, slices: length / 2, ends: "rough" })(() => soil).fs /
      plane.fs - 1
  );
  assert(excess.every((each, at) => each < 0.55 * (excess[at - 1] ?? 0.5)), `${excess}`);
  assert(excess[0] > 0.1 && excess[3] > -0.002 && excess[3] < 0.01, `${excess}`);
});

Deno.test("a weak pocket far from the middle is found, even from the sound slope's solution", () => {
  const solve = solidSolver({ mesh, materials, length: 120, slices: 60, ends: "rough" });
  const sound = soilOn(mesh, 30), weak = soilOn(mesh, 5);
  const { fs, end: start } = solve(() => sound, { keepsEnd: true });
  const pocket = (slice) => slice >= 48 && slice < 54 ? weak : sound;
  const found = solve(pocket, { start, mechanisms: true });
  // The pocket is weaker than it would be between walls, and stronger than it would be in the plane.
  const [walled, plane] = ["rough", "smooth"].map((ends) =>
    solidSolver({ mesh, materials, length: 12, slices: ends === "rough" ? 6 : 4, ends })(() => weak)
      .fs
  );
  assert(plane < found.fs && found.fs < 1.005 * walled && walled < 0.75 * fs, `${found.fs}`);
  const elements = Array.from(
    mesh.material,
    (_, at) => [...mesh.corners.subarray(4 * at, 4 * at + 4)].filter((node) => node >= 0),
  );
  const { z, first, end } = slidingMass(elements, elementGeometry(mesh).area, 2, found.mechanism);
  assertAlmostEquals(z, 102, 0.5);
  assert(first >= 47 && end <= 55 && end - first >= 4);
  assertEquals(solve(pocket, { start }).fs, found.fs, "after another slope has used the memory");
});

Deno.test("pore pressure that changes along the slope pushes the soil along it", () => {
  // In a box of elastic soil, pore pressure in one half swells it, and squeezes the other half.
  const box = meshSection(
    sectionOf({ section: { ...PLANE.section, ground: [[0, 4], [4, 4]] } }),
    2,
  );
  const workspace = new Workspace({ mesh: box, materials, length: 8, slices: 4, ends: "smooth" });
  const dry = { ...soilOn(box, 1e9), unitWeight: new Float64Array(box.material.length) };
  workspace.open();
  workspace.load((slice) => slice < 2 ? { ...dry, porePressure: box.x.map(() => 1) } : dry);
  for (const key of [control.FACTOR, control.RESCALE, control.RELAXATION]) workspace.set(0, key, 1);
  workspace.iterate();
  const middle = workspace.mechanism().velocity[2];
  assert([...box.groundNodes].every((node) => middle[3 * node + 2] > 0.01), `${middle}`);
});

Deno.test("soil that is no number is not solved, and leaves nothing behind", () => {
  const solve = solidSolver({ mesh, materials, length: 8, slices: 4, ends: "rough" });
  const soil = soilOn(mesh), { fs } = solve(() => soil);
  assertEquals(solve(() => ({ ...soil, kh: NaN })).fs, NaN);
  assertEquals(solve(() => soil).fs, fs);
});
