import type { Mesh } from "./mesh.ts";
import { pointLocator } from "./points.ts";

/** Gives a function that interpolates values at the nodes of one mesh to those of another. */
export function carrier(from: Mesh, to: Mesh): (values: Float64Array) => Float64Array {
  const locate = pointLocator(from), count = to.x.length;
  const nodes = new Int32Array(4 * count), weights = new Float64Array(4 * count);
  for (let node = 0; node < count; node++) {
    const point = locate(to.x[node], to.y[node]);
    nodes.set(point.nodes, 4 * node);
    weights.set(point.weights, 4 * node);
  }
  return (values) => {
    const carried = new Float64Array(count);
    for (let at = 0; at < 4 * count; at++) carried[at >> 2] += weights[at] * values[nodes[at]];
    return carried;
  };
}
