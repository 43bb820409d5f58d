// The open water that seepage hands to a solver of stability.

import { levelAt, type Polyline } from "../geometry/lines.ts";
import type { Mesh } from "../geometry/mesh/mesh.ts";

/** In m: one level over the whole ground, or a line that steps from each pond's to the next. */
export type PondLevel = number | Polyline;

/** How far to each side of a node to read a level, in m, so that a step has two sides. */
const ASIDE = 1e-6;

/**
 * The depth of water at each node of the ground, in m. A vertical face takes the pond at its foot,
 * and any other node at a step takes the mean of the two sides.
 */
export function pondDepths({ x, y, groundNodes }: Mesh, level: PondLevel): Float64Array {
  return Float64Array.from(groundNodes, (node, at) => {
    if (typeof level === "number") return Math.max(0, level - y[node]);
    const [left, right] = [-ASIDE, ASIDE]
      .map((aside) => Math.max(0, levelAt(level, x[node] + aside) - y[node]));
    const [before, after] = [groundNodes[at - 1], groundNodes[at + 1]]
      .map((other) => x[other] === x[node] ? y[other] : y[node]);
    return before > after ? right : before < after ? left : (left + right) / 2;
  });
}
