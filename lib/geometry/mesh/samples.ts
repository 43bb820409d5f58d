import { cornersOf, elementCount, type Mesh } from "./mesh.ts";

/** Points that stand for the elements of a mesh, in the order of the elements. */
export interface SamplePoints {
  readonly element: number[];
  readonly x: number[];
  readonly y: number[];
}

/** An element has at most this many points along each side. */
const MOST_ALONG = 4;

/** About one point in each element for each rectangle of `spacing` m that it covers. */
export function samplePoints(mesh: Mesh, spacing: readonly [number, number]): SamplePoints {
  const points: SamplePoints = { element: [], x: [], y: [] }, { x, y } = mesh;
  const pointsAlong = (from: number, to: number): number => {
    const length = Math.hypot((x[to] - x[from]) / spacing[0], (y[to] - y[from]) / spacing[1]);
    return Math.min(MOST_ALONG, Math.max(1, Math.round(length)));
  };
  for (let element = 0; element < elementCount(mesh); element++) {
    const [a, b, c, d = c] = cornersOf(mesh, element);
    const across = pointsAlong(a, b), up = pointsAlong(b, c);
    for (let at = 0; at < across * up; at++) {
      const s = (at % across + 0.5) / across, even = (Math.floor(at / across) + 0.5) / up;
      // A triangle narrows towards its third corner, so its rows of equal area lie nearer its base.
      const t = c === d ? 1 - Math.sqrt(1 - even) : even;
      const between = (values: Float64Array): number =>
        (1 - t) * ((1 - s) * values[a] + s * values[b]) + t * ((1 - s) * values[d] + s * values[c]);
      points.element.push(element);
      points.x.push(between(x));
      points.y.push(between(y));
    }
  }
  return points;
}
