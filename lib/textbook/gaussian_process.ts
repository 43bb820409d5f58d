// Gaussian process regression (Rasmussen and Williams 2006, Gaussian Processes for Machine Learning,
// sections 2.2 and 2.7), which geostatistics calls kriging.
//
// The unknown function is a linear trend h(x)ᵀb, with h = (1, x), plus a smooth random part whose
// values at two points have the correlation
//
//     ρ(x, x′) = exp(−|x − x′|²/2ℓ²)
//
// Let R hold ρ between the points at which the values y are known, and H a row h for each of them.
// The likeliest trend is that of generalised least squares. A prediction adds to it what the known
// points, through their correlations r with the new one, say of the rest:
//
//     b = (HᵀR⁻¹H)⁻¹·HᵀR⁻¹y        ŷ(x) = h(x)ᵀb + r(x)ᵀR⁻¹(y − H·b)

import { Matrix, solve } from "ml-matrix";

/**
 * The predictor that passes through `values` at `points`, for the length scale ℓ. `noise` is the
 * variance of an error in each value, as a share of the random part's. With more, it passes near them.
 */
export function gaussianProcess(
  points: readonly number[][],
  values: readonly number[],
  lengthScale: number,
  noise: number = 1e-8,
): (point: number[]) => number {
  const correlationsWith = (point: number[]): number[] =>
    points.map((other) => {
      const distance = Math.hypot(...point.map((x, axis) => x - other[axis]));
      return Math.exp(-0.5 * (distance / lengthScale) ** 2);
    });
  const R = new Matrix(points.map(correlationsWith)).add(Matrix.eye(points.length).mul(noise));
  const H = new Matrix(points.map((point) => [1, ...point])), y = Matrix.columnVector(values);
  const trend = solve(H.transpose().mmul(solve(R, H)), H.transpose().mmul(solve(R, y)));
  const weights = solve(R, Matrix.sub(y, H.mmul(trend)));
  return (point) =>
    trend.dot(Matrix.columnVector([1, ...point])) +
    weights.dot(Matrix.columnVector(correlationsWith(point)));
}
