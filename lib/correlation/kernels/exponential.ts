import type { Kernel } from "./kernel.ts";

/** Markov's kernel, ρ = exp(−2√(a² + b²)), whose contours are ellipses. */
export const EXPONENTIAL: Kernel = {
  rho: (a, b) => Math.exp(-2 * Math.sqrt(a * a + b * b)),
  separable: false,
  smooth: false,
  reach: 15,
};
