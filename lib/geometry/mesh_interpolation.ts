// Linear interpolation in a mesh for inner loops, such as a search for the slip surface. Unlike
// `pointLocator` it allocates nothing, since it works every triangle's weights out in advance.

import { cornersOf, elementCount, type Mesh } from "./mesh.ts";
import { pointLocator } from "./mesh_points.ts";

/** Writes the four nodes and the weights that interpolate at a point. Unused weights are 0. */
export type Interpolator = (x: number, y: number, nodes: Int32Array, weights: Float64Array) => void;

const BUCKETS_PER_ELEMENT = 12;
/** A weight this far below zero is rounding. */
const SLACK = 1e-9;

/** The weights of the second and third corners are these four numbers times (x − x₀, y − y₀). */
function weightSlopes({ x, y }: Mesh, [a, b, c]: readonly number[]): number[] {
  const [bx, by, cx, cy] = [x[b] - x[a], y[b] - y[a], x[c] - x[a], y[c] - y[a]];
  return [cy, -cx, -by, bx].map((each) => each / (bx * cy - by * cx));
}

function span(values: ArrayLike<number>): [least: number, most: number] {
  const sorted = Float64Array.from(values).sort();
  return [sorted[0], sorted.at(-1)!];
}

/** Quadrilaterals count as two triangles. A point outside takes the nearest point of the mesh. */
export function meshInterpolator(mesh: Mesh): Interpolator {
  const triangles = Array.from({ length: elementCount(mesh) }, (_, at) => cornersOf(mesh, at))
    .flatMap(([a, b, c, d]) => d === undefined ? [[a, b, c]] : [[a, b, c], [a, c, d]]);
  const corners = Int32Array.from(triangles.flat());
  const slopes = Float64Array.from(triangles.flatMap((triangle) => weightSlopes(mesh, triangle)));

  const [left, right] = span(mesh.x), [bottom, top] = span(mesh.y);
  const density = Math.sqrt(
    BUCKETS_PER_ELEMENT * elementCount(mesh) / (right - left) / (top - bottom),
  );
  const columns = Math.floor((right - left) * density) + 1,
    rows = Math.floor((top - bottom) * density) + 1;
  const columnOf = (x: number): number =>
    Math.min(columns - 1, Math.max(0, (x - left) * density | 0));
  const rowOf = (y: number): number => Math.min(rows - 1, Math.max(0, (y - bottom) * density | 0));
  const buckets = Array.from({ length: rows * columns }, (): number[] => []);
  triangles.forEach((triangle, number) => {
    const [first, last] = span(triangle.map((node) => columnOf(mesh.x[node])));
    const [lowest, highest] = span(triangle.map((node) => rowOf(mesh.y[node])));
    for (let row = lowest; row <= highest; row++) {
      for (let column = first; column <= last; column++) {
        buckets[row * columns + column].push(number);
      }
    }
  });
  const candidates = Int32Array.from(buckets.flat()), starts = new Int32Array(buckets.length + 1);
  buckets.forEach((bucket, at) => starts[at + 1] = starts[at] + bucket.length);

  const nearest = pointLocator(mesh), { x: xs, y: ys } = mesh;
  return (x, y, nodes, weights) => {
    const bucket = rowOf(y) * columns + columnOf(x);
    for (let at = starts[bucket]; at < starts[bucket + 1]; at++) {
      const triangle = candidates[at], origin = corners[3 * triangle];
      const dx = x - xs[origin], dy = y - ys[origin];
      const second = slopes[4 * triangle] * dx + slopes[4 * triangle + 1] * dy;
      const third = slopes[4 * triangle + 2] * dx + slopes[4 * triangle + 3] * dy;
      if (second < -SLACK || third < -SLACK || second + third > 1 + SLACK) continue;
      nodes[0] = nodes[3] = origin;
      nodes[1] = corners[3 * triangle + 1];
      nodes[2] = corners[3 * triangle + 2];
      weights[0] = 1 - second - third;
      weights[1] = second;
      weights[2] = third;
      weights[3] = 0;
      return;
    }
    const point = nearest(x, y);
    nodes.fill(0).set(point.nodes);
    weights.fill(0).set(point.weights);
  };
}
