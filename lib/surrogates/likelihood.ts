// The likelihood of a Gaussian process, and the search for its greatest value.

import { checkpoint } from "../control.ts";
import { cholesky, type DenseMatrix, entryOf, solveLower } from "../numerics/dense.ts";
import { addScaled, dot, rowsOf } from "../numerics/rows.ts";
import { exponentiateInPlace } from "../numerics/vector_math.ts";
import { nelderMead, type Vertex } from "./nelder_mead.ts";

/** Training data, in the form that the likelihood reads. */
export interface Training {
  /** |xᵢ − xⱼ|² for j ≤ i, row after row. */
  readonly squaredDistances: Float64Array;
  /** The rows of Hᵀ: each function of the trend, at every point. */
  readonly basis: Float64Array;
  readonly values: Float64Array;
}

/** The two hyperparameters that need a search. */
export interface Shape {
  readonly lengthScale: number;
  /** The variance of the noise over that of the signal. */
  readonly noiseRatio: number;
}

/**
 * The process given the data, where R = L·Lᵀ holds the correlations, with the noise added. To
 * multiply by L⁻¹ is to whiten, which leaves the residuals uncorrelated.
 */
export interface Conditioned {
  readonly factor: DenseMatrix;
  /** The columns of L⁻¹H. */
  readonly whiteBasis: readonly Float64Array[];
  /** The Cholesky factor of HᵀR⁻¹H. */
  readonly trendFactor: DenseMatrix;
  /** The trend's coefficients b, times the transpose of `trendFactor`. */
  readonly whiteTrend: Float64Array;
  /** L⁻¹(y − H·b) */
  readonly whiteResidual: Float64Array;
  readonly signalVariance: number;
  readonly logLikelihood: number;
}

/** From the least that keeps R well enough conditioned, to noise that drowns the signal. */
const NOISE_RATIOS = [1e-8, 1e4];
/** As multiples of the spread of the points. */
const LENGTH_SCALES = [0.02, 50];
/** The search starts at the likeliest pair of these. */
const SCANNED_LENGTHS = [0.15, 0.6, 2.4], SCANNED_RATIOS = [1e-5, 1e-2, 1];
/** The sides of its first triangle, in the logarithms of the two. */
const LENGTH_STEP = 0.6, RATIO_STEP = -2;
/** A function of the trend with less than this share of its squares left follows from the others. */
const COLLINEAR = 1e-13;

/**
 * For a given shape, the likeliest trend is that of generalised least squares and the likeliest
 * signal variance is σ² = rᵀR⁻¹r/n. Then ln p = −(n ln 2πσ² + ln|R| + n)/2.
 */
export function condition(
  { squaredDistances, basis, values }: Training,
  { lengthScale, noiseRatio }: Shape,
): Conditioned | undefined {
  const count = values.length, correlations = squaredDistances.slice();
  exponentiateInPlace(correlations, 0, -0.5 / lengthScale ** 2);
  for (let row = 0; row < count; row++) correlations[row * (row + 3) / 2] += noiseRatio;
  const factor = cholesky(count, (row, column) => correlations[(row * (row + 1) >> 1) + column]);
  if (!factor) return undefined;

  const whiteBasis = rowsOf(solveLower(factor, basis), count);
  const whiteResidual = solveLower(factor, values);
  const trendFactor = cholesky(
    whiteBasis.length,
    (i, j) => dot(whiteBasis[i], whiteBasis[j]),
    COLLINEAR,
  );
  if (!trendFactor) return undefined;
  // Gram–Schmidt, whose triangle is `trendFactor`, takes the trend out of the values.
  const orthonormal: Float64Array[] = [];
  const whiteTrend = Float64Array.from(whiteBasis, (column, term) => {
    const own = column.slice(), length = entryOf(trendFactor, term, term);
    orthonormal.forEach((earlier, at) => addScaled(own, -entryOf(trendFactor, term, at), earlier));
    orthonormal.push(own.map((entry) => entry / length));
    const part = dot(orthonormal[term], whiteResidual);
    addScaled(whiteResidual, -part, orthonormal[term]);
    return part;
  });

  // Values that the trend fits exactly would otherwise be infinitely likely.
  const signalVariance = Math.max(dot(whiteResidual, whiteResidual) / count, 1e-200);
  let logLikelihood = -count / 2 * (Math.log(2 * Math.PI * signalVariance) + 1);
  for (let row = 0; row < count; row++) logLikelihood -= Math.log(entryOf(factor, row, row));
  return {
    factor,
    whiteBasis,
    trendFactor,
    whiteTrend,
    whiteResidual,
    signalVariance,
    logLikelihood,
  };
}

/** The likeliest shape. A coarse scan comes first, since "all is noise" is often a local maximum. */
export function likeliestShape(training: Training, spread: number): Shape {
  const within = (value: number, [least, most]: number[]): number =>
    Math.min(most, Math.max(least, value));
  const shapeAt = ([logLength, logRatio]: readonly number[]): Shape => ({
    lengthScale: spread * within(Math.exp(logLength), LENGTH_SCALES),
    noiseRatio: within(Math.exp(logRatio), NOISE_RATIOS),
  });
  const evaluate = (at: readonly number[]): Vertex => {
    checkpoint();
    return { at, value: condition(training, shapeAt(at))?.logLikelihood ?? -Infinity };
  };
  const start = SCANNED_LENGTHS
    .flatMap((length) => SCANNED_RATIOS.map((ratio) => evaluate([length, ratio].map(Math.log))))
    .reduce((best, each) => each.value > best.value ? each : best);
  const [logLength, logRatio] = start.at;
  const others = [[logLength + LENGTH_STEP, logRatio], [logLength, logRatio + RATIO_STEP]]
    .map(evaluate);
  return shapeAt(nelderMead(evaluate, [start, ...others]).at);
}
