// Limit states whose probability of failure is known exactly.

import { normalCdf } from "slipfield";

/** A limit state of standard normals, from the margin of one row. */
export function ofNormals(dimension, margin, more = {}) {
  const evaluate = (normals) => ({
    g: Float64Array.from(
      { length: normals.length / dimension },
      (_, row) => margin(normals.subarray(row * dimension, (row + 1) * dimension)),
    ),
  });
  return { dimension, evaluate, ...more };
}

/** Σuᵢ/√n, which is standard normal. */
export function diagonal(u) {
  let sum = 0;
  for (let index = 0; index < u.length; index++) sum += u[index];
  return sum / Math.sqrt(u.length);
}

/** pf = Φ(−β) */
export const plane = (dimension, beta) => ofNormals(dimension, (u) => beta - diagonal(u));

/** g = β − u₀ + bend·u₁², whose pf is the mean of Φ(−β − bend·u₁²), here by quadrature. */
export function parabola(dimension, beta, bend) {
  let pf = 0;
  for (let y = -9; y < 9; y += 0.01) {
    pf += 0.01 * Math.exp(-y * y / 2) / Math.sqrt(2 * Math.PI) * normalCdf(-beta - bend * y * y);
  }
  return { state: ofNormals(dimension, (u) => beta - u[0] + bend * u[1] ** 2), pf };
}

/** Noise of up to ±`size` that is a fixed function of the point, like that of an iteration. */
export const noise = (u, size) =>
  size * Math.sin(1e7 * u.reduce((sum, x, at) => sum + x * (at + 1), 1));

export async function overSeeds(count, run) {
  const results = [];
  for (let seed = 1; seed <= count; seed++) results.push(await run(seed));
  return results;
}

export const holds = ({ interval: [low, high] }, pf) => low <= pf && pf <= high;
