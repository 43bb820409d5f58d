import type { Point } from "../lines.ts";

/** Quadrilaterals and triangles that fill a section, sharing whole edges, each of one material. */
export interface Mesh {
  /** The x of each node, in m. */
  readonly x: Float64Array;
  /** The y of each node, in m. */
  readonly y: Float64Array;
  /** Four nodes for each element, anticlockwise. A triangle's fourth is −1. */
  readonly corners: Int32Array;
  /** The material's number, for each element. */
  readonly material: Int32Array;
  /** The nodes along the ground from left to right, those of vertical faces included. */
  readonly groundNodes: Int32Array;
  /** The nodes on the rigid base. */
  readonly baseNodes: Int32Array;
  /** The nodes on the two ends of the section. */
  readonly sideNodes: Int32Array;
  /** The size of a regular element, in m. */
  readonly elementSize: number;
  /** Where the size varies, that of a regular element at each element's place, in m. */
  readonly sizes?: Float64Array;
}

export function elementCount(mesh: Mesh): number {
  return mesh.material.length;
}

/** The three or four nodes of an element, anticlockwise. */
export function cornersOf({ corners }: Pick<Mesh, "corners">, element: number): number[] {
  const at = 4 * element, nodes = [corners[at], corners[at + 1], corners[at + 2]];
  if (corners[at + 3] >= 0) nodes.push(corners[at + 3]);
  return nodes;
}

/** The area, in m², and the centroid, in m, of each element. */
export interface ElementGeometry {
  readonly area: Float64Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
}

export function elementGeometry(mesh: Mesh): ElementGeometry {
  const count = elementCount(mesh);
  const area = new Float64Array(count), x = new Float64Array(count), y = new Float64Array(count);
  for (let element = 0; element < count; element++) {
    // A fan of triangles measured from the first corner, so that survey coordinates lose no digits.
    const [first, ...others] = cornersOf(mesh, element);
    for (let at = 1; at < others.length; at++) {
      const ax = mesh.x[others[at - 1]] - mesh.x[first],
        ay = mesh.y[others[at - 1]] - mesh.y[first];
      const bx = mesh.x[others[at]] - mesh.x[first], by = mesh.y[others[at]] - mesh.y[first];
      const part = (ax * by - ay * bx) / 2;
      area[element] += part;
      x[element] += part * (ax + bx) / 3;
      y[element] += part * (ay + by) / 3;
    }
    x[element] = mesh.x[first] + x[element] / area[element];
    y[element] = mesh.y[first] + y[element] / area[element];
  }
  return { area, x, y };
}

/** The thickness of an element across its long sides, in m. */
export function thicknessOf(corners: readonly Point[]): number {
  const sides = corners.map(([x, y], at) => {
    const [nextX, nextY] = corners[(at + 1) % corners.length];
    return [nextX - x, nextY - y];
  });
  // A triangle counts as the cell of which it is half.
  const span = (at: number): number =>
    sides[at][0] * sides[at + 1][1] - sides[at][1] * sides[at + 1][0];
  const area = corners.length === 3 ? span(0) : (span(0) + span(2)) / 2;
  return area / sides.map(([run, rise]) => Math.hypot(run, rise)).sort((a, b) => b - a)[1];
}

export function elementThicknesses(mesh: Mesh): Float64Array {
  return Float64Array.from(
    mesh.material,
    (_, element) =>
      thicknessOf(cornersOf(mesh, element).map((node) => [mesh.x[node], mesh.y[node]])),
  );
}
