// Fits distributions to a sample, and tests each fit.

import { InputError, quote, requireKnownKeys } from "../errors.ts";
import { type Distribution, familyOf, memberOf } from "./families.ts";
import { FEWEST_TO_TEST, greatestGap, kolmogorovCritical } from "./kolmogorov_smirnov.ts";
import { sampleMoments, sortedSample } from "./sample.ts";
import { standardNormals } from "./streams.ts";

/** A family that a mean and a standard deviation settle. */
export type FittedFamily = "normal" | "lognormal" | "gamma" | "gumbel";

/** One distribution fitted to a sample, with its Kolmogorov–Smirnov test at the 5% level. */
export interface DistributionFit {
  /** The fitted variable, as a model file or `distribution` takes it. */
  readonly variable: {
    readonly distribution: FittedFamily;
    readonly mean: number;
    readonly sd: number;
  };
  /** D, the greatest gap between the sample's cumulative frequency and the fitted one. */
  readonly statistic: number;
  /** The tabulated critical D, which takes the parameters as known beforehand. */
  readonly critical: number;
  /** Whether D is below `critical`. */
  readonly accepted: boolean;
  /** The critical D that allows for the parameters having been estimated from this sample. */
  readonly correctedCritical: number;
  /** Whether D is below `correctedCritical`. This is the verdict to go by. */
  readonly correctedAccepted: boolean;
}

const FITTED_FAMILIES: readonly FittedFamily[] = ["normal", "lognormal", "gamma", "gumbel"];

const SIMULATED_SAMPLES = 1000;
/** √n·D has all but reached its limiting distribution by this size. */
const LARGEST_SIMULATED = 40;
/** The 5% point of D times `sizeFactor`, for a normal fitted to the sample (Stephens 1974). */
const LILLIEFORS_CRITICAL = 0.895;

export function requireFamilies(names: readonly FittedFamily[]): void {
  if (!Array.isArray(names) || names.some((name) => !FITTED_FAMILIES.includes(name))) {
    throw new InputError(`families is ${quote(names)}; it may list ${FITTED_FAMILIES.join(", ")}.`);
  }
}

/** A lognormal takes the mean and sd of the logarithms, and the others those of the values. */
function estimate(family: FittedFamily, values: Float64Array): Distribution {
  if (family !== "lognormal") {
    const { mean, sd } = sampleMoments(values);
    return memberOf(family, { mean, sd });
  }
  const logs = sampleMoments(values.map(Math.log)), mean = Math.exp(logs.mean + logs.sd ** 2 / 2);
  return memberOf("lognormal", { mean, sd: mean * Math.sqrt(Math.expm1(logs.sd ** 2)) });
}

/** D times this hardly depends on the size of a sample with two parameters fitted (Stephens 1974). */
function sizeFactor(count: number): number {
  return Math.sqrt(count) - 0.01 + 0.85 / Math.sqrt(count);
}

/** The 95th percentile of D over samples drawn from `fitted`, each of them fitted afresh. */
export function simulatedCritical(fitted: Distribution, count: number): number {
  const size = Math.min(count, LARGEST_SIMULATED);
  const normals = standardNormals({ seed: 1, purpose: "test of fit" }, {
    count: SIMULATED_SAMPLES,
    dimension: size,
  });
  const statistics = Float64Array.from({ length: SIMULATED_SAMPLES }, (_, index) => {
    const sample = normals.subarray(index * size, (index + 1) * size)
      .map((z) => fitted.fromStandardNormal(z)).sort();
    return greatestGap(sample, estimate(fitted.name as FittedFamily, sample).cdf);
  }).sort();
  return statistics[0.95 * SIMULATED_SAMPLES] * sizeFactor(size) / sizeFactor(count);
}

function fit(family: FittedFamily, sorted: Float64Array): DistributionFit {
  const fitted = estimate(family, sorted), count = sorted.length;
  const statistic = greatestGap(sorted, fitted.cdf), critical = kolmogorovCritical(count);
  // Lilliefors' test, in Stephens' form, holds for a normal and so for a lognormal's logarithms.
  const correctedCritical = family === "normal" || family === "lognormal"
    ? LILLIEFORS_CRITICAL / sizeFactor(count)
    : simulatedCritical(fitted, count);
  return {
    variable: { distribution: family, mean: fitted.mean, sd: fitted.sd },
    statistic,
    critical,
    accepted: statistic < critical,
    correctedCritical,
    correctedAccepted: statistic < correctedCritical,
  };
}

/**
 * Fits each of `families` (default: normal and lognormal) to at least five values, and gives the
 * fits in order of their Kolmogorov–Smirnov statistic, the best first. The lognormal and the gamma
 * are left out if a value is 0 or less.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * const [best] = fitDistributions([5, 7, 10, 12, 14, 20, 28, 40, 75]);
 * assertEquals(best.variable.distribution, "lognormal");
 * ```
 */
export function fitDistributions(
  values: ArrayLike<number>,
  options: { readonly families?: readonly FittedFamily[] } = {},
): DistributionFit[] {
  requireKnownKeys("options", options, ["families"]);
  const { families: names = ["normal", "lognormal"] } = options;
  requireFamilies(names);
  const sorted = sortedSample(values, FEWEST_TO_TEST);
  if (sorted[0] === sorted.at(-1)) {
    throw new InputError(`Every value is ${sorted[0]}; a distribution needs some scatter.`);
  }
  return names.filter((name) => sorted[0] > 0 || !familyOf(name).positive)
    .map((name) => fit(name, sorted))
    .sort((first, second) => first.statistic - second.statistic);
}
