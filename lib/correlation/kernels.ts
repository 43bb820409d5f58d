/** The name of a correlation function. */
export type KernelName = "exponential" | "separable-exponential" | "gaussian";

/** How a property's values at two points are correlated. */
export interface Correlation {
  /** The correlation function. */
  readonly kernel: KernelName;
  /** The scales of fluctuation δ₁, δ₂ along the two axes, in m: twice the integral of ρ. */
  readonly scales: readonly [number, number];
  /** The angle of axis 1, in degrees anticlockwise from +x. Default 0. */
  readonly rotation?: number;
  /** The angle from axis 1 on to axis 2, in degrees anticlockwise. Default 90. */
  readonly skew?: number;
}

/**
 * The correlation ρ(a, b) at a lag whose components along the two axes, each divided by its scale
 * of fluctuation, are a and b (Vanmarcke 1983). Along an axis, each integrates to one scale.
 */
export const KERNELS: Readonly<Record<KernelName, (a: number, b: number) => number>> = {
  "exponential": (a, b) => Math.exp(-2 * Math.sqrt(a * a + b * b)),
  "separable-exponential": (a, b) => Math.exp(-2 * (Math.abs(a) + Math.abs(b))),
  "gaussian": (a, b) => Math.exp(-Math.PI * (a * a + b * b)),
};
