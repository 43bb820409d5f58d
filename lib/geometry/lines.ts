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
