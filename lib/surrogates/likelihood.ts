// The likelihood of a Gaussian process, and the search for its greatest value.

import { checkpoint } from "../control.ts";
import { cholesky, type DenseMatrix, entryOf, solveLower } from "../numerics/dense.ts";
import { addScaled, dot, rowsOf } from "../numerics/rows.ts";
import { exponentiateInPlace } from "../numerics/vector_math.ts";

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

/** The process given the data, where R = L·Lᵀ holds the correlations, with the noise added. */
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
    1e-13,
  );
  if (!trendFactor) return undefined;
  // Gram–Schmidt, whose triangle is `trendFactor`, takes the trend out of the values.
  const squared: Float64Array[] = [];
  const whiteTrend = Float64Array.from(whiteBasis, (column, term) => {
    const own = column.slice(), length = entryOf(trendFactor, term, term);
    squared.forEach((earlier, at) => addScaled(own, -entryOf(trendFactor, term, at), earlier));
    squared.push(own.map((entry) => entry / length));
    const part = dot(squared[term], whiteResidual);
    addScaled(whiteResidual, -part, squared[term]);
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

interface Vertex {
  readonly at: readonly number[];
  readonly value: number;
}

/** Climbs from a triangle to the top of a hill in two variables (Nelder and Mead 1965). */
function nelderMead(evaluate: (at: readonly number[]) => Vertex, start: Vertex[]): Vertex {
  let triangle = start;
  for (let step = 0; step < 100; step++) {
    const [best, middle, worst] = triangle.sort((a, b) => b.value - a.value);
    const width = Math.max(...best.at.map((x, axis) => Math.abs(x - worst.at[axis])));
    if (best.value - worst.value < 0.003 || width < 0.003) break;
    const towards = (from: readonly number[], share: number): Vertex =>
      evaluate(from.map((x, axis) => x + share * (worst.at[axis] - x)));
    const centre = best.at.map((x, axis) => (x + middle.at[axis]) / 2);
    let next = towards(centre, -1);
    if (next.value > best.value) {
      const further = towards(centre, -2);
      if (further.value > next.value) next = further;
    } else if (next.value <= middle.value) {
      next = towards(centre, next.value > worst.value ? -0.5 : 0.5);
    }
    triangle = next.value > worst.value
      ? [best, middle, next]
      : [best, evaluate(centre), towards(best.at, 0.5)];
  }
  return triangle.reduce((best, each) => each.value > best.value ? each : best);
}

/** The likeliest shape. A coarse scan picks the hill, since "all is noise" is often a lower one. */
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
  const start = [0.15, 0.6, 2.4]
    .flatMap((length) => [1e-5, 1e-2, 1].map((ratio) => evaluate([length, ratio].map(Math.log))))
    .reduce((best, each) => each.value > best.value ? each : best);
  const [logLength, logRatio] = start.at;
  const others = [[logLength + 0.6, logRatio], [logLength, logRatio - 2]].map(evaluate);
  return shapeAt(nelderMead(evaluate, [start, ...others]).at);
}
