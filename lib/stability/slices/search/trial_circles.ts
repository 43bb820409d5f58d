// The circles from which every search starts. They are spread evenly over each window by a Halton
// sequence, and thinned where the mean soil is far from failing. A share end at a toe or touch the
// underside of a layer, since minima lie in those kinks, which an even spread would miss.

import { type Point, type Polyline, turn } from "../../../geometry/lines.ts";
import { solveMass } from "../equilibrium.ts";
import { BISHOP, NO_MASS } from "../kernel/record.ts";
import { isRigorous } from "../problem.ts";
import { groundAt, type Profile } from "../profile.ts";
import {
  type Arc,
  counted,
  emptyTally,
  LEAST_BULGE,
  searchedMass,
  type Slope,
  steepestAngle,
  type Tally,
} from "../slips.ts";
import { floorsOf, touchingBulge } from "./floors.ts";
import { type Window, windowsOf } from "./windows.ts";

export interface TrialCircle extends Arc {
  /** Whether it was placed to end at a toe. */
  readonly atToe: boolean;
  /** The floor that it was placed to touch. */
  readonly touches: Polyline | undefined;
  /** Its factor of safety in the soil for which the set was made, by the screening method. */
  readonly meanFactor: number;
  /** Whether it comes from the search of one place; see `local_circles.ts`. */
  readonly isLocal: boolean;
}

export interface TrialCircles {
  readonly circles: readonly TrialCircle[];
  /** For each side. */
  readonly floors: readonly (readonly Polyline[])[];
  /** What became of all the candidates from which they were chosen. */
  readonly tally: Tally;
}

/** The shares of circles that start behind a crest, and that end at a toe or on a face. */
const BEHIND_CREST = 0.7, AT_TOE = 0.14, ON_FACE = 0.54;
/** The share that touch a floor, where there is only the bottom and where there are layers. */
const TOUCHING_BOTTOM = 0.15, TOUCHING_LAYERS = 0.35;
/** The power by which exits on a face crowd towards its toe. At 1 they would be spread evenly. */
const TOE_CROWDING = 1.3;
/** This quantile of the first candidates' factors of safety counts as low. The least is too noisy. */
const LOW_QUANTILE = 0.05;
/** Drawing gives up after this many candidates for each circle wanted, as on ground with few slides. */
const MOST_CANDIDATES_A_CIRCLE = 40;

/** The quick method by which surfaces are ranked before the problem's own solves the best. */
export function screeningMethod({ problem, method }: Slope): number {
  return isRigorous(problem.method) ? BISHOP : method;
}

/** A prime for each choice that makes a candidate. */
const BASES = [2, 3, 5, 7, 11, 13];
/** The coordinate of a Halton point that makes each choice. */
const ENTRY = 0, EXIT = 1, BULGE = 2, WINDOW = 3, FLOOR = 4, LOT = 5;

/**
 * Gives the points of Halton's (1960) sequence in turn, in one array that is refilled. A coordinate
 * is the digits of the point's number in a prime base, mirrored about the point.
 */
function haltonSequence(): () => Float64Array {
  const point = new Float64Array(BASES.length), earlier = BASES.map(() => [0]);
  return () => {
    for (let axis = 0; axis < BASES.length; axis++) {
      const base = BASES[axis], values = earlier[axis], rest = Math.floor(values.length / base);
      values.push(point[axis] = (values.length - rest * base + values[rest]) / base);
    }
    return point;
  };
}

/** The window in which the running sum of weights passes `weight`. */
function pick(windows: readonly Window[], weight: number): Window {
  for (const window of windows) if ((weight -= window.weight) < 0) return window;
  return windows.at(-1)!;
}

/** A circle that may be thinned out. It stays if its `lot`, even from 0 to 1, is below its chance. */
type Candidate = { -readonly [Key in keyof TrialCircle]: TrialCircle[Key] } & { lot: number };

/** x^1.5, which crowds the ends of circles towards the crest and the toe. */
function crowded(share: number): number {
  return share * Math.sqrt(share);
}

/** The bulge at which an arc sags by its side's greatest depth, if that comes before 1. */
function greatestBulge(profile: Profile, entry: number, exit: number): number {
  const { maximumDepth } = profile.problem;
  if (maximumDepth === undefined) return 1;
  const from = groundAt(profile, entry), to = groundAt(profile, exit);
  const angle = 2 * Math.atan2(2 * maximumDepth, Math.hypot(to[0] - from[0], to[1] - from[1]));
  return Math.min(1, angle / steepestAngle(from, to));
}

/** The circle in a window for which a point of the Halton sequence stands. */
function candidate(
  slope: Slope,
  { side, crest, toe, margin, endsAtToe }: Window,
  floors: readonly Polyline[],
  touching: number,
  point: Float64Array,
): Candidate {
  const profile = slope.profiles[side],
    { reach } = profile,
    upper = point[ENTRY],
    lower = endsAtToe ? 0 : point[EXIT];
  const behind = Math.min(margin, crest - reach[0]), beyond = Math.min(margin, reach[1] - toe);
  // Where the ground ends at a crest or a toe, the circles meant for beyond it go to the face.
  const back = behind > 0 ? BEHIND_CREST : 0, front = beyond > 0 ? AT_TOE + ON_FACE : 1;
  const entry = upper < back
    ? crest - behind * crowded(1 - upper / back)
    : crest + (toe - crest) * (upper - back) / (1 - back);
  const exit = lower < front
    ? toe -
      (toe - Math.max(entry, crest)) *
        (Math.max(0, lower - AT_TOE) / (front - AT_TOE)) ** TOE_CROWDING
    : toe + beyond * crowded((lower - front) / (1 - front));
  const circle: Candidate = {
    side,
    entry,
    exit,
    bulge: Math.max(LEAST_BULGE, point[BULGE] * greatestBulge(profile, entry, exit)),
    atToe: exit === toe,
    touches: undefined,
    meanFactor: NaN,
    isLocal: false,
    lot: point[LOT],
  };
  const share = point[FLOOR] / touching;
  if (share >= 1) return circle;
  const floor = floors[Math.floor(share * floors.length)];
  const bulge = touchingBulge(slope, circle, floor);
  if (bulge > 0) {
    circle.bulge = bulge;
    circle.touches = floor;
  }
  return circle;
}

/** A mass may end this share of its length short of where its arc was meant to. */
const MOST_SHORTFALL = 0.02;

/**
 * Whether the arc from `from` to `to` passes over `toe`, and so has left the ground well before its
 * end. The arc through a point leaves its chord at the angle by which a path turns at that point.
 */
function passesOver(toe: Point, from: Point, to: Point, bulge: number): boolean {
  if (to[0] - toe[0] <= MOST_SHORTFALL * (to[0] - from[0])) return false;
  const straight = (toe[0] - from[0]) * (to[0] - toe[0]) + (toe[1] - from[1]) * (to[1] - toe[1]);
  return bulge * steepestAngle(from, to) < Math.atan2(turn(from, toe, to), straight);
}

interface Drawing {
  readonly windows: readonly Window[];
  readonly floors: TrialCircles["floors"];
  /** The share that touch a floor, if not the usual one. */
  readonly touching?: number;
  readonly count: number;
  readonly thinnedAbove: number;
}

/**
 * `count` circles, or as many as can be found, for the present soil. All stay whose factor of
 * safety is within `thinnedAbove` times a low one, and ever fewer beyond: another soil may be weak there.
 */
export function drawCircles(
  slope: Slope,
  { windows, floors, touching, count, thinnedAbove }: Drawing,
  tally: Tally,
): TrialCircle[] {
  const total = windows.reduce((sum, { weight }) => sum + weight, 0);
  const method = screeningMethod(slope);
  const nextPoint = haltonSequence();
  let left = windows.length ? MOST_CANDIDATES_A_CIRCLE * count : 0;

  /** The next candidate that has a solution, or none if too many have been tried. */
  function draw(): Candidate | undefined {
    while (left-- > 0) {
      const point = nextPoint(), window = pick(windows, total * point[WINDOW]);
      const own = floors[window.side];
      const share = touching ?? (own.length > 1 ? TOUCHING_LAYERS : TOUCHING_BOTTOM);
      const circle = candidate(slope, window, own, share, point);
      const profile = slope.profiles[circle.side], end = groundAt(profile, circle.exit);
      // One that meets the ground early is the same as another that was meant to end there.
      const early = circle.exit > window.toe &&
        passesOver(
          groundAt(profile, window.toe),
          groundAt(profile, circle.entry),
          end,
          circle.bulge,
        );
      const mass = early ? undefined : searchedMass(slope, circle);
      const whole = mass && end[0] - mass.exit < MOST_SHORTFALL * (end[0] - mass.entry);
      circle.meanFactor = counted(whole ? solveMass(mass, method, true) : NO_MASS, tally);
      if (circle.meanFactor < Infinity) return circle;
    }
  }

  const pilot: Candidate[] = [], factors = new Float64Array(count).fill(Infinity);
  for (let circle; pilot.length < count && (circle = draw()); pilot.push(circle)) {
    factors[pilot.length] = circle.meanFactor;
  }
  const low = factors.sort()[Math.floor(LOW_QUANTILE * pilot.length)];
  function isWanted({ meanFactor, lot }: Candidate): boolean {
    // Its chance of staying is the power 2.5 of this.
    const nearness = thinnedAbove * low / meanFactor;
    return meanFactor <= low || lot < nearness * crowded(nearness);
  }
  const circles: Candidate[] = [], spare: Candidate[] = [];
  for (const circle of pilot) (isWanted(circle) ? circles : spare).push(circle);
  for (let circle; circles.length < count && (circle = draw());) {
    if (isWanted(circle)) circles.push(circle);
  }
  return circles.concat(spare.slice(0, count - circles.length));
}

/** `count` circles over all the windows of the section. */
export function spreadCircles(slope: Slope, count: number, thinnedAbove: number): TrialCircles {
  const windows = slope.profiles.slice(0, 2).flatMap(windowsOf), tally = emptyTally();
  const floors = slope.profiles.map(floorsOf);
  return {
    circles: drawCircles(slope, { windows, floors, count, thinnedAbove }, tally),
    floors,
    tally,
  };
}
