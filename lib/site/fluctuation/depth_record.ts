// A record down a hole, on equal steps, and what is computed from it once its trend is removed.

import { addScaled, dot } from "../../numerics/rows.ts";

/** The nodes of a record: where it has a value, and the shape of its trend there. */
export interface Nodes {
  /** 1 at a node with a value and 0 in a gap. */
  readonly present: Float64Array;
  /** Orthonormal polynomials over the present nodes, and 0 in the gaps. */
  readonly trends: readonly Float64Array[];
  /** The lags and averaging lengths that are tried, in steps: all at first, then 12% apart. */
  readonly lengths: readonly number[];
  /** For each of `lengths`, how many pairs of values lie that far apart. */
  readonly pairs: readonly number[];
  /** How many values lie before each node. */
  readonly before: Float64Array;
}

/** An average counts if this share of its nodes have values. */
const FULL_ENOUGH = 0.8;
/** Each length that is tried is this many times the one before, or else one step longer. */
const LENGTH_RATIO = 1.12;

/** Σ xᵢ₋ₖ·xᵢ, for a lag of k nodes. */
function laggedProducts(values: Float64Array, lag: number): number {
  let sum = 0;
  for (let node = lag; node < values.length; node++) sum += values[node - lag] * values[node];
  return sum;
}

function runningSums(values: Float64Array): Float64Array {
  const sums = new Float64Array(values.length + 1);
  for (let node = 0; node < values.length; node++) sums[node + 1] = sums[node] + values[node];
  return sums;
}

/** Subtracts the least-squares trend in place. `values` is 0 in the gaps, and stays so. */
export function removeTrend(values: Float64Array, trends: readonly Float64Array[]): Float64Array {
  for (const trend of trends) addScaled(values, -dot(values, trend), trend);
  return values;
}

/** The same shape with a length of 1, as `removeTrend` takes it. */
export function normalised(shape: Float64Array): Float64Array {
  const size = Math.sqrt(dot(shape, shape));
  return shape.map((value) => value / size);
}

/** The powers of depth up to `degree` are made orthonormal by the method of Gram and Schmidt. */
export function nodesOf(present: Float64Array, degree: number): Nodes {
  const trends: Float64Array[] = [], count = present.length;
  for (let power = 0; power <= degree; power++) {
    const shape = present.map((has, node) => has * (node / count - 0.5) ** power);
    trends.push(normalised(removeTrend(shape, trends)));
  }
  const lengths = [];
  for (
    let steps = 1;
    steps <= count / 2;
    steps = Math.max(steps + 1, Math.round(LENGTH_RATIO * steps))
  ) {
    lengths.push(steps);
  }
  const pairs = lengths.map((lag) => laggedProducts(present, lag));
  return { present, trends, lengths, pairs, before: runningSums(present) };
}

/**
 * Vanmarcke's (1977) variance function Γ²(k): the variance of the averages of k successive
 * residuals over that of the residuals. It is NaN where gaps leave no such average.
 */
export function varianceFunction(residuals: Float64Array, { lengths, before }: Nodes): number[] {
  const sums = runningSums(residuals), count = residuals.length;
  const variance = dot(residuals, residuals) / before[count];
  return lengths.map((steps) => {
    let squares = 0, averages = 0;
    for (let node = steps; node <= count; node++) {
      const values = before[node] - before[node - steps];
      if (values < FULL_ENOUGH * steps) continue;
      const average = (sums[node] - sums[node - steps]) / values;
      squares += average * average;
      averages++;
    }
    return squares / averages / variance;
  });
}

/** The sample correlation at each lag; with `untilNegative`, up to the first that is 0 or less. */
export function sampleCorrelation(
  residuals: Float64Array,
  { lengths, pairs, before }: Nodes,
  untilNegative: boolean,
): number[] {
  const variance = dot(residuals, residuals) / before[residuals.length], correlations = [];
  for (let at = 0; at < lengths.length; at++) {
    correlations.push(laggedProducts(residuals, lengths[at]) / pairs[at] / variance);
    if (untilNegative && correlations[at] <= 0) break;
  }
  return correlations;
}
