// The search for a surface of any concave shape. A polyline of a few segments starts on a critical
// circle, and a pattern search moves its corners; then each segment is halved, and so on.
//
// Each start has a floor, along which the surface runs wherever the polyline passes below it. With
// the underside of a weak seam as its floor, it follows the seam however thin or wavy that is.

import { checkpoint } from "../../../control.ts";
import { type Point, type Polyline, turn } from "../../../geometry/lines.ts";
import { groundAt, type Profile } from "../profile.ts";
import { BOTTOM, drawArc } from "../slip_line.ts";
import {
  type Arc,
  factorOf,
  lowestFirst,
  type PolylineSlip,
  type Scored,
  type Slope,
  steepestAngle,
  type Tally,
} from "../slips.ts";
import { MODERATE, refineArc } from "./refine_arc.ts";
import type { TrialCircles } from "./trial_circles.ts";

/** A polyline as the search moves it: two stations, and then x and y of each inner corner. */
export interface Shape {
  readonly side: number;
  readonly floor: Polyline;
  readonly coordinates: readonly number[];
}

export interface ScoredShape extends Scored<PolylineSlip> {
  readonly shape: Shape;
}

/** A stage's first and last step, as shares of the surface's length. */
type Stage = readonly [number, number];

export const FIRST_STAGE: Stage = [0.06, 0.006];
export const QUICK_STAGES: readonly Stage[] = [[0.02, 0.002], [0.005, 0.001]];
export const THOROUGH_STAGES: readonly Stage[] = [[0.03, 0.0005], [0.01, 0.0002]];

const FIRST_SEGMENTS = 5;
/** The steepest back scarp, about 85°, and the steepest rise to the toe, 45°: a passive wedge's. */
const STEEPEST_FALL = 12, STEEPEST_RISE = 1;
/** A sweep must lower the factor of safety by this share to earn another at the same step. */
const LEAST_GAIN = 2e-5;
/** The most sweeps over the coordinates in a stage, and the most pattern moves after one sweep. */
const MOST_SWEEPS = 150, MOST_PATTERN_MOVES = 5;
/** A start with no solution keeps this share of its bulge at each try, down to `FLATTEST` of it. */
const FLATTENING = 0.85, FLATTEST = 0.2;
/** How many circles are tried along all the floors together, and how many floors are refined. */
const ON_FLOORS = { circles: 3000, refined: 4 };
/** The fewest that are tried along one floor, however many floors there are. */
const FEWEST_ON_A_FLOOR = 40;

function cornersOf(profile: Profile, coordinates: readonly number[]): Point[] {
  const points = [groundAt(profile, coordinates[0])];
  for (let at = 2; at < coordinates.length; at += 2) {
    points.push([coordinates[at], coordinates[at + 1]]);
  }
  points.push(groundAt(profile, coordinates[1]));
  return points;
}

/** The factor of safety at `moved`, which is changed to bring its ends in range and flatten any hump. */
function score(slope: Slope, { side, floor }: Shape, moved: number[], tally: Tally): ScoredShape {
  const profile = slope.profiles[side], [first, last] = profile.reach;
  for (const end of [0, 1]) moved[end] = Math.max(first, Math.min(last, moved[end]));
  const corners = cornersOf(profile, moved), points: Point[] = [];
  const result = { shape: { side, floor, coordinates: moved }, slip: { side, points, floor } };
  for (const corner of corners) {
    if (points.length && corner[0] <= points.at(-1)![0]) return { ...result, fs: Infinity };
    while (points.length > 1 && turn(points.at(-2)!, points.at(-1)!, corner) <= 0) points.pop();
    points.push(corner);
  }
  const gradient = (from: Point, to: Point): number => (to[1] - from[1]) / (to[0] - from[0]);
  for (let at = 2, segment = 0; at < moved.length; at += 2) {
    while (points[segment + 1][0] < moved[at]) segment++;
    const from = points[segment];
    moved[at + 1] = from[1] + gradient(from, points[segment + 1]) * (moved[at] - from[0]);
  }
  const tooSteep = gradient(points[0], points[1]) < -STEEPEST_FALL ||
    gradient(points.at(-2)!, points.at(-1)!) > STEEPEST_RISE;
  return { ...result, fs: tooSteep ? Infinity : factorOf(slope, result.slip, tally) };
}

export function scoreShape(slope: Slope, shape: Shape, tally: Tally): ScoredShape {
  return score(slope, shape, [...shape.coordinates], tally);
}

/** A polyline on the arc, flattened if need be until it has a solution. */
export function shapeOn(slope: Slope, arc: Arc, tally: Tally): ScoredShape {
  const { side, entry, exit, floor = BOTTOM } = arc;
  const from = groundAt(slope.profiles[side], entry), to = groundAt(slope.profiles[side], exit);
  for (let bulge = arc.bulge;; bulge *= FLATTENING) {
    const angle = bulge * steepestAngle(from, to), coordinates = [entry, exit];
    const slipLine = drawArc(slope.slipLine, from, to, angle, FIRST_SEGMENTS);
    for (let at = 1; at < FIRST_SEGMENTS; at++) coordinates.push(slipLine.x(at), slipLine.y(at));
    const scored = score(slope, { side, floor, coordinates }, coordinates, tally);
    if (scored.fs < Infinity || bulge < FLATTEST * arc.bulge) return scored;
  }
}

/** Hooke and Jeeves (1961): try each coordinate, repeat what the sweep gained, and halve the step. */
export function patternSearch(
  slope: Slope,
  start: ScoredShape,
  [firstStep, lastStep]: Stage,
  tally: Tally,
): ScoredShape {
  const { shape } = start, length = shape.coordinates[1] - shape.coordinates[0];
  const signs = shape.coordinates.map(() => -1);
  let best = start;
  const improves = (moved: number[]): boolean => {
    const tried = score(slope, shape, moved, tally);
    if (tried.fs < best.fs) best = tried;
    return best === tried;
  };
  for (let step = firstStep, sweep = 0; step >= lastStep && sweep < MOST_SWEEPS; sweep++) {
    checkpoint();
    const before = best;
    signs.forEach((_, axis) => {
      for (let attempt = 0; attempt < 2; attempt++, signs[axis] *= -1) {
        const moved = best.shape.coordinates.slice();
        moved[axis] += signs[axis] * step * length;
        if (improves(moved)) break;
      }
    });
    const origin = before.shape.coordinates;
    for (let move = 0; move < MOST_PATTERN_MOVES && best !== before; move++) {
      if (!improves(best.shape.coordinates.map((value, axis) => 2 * value - origin[axis]))) break;
    }
    if (!(best.fs < before.fs * (1 - LEAST_GAIN))) step /= 2;
  }
  return best;
}

/** Halves every segment and searches again, once for each stage. */
export function refineShape(
  slope: Slope,
  start: ScoredShape,
  stages: readonly Stage[],
  tally: Tally,
): ScoredShape {
  return stages.reduce((best, stage) => {
    const { side, coordinates: coarse } = best.shape,
      corners = cornersOf(slope.profiles[side], coarse);
    const inner = corners.slice(1)
      .flatMap(([x, y], at) => [(corners[at][0] + x) / 2, (corners[at][1] + y) / 2, x, y]);
    const coordinates = [coarse[0], coarse[1], ...inner.slice(0, -2)];
    return patternSearch(slope, { ...best, shape: { ...best.shape, coordinates } }, stage, tally);
  }, start);
}

/** For the floors that do best, the critical circle that runs along each. */
export function arcsOnFloors(
  slope: Slope,
  { circles, floors }: TrialCircles,
  tally: Tally,
  effort: typeof ON_FLOORS = ON_FLOORS,
): Arc[] {
  const sides = Math.max(1, ...new Set(circles.map(({ side }) => side))) + 1;
  const all = floors.slice(0, sides).flatMap((each, side) =>
    each.map((floor) => ({ side, floor }))
  );
  const stride = Math.max(
    1,
    Math.min(circles.length / FEWEST_ON_A_FLOOR, circles.length * all.length / effort.circles),
  );
  const best = all.flatMap(({ side, floor }) => {
    let least: Scored<Arc> | undefined;
    for (let at = 0; at < circles.length; at += stride) {
      const { side: own, entry, exit, bulge } = circles[Math.floor(at)];
      if (own !== side) continue;
      // Deepened, so that most of them reach the floor.
      const slip = { side, entry, exit, bulge: (1 + bulge) / 2, floor };
      const fs = factorOf(slope, slip, tally);
      if (fs < (least?.fs ?? Infinity)) least = { slip, fs };
    }
    return least ? [least] : [];
  });
  return lowestFirst(best).slice(0, effort.refined)
    .map((start) => refineArc(slope, start, MODERATE, tally).slip);
}
