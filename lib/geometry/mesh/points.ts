// Finds the element that holds a point, and the weights that interpolate nodal values there.

import { LENGTH_TOLERANCE } from "../cross_section.ts";
import { elementBuckets } from "./buckets.ts";
import { cornersOf, type Mesh } from "./mesh.ts";

/** A nodal quantity v at the point is Σ weights[i]·v[nodes[i]]. */
export interface MeshPoint {
  readonly element: number;
  /** The element's three or four corners. */
  readonly nodes: readonly number[];
  /** None is negative, and they add up to 1. */
  readonly weights: readonly number[];
  /** If false, the point is outside the mesh, and the rest describes the nearest point of it. */
  readonly inside: boolean;
}

/** The nearest point of an element to another: the edge that it is on, and how far along. */
interface Approach {
  /** In m; 0 inside the element. */
  readonly distance: number;
  readonly edge: number;
  readonly share: number;
}

function approach(mesh: Mesh, element: number, x: number, y: number): Approach {
  const at = 4 * element, count = mesh.corners[at + 3] < 0 ? 3 : 4;
  let squared = Infinity, edge = 0, share = 0, inside = true;
  for (let side = 0; side < count; side++) {
    const from = mesh.corners[at + side], to = mesh.corners[at + (side + 1) % count];
    const dx = mesh.x[to] - mesh.x[from], dy = mesh.y[to] - mesh.y[from];
    const px = x - mesh.x[from], py = y - mesh.y[from];
    if (dx * py - dy * px <= 0) inside = false;
    const along = Math.min(1, Math.max(0, (px * dx + py * dy) / (dx * dx + dy * dy)));
    const gap = (px - along * dx) ** 2 + (py - along * dy) ** 2;
    if (gap < squared) [squared, edge, share] = [gap, side, along];
  }
  return { distance: inside ? 0 : Math.sqrt(squared), edge: inside ? -1 : edge, share };
}

/** The shape functions at a point inside an element: linear in a triangle, else bilinear. */
function shapeFunctions(mesh: Mesh, nodes: readonly number[], x: number, y: number): number[] {
  const [[bx, by], [cx, cy], [dx, dy] = [0, 0]] = nodes.slice(1)
    .map((node) => [mesh.x[node] - mesh.x[nodes[0]], mesh.y[node] - mesh.y[nodes[0]]]);
  const px = x - mesh.x[nodes[0]], py = y - mesh.y[nodes[0]];
  if (nodes.length === 3) {
    const twiceArea = bx * cy - by * cx;
    const s = (px * cy - py * cx) / twiceArea, t = (bx * py - by * px) / twiceArea;
    return [Math.max(0, 1 - s - t), s, t];
  }
  // p = s·b + t·d + s·t·e. Crossing it with b + t·e leaves a quadratic in t.
  const ex = cx - bx - dx, ey = cy - by - dy;
  const square = ex * dy - ey * dx, constant = px * by - py * bx;
  const linear = bx * dy - by * dx + px * ey - py * ex;
  const root = Math.sqrt(Math.max(0, linear * linear - 4 * square * constant));
  const clamp = (value: number): number => Math.min(1, Math.max(0, value));
  const t = clamp(linear > 0 ? -2 * constant / (linear + root) : (root - linear) / (2 * square));
  const rx = bx + t * ex, ry = by + t * ey;
  const s = clamp(((px - t * dx) * rx + (py - t * dy) * ry) / (rx * rx + ry * ry));
  return [(1 - s) * (1 - t), s * (1 - t), s * t, (1 - s) * t];
}

/** On a graded mesh, the largest element spans at most this many buckets, which bounds their number. */
const BUCKETS_ACROSS = 4;

/** Sorts the elements into square buckets once, and returns the search. */
export function pointLocator(mesh: Mesh): (x: number, y: number) => MeshPoint {
  const { size, columns, starts, elements, columnOf, rowOf } = elementBuckets(
    mesh,
    mesh.sizes
      ? Math.max(mesh.elementSize, mesh.sizes.reduce((a, b) => Math.max(a, b)) / BUCKETS_ACROSS)
      : mesh.elementSize,
  );

  /** The nearest of the elements in the buckets that come within `reach` m of a point. */
  function nearest(x: number, y: number, reach: number): [number, Approach] {
    let best: [number, Approach] = [-1, { distance: Infinity, edge: 0, share: 0 }];
    for (let row = rowOf(y - reach); row <= rowOf(y + reach); row++) {
      for (let column = columnOf(x - reach); column <= columnOf(x + reach); column++) {
        const bucket = row * columns + column;
        for (let at = starts[bucket]; at < starts[bucket + 1]; at++) {
          const element = elements[at], found = approach(mesh, element, x, y);
          if (found.distance === 0) return [element, found];
          if (found.distance < best[1].distance) best = [element, found];
        }
      }
    }
    return best;
  }

  return (x, y) => {
    if (!Number.isFinite(x * x + y * y)) throw new RangeError(`(${x}, ${y}) is not a point.`);
    let reach = 0, [element, found] = nearest(x, y, reach);
    while (found.distance > reach) {
      reach = element < 0 ? 2 * reach + size : found.distance;
      [element, found] = nearest(x, y, reach);
    }
    const nodes = cornersOf(mesh, element), { edge, share, distance } = found;
    const weights = edge < 0
      ? shapeFunctions(mesh, nodes, x, y)
      : nodes.map((_, at) =>
        at === edge ? 1 - share : at === (edge + 1) % nodes.length ? share : 0
      );
    return { element, nodes, weights, inside: distance <= LENGTH_TOLERANCE };
  };
}
