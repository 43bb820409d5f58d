// Matérn's kernels (Rasmussen and Williams 2006, section 4.2), whose smoothness ν leads from the
// exponential one at ν = ½ towards the Gaussian:
//
//     ρ = 2^(1 − ν)/Γ(ν)·x^ν·K_ν(x),    x = 2√π·Γ(ν + ½)/Γ(ν)·√(a² + b²)
//
// The factor in x makes ρ integrate to 1, so that scales are scales of fluctuation whatever ν.

import defer * as statistics from "simple-statistics";
import type { Kernel } from "./kernel.ts";

export const SMOOTHNESS_RANGE = [0.1, 20] as const;

const NEGLIGIBLE = 1e-17, LEAST_CORRELATION = 1e-13;
/**
 * The trapezium rule below is exact to rounding if its step is no longer than the first of these,
 * nor than the second times the width 1/√(x + ν) of the integrand's peak.
 */
const LONGEST_STEP = 0.25, STEP_OVER_PEAK = 0.6;

/** e^shift·K_ν(x), from K_ν(x) = ∫₀^∞ exp(−x cosh t)·cosh νt dt (Abramowitz and Stegun 9.6.24). */
function scaledBessel(order: number, x: number, shift: number): number {
  const step = Math.min(LONGEST_STEP, STEP_OVER_PEAK / Math.sqrt(x + order));
  const peak = Math.asinh(order / x);
  let sum = Math.exp(shift - x) / 2;
  for (let t = step;; t += step) {
    const exponent = shift - x * Math.cosh(t);
    const term = (Math.exp(exponent + order * t) + Math.exp(exponent - order * t)) / 2;
    sum += term;
    if (t > peak && term <= NEGLIGIBLE * sum) return sum * step;
  }
}

export function matern(smoothness: number): Kernel {
  const { gammaln } = statistics;
  const logGamma = gammaln(smoothness), logFactor = (1 - smoothness) * Math.LN2 - logGamma;
  const stretch = 2 * Math.sqrt(Math.PI) * Math.exp(gammaln(smoothness + 0.5) - logGamma);
  function rho(a: number, b: number): number {
    const x = stretch * Math.sqrt(a * a + b * b);
    if (x === 0) return 1;
    return Math.min(1, scaledBessel(smoothness, x, logFactor + smoothness * Math.log(x)));
  }
  let reach = 1;
  while (rho(reach, 0) >= LEAST_CORRELATION) reach *= 2;
  return { rho, separable: false, smooth: smoothness > 0.5, reach };
}
