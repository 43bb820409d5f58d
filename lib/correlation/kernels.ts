import { EXPONENTIAL } from "./kernels/exponential.ts";
import { GAUSSIAN } from "./kernels/gaussian.ts";
import type { Kernel } from "./kernels/kernel.ts";
import { SEPARABLE_EXPONENTIAL } from "./kernels/separable_exponential.ts";

/** Every correlation function, by the name that a model gives it. */
export const KERNELS = {
  "exponential": EXPONENTIAL as Kernel,
  "separable-exponential": SEPARABLE_EXPONENTIAL as Kernel,
  "gaussian": GAUSSIAN as Kernel,
};

/** @internal */
type Kernels = typeof KERNELS;

/** The name of a correlation function. */
export type KernelName = keyof Kernels;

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

export function kernelOf({ kernel }: Pick<Correlation, "kernel">): Kernel {
  return KERNELS[kernel];
}
