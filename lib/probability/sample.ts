// Checks and summaries of a sample of one variable.

import { InputError, quote } from "../errors.ts";

/** A copy of `values` in rising order. Too few values, or any that is not finite, are refused. */
export function sortedSample(values: ArrayLike<number>, fewest: number): Float64Array {
  if (!(values?.length >= fewest)) {
    throw new InputError(`The sample has ${values?.length ?? 0} values; it needs ${fewest}.`);
  }
  for (let index = 0; index < values.length; index++) {
    if (Number.isFinite(values[index])) continue;
    throw new InputError(
      `Value ${index + 1} of the sample is ${quote(values[index])}; it must be a finite number.`,
    );
  }
  return Float64Array.from(values).sort();
}

/** The mean, and the standard deviation with n − 1 degrees of freedom. */
export function sampleMoments(values: Float64Array): { mean: number; sd: number } {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return { mean, sd: Math.sqrt(squares / (values.length - 1)) };
}

/** The lower and the upper median, which are one value if the count is odd. */
export function medians(values: ArrayLike<number>): { lower: number; upper: number } {
  const sorted = Float64Array.from(values).sort();
  return { lower: sorted[(sorted.length - 1) >> 1], upper: sorted[sorted.length >> 1] };
}
