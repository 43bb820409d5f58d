import type { Interval } from "./binomial_interval.ts";
import { logMoments } from "./families/lognormal.ts";
import { type DistributionFit, fitDistributions } from "./fit_distributions.ts";
import { normalCdf, normalQuantile } from "./normal.ts";

/** A probability of failure read from a distribution fitted to factors of safety. */
export interface FittedProbability {
  /** The probability that the factor of safety is 1 or less. */
  readonly pf: number;
  /** Its 95% interval, which covers sampling error but not a wrong choice of family. */
  readonly interval: Interval;
  /** The reliability index −Φ⁻¹(pf). */
  readonly beta: number;
  /** The family that fits better. */
  readonly distribution: "normal" | "lognormal";
  /** The fits with their tests, the chosen one first. */
  readonly fits: readonly DistributionFit[];
  /** How many realisations had no factor of safety, and so are not in the fit. */
  readonly unsolved: number;
}

/**
 * The probability of failure from the normal or the lognormal, whichever has the smaller
 * Kolmogorov–Smirnov statistic. A realisation that was not solved is `null` or NaN.
 *
 * With m and s the mean and sd of FS − 1, or of ln FS, β = m/s, and its standard error is
 * √(1/n + β²/(2(n − 1))). Far beyond the smallest value seen, pf rests on the family's tail, which
 * the sample cannot test: check it by counting or by subset simulation.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 * const { pf, interval } = fittedProbability([1.05, 1.12, 1.2, 1.22, 1.31, 1.38, 1.5]);
 * assert(interval[0] < pf && pf < interval[1]);
 * ```
 */
export function fittedProbability(factorsOfSafety: ArrayLike<number | null>): FittedProbability {
  const solved = Array.from(factorsOfSafety)
    .filter((fs): fs is number => fs !== null && !Number.isNaN(fs));
  const fits = fitDistributions(solved), { distribution, mean, sd } = fits[0].variable;
  let beta = (mean - 1) / sd;
  if (distribution === "lognormal") {
    const { logMean, logSd } = logMoments(mean, sd);
    beta = logMean / logSd;
  }
  const count = solved.length;
  const margin = normalQuantile(0.975) * Math.sqrt(1 / count + beta ** 2 / (2 * (count - 1)));
  return {
    pf: normalCdf(-beta),
    interval: [normalCdf(-beta - margin), normalCdf(-beta + margin)],
    beta,
    distribution: distribution as "normal" | "lognormal",
    fits,
    unsolved: factorsOfSafety.length - count,
  };
}
