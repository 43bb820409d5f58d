import { erfc, erfcinv } from "./special_functions.ts";

/** The standard normal density φ(z). */
export function normalDensity(z: number): number {
  return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
}

/** Φ(z), to full relative accuracy in the lower tail. For the upper tail, use Φ(−z). */
export function normalCdf(z: number): number {
  return erfc(-z / Math.SQRT2) / 2;
}

/** Φ⁻¹(p). */
export function normalQuantile(probability: number): number {
  return -Math.SQRT2 * erfcinv(2 * probability);
}
