// Points and polylines in a vertical plane. x runs to the right and y up, both in m.

/** A place in the section, in m. */
export type Point = readonly [x: number, y: number];

/** Points from left to right. Two that share an x make a vertical step. */
export type Polyline = readonly Point[];

/** The level of a line at x. It runs level beyond its ends; at a step, this is the right side. */
export function levelAt(line: Polyline, x: number): number {
  let low = 0, high = line.length - 1;
  if (x < line[low][0]) return line[low][1];
  if (x >= line[high][0]) return line[high][1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (line[middle][0] <= x) low = middle;
    else high = middle;
  }
  const [x0, y0] = line[low], [x1, y1] = line[high];
  return y0 + (y1 - y0) * (x - x0) / (x1 - x0);
}

/** Whether a point is inside a polygon: a ray from it then crosses an odd number of edges. */
export function isInside(polygon: readonly Point[], x: number, y: number): boolean {
  let inside = false;
  polygon.forEach(([x0, y0], at) => {
    const [x1, y1] = polygon[(at + 1) % polygon.length];
    if (x0 > x !== x1 > x && y < y0 + (y1 - y0) * (x - x0) / (x1 - x0)) inside = !inside;
  });
  return inside;
}

/** Twice the area of the triangle: positive if its corners run anticlockwise, in m². */
export function turn([x0, y0]: Point, [x1, y1]: Point, [x2, y2]: Point): number {
  return (x1 - x0) * (y2 - y0) - (y1 - y0) * (x2 - x0);
}

/** The area of a polygon in m², negative if its corners run clockwise. */
export function signedArea(polygon: readonly Point[]): number {
  return polygon.slice(2)
    .reduce((sum, corner, at) => sum + turn(polygon[0], polygon[at + 1], corner) / 2, 0);
}

/** Whether two edges of a polygon cross. Edges that only touch, to within a micron, do not. */
export function crossesItself(polygon: readonly Point[]): boolean {
  const edges = polygon.map((from, at) => [from, polygon[(at + 1) % polygon.length]])
    .map((edge) => edge.sort((a, b) => a[0] - b[0])).sort((a, b) => a[0][0] - b[0][0]);
  const separates = ([from, to]: Point[], ends: Point[]): boolean => {
    const sides = ends.map((end) => turn(from, to, end));
    const touching = 1e-6 * Math.hypot(to[0] - from[0], to[1] - from[1]);
    return Math.min(...sides) < -touching && Math.max(...sides) > touching;
  };
  return edges.some((edge, at) => {
    for (let next = at + 1; next < edges.length && edges[next][0][0] <= edge[1][0]; next++) {
      if (separates(edge, edges[next]) && separates(edges[next], edge)) return true;
    }
    return false;
  });
}
