// A bar cut into pieces by the elements that it passes through. The bar moves with the soil, so the
// rate at which a piece stretches is a weighted sum of the velocities of its element's corners.

import { barLength } from "../../geometry/bars.ts";
import { type Point, turn } from "../../geometry/lines.ts";
import { cornersOf, elementCount, type Mesh } from "../../geometry/mesh/mesh.ts";
import type { BarLine } from "./problem.ts";

export interface BarPiece {
  /** Its bar's number among the model's. */
  readonly bar: number;
  readonly element: number;
  /** From the bar's head to the piece's middle, in m. */
  readonly fromHead: number;
  /** In m. */
  readonly length: number;
  /** The weights of the x and y velocities of each of the element's four corners. */
  readonly weights: readonly number[];
}

/** A bar is moved this far aside, in m, so that one along an edge lies in one element and not two. */
const ASIDE = 1e-5;

/** The weights that interpolate linearly from a convex polygon's corners (Wachspress 1975). */
function cornerWeights(corners: readonly Point[], point: Point): number[] {
  const count = corners.length, corner = (at: number): Point => corners[(at + count) % count];
  const weights = corners.map((_, at) => {
    let weight = turn(corner(at - 1), corner(at), corner(at + 1));
    for (let edge = at + 1; edge < at + count - 1; edge++) {
      weight *= turn(point, corner(edge), corner(edge + 1));
    }
    return weight;
  });
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}

/** The shares of the way from `head` to `tail` between which a line is inside a convex polygon. */
function spanInside(corners: readonly Point[], head: Point, tail: Point): [number, number] {
  let first = 0, last = 1;
  corners.forEach((from, at) => {
    const to = corners[(at + 1) % corners.length];
    const atHead = turn(from, to, head), atTail = turn(from, to, tail);
    if (atHead < 0) {
      first = Math.max(first, atTail > atHead ? atHead / (atHead - atTail) : Infinity);
    } else if (atTail < 0) last = Math.min(last, atHead / (atHead - atTail));
  });
  return [first, last];
}

/**
 * A nail, anchor or sheet resists stretching along itself. A pile resists the soil above moving
 * downhill past the soil below, which is stretching in that one horizontal direction.
 */
function piecesOf(mesh: Mesh, bar: BarLine): BarPiece[] {
  const length = barLength(bar), pieces: BarPiece[] = [];
  const axis = [0, 1].map((part) => (bar.tail[part] - bar.head[part]) / length);
  const direction = bar.resists ? [bar.resists * (Math.sign(axis[1]) || -1), 0] : axis;
  const aside = axis[0] < 0 ? -ASIDE : ASIDE;
  const [head, tail] = [bar.head, bar.tail]
    .map(([x, y]): Point => [x + aside * axis[1], y - aside * axis[0]]);
  const pointAt = (share: number): Point =>
    [0, 1].map((part) => head[part] + share * (tail[part] - head[part])) as [number, number];
  const sides = mesh.x.map((x, node) => turn(head, tail, [x, mesh.y[node]]));
  for (let element = 0; element < elementCount(mesh); element++) {
    const nodes = cornersOf(mesh, element), side = sides[nodes[0]] > 0;
    if (nodes.every((node) => sides[node] > 0 === side)) continue;
    const corners = nodes.map((node): Point => [mesh.x[node], mesh.y[node]]);
    const [first, last] = spanInside(corners, head, tail);
    if (!(last > first)) continue;
    const [start, end] = [first, last].map((share) => cornerWeights(corners, pointAt(share)));
    const weights = [0, 1, 2, 3]
      .flatMap((at) =>
        direction.map((part) => at < nodes.length ? part * (end[at] - start[at]) : 0)
      );
    const fromHead = length * (first + last) / 2;
    pieces.push({ bar: bar.index, element, fromHead, length: length * (last - first), weights });
  }
  return pieces;
}

export function barPieces(mesh: Mesh, bars: readonly BarLine[] = []): BarPiece[] {
  return bars.flatMap((bar) => piecesOf(mesh, bar));
}

/** How fast a piece stretches under the velocities `x` and `y` of the nodes. */
export function stretchOf(
  mesh: Mesh,
  { element, weights }: BarPiece,
  { x, y }: { readonly x: Float64Array; readonly y: Float64Array },
): number {
  return cornersOf(mesh, element)
    .reduce((sum, node, at) => sum + weights[2 * at] * x[node] + weights[2 * at + 1] * y[node], 0);
}
