// The elements of limit analysis: bilinear quadrilaterals with one stress point, so that plastic
// flow does not lock them. One point cannot see the hourglass mode, so two more strains measure it
// (Flanagan and Belytschko 1981), and they dissipate as shear does. A triangle is a quadrilateral
// whose last two corners coincide, and has no such mode.

import type { Mesh } from "../../../geometry/mesh/mesh.ts";
import { sparseCholesky, type SparseFactor } from "../../../numerics/sparse/cholesky.ts";
import { addElement, blockMatrix, nodeGraph } from "../../../numerics/sparse/matrix.ts";
import { nestedDissection } from "../../../numerics/sparse/order.ts";
import type { Body, Mechanism } from "../problem.ts";

/** The share of the true hourglass strain that counts. From 0.05 to 1, FS rises by about 1%. */
const HOURGLASS_SHARE = 0.2;
/**
 * At the ground it counts for more, and more still in an element that tapers. Stress there varies
 * across an element by as much as its value, and a face of clean sand would ravel through the
 * hourglass mode at a factor up to 16% too low.
 */
const SURFACE_SHARE = 2, TAPER_SHARE = 12;
/**
 * An element dilates by sin φ times its hourglass strain, and that must cover the shrinking which the
 * mode causes in one half of it. Sand on a face of angle β fails with the reduced φ equal to β, so the
 * share must grow as cot β. It does so at this rate, from this value of cot β. A graded mesh takes the
 * whole, which stiffens it by an amount that extrapolation removes. A uniform one takes what is most
 * accurate without that.
 */
const FLAT_FACE = { graded: { rate: 5, from: 0.8 }, uniform: { rate: 2, from: 2 } };
/** Ground with a greater cot β counts as level. */
const LEVEL_GROUND = 40;
/** Soil is loose if its cohesion is less than the weight of this share of an element's size. */
export const LOOSE_DEPTH = 0.1;
/** The metric G grows in proportion to depth plus this share of the slope's height. */
const SURFACE_DEPTH = 0.2;
/** On ground that is nearly level, that height is taken as the section's depth over this. */
const HEIGHTS_IN_DEPTH = 10;
/** The strength in kPa, for each m of an element's size, below which a soil is as good as fluid. */
const FLUID_STRENGTH = 0.2;

export interface Elements {
  readonly count: number;
  /** Four nodes for each element. A triangle repeats its third. */
  readonly corners: Int32Array;
  /** A, in m². */
  readonly area: Float64Array;
  /** ∂/∂x of the shape functions of corners 0 and 1, then ∂/∂y, at the centre. In 1/m. */
  readonly gradients: Float64Array;
  /** The weights of u₀ − u₂, u₁ − u₃ and u₀ − u₁ + u₂ − u₃ in the hourglass strain, in 1/m. */
  readonly hourglass: Float64Array;
  /** G, which weights the element in K. Like the stress, it grows with depth. FS does not use it. */
  readonly metric: Float64Array;
}

function metricOf({ x, y, groundNodes }: Mesh, corners: Int32Array): Float64Array {
  const levels = Array.from(groundNodes, (node) => y[node]);
  const top = levels.reduce((a, b) => Math.max(a, b));
  const relief = top - levels.reduce((a, b) => Math.min(a, b));
  const height = Math.max(relief, (top - y.reduce((a, b) => Math.min(a, b))) / HEIGHTS_IN_DEPTH);
  return Float64Array.from({ length: corners.length / 4 }, (_, element) => {
    let centreX = 0, centreY = 0, least = Infinity;
    for (let at = 4 * element; at < 4 * element + 4; at++) {
      centreX += x[corners[at]] / 4;
      centreY += y[corners[at]] / 4;
    }
    for (let at = 0; at < groundNodes.length; at++) {
      const run = x[groundNodes[at]] - centreX, rise = y[groundNodes[at]] - centreY;
      least = Math.min(least, run * run + rise * rise);
    }
    return Math.sqrt(least) / height + SURFACE_DEPTH;
  });
}

/** What each element's share is multiplied by: more than 1 in flat, loose soil. */
function flatFaceFactors({ mesh, materials }: Body, corners: Int32Array): Float64Array {
  const { x, y, groundNodes } = mesh;
  const next = new Map(Array.from(groundNodes, (node, at) => [node, groundNodes[at + 1]]));
  const loose = mesh.material.map((material, element) =>
    Number(
      (materials[material].cohesionDepth ?? Infinity) <
        LOOSE_DEPTH * (mesh.sizes?.[element] ?? mesh.elementSize),
    )
  );
  let cotangent = Infinity;
  corners.forEach((from, at) => {
    const to = loose[at >> 2] ? next.get(from) : undefined, first = at - at % 4;
    if (to === undefined || !corners.subarray(first, first + 4).includes(to)) return;
    cotangent = Math.min(cotangent, Math.abs((x[to] - x[from]) / (y[to] - y[from])));
  });
  const { rate, from } = FLAT_FACE[mesh.sizes ? "graded" : "uniform"];
  const beyond = cotangent <= LEVEL_GROUND ? Math.max(0, cotangent - from) : 0;
  return Float64Array.from(loose, (isLoose) => 1 + isLoose * rate * beyond);
}

export function elementsOf(body: Body): Elements {
  const { mesh } = body, { x, y } = mesh, count = mesh.material.length;
  const corners = mesh.corners.map((node, at) => node < 0 ? mesh.corners[at - 1] : node);
  const area = new Float64Array(count), gradients = new Float64Array(4 * count);
  const hourglass = new Float64Array(3 * count), ground = new Set(mesh.groundNodes);
  const flat = flatFaceFactors(body, corners);
  for (let element = 0; element < count; element++) {
    const a = corners[4 * element], b = corners[4 * element + 1];
    const c = corners[4 * element + 2], d = corners[4 * element + 3];
    const twice = (x[c] - x[a]) * (y[d] - y[b]) - (x[d] - x[b]) * (y[c] - y[a]);
    const x0 = (y[b] - y[d]) / twice, x1 = (y[c] - y[a]) / twice;
    const y0 = (x[d] - x[b]) / twice, y1 = (x[a] - x[c]) / twice;
    area[element] = twice / 2;
    gradients.set([x0, x1, y0, y1], 4 * element);
    if (c === d) continue;
    // Whatever a linear field would give is taken out, so that uniform strain has no hourglass.
    const twistX = x[a] - x[b] + (x[c] - x[d]), twistY = y[a] - y[b] + (y[c] - y[d]);
    const share = ground.has(a) || ground.has(b) || ground.has(c) || ground.has(d)
      ? SURFACE_SHARE + TAPER_SHARE * Math.hypot(twistX, twistY) / Math.sqrt(area[element])
      : HOURGLASS_SHARE;
    const scale = flat[element] * share / Math.sqrt(6 * twice);
    hourglass.set(
      [-scale * (twistX * x0 + twistY * y0), -scale * (twistX * x1 + twistY * y1), scale],
      3 * element,
    );
  }
  return { count, corners, area, gradients, hourglass, metric: metricOf(mesh, corners) };
}

/** √(A/G) of each element, which turns a stress in kPa into the kernels' scale. */
export function stressScales({ area, metric }: Elements): Float64Array {
  return area.map((each, element) => Math.sqrt(each / metric[element]));
}

/** A strength of an element, in the kernels' scale, that is too small to matter. */
export function negligibleStrength({ area, metric }: Elements, element: number): number {
  return FLUID_STRENGTH * area[element] / Math.sqrt(metric[element]);
}

/** The weights of an element's four corners in ∂/∂x, in ∂/∂y and in the hourglass strain, in 1/m. */
export function strainWeights(
  { gradients: b, hourglass: h }: Elements,
  element: number,
): Record<"alongX" | "alongY" | "hourglass", number[]> {
  const at = 4 * element, first = h[3 * element], second = h[3 * element + 1];
  const twist = h[3 * element + 2];
  return {
    alongX: [b[at], b[at + 1], -b[at], -b[at + 1]],
    alongY: [b[at + 2], b[at + 3], -b[at + 2], -b[at + 3]],
    hourglass: [twist + first, second - twist, twist - first, -twist - second],
  };
}

/** An element's part of K = BᵀB. Its strains are 2(εx + εy), εx − εy, γxy and two of hourglass. */
function elementMatrix(elements: Elements, element: number, values: Float64Array): void {
  const { alongX, alongY, hourglass } = strainWeights(elements, element);
  const weight = elements.area[element] * elements.metric[element];
  for (let i = 0; i < 4; i++) {
    for (let j = 0, to = 16 * i; j < 4; j++, to += 2) {
      const xx = alongX[i] * alongX[j], yy = alongY[i] * alongY[j];
      const xy = alongX[i] * alongY[j], yx = alongY[i] * alongX[j];
      values[to] = weight * (5 * xx + yy + hourglass[i] * hourglass[j]);
      values[to + 1] = weight * (3 * xy + yx);
      values[to + 8] = weight * (3 * yx + xy);
      values[to + 9] = weight * (5 * yy + xx + hourglass[i] * hourglass[j]);
    }
  }
}

/** Further strains, each of one element, with a row of eight weights in `rows`. */
export interface ExtraStrains {
  readonly pieces: readonly { readonly element: number }[];
  readonly rows: Float64Array;
}

/** The Cholesky factor of K, which depends on the mesh and on where its bars lie, and on no strength. */
export function factorOf(mesh: Mesh, elements: Elements, extra?: ExtraStrains): SparseFactor {
  const graph = nodeGraph(mesh.x.length, mesh.corners, 4), matrix = blockMatrix(graph);
  const values = new Float64Array(64), fixed = new Uint8Array(2 * mesh.x.length);
  for (let element = 0; element < elements.count; element++) {
    elementMatrix(elements, element, values);
    addElement(matrix, elements.corners.subarray(4 * element, 4 * element + 4), values);
  }
  extra?.pieces.forEach(({ element }, piece) => {
    const row = extra.rows.subarray(8 * piece), nodes = elements.corners.subarray(4 * element);
    addElement(matrix, nodes.subarray(0, 4), values.map((_, at) => row[at >> 3] * row[at % 8]));
  });
  for (const node of mesh.sideNodes) fixed[2 * node] = 1;
  for (const node of mesh.baseNodes) fixed[2 * node] = fixed[2 * node + 1] = 1;
  return sparseCholesky(matrix, nestedDissection(graph, [mesh.x, mesh.y]), fixed);
}

/** The mechanism that has these velocities at the nodes. */
export function mechanismOf(elements: Elements, x: Float64Array, y: Float64Array): Mechanism {
  const { corners, gradients: b } = elements, shearStrain = new Float64Array(elements.count);
  for (let at = 0; at < corners.length; at += 4) {
    const x0 = x[corners[at]] - x[corners[at + 2]], x1 = x[corners[at + 1]] - x[corners[at + 3]];
    const y0 = y[corners[at]] - y[corners[at + 2]], y1 = y[corners[at + 1]] - y[corners[at + 3]];
    const difference = b[at] * x0 + b[at + 1] * x1 - b[at + 2] * y0 - b[at + 3] * y1;
    const shear = b[at + 2] * x0 + b[at + 3] * x1 + b[at] * y0 + b[at + 1] * y1;
    shearStrain[at / 4] = Math.sqrt(difference * difference + shear * shear);
  }
  return { x, y, shearStrain };
}
