// A random field by decomposing its covariance matrix (Fenton and Griffiths 2008, Risk Assessment
// in Geotechnical Engineering, chapter 6).
//
// Two points of the soil are the more alike the nearer they are. Markov's correlation function, with
// the scales of fluctuation δx and δy (Vanmarcke 1977), is
//
//     ρ(Δx, Δy) = exp(−2·√((Δx/δx)² + (Δy/δy)²))
//
// The matrix C of ρ between all pairs of points has a Cholesky factor L, with C = L·Lᵀ. If u holds
// independent standard normals, z = L·u has the covariance E[z·zᵀ] = L·E[u·uᵀ]·Lᵀ = C.
//
// A strength cannot be negative, so it is usually lognormal, with the mean μ and the coefficient of
// variation v:
//
//     x = exp(λ + ζ·z)        ζ² = ln(1 + v²)        λ = ln μ − ζ²/2

import { CholeskyDecomposition, Matrix } from "ml-matrix";

/** A point of the section, as x and y in m. */
export type Location = readonly [number, number];

/** C, row by row, for the horizontal and vertical scales of fluctuation in m. */
export function covarianceMatrix(
  points: readonly Location[],
  [horizontalScale, verticalScale]: readonly [number, number],
): number[][] {
  return points.map(([x, y]) =>
    points.map(([otherX, otherY]) =>
      Math.exp(-2 * Math.hypot((x - otherX) / horizontalScale, (y - otherY) / verticalScale))
    )
  );
}

/**
 * Factors a covariance matrix, which is the costly part, and gives the function that turns
 * independent standard normals, one for each point, into a field.
 */
export function randomField(covariance: number[][]): (normals: number[]) => number[] {
  const factor = new CholeskyDecomposition(covariance).lowerTriangularMatrix;
  return (normals) => factor.mmul(Matrix.columnVector(normals)).to1DArray();
}

/** Turns a standard Gaussian field into a lognormal one of the given mean and cov. */
export function lognormalField(field: readonly number[], mean: number, cov: number): number[] {
  const logVariance = Math.log(1 + cov ** 2), logMean = Math.log(mean) - logVariance / 2;
  return field.map((z) => Math.exp(logMean + Math.sqrt(logVariance) * z));
}
