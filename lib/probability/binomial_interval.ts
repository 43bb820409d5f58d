import { requireInteger } from "../errors.ts";
import { betaincinv } from "./special_functions.ts";

/** The lower and upper ends of an interval. */
export type Interval = readonly [low: number, high: number];

/** The probability left out on each side of a 95% interval. */
const TAIL = 0.025;

/**
 * The 95% interval for a probability, given `count` events in `trials` (Clopper and Pearson 1934).
 * It holds the truth at least 95% of the time however rare the event, and with no event seen it
 * still gives an upper bound, about 3.7/trials.
 *
 * @example
 * ```ts
 * import { assertAlmostEquals } from "@std/assert";
 * assertAlmostEquals(binomialInterval(0, 1000)[1], 1 - 0.025 ** (1 / 1000));
 * ```
 */
export function binomialInterval(count: number, trials: number): Interval {
  requireInteger("trials", trials, 1, Number.MAX_SAFE_INTEGER);
  requireInteger("count", count, 0, trials);
  return [
    count === 0 ? 0 : betaincinv(TAIL, count, trials - count + 1, false),
    count === trials ? 1 : betaincinv(TAIL, count + 1, trials - count, true),
  ];
}
