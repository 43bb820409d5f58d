// The elastic part of the classic solver, in plane strain and effective stress, tension positive.

import {
  cornersOf,
  elementCount,
  elementThicknesses,
  type Mesh,
} from "../../../geometry/mesh/mesh.ts";
import { sparseCholesky } from "../../../numerics/sparse/cholesky.ts";
import { addElement, blockMatrix, nodeGraph } from "../../../numerics/sparse/matrix.ts";
import { nestedDissection } from "../../../numerics/sparse/order.ts";
import { sparseSolver } from "../../../numerics/sparse/solve.ts";
import { groundForces } from "../ground_loads.ts";
import type { Body, LoadedSoil } from "../problem.ts";
import {
  gaussPointsOf,
  NODES,
  POINTS,
  type QuadraticMesh,
  quadraticMesh,
} from "./quadratic_mesh.ts";

export interface ElasticBody extends QuadraticMesh {
  readonly mesh: Mesh;
  /** Lamé's λ of each element, in kPa. */
  readonly lame: Float64Array;
  /** The shear modulus G of each element, in kPa. */
  readonly shearModulus: Float64Array;
  /** Overwrites forces, as x and y for each node, with the displacements that they cause. */
  solve(values: Float64Array): void;
}

/**
 * A thinner element is softened to deform as one of this share of the usual size. Its slip in one
 * iteration is thickness × excess stress/G, which would otherwise be too small to tell from rest.
 */
const VIRTUAL_THICKNESS = 0.2;

/** Σ BᵀDB·area over an element's points, row by row. */
function stiffnessOf(
  { area, gradients }: QuadraticMesh,
  element: number,
  lame: number,
  shear: number,
): Float64Array {
  const width = 2 * NODES, matrix = new Float64Array(width * width);
  for (let point = POINTS * element; point < POINTS * (element + 1); point++) {
    for (let row = 0; row < width; row += 2) {
      const ax = area[point] * gradients[width * point + row];
      const ay = area[point] * gradients[width * point + row + 1];
      for (let column = 0; column < width; column += 2) {
        const bx = gradients[width * point + column], by = gradients[width * point + column + 1];
        const at = row * width + column;
        matrix[at] += (lame + 2 * shear) * ax * bx + shear * ay * by;
        matrix[at + 1] += lame * ax * by + shear * ay * bx;
        matrix[at + width] += lame * ay * bx + shear * ax * by;
        matrix[at + width + 1] += (lame + 2 * shear) * ay * by + shear * ax * bx;
      }
    }
  }
  return matrix;
}

/** Which displacements are held: both on the base, and x on the sides. */
function supportsOf(mesh: Mesh, { x, middle }: QuadraticMesh): Uint8Array {
  const fixed = new Uint8Array(2 * x.length);
  const hold = (nodes: Int32Array, directions: number): void =>
    nodes.forEach((node, at) => {
      // The two sides are one list, and a mesh one element wide has an edge from one to the other.
      const isAlong = at > 0 && (directions === 2 || x[node] === x[nodes[at - 1]]);
      for (const each of [node, isAlong ? middle(nodes[at - 1], node) : undefined]) {
        if (each !== undefined) fixed.fill(1, 2 * each, 2 * each + directions);
      }
    });
  hold(mesh.baseNodes, 2);
  hold(mesh.sideNodes, 1);
  return fixed;
}

/** Assembles the stiffness and factors it, once for all realisations and trials. */
export function elasticBody({ mesh, materials }: Body): ElasticBody {
  const quadratic = quadraticMesh(mesh), { x, y, nodes } = quadratic;
  const shearModulus = elementThicknesses(mesh).map((thickness, element) => {
    const { youngsModulus, poissonRatio } = materials[mesh.material[element]];
    const usual = mesh.sizes?.[element] ?? mesh.elementSize;
    const softening = Math.min(1, thickness / (VIRTUAL_THICKNESS * usual));
    return softening * youngsModulus / (2 + 2 * poissonRatio);
  });
  const lame = shearModulus.map((shear, element) => {
    const { poissonRatio } = materials[mesh.material[element]];
    return 2 * shear * poissonRatio / (1 - 2 * poissonRatio);
  });
  const graph = nodeGraph(x.length, nodes, NODES), stiffness = blockMatrix(graph);
  for (let element = 0; element < elementCount(mesh); element++) {
    addElement(
      stiffness,
      nodes.subarray(NODES * element, NODES * (element + 1)),
      stiffnessOf(quadratic, element, lame[element], shearModulus[element]),
    );
  }
  const order = nestedDissection(graph, [x, y]);
  const solve = sparseSolver(sparseCholesky(stiffness, order, supportsOf(mesh, quadratic)));
  return { ...quadratic, mesh, lame, shearModulus, solve };
}

/** The forces on the soil's skeleton, in kN/m, as x and y for each node. */
export function nodalForces(body: ElasticBody, soil: LoadedSoil): Float64Array {
  const { mesh, nodes, area, gradients } = body, { unitWeight, porePressure, kh, kv } = soil;
  const forces = new Float64Array(2 * body.x.length);
  for (let element = 0; element < elementCount(mesh); element++) {
    const pressures = cornersOf(mesh, element).map((node) => porePressure?.[node] ?? 0);
    gaussPointsOf(mesh, element).forEach(({ linear, quadratic }, index) => {
      const point = POINTS * element + index, weight = unitWeight[element] * area[point];
      // Total stress is σ′ − u, so equilibrium puts ∫∇N·u on the side of the loads.
      const water = area[point] *
        linear.reduce((sum, [share], at) => sum + share * pressures[at], 0);
      quadratic.forEach(([share], at) => {
        const to = 2 * nodes[NODES * element + at], from = 2 * (NODES * point + at);
        forces[to] += share * weight * kh + water * gradients[from];
        forces[to + 1] += -share * weight * (1 + kv) + water * gradients[from + 1];
      });
    });
  }
  groundForces(mesh, soil, (edge, along, forceX, forceY) => {
    const from = mesh.groundNodes[edge], to = mesh.groundNodes[edge + 1];
    const middle = body.middle(from, to);
    if (middle === undefined) return; // The ground lies on the base here.
    const shares = [
      (1 - along) * (1 - 2 * along),
      4 * along * (1 - along),
      along * (2 * along - 1),
    ];
    [from, middle, to].forEach((node, at) => {
      forces[2 * node] += shares[at] * forceX;
      forces[2 * node + 1] += shares[at] * forceY;
    });
  });
  return forces;
}

/** The mean over each element of the greatest engineering shear strain, √((εx − εy)² + γxy²). */
export function shearStrains(body: ElasticBody, displacements: Float64Array): Float64Array {
  const { nodes, area, gradients } = body;
  return body.lame.map((_, element) => {
    let sum = 0, total = 0;
    for (let point = POINTS * element; point < POINTS * (element + 1); point++) {
      let stretch = 0, shear = 0;
      for (let at = 0; at < NODES && nodes[NODES * element + at] >= 0; at++) {
        const node = nodes[NODES * element + at], from = 2 * (NODES * point + at);
        const u = displacements[2 * node], v = displacements[2 * node + 1];
        stretch += gradients[from] * u - gradients[from + 1] * v;
        shear += gradients[from + 1] * u + gradients[from] * v;
      }
      sum += area[point] * Math.hypot(stretch, shear);
      total += area[point];
    }
    return sum / total;
  });
}
