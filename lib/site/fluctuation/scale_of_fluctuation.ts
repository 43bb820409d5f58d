import { InputError, quote, requireInteger, requireKnownKeys } from "../../errors.ts";
import { nodesOf, removeTrend, sampleCorrelation, varianceFunction } from "./depth_record.ts";
import { estimateScale, type ScaleEstimate } from "./scale_estimators.ts";

/** Which part of a record to use, and how. */
export interface FluctuationOptions {
  /** The depth of the layer's top, in m. Default: the first reading. */
  readonly top?: number;
  /** The depth of its bottom, in m. A reading just there is the next layer's. Default: none. */
  readonly bottom?: number;
  /** The degree of the polynomial in depth that is removed first: 0, 1 or 2. Default 1. */
  readonly trendDegree?: number;
}

/** The vertical scale of fluctuation of one layer, by two methods. */
export interface Fluctuation {
  /** The depth of the first reading used, in m. */
  readonly top: number;
  /** The depth of the last, in m. */
  readonly bottom: number;
  /** The step between the values used, in m. */
  readonly spacing: number;
  /** How many values were used. */
  readonly count: number;
  /** Their mean. */
  readonly mean: number;
  /** Their standard deviation about the trend. */
  readonly sd: number;
  /** The trend at 11 equally spaced depths, or at those of them that are not in a gap. */
  readonly trend: readonly { readonly depth: number; readonly value: number }[];
  /** The greatest Δz·Γ²(Δz), where Γ² is the variance function. */
  readonly recursiveAveraging: ScaleEstimate;
  /** The δ of the exponential correlation exp(−2τ/δ) that fits best. */
  readonly correlationFit: ScaleEstimate;
  /** At each distance in m, the product Δz·Γ²(Δz) in m and the sample correlation. */
  readonly curves: readonly {
    readonly distance: number;
    readonly product: number | null;
    readonly correlation: number | null;
  }[];
}

export const FEWEST_READINGS = 10;
/** A longer record is thinned, which bounds the cost of simulating it. */
const MOST_NODES = 1000;
/** Rounded depths give steps that differ from the median by less than this share of it. */
const STEP_SCATTER = 0.55;

/** The readings on equal steps, each node taking the nearest reading within half a step. */
function onEqualSteps(
  readings: readonly (readonly [depth: number, value: number])[],
): { spacing: number; values: Float64Array; present: Float64Array } {
  const top = readings[0][0], length = readings.at(-1)![0] - top;
  const steps = readings.slice(1).map(([depth], at) => depth - readings[at][0])
    .filter((step) => step > 1e-9).sort((a, b) => a - b);
  // Depths are rounded, so the usual step is the mean of those near the median.
  const median = steps[steps.length >> 1] ?? 1;
  const near = steps.filter((step) => Math.abs(step / median - 1) < STEP_SCATTER);
  const usual = near.reduce((sum, step) => sum + step, 0) / near.length || median;
  const spacing = Number(
    (usual * (Math.ceil(length / usual / MOST_NODES - 1e-9) || 1)).toPrecision(9),
  );
  const count = Math.round(length / spacing) + 1;
  const values = new Float64Array(count), misses = new Float64Array(count).fill(Infinity);
  for (const [depth, value] of readings) {
    const place = (depth - top) / spacing, node = Math.round(place), miss = Math.abs(place - node);
    if (miss < misses[node]) [values[node], misses[node]] = [value, miss];
  }
  return { spacing, values, present: misses.map((miss) => Number(miss < Infinity)) };
}

/**
 * The scale of fluctuation of `values`, such as a sounding's cone resistance, at `depth` in m. It
 * needs ten readings; gaps and null values are allowed. The corrected values and the intervals
 * take the residuals to be normal, with exponential correlation.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 * import { readSoundings } from "slipfield";
 * const [{ depth, coneResistance }] = await readSoundings("data/site/synthetic-soundings.csv");
 * const { correlationFit } = scaleOfFluctuation(depth, coneResistance, { top: 2, bottom: 6 });
 * assert(correlationFit.interval[0] < correlationFit.scale);
 * ```
 */
export function scaleOfFluctuation(
  depth: ArrayLike<number>,
  values: ArrayLike<number | null>,
  options: FluctuationOptions = {},
): Fluctuation {
  requireKnownKeys("options", options, ["top", "bottom", "trendDegree"]);
  const { top = -Infinity, bottom = Infinity, trendDegree = 1 } = options;
  requireInteger("trendDegree", trendDegree, 0, 2);
  if (depth?.length !== values?.length || !values) {
    throw new InputError(`There are ${depth?.length} depths but ${values?.length} values.`);
  }
  const readings = Array.from(depth, (z, at) => {
    if (Number.isFinite(z) && Number.isFinite(values[at] ?? 0)) return [z, values[at]!] as const;
    throw new InputError(
      `Reading ${at + 1} is ${quote(values[at])} at ${quote(z)} m; give numbers.`,
    );
  }).filter(([z, value]) => z >= top && z < bottom && typeof value === "number")
    .sort((first, second) => first[0] - second[0]);
  const record = readings.length > 0 ? onEqualSteps(readings) : undefined;
  const count = record?.present.reduce((sum, has) => sum + has, 0) ?? 0;
  if (!record || count < FEWEST_READINGS) {
    throw new InputError(`There are readings at ${count} depths; it takes ${FEWEST_READINGS}.`);
  }

  const { spacing, present } = record,
    nodes = nodesOf(present, trendDegree),
    start = readings[0][0];
  const residuals = removeTrend(record.values.slice(), nodes.trends);
  const mean = record.values.reduce((sum, value) => sum + value, 0) / count;
  const sd = Math.sqrt(
    residuals.reduce((sum, each) => sum + each ** 2, 0) / (count - trendDegree - 1),
  );
  if (!(sd > 1e-9 * Math.abs(mean))) throw new InputError("The values do not leave their trend.");

  const shares = varianceFunction(residuals, nodes);
  const correlations = sampleCorrelation(residuals, nodes, false);
  const known = (value: number): number | null => Number.isFinite(value) ? value : null;
  return {
    top: start,
    bottom: readings.at(-1)![0],
    spacing,
    count,
    mean,
    sd,
    trend: Array.from({ length: 11 }, (_, at) => Math.round(at * (present.length - 1) / 10))
      .filter((node) => present[node])
      .map((node) => ({
        depth: start + node * spacing,
        value: record.values[node] - residuals[node],
      })),
    recursiveAveraging: estimateScale("recursiveAveraging", residuals, nodes, spacing),
    correlationFit: estimateScale("correlationFit", residuals, nodes, spacing),
    curves: nodes.lengths.map((steps, at) => ({
      distance: steps * spacing,
      product: known(steps * spacing * shares[at]),
      correlation: known(correlations[at]),
    })),
  };
}
