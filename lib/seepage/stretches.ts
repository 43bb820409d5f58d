// The stretches of a section's edge at which water stands, may leave, or is shut out.

import type { Extent } from "../geometry/cell_grid.ts";
import { levelAt, type Point, type Polyline } from "../geometry/lines.ts";

/** Pairs of a day and a value, in order of the days. */
export type History = readonly (readonly [day: number, value: number])[];

/** With no `levels`, and not `sealed`, it is a seepage face or a drain. */
export interface Stretch {
  readonly on: "ground" | "left" | "right" | "bottom";
  /** The x of its two ends, in m. A side has those of the section. */
  readonly from: number;
  readonly to: number;
  /** In m. The level runs straight from each pair to the next, and holds beyond the ends. */
  readonly levels?: History;
  /** Whether no water crosses it. A pond on a sealed stretch still has its weight. */
  readonly sealed: boolean;
}

/** How far outside a vertical face to look for the water that stands against it, in m. */
const ASIDE = 1e-6;

/**
 * The number of the stretch that covers a piece of the ground, or −1. A vertical face belongs to
 * the stretch at its foot, since that one's water stands against it.
 */
export function stretchOver(
  { ground }: Extent,
  stretches: readonly Stretch[],
  [x0, y0]: Point,
  [x1, y1]: Point,
): number {
  const outside = x1 > x0 ? (x0 + x1) / 2 : x0 + Math.sign(y0 - y1) * ASIDE;
  const x = Math.max(ground[0][0], Math.min(outside, ground.at(-1)![0]));
  return stretches.findIndex(({ on, from, to }) => on === "ground" && from <= x && x <= to);
}

/** A straight piece of the ground, which one stretch covers or, with the number −1, none. */
export interface GroundPiece {
  readonly ends: readonly [Point, Point];
  readonly stretch: number;
}

/** The ground from left to right, cut at the ends of the stretches. */
export function groundPieces(section: Extent, stretches: readonly Stretch[]): GroundPiece[] {
  const { ground } = section;
  const ends = stretches.flatMap(({ on, from, to }) => on === "ground" ? [from, to] : []);
  const cuts = [...new Set(ends)].sort((a, b) => a - b);
  const points = ground.flatMap((corner, at) => [
    ...cuts.filter((x) => x > ground[at - 1]?.[0] && x < corner[0])
      .map((x): Point => [x, levelAt(ground, x)]),
    corner,
  ]);
  return points.slice(1).map((end, at) => ({
    ends: [points[at], end],
    stretch: stretchOver(section, stretches, points[at], end),
  }));
}

/** The level of the lowest point of a stretch, or with −1 of the ground that none covers, in m. */
export function footOf(section: Extent, stretches: readonly Stretch[], stretch: number): number {
  if (stretch >= 0 && stretches[stretch].on !== "ground") return section.bottom;
  return Math.min(
    ...groundPieces(section, stretches).filter((piece) => piece.stretch === stretch)
      .map(({ ends: [[, start], [, end]] }) => Math.min(start, end)),
  );
}

/** The total heads at the edge of a section on one day, in m. Water flows from one to the other. */
export interface HeadRange {
  /** The highest level that reaches its stretch; −Infinity if none does. */
  readonly source: number;
  /** The lowest head at which water can leave; Infinity if it cannot. */
  readonly outlet: number;
}

export function headRange(section: Extent, stretches: readonly Stretch[], day: number): HeadRange {
  let source = -Infinity, outlet = footOf(section, stretches, -1);
  stretches.forEach(({ levels, sealed }, at) => {
    if (sealed) return;
    const foot = footOf(section, stretches, at), level = levels ? levelAt(levels, day) : -Infinity;
    if (level >= foot) source = Math.max(source, level);
    outlet = Math.min(outlet, Math.max(level, foot));
  });
  return { source, outlet };
}

/** The level of the open water over the ground on a day. Where there is none it is the bottom's. */
export function pondLine(section: Extent, stretches: readonly Stretch[], day: number): Polyline {
  const left = section.ground[0][0], right = section.ground.at(-1)![0], dry = section.bottom;
  const ponds = stretches.filter(({ on, levels }) => on === "ground" && levels)
    .sort((a, b) => a.from - b.from);
  const line = ponds.flatMap(({ from, to, levels }, at): Point[] => {
    const level = levelAt(levels!, day);
    return [
      ...from > (ponds[at - 1]?.to ?? left) ? [[from, dry] as const] : [],
      [from, level],
      [to, level],
      ...to < (ponds[at + 1]?.from ?? right) ? [[to, dry] as const] : [],
    ];
  });
  return line.length ? line : [[left, dry]];
}

/** Each run of the ground of one stretch that lies below `level`, by the x of its two ends. */
export function submerged(
  section: Extent,
  stretches: readonly Stretch[],
  stretch: number,
  level: number,
): [from: number, to: number][] {
  const runs: [number, number][] = [];
  let wet = false;
  for (const piece of groundPieces(section, stretches)) {
    const [[x0, y0], [x1, y1]] = piece.ends, shore = x0 + (x1 - x0) * (level - y0) / (y1 - y0);
    const covered = piece.stretch === stretch && Math.min(y0, y1) < level;
    if (covered && !wet) runs.push([y0 < level ? x0 : shore, x1]);
    if (covered) runs.at(-1)![1] = y1 < level ? x1 : shore;
    wet = covered && y1 < level;
  }
  return runs;
}
