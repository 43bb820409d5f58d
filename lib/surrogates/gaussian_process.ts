// Gaussian process regression (Rasmussen and Williams 2006, sections 2.2, 2.7 and 5.4): a trend,
// plus a smooth random function of covariance σ²·exp(−|x − x′|²/2ℓ²), plus independent noise.

import { InputError, quote, requireKnownKeys } from "../errors.ts";
import { solveLower } from "../numerics/dense.ts";
import { dot, rowsOf } from "../numerics/rows.ts";
import type { GaussianProcess } from "./fitted_process.ts";
import { condition, likeliestShape, type Training } from "./likelihood.ts";
import { processMean } from "./prediction.ts";
import { centredColumns, checkedSamples, flatRows, meanOf, type PointRows } from "./samples.ts";
import { solveTransposed } from "./triangular.ts";

export type { GaussianProcess };

/** The options of {@linkcode fitGaussianProcess}. */
export interface ProcessOptions {
  /** What predictions return to, far from the points. Default `linear`, which suits a tail. */
  readonly trend?: "constant" | "linear";
}

/** What a process expects at some points. */
export interface Prediction {
  /** The expected value at each. */
  readonly mean: Float64Array;
  /** The variance of the function at each, with the trend's uncertainty and without the noise. */
  readonly variance: Float64Array;
}

/** The time to fit grows as the cube of the number of points: a few minutes at this many. */
const MOST_POINTS = 4000;

function squaredDistance(first: Float64Array, second: Float64Array): number {
  let sum = 0;
  for (let axis = 0; axis < first.length; axis++) sum += (first[axis] - second[axis]) ** 2;
  return sum;
}

function trainingOf(rows: Float64Array[], values: Float64Array, terms: number): Training {
  const count = rows.length, squaredDistances = new Float64Array(count * (count + 1) / 2);
  const basis = new Float64Array(terms * count).fill(1);
  for (let row = 0, at = 0; row < count; row++) {
    for (let other = 0; other <= row; other++) {
      squaredDistances[at++] = squaredDistance(rows[row], rows[other]);
    }
    for (let term = 1; term < terms; term++) basis[term * count + row] = rows[row][term - 1];
  }
  return { squaredDistances, basis, values };
}

function fromCentre(points: Float64Array, centre: readonly number[]): Float64Array {
  return points.map((x, at) => x - centre[at % centre.length]);
}

/**
 * Fits a process to `values` at `points`, with the hyperparameters of greatest likelihood. One
 * length scale serves every coordinate, so give them like spreads.
 *
 * @example
 * ```ts
 * import { assertAlmostEquals } from "@std/assert";
 * const points = Array.from({ length: 13 }, (_, at) => [at / 2]);
 * const process = fitGaussianProcess(points, points.map(([x]) => Math.sin(x)));
 * assertAlmostEquals(predictGaussianProcess(process, [[1.25]]).mean[0], Math.sin(1.25), 1e-3);
 * ```
 */
export function fitGaussianProcess(
  points: PointRows,
  values: ArrayLike<number>,
  options: ProcessOptions = {},
): GaussianProcess {
  requireKnownKeys("options", options, ["trend"]);
  const { trend = "linear" } = options, samples = checkedSamples(points, values);
  if (trend !== "linear" && trend !== "constant") {
    throw new InputError(`trend is ${quote(trend)}; it must be "constant" or "linear".`);
  }
  const count = values.length, terms = trend === "linear" ? 1 + samples.dimension : 1;
  if (count <= terms || count > MOST_POINTS) {
    throw new InputError(
      `There are ${count} points; this process takes from ${terms + 1} to ${MOST_POINTS}.`,
    );
  }
  const { centre } = centredColumns(samples), level = meanOf(samples.values);
  const centred = fromCentre(samples.points, centre), rows = rowsOf(centred, samples.dimension);
  const training = trainingOf(rows, samples.values.map((value) => value - level), terms);
  const shape = likeliestShape(training, Math.sqrt(dot(centred, centred) / count) || 1);
  const fit = condition(training, shape);
  if (!fit) {
    throw new InputError(
      "One coordinate of the points is constant, or follows from the others, so they fix no " +
        'linear trend. Leave it out, or give trend: "constant".',
    );
  }
  const [offset, ...slopes] = solveTransposed(fit.trendFactor, fit.whiteTrend);
  return {
    centre,
    points: [...centred],
    weights: [...solveTransposed(fit.factor, fit.whiteResidual)],
    trend: [level + offset, ...slopes],
    lengthScale: shape.lengthScale,
    signalVariance: fit.signalVariance,
    noiseVariance: shape.noiseRatio * fit.signalVariance,
    logLikelihood: fit.logLikelihood,
  };
}

/** σ²(1 − rᵀR⁻¹r + uᵀ(HᵀR⁻¹H)⁻¹u), with r the correlations to the points and u = h − HᵀR⁻¹r. */
function processVariance(process: GaussianProcess, points: Float64Array): Float64Array {
  const { centre, trend, lengthScale, signalVariance, noiseVariance } = process;
  const known = rowsOf(Float64Array.from(process.points), centre.length), count = known.length;
  const { factor, whiteBasis, trendFactor } = condition(
    trainingOf(known, new Float64Array(count), trend.length),
    { lengthScale, noiseRatio: noiseVariance / signalVariance },
  )!;
  return Float64Array.from(rowsOf(fromCentre(points, centre), centre.length), (point) => {
    const white = solveLower(
      factor,
      Float64Array.from(
        known,
        (x) => Math.exp(-0.5 * squaredDistance(x, point) / lengthScale ** 2),
      ),
    );
    const unexplained = solveLower(
      trendFactor,
      Float64Array.from(whiteBasis, (h, term) => (term ? point[term - 1] : 1) - dot(h, white)),
    );
    return signalVariance * (Math.max(0, 1 - dot(white, white)) + dot(unexplained, unexplained));
  });
}

/** The mean and variance of a process at `points`. The variance is computed when first read. */
export function predictGaussianProcess(process: GaussianProcess, points: PointRows): Prediction {
  if (!Array.isArray(process?.weights)) {
    throw new InputError(`process is ${quote(process)}; it must come from fitGaussianProcess.`);
  }
  const flat = flatRows("points", points, process.centre.length).slice();
  let variance: Float64Array | undefined;
  return {
    mean: processMean(process, flat),
    get variance(): Float64Array {
      return variance ??= processVariance(process, flat);
    },
  };
}
