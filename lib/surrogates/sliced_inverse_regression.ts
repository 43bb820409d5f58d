// Sliced inverse regression (Li 1991). If y depends on x only through a few projections βᵀx, then
// the mean of x among points of like y moves only in the span of those β.

import { InputError, requireInteger, requireKnownKeys } from "../errors.ts";
import { cholesky, solveLower } from "../numerics/dense.ts";
import { addScaled, dot, rowsOf } from "../numerics/rows.ts";
import { symmetricEigen } from "../numerics/symmetric_eigen.ts";
import { centredColumns, checkedSamples, type PointRows, rankOrder } from "./samples.ts";
import { solveTransposed } from "./triangular.ts";

/** The options of {@linkcode slicedInverseRegression}. */
export interface ReductionOptions {
  /** How many directions to find, up to the dimension of the points. Default 1. */
  readonly directions?: number;
  /** How many slices of equal count. Default 2√n for n points, at most n/6. */
  readonly slices?: number;
}

/** The directions along which a response varies. */
export interface Reduction {
  /** The β, most telling first. The points' projections on them are uncorrelated, of variance 1. */
  readonly directions: readonly (readonly number[])[];
  /** For each direction, the share of its variance that lies between slices: from 0 to 1. */
  readonly eigenvalues: readonly number[];
}

/** What is below this share of a variance is rounding. */
const NEGLIGIBLE = 1e-10;

/** Few slices blur the response, and many have noisy means. This suits a response with little noise. */
function defaultSlices(count: number): number {
  return Math.max(2, Math.floor(Math.min(2 * Math.sqrt(count), count / 6)));
}

/** The rows of each slice, from the lowest values up. Equal values share a slice. */
function slicesOf(values: Float64Array, count: number): number[][] {
  const order = rankOrder(values), slices: number[][] = [];
  order.forEach((row, rank) => {
    const isDue = rank * count >= slices.length * order.length;
    if (isDue && values[row] !== values[order[rank - 1]]) slices.push([]);
    slices.at(-1)!.push(row);
  });
  return slices;
}

/** Adds to an orthonormal `basis` what it lacks of `vector`, if that is `least` long or more. */
function extend(basis: Float64Array[], vector: Float64Array, least: number): void {
  for (const known of basis) addScaled(vector, -dot(known, vector), known);
  const length = Math.sqrt(dot(vector, vector));
  if (length >= least) basis.push(vector.map((entry) => entry / length));
}

/**
 * The directions of `points` that tell most about `values`. It needs more points than coordinates,
 * and cannot see a direction about which the response is symmetric.
 *
 * @example
 * ```ts
 * import { assertAlmostEquals } from "@std/assert";
 * const points = Array.from({ length: 400 }, (_, at) => [at % 20, Math.floor(at / 20)]);
 * const values = points.map(([x, y]) => Math.exp((2 * x + y) / 50));
 * const [[alongX, alongY]] = slicedInverseRegression(points, values).directions;
 * assertAlmostEquals(alongX / alongY, 2, 0.05);
 * ```
 */
export function slicedInverseRegression(
  points: PointRows,
  values: ArrayLike<number>,
  options: ReductionOptions = {},
): Reduction {
  requireKnownKeys("options", options, ["directions", "slices"]);
  const samples = checkedSamples(points, values), { dimension } = samples, count = values.length;
  const { directions = 1, slices = defaultSlices(count) } = options;
  requireInteger("directions", directions, 1, dimension);
  requireInteger("slices", slices, 2, count);
  if (count <= dimension) {
    throw new InputError(`There are ${count} points; ${dimension} coordinates need more.`);
  }

  // With the covariance as L·Lᵀ, z = L⁻¹(x − x̄) is standardised.
  const { columns } = centredColumns(samples);
  const factor = cholesky(dimension, (i, j) => dot(columns[i], columns[j]) / count, NEGLIGIBLE);
  if (!factor) {
    throw new InputError("One coordinate of the points is constant, or follows from the others.");
  }
  // Row h is √pₕ·z̄ₕ, for a slice with the share pₕ of the points and the mean z̄ₕ.
  const sums = slicesOf(samples.values, slices).flatMap((rows) =>
    columns.map((column) =>
      rows.reduce((sum, row) => sum + column[row], 0) / Math.sqrt(rows.length * count)
    )
  );
  const means = rowsOf(solveLower(factor, Float64Array.from(sums)), dimension);

  // C = Σ pₕ·z̄ₕ·z̄ₕᵀ = MᵀM has the eigenvectors Mᵀv, where v are those of the much smaller M·Mᵀ.
  const products = Float64Array.from(means.flatMap((a) => means.map((b) => dot(a, b))));
  const eigen = symmetricEigen(products, means.length), basis: Float64Array[] = [];
  for (const mix of rowsOf(eigen.vectors, means.length).slice(0, directions)) {
    const vector = new Float64Array(dimension);
    // An eigenvector's sign is arbitrary, so each is turned to point towards the higher slices.
    const trend = mix.reduce(
      (sum, weight, slice) => sum + weight * (2 * slice + 1 - mix.length),
      0,
    );
    means.forEach((mean, slice) => addScaled(vector, trend < 0 ? -mix[slice] : mix[slice], mean));
    extend(basis, vector, Math.sqrt(NEGLIGIBLE));
  }
  const told = basis.length;
  // The slices tell nothing of the remaining directions, so any orthogonal to these will do.
  for (let axis = 0; basis.length < directions; axis++) {
    extend(basis, new Float64Array(dimension).fill(1, axis, axis + 1), 0.5 / Math.sqrt(dimension));
  }
  return {
    directions: basis.map((vector) => [...solveTransposed(factor, vector)]),
    eigenvalues: basis.map((_, at) => at < told ? eigen.values[at] : 0),
  };
}
