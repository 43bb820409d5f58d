// The circles from which every search starts. They are spread evenly over each window by a Halton
// sequence, and thinned where the mean soil is far from failing. A share end at a toe or touch the
// underside of a layer, since minima lie in those creases, which an even spread would miss.

import type { Polyline } from "../../geometry/lines.ts";
import { solveMass } from "./equilibrium.ts";
import { floorsOf, touchingAngle } from "./floors.ts";
import { isRigorous } from "./problem.ts";
import { groundAt } from "./profile.ts";
import { BISHOP, NO_MASS } from "./record.ts";
import type { Arc, Slope, Tally } from "./slips.ts";
import { counted, emptyTally, LEAST_BULGE, searchedMass, steepestAngle } from "./slips.ts";
import { type Window, windowsOf } from "./windows.ts";

export interface TrialCircle extends Arc {
  /** Whether it was placed to end at a toe. */
  readonly atToe: boolean;
  /** The floor that it was placed to touch. */
  readonly touches: Polyline | undefined;
  /** In the soil for which the set was made, by the screening method. */
  readonly meanFactor: number;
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
const TOUCHING = [0.15, 0.35];
const MOST_CANDIDATES_A_CIRCLE = 40;

/** The quick method by which surfaces are ranked before the problem's own solves the best. */
export function screeningMethod({ problem, method }: Slope): number {
  return isRigorous(problem.method) ? BISHOP : method;
}

/** The digits of `index` in a prime `base`, mirrored about the point (Halton 1960). */
function halton(index: number, base: number): number {
  let value = 0;
  for (let rest = index, place = 1 / base; rest > 0; rest = (rest / base) | 0, place /= base) {
    value += rest % base * place;
  }
  return value;
}

function pick(windows: readonly Window[], weight: number): Window {
  for (const window of windows) if ((weight -= window.weight) < 0) return window;
  return windows.at(-1)!;
}

/** The bulge at which the arc between two stations touches `floor`; NaN if none does. */
export function touchingBulge(slope: Slope, { side, entry, exit }: Arc, floor: Polyline): number {
  const from = groundAt(slope.profiles[side], entry), to = groundAt(slope.profiles[side], exit);
  const bulge = touchingAngle(from, to, floor) / steepestAngle(from, to);
  return bulge >= LEAST_BULGE && bulge <= 1 ? bulge : NaN;
}

function candidate(
  slope: Slope,
  { side, crest, toe, margin }: Window,
  floors: readonly Polyline[],
  index: number,
): { -readonly [Key in keyof TrialCircle]: TrialCircle[Key] } {
  const [first, last] = slope.profiles[side].reach;
  const behind = Math.min(margin, crest - first), beyond = Math.min(margin, last - toe);
  // Where the ground ends at a crest or a toe, the circles meant for beyond it go to the face.
  const back = behind > 0 ? BEHIND_CREST : 0, front = beyond > 0 ? AT_TOE + ON_FACE : 1;
  const upper = halton(index, 2), lower = halton(index, 3);
  const entry = upper < back
    ? crest - behind * (1 - upper / back) ** 1.5
    : crest + (toe - crest) * (upper - back) / (1 - back);
  const exit = lower < front
    ? toe - (toe - Math.max(entry, crest)) * (Math.max(0, lower - AT_TOE) / (front - AT_TOE)) ** 1.3
    : toe + beyond * ((lower - front) / (1 - front)) ** 1.5;
  const bulge = Math.max(LEAST_BULGE, halton(index, 5));
  const circle = {
    side,
    entry,
    exit,
    bulge,
    atToe: exit === toe,
    touches: undefined,
    meanFactor: NaN,
  };
  const share = halton(index, 11) / TOUCHING[floors.length > 1 ? 1 : 0];
  const touches = floors[Math.floor(share * floors.length)];
  const touching = touches ? touchingBulge(slope, circle, touches) : NaN;
  return touching > 0 ? { ...circle, bulge: touching, touches } : circle;
}

/**
 * `count` circles, or as many as can be found, for the present soil. All stay whose factor of
 * safety is within `generous` times a low one, and ever fewer beyond: another soil may be weak there.
 */
export function trialCircles(slope: Slope, count: number, generous: number): TrialCircles {
  const windows = slope.profiles.flatMap(windowsOf), floors = slope.profiles.map(floorsOf);
  const total = windows.reduce((sum, { weight }) => sum + weight, 0);
  const method = screeningMethod(slope), tally = emptyTally();
  let index = 0;

  /** Draws until `found` has `size` circles that `wanted` lets through. */
  function draw(found: Drawn[], size: number, wanted: (drawn: Drawn) => boolean): Drawn[] {
    while (found.length < size && windows.length && index < MOST_CANDIDATES_A_CIRCLE * count) {
      const window = pick(windows, total * halton(++index, 7));
      const circle = candidate(slope, window, floors[window.side], index);
      const mass = searchedMass(slope, circle);
      // One that meets the ground early is the same as another that was meant to end there.
      const end = groundAt(slope.profiles[circle.side], circle.exit)[0];
      const whole = mass && end - mass.exit < 0.02 * (end - mass.entry);
      circle.meanFactor = counted(whole ? solveMass(mass, method, true) : NO_MASS, tally);
      const drawn = { circle, lot: halton(index, 13) };
      if (circle.meanFactor < Infinity && wanted(drawn)) found.push(drawn);
    }
    return found;
  }

  const pilot = draw([], count, () => true);
  const factors = Float64Array.from(pilot, ({ circle }) => circle.meanFactor).sort();
  const low = factors[Math.floor(0.05 * factors.length)];
  const wanted = ({ circle: { meanFactor }, lot }: Drawn): boolean =>
    meanFactor <= low || lot < (generous * low / meanFactor) ** 2.5;
  const thinned = draw(pilot.filter(wanted), count, wanted);
  const circles = [...thinned, ...pilot.filter((drawn) => !wanted(drawn))].slice(0, count);
  return { circles: circles.map(({ circle }) => circle), floors, tally };
}

interface Drawn {
  readonly circle: TrialCircle;
  /** From 0 to 1; the lower, the likelier that it stays. */
  readonly lot: number;
}
