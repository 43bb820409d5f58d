// A section cut into vertical strips, inside which every boundary is straight and none cross.
// Layers and polygons both come to this one form, which slices, meshes and fields all read.

import { isInside, levelAt, type Point, type Polyline } from "./lines.ts";

/** The levels of a straight boundary at a strip's left and right sides, in m. */
export type Levels = readonly [left: number, right: number];

/** A trapezoid of one material. */
export interface Band {
  /** The material's number; −1 where no region covers the ground. */
  readonly material: number;
  readonly top: Levels;
  readonly base: Levels;
}

export interface Strip {
  readonly left: number;
  readonly right: number;
  /** From the ground down to the bottom. There are none where the two touch. */
  readonly bands: readonly Band[];
}

export interface CrossSection {
  readonly ground: Polyline;
  /** The level of the rigid base, in m. */
  readonly bottom: number;
  /** From left to right, with no gaps. */
  readonly strips: readonly Strip[];
}

/** Where the materials lie. Where layers or regions overlap, the later one wins. */
export interface Outline {
  readonly ground: Polyline;
  readonly bottom: number;
  readonly layers?: readonly { readonly material: number; readonly top?: Polyline }[];
  readonly regions?: readonly { readonly material: number; readonly polygon: readonly Point[] }[];
}

/** Lengths below this, in m, are rounding: survey coordinates resolve about a nanometre. */
export const LENGTH_TOLERANCE = 1e-7;

/** Every boundary as a sloping or level segment, left end first. */
function segmentsOf({ ground, bottom, layers = [], regions = [] }: Outline): Polyline[] {
  const left = ground[0][0], right = ground.at(-1)![0];
  const acrossSection = (line: Polyline): Polyline => [
    [Math.min(left, line[0][0]), line[0][1]],
    ...line,
    [Math.max(right, line.at(-1)![0]), line.at(-1)![1]],
  ];
  const lines: Polyline[] = [
    ground,
    [[left, bottom], [right, bottom]],
    ...layers.flatMap(({ top }) => top ? [acrossSection(top)] : []),
    ...regions.map(({ polygon }) => [...polygon, polygon[0]]),
  ];
  return lines
    .flatMap((line) => line.slice(1).map((end, at) => [line[at], end].sort((a, b) => a[0] - b[0])))
    .filter(([from, to]) => to[0] > from[0]).sort((a, b) => a[0][0] - b[0][0]);
}

/** `left`, the `cuts` between it and `right` that are distinct beyond rounding, and `right`. */
export function stripSides(left: number, right: number, cuts: readonly number[]): number[] {
  const sides = [left];
  for (const x of cuts.toSorted((a, b) => a - b)) {
    if (Math.min(x - sides.at(-1)!, right - x) > LENGTH_TOLERANCE) sides.push(x);
  }
  return [...sides, right];
}

/** The x of every end and crossing of the segments, from `left` to `right`. */
function breaksOf(segments: readonly Polyline[], left: number, right: number): number[] {
  const breaks = segments.flatMap(([from, to]) => [from[0], to[0]]);
  segments.forEach((first, index) => {
    for (let next = index + 1; next < segments.length; next++) {
      const second = segments[next], from = second[0][0], to = Math.min(first[1][0], second[1][0]);
      if (from >= to) break;
      const [start, end] = [from, to].map((x) => levelAt(first, x) - levelAt(second, x));
      if (start * end < 0 && Math.min(Math.abs(start), Math.abs(end)) > LENGTH_TOLERANCE) {
        breaks.push(from + (to - from) * start / (start - end));
      }
    }
  });
  return stripSides(left, right, breaks);
}

function materialOf({ layers = [], regions = [] }: Outline, x: number, y: number): number {
  return (layers.findLast(({ top }) => !top || levelAt(top, x) > y) ??
    regions.findLast(({ polygon }) => isInside(polygon, x, y)))?.material ?? -1;
}

export function crossSection(outline: Outline): CrossSection {
  const { ground, bottom } = outline, segments = segmentsOf(outline);
  const breaks = breaksOf(segments, ground[0][0], ground.at(-1)![0]);
  let crossing: Polyline[] = [], next = 0;
  const strips = breaks.slice(1).map((right, index): Strip => {
    const left = breaks[index], x = (left + right) / 2, surface = levelAt(ground, x);
    while (next < segments.length && segments[next][0][0] < x) crossing.push(segments[next++]);
    crossing = crossing.filter(([, to]) => x < to[0]);
    const boundaries = crossing
      .map((segment) => ({
        y: levelAt(segment, x),
        levels: [levelAt(segment, left), levelAt(segment, right)] as const,
      }))
      .filter(({ y }) => y <= surface && y >= bottom).sort((a, b) => b.y - a.y);
    const bands: Band[] = [];
    boundaries.slice(1).forEach((lower, at) => {
      const upper = boundaries[at], last = bands.at(-1);
      if (upper.y - lower.y <= LENGTH_TOLERANCE) return;
      const material = materialOf(outline, x, (upper.y + lower.y) / 2);
      const top = last?.material === material ? bands.pop()!.top : last?.base ?? upper.levels;
      bands.push({ material, top, base: lower.levels });
    });
    return { left, right, bands };
  });
  return { ground, bottom, strips };
}

/** The strip that holds x, or the nearest one. */
export function stripAt({ strips }: CrossSection, x: number): Strip {
  let low = 0, high = strips.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (strips[middle].right <= x) low = middle + 1;
    else high = middle;
  }
  return strips[low];
}

/** The level at x of a boundary of `strip`. */
export function levelIn({ left, right }: Strip, [start, end]: Levels, x: number): number {
  return start + (end - start) * (x - left) / (right - left);
}

/** The material at a point, or the nearest above or below it; −1 where there is no soil. */
export function materialAt(section: CrossSection, x: number, y: number): number {
  const strip = stripAt(section, x);
  return (strip.bands.find(({ base }) => y >= levelIn(strip, base, x)) ?? strip.bands.at(-1))
    ?.material ?? -1;
}
