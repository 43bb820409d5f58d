// Moves a trial circle to the least factor of safety near it.

import type { Polyline } from "../../../geometry/lines.ts";
import { clamp } from "../../../numerics/clamp.ts";
import {
  type Arc,
  deepEnough,
  factorOf,
  LEAST_BULGE,
  type Scored,
  type Slope,
  type Tally,
} from "../slips.ts";
import { touchingBulge } from "./floors.ts";
import { downhillSimplex, type Effort } from "./simplex.ts";

/** What an arc was drawn to do. The factor of safety has a kink there, which a free search leaves. */
interface Constraints {
  readonly atToe?: boolean;
  readonly touches?: Polyline;
}

/**
 * How hard to refine: a simplex of each size in turn, as a share of the arc's length. A negative
 * size sets off in the opposite direction.
 */
export interface Refinement extends Effort {
  readonly sizes: readonly number[];
}

/** For a realisation: enough to tell which start is best, and then to finish that one. */
export const ROUGH: Refinement = { sizes: [0.04], tolerance: 1e-3, mostEvaluations: 70 };
export const POLISH: Refinement = { sizes: [-0.04], tolerance: 5e-5, mostEvaluations: 70 };
/** For the mean soil: a first refinement of every start, and the last of the best. */
export const MODERATE: Refinement = { sizes: [0.04], tolerance: 2e-4, mostEvaluations: 70 };
export const THOROUGH: Refinement = {
  sizes: [0.05, -0.03, 0.01, -0.002],
  tolerance: 1e-7,
  mostEvaluations: 160,
};

/** The first step in bulge, for each unit of a simplex's size. */
const BULGE_STEP = 1.5;

function descend(
  slope: Slope,
  { slip, fs }: Scored<Arc>,
  { atToe, touches }: Constraints,
  size: number,
  effort: Effort,
  tally: Tally,
): Scored<Arc> {
  const { side, floor } = slip, [first, last] = slope.profiles[side].reach;
  function arcAt(point: readonly number[]): Arc {
    const entry = clamp(point[0], first, last);
    const exit = atToe ? slip.exit : clamp(point[1], first, last);
    const bulge = touches
      ? touchingBulge(slope, { side, entry, exit }, touches) || 1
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
  if (!touches) axes.push(inward(slip.bulge, -BULGE_STEP * size, LEAST_BULGE, 1));
  const { point, value } = downhillSimplex(
    (point) => factorOf(slope, arcAt(point), tally),
    { point: axes.map(([value]) => value), value: fs },
    axes.map(([, step]) => step),
    effort,
  );
  return value < fs ? { slip: arcAt(point), fs: value } : { slip, fs };
}

/** The least near `start`: first under its constraints, and then freely. */
export function refineArc(
  slope: Slope,
  start: Scored<Arc & Constraints>,
  refinement: Refinement,
  tally: Tally,
): Scored<Arc> {
  let best: Scored<Arc> = start.slip.atToe || start.slip.touches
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

/** Which arcs are worth refining. */
interface Starts {
  readonly most: number;
  /** How far above the least factor of safety a start may lie, as a share of it. */
  readonly margin: number;
  /** Arcs within this `distance` would refine to the same one, so only the lower is kept. */
  readonly spacing?: number;
}

/** The best of the arcs `ranked`, which come lowest first, that differ from one another. */
export function distinctStarts<Kind extends Arc>(
  ranked: readonly Scored<Kind>[],
  { most, margin, spacing = 0.25 }: Starts,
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
