import type { Kernel } from "./kernel.ts";

/** The squared exponential, ρ = exp(−π(a² + b²)). */
export const GAUSSIAN: Kernel = {
  rho: (a, b) => Math.exp(-Math.PI * (a * a + b * b)),
  separable: true,
  smooth: true,
  reach: 15,
};
