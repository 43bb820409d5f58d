// Moves a trial circle to the least factor of safety near it.

import type { Polyline } from "../../../geometry/lines.ts";
import {
  type Arc,
  deepEnough,
  factorOf,
  LEAST_BULGE,
  type Scored,
  type Slope,
  type Tally,
} from "../slips.ts";
import { downhillSimplex, type Effort } from "./simplex.ts";
import { touchingBulge } from "./trial_circles.ts";

/** The kinks that an arc is held in. */
interface Holds {
  readonly atToe?: boolean;
  readonly touches?: Polyline;
}

/** How hard to refine: a simplex of each size in turn, as a share of the arc's length. */
export interface Refinement extends Effort {
  readonly sizes: readonly number[];
}

/** Enough to tell which start is best, and then to finish that one from the other side. */
export const ROUGH: Refinement = { sizes: [0.04], tolerance: 1e-3, mostEvaluations: 70 };
export const POLISH: Refinement = { sizes: [-0.04], tolerance: 5e-5, mostEvaluations: 70 };
export const QUICK: Refinement = { sizes: [0.04], tolerance: 2e-4, mostEvaluations: 70 };
export const THOROUGH: Refinement = {
  sizes: [0.05, -0.03, 0.01, -0.002],
  tolerance: 1e-7,
  mostEvaluations: 160,
};

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

function descend(
  slope: Slope,
  { slip, fs }: Scored<Arc>,
  { atToe, touches }: Holds,
  size: number,
  effort: Effort,
  tally: Tally,
): Scored<Arc> {
  const { side, floor } = slip, [first, last] = slope.profiles[side].reach;
  function arcAt(point: readonly number[]): Arc {
    const entry = clamp(point[0], first, last);
    const exit = atToe ? slip.exit : clamp(point[1], first, last);
    const bulge = touches
      ? touchingBulge(slope, { side, entry, exit, bulge: 1, floor }, touches) || 1
      : clamp(point[point.length - 1], LEAST_BULGE, 1);
    return deepEnough(slope, { side, entry, exit, bulge, floor });
  }
  // A first step that would leave the bounds goes the other way.
  const inward = (
    value: number,
    step: number,
    least: number,
    most: number,
  ): number[] => [value, value + step > most || value + step < least ? -step : step];
  const step = size * (slip.exit - slip.entry);
  const axes = [inward(slip.entry, -step, first, last)];
  if (!atToe) axes.push(inward(slip.exit, -step, first, last));
  if (!touches) axes.push(inward(slip.bulge, -1.5 * size, LEAST_BULGE, 1));
  const { point, value } = downhillSimplex(
    (point) => factorOf(slope, arcAt(point), tally),
    { point: axes.map(([value]) => value), value: fs },
    axes.map(([, step]) => step),
    effort,
  );
  return value < fs ? { slip: arcAt(point), fs: value } : { slip, fs };
}

/** The least near `start`: first along the kinks that it was placed in, and then freely. */
export function refineArc(
  slope: Slope,
  start: Scored<Arc & Holds>,
  refinement: Refinement,
  tally: Tally,
): Scored<Arc> {
  const held = start.slip.atToe || start.slip.touches;
  let best: Scored<Arc> = held
    ? descend(slope, start, start.slip, refinement.sizes[0], refinement, tally)
    : start;
  for (const size of refinement.sizes) best = descend(slope, best, {}, size, refinement, tally);
  return best;
}

/** How far apart two arcs' ends lie as a share of their length, plus how their bulges differ. */
export function distance(first: Arc, second: Arc): number {
  if (first.side !== second.side) return Infinity;
  const length = Math.min(first.exit - first.entry, second.exit - second.entry);
  const apart = Math.abs(first.entry - second.entry) + Math.abs(first.exit - second.exit);
  return apart / length + Math.abs(first.bulge - second.bulge);
}

/**
 * Up to `most` of the arcs `ranked`, lowest first, within `margin` of the least. Arcs closer than
 * `spacing` would refine to the same one, so only the lower is kept.
 */
export function distinctStarts<Kind extends Arc>(
  ranked: readonly Scored<Kind>[],
  most: number,
  margin: number,
  spacing: number = 0.25,
): Scored<Kind>[] {
  const starts: Scored<Kind>[] = [];
  for (const next of ranked) {
    if (starts.length === most || !(next.fs <= ranked[0].fs * (1 + margin))) break;
    if (next.fs < Infinity && !starts.some(({ slip }) => distance(slip, next.slip) < spacing)) {
      starts.push(next);
    }
  }
  return starts;
}
