// Statistics of the specimens of one layer.

import type { Interval } from "../probability/binomial_interval.ts";
import { distribution } from "../probability/distribution.ts";
import {
  type DistributionFit,
  fitDistributions,
  type FittedFamily,
} from "../probability/fit_distributions.ts";
import { FEWEST_TO_TEST } from "../probability/kolmogorov_smirnov.ts";
import { normalQuantile } from "../probability/normal.ts";
import { sampleMoments } from "../probability/sample.ts";
import { underlyingCorrelation } from "../probability/underlying_correlation.ts";
import type { Specimen } from "./specimens.ts";

/** A property that a laboratory table gives. */
export type MeasuredProperty = "cohesion" | "frictionAngle" | "unitWeight";

/** One property over a layer's specimens, in its own unit. */
export interface PropertyStatistics {
  /** Which property. */
  readonly property: MeasuredProperty;
  /** The measured values. */
  readonly values: readonly number[];
  /** The least of them. */
  readonly min: number;
  /** The greatest. */
  readonly max: number;
  /** Their mean. */
  readonly mean: number;
  /** Their standard deviation; null for a single value. */
  readonly sd: number | null;
  /** sd/mean; null for a single value or a mean of 0. */
  readonly cov: number | null;
  /** The fitted distributions, the best first; none for under five values, or for equal ones. */
  readonly fits: readonly DistributionFit[];
}

/** How two properties go together, over the specimens that have both. */
export interface MeasuredCorrelation {
  /** The two properties. */
  readonly between: readonly [MeasuredProperty, MeasuredProperty];
  /** How many specimens have both. */
  readonly count: number;
  /** Pearson's correlation of the values. */
  readonly value: number;
  /** Its 95% interval by Fisher's transformation, which takes the values as normal. */
  readonly interval: Interval;
  /** The correlation of the underlying normals that gives `value` with the best fits. */
  readonly underlying: number;
}

export const MEASURED: readonly MeasuredProperty[] = ["cohesion", "frictionAngle", "unitWeight"];

export function propertyStatistics(
  specimens: readonly Specimen[],
  families?: readonly FittedFamily[],
): PropertyStatistics[] {
  return MEASURED.flatMap((property) => {
    const values = specimens.flatMap((specimen) => specimen[property] ?? []);
    if (values.length === 0) return [];
    const sorted = Float64Array.from(values).sort(), [min, max] = [sorted[0], sorted.at(-1)!];
    const { mean, sd } = sampleMoments(sorted), several = values.length > 1;
    return {
      property,
      values,
      min,
      max,
      mean,
      sd: several ? sd : null,
      cov: several && mean !== 0 ? sd / mean : null,
      fits: values.length >= FEWEST_TO_TEST && min < max
        ? fitDistributions(values, { families })
        : [],
    };
  });
}

function pearson(first: Float64Array, second: Float64Array): number {
  const [x, y] = [first, second].map(sampleMoments);
  const products = first.reduce(
    (sum, each, at) => sum + (each - x.mean) * (second[at] - y.mean),
    0,
  );
  return Math.max(-1, Math.min(1, products / (first.length - 1) / (x.sd * y.sd)));
}

export function crossCorrelations(
  specimens: readonly Specimen[],
  properties: readonly PropertyStatistics[],
): MeasuredCorrelation[] {
  const fitted = properties.filter(({ fits }) => fits.length > 0);
  const pairs = fitted.flatMap((first, at) =>
    fitted.slice(at + 1).map((second) => [first, second])
  );
  return pairs.flatMap((pair) => {
    const between = [pair[0].property, pair[1].property] as const;
    const both = specimens.filter((each) => between.every((name) => each[name] !== undefined));
    const [first, second] = between.map((name) => Float64Array.from(both, (each) => each[name]!));
    const value = pearson(first, second), count = both.length;
    if (count < FEWEST_TO_TEST || Number.isNaN(value)) return [];
    const margin = normalQuantile(0.975) / Math.sqrt(count - 3), z = Math.atanh(value);
    const [x, y] = pair.map(({ fits }) => distribution(fits[0].variable));
    return {
      between,
      count,
      value,
      interval: [Math.tanh(z - margin), Math.tanh(z + margin)] as const,
      underlying: underlyingCorrelation(x, y, value),
    };
  });
}
