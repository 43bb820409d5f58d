// The verdict on a statement about the shape of some curves.

import { InputError } from "../errors.ts";
import type { Interval } from "../probability/binomial_interval.ts";
import { type Claim, type ClaimNotes, withNotes } from "./claims.ts";
import { formatValue } from "./text.ts";

const LEVEL = "is level";

/**
 * The shape of a curve in words, such as "rises, then falls". It turns to rise at a point whose
 * interval lies wholly above that of some point since the last turn, and to fall at one wholly below.
 */
function shapeOf(intervals: readonly Interval[]): string {
  if (intervals.flat().some(Number.isNaN)) return "has gaps";
  const runs: string[] = [];
  let lowestTop = Infinity, highestFoot = -Infinity;
  for (const [low, high] of intervals) {
    const turn = runs.at(-1) !== "rises" && low > lowestTop
      ? "rises"
      : runs.at(-1) !== "falls" && high < highestFoot && "falls";
    if (turn) runs.push(turn);
    lowestTop = turn ? high : Math.min(lowestTop, high);
    highestFoot = turn ? low : Math.max(highestFoot, low);
  }
  return runs.join(", then ") || LEVEL;
}

/**
 * A sampled curve differs only if its intervals prove a turn that `shape` lacks. It is reproduced if
 * they prove `shape`, and intervals of half their width show no other turn. The margin between the
 * two keeps chance from carrying a verdict from one side to the other.
 */
function sampledVerdict(
  shape: string,
  values: readonly number[],
  intervals: readonly Interval[],
): Claim["verdict"] {
  const proven = shapeOf(intervals);
  if (proven !== LEVEL && !shape.includes(proven)) return "differs";
  const halved = intervals.map(([low, high], at): Interval => [
    (low + values[at]) / 2,
    (high + values[at]) / 2,
  ]);
  return proven === shape && shapeOf(halved) === shape ? "reproduced" : "inconclusive";
}

/**
 * A trend is reproduced if every one of `curves` takes the stated `shape`. For sampled curves, give
 * each point's 95% interval in `intervals`: a step then counts only if two intervals lie apart, and
 * the trend is inconclusive if they neither prove the shape nor contradict it. Without them, a step
 * counts if it is larger than `noise` (default 0).
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * const claim = trendClaim("FS has a minimum", { shape: "falls, then rises", curves: [[3, 1, 2]] });
 * assertEquals(claim.verdict, "reproduced");
 * ```
 */
export function trendClaim(
  claim: string,
  { shape, curves, intervals, noise = 0, ...notes }: ClaimNotes & {
    shape: "rises" | "falls" | "rises, then falls" | "falls, then rises";
    curves: readonly (readonly number[])[];
    intervals?: readonly (readonly Interval[])[];
    noise?: number;
  },
): Claim {
  if (curves.length === 0) throw new InputError(`The claim "${claim}" has no curves.`);
  if (intervals && curves.some((values, at) => values.length !== intervals[at]?.length)) {
    throw new InputError(`The claim "${claim}" needs an interval for each point of its curves.`);
  }
  const shapes = curves.map((values, at) =>
    shapeOf(intervals?.[at] ?? values.map((value) => [value, value + noise]))
  );
  const verdicts = curves.map((values, at) =>
    intervals
      ? sampledVerdict(shape, values, intervals[at])
      : shapes[at] === shape
      ? "reproduced"
      : "differs"
  );
  const verdict = (["differs", "inconclusive"] as const).find((each) => verdicts.includes(each));
  const ours = curves.length > 1
    ? `${shape} in ${shapes.filter((each) => each === shape).length} of ${curves.length} curves`
    : `${shapes[0]}: ${formatValue(curves[0][0], 3)} to ${formatValue(curves[0].at(-1), 3)}`;
  const tolerance = intervals
    ? "beyond the intervals"
    : noise
    ? `reversals up to ${formatValue(noise, 2)}`
    : "no reversal";
  const found = withNotes(verdict ?? "reproduced", { kind: "trend", ...notes });
  return { claim, paper: shape, ours, tolerance, ...found };
}
