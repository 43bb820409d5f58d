// Geometry in the space of standard normals.

import { addScaled, dot } from "../numerics/rows.ts";

export function norm(vector: Float64Array): number {
  return Math.sqrt(dot(vector, vector));
}

/** point + distance·direction */
export function moved(
  point: Float64Array,
  distance: number,
  direction: Float64Array,
): Float64Array {
  const result = point.slice();
  addScaled(result, distance, direction);
  return result;
}
