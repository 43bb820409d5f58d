// The Kolmogorov–Smirnov test of a sample against a distribution that was fixed beforehand.

import { requireInteger } from "../errors.ts";
import type { Distribution } from "./families.ts";
import { sortedSample } from "./sample.ts";

/** The outcome of a two-sided Kolmogorov–Smirnov test. */
export interface KolmogorovSmirnov {
  /** D, the greatest gap between the sample's cumulative frequency and the distribution's. */
  readonly statistic: number;
  /** The D that a sample of this size from the distribution exceeds 5% of the time. */
  readonly critical: number;
  /** The probability that such a sample has a D at least as large as this one's. */
  readonly pValue: number;
}

/** Below this the test has next to no power, and the finite-sample correction is not accurate. */
export const FEWEST_TO_TEST = 5;

/** Where Kolmogorov's limiting distribution leaves 5% above. */
const LIMITING_CRITICAL = 1.3580986;

/** D = max |Fₙ(x) − F(x)|. Fₙ steps at each value, so both sides of each step are tried. */
export function greatestGap(sorted: Float64Array, cdf: (x: number) => number): number {
  return sorted.reduce((greatest, value, index) => {
    const probability = cdf(value), count = sorted.length;
    return Math.max(greatest, probability - index / count, (index + 1) / count - probability);
  }, 0);
}

/**
 * P(√n·D > x) = 2 Σ (−1)ᵏ⁻¹ exp(−2k²x²) as n grows. Vrbik's (2018) shift of x by
 * 1/(6√n) + (x − 1)/(4n) makes it hold for small samples too.
 */
function exceedance(statistic: number, count: number): number {
  const root = Math.sqrt(count), scaled = root * statistic;
  const x = scaled + 1 / (6 * root) + (scaled - 1) / (4 * count);
  if (x < 0.2) return 1;
  let sum = 0;
  for (let term = 25; term >= 1; term--) sum = Math.exp(-2 * (term * x) ** 2) - sum;
  return Math.min(1, 2 * sum);
}

/**
 * The critical D at the 5% level for `count` values, as in the usual tables. It is about 1.36/√n,
 * and within 1% of the exact value for 5 values and 0.1% for 50.
 *
 * @example
 * ```ts
 * import { assertAlmostEquals } from "@std/assert";
 * assertAlmostEquals(kolmogorovCritical(20), 0.294, 5e-4);
 * ```
 */
export function kolmogorovCritical(count: number): number {
  requireInteger("count", count, FEWEST_TO_TEST, Number.MAX_SAFE_INTEGER);
  const root = Math.sqrt(count), quarter = 1 / (4 * count);
  return (LIMITING_CRITICAL - 1 / (6 * root) + quarter) / (1 + quarter) / root;
}

/**
 * Tests whether `values` could have come from `expected`. If its parameters were estimated from
 * these same values, the test accepts far too often; `fitDistributions` corrects for that.
 *
 * @example
 * ```ts
 * import { assertAlmostEquals } from "@std/assert";
 * import { distribution } from "slipfield";
 * const even = distribution({ distribution: "uniform", min: 0, max: 1 });
 * assertAlmostEquals(kolmogorovSmirnov([0.1, 0.3, 0.5, 0.7, 0.9], even).statistic, 0.1);
 * ```
 */
export function kolmogorovSmirnov(
  values: ArrayLike<number>,
  expected: Pick<Distribution, "cdf">,
): KolmogorovSmirnov {
  const sorted = sortedSample(values, FEWEST_TO_TEST);
  const statistic = greatestGap(sorted, (x) => expected.cdf(x));
  return {
    statistic,
    critical: kolmogorovCritical(sorted.length),
    pValue: exceedance(statistic, sorted.length),
  };
}
