// Makes a mesh of a subdivision. A cell that has a finer neighbour's node in an edge is divided, so
// that elements share whole edges.

import type { Mesh } from "./mesh.ts";
import type { Cell, Subdivision } from "./subdivision.ts";

/** A mesh whose elements differ in size. Its `elementSize` is that of the finest part. */
export interface GradedMesh extends Mesh {
  readonly sizes: Float64Array;
  /** For each element, the number of the cell that it lies in. */
  readonly cell: Int32Array;
}

/** The finest part of a mesh is this share of its elements. */
const FINEST_SHARE = 0.05;

/** The elements of a cell. A new node, if one is needed, is added to `x` and `y`. */
function elementsOf(
  { corners }: Cell,
  middles: readonly (number | undefined)[],
  x: number[],
  y: number[],
): (readonly number[])[] {
  const count = corners.length;
  const first = middles.findIndex((node, at) =>
    node !== undefined && middles.at(at - 1) === undefined
  );
  if (first < 0) return [corners];
  const [a, b, c, d] = corners.map((_, at) => corners[(first + at) % count]);
  const ab = middles[first]!, bc = middles[(first + 1) % count];
  if (count === 3) {
    return bc === undefined ? [[a, ab, c], [ab, b, c]] : [[a, ab, bc, c], [ab, b, bc]];
  }
  if (bc === undefined) {
    const distance = (node: number): number => Math.hypot(x[node] - x[ab], y[node] - y[ab]);
    return distance(c) < distance(d) ? [[a, ab, c, d], [ab, b, c]] : [[a, ab, d], [ab, b, c, d]];
  }
  const centre = x.length;
  for (const along of [x, y]) along.push((along[a] + along[b] + along[c] + along[d]) / 4);
  return [[a, ab, centre, d], [ab, b, bc, centre], [centre, bc, c, d]];
}

/** The nodes of a boundary of the base mesh, with all that now lie between them. */
function nodesAlong(subdivision: Subdivision, nodes: Int32Array): number[] {
  const upTo = (from: number, to: number): number[] => {
    const middle = subdivision.middle(from, to);
    return middle === undefined ? [to] : [...upTo(from, middle), ...upTo(middle, to)];
  };
  return [...nodes].flatMap((node, at) => at === 0 ? node : upTo(nodes[at - 1], node));
}

export function conformingMesh(subdivision: Subdivision): GradedMesh {
  const { base, cells } = subdivision, x = [...subdivision.x], y = [...subdivision.y];
  const [corners, material, cell, sizes]: number[][] = [[], [], [], []];
  cells.forEach((each, number) => {
    const lengths = subdivision.lengthsOf(each).sort((a, b) => b - a);
    for (const [a, b, c, d = -1] of elementsOf(each, subdivision.middlesOf(each), x, y)) {
      corners.push(a, b, c, d);
      material.push(each.material);
      cell.push(number);
      sizes.push(lengths[1]);
    }
  });
  const ends = Map.groupBy(base.sideNodes, (node) => base.x[node]).values();
  return {
    x: Float64Array.from(x),
    y: Float64Array.from(y),
    corners: Int32Array.from(corners),
    material: Int32Array.from(material),
    groundNodes: Int32Array.from(nodesAlong(subdivision, base.groundNodes)),
    baseNodes: Int32Array.from(nodesAlong(subdivision, base.baseNodes)),
    sideNodes: Int32Array.from(
      ends.flatMap((end) => nodesAlong(subdivision, Int32Array.from(end))),
    ),
    elementSize: Float64Array.from(sizes).sort()[Math.floor(FINEST_SHARE * sizes.length)],
    sizes: Float64Array.from(sizes),
    cell: Int32Array.from(cell),
  };
}
