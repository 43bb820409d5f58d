import type { Kernel } from "./kernel.ts";

/** ρ = exp(−2|a| − 2|b|), whose contours are diamonds. */
export const SEPARABLE_EXPONENTIAL: Kernel = {
  rho: (a, b) => Math.exp(-2 * (Math.abs(a) + Math.abs(b))),
  separable: true,
  smooth: false,
  reach: 15,
  equivalentLag: (a, b) => Math.abs(a) + Math.abs(b),
};
