import { identityOf, isOwn, type OwnName, requirePart } from "../own_parts.ts";
import { EXPONENTIAL } from "./kernels/exponential.ts";
import { GAUSSIAN } from "./kernels/gaussian.ts";
import type { Kernel } from "./kernels/kernel.ts";
import { matern } from "./kernels/matern.ts";
import { SEPARABLE_EXPONENTIAL } from "./kernels/separable_exponential.ts";

/** Every correlation function, by the name that a model gives it. A family takes a smoothness. */
export const KERNELS = {
  "exponential": EXPONENTIAL as Kernel,
  "separable-exponential": SEPARABLE_EXPONENTIAL as Kernel,
  "gaussian": GAUSSIAN as Kernel,
  "matern": matern as (smoothness: number) => Kernel,
};

/** @internal */
type Kernels = typeof KERNELS;

/** The name of a correlation function. */
export type KernelName = keyof Kernels;

/** How a property's values at two points are correlated. */
export interface Correlation {
  /** The correlation function. */
  readonly kernel: KernelName | OwnName;
  /** The scales of fluctuation δ₁, δ₂ along the two axes, in m: twice the integral of ρ. */
  readonly scales: readonly [number, number];
  /** The angle of axis 1, in degrees anticlockwise from +x. Default 0. */
  readonly rotation?: number;
  /** The angle from axis 1 on to axis 2, in degrees anticlockwise. Default 90. */
  readonly skew?: number;
  /** The ν of the kernel `matern`, which needs it. */
  readonly smoothness?: number;
}

/** The keys of a correlation that choose its function. */
export type KernelChoice = Pick<Correlation, "kernel" | "smoothness">;

export function kernelOf({ kernel, smoothness }: KernelChoice): Kernel {
  if (isOwn(kernel)) return (requirePart("kernels", kernel).part as () => Kernel)();
  const row = KERNELS[kernel];
  return typeof row === "function" ? row(smoothness!) : row;
}

/** Text that differs whenever the function does, for the key of a cache. */
export function kernelKey({ kernel, smoothness }: KernelChoice): string {
  if (isOwn(kernel)) return `${kernel} ${identityOf(requirePart("kernels", kernel))}`;
  return smoothness === undefined ? kernel : `${kernel} ${smoothness}`;
}

/** What is wrong with the choice, if anything, as the end of a sentence about it. */
export function kernelProblem({ kernel, smoothness }: KernelChoice): string | undefined {
  const isFamily = !isOwn(kernel) && typeof KERNELS[kernel] === "function";
  if (isFamily && smoothness === undefined) return `needs smoothness with the kernel ${kernel}.`;
  if (!isFamily && smoothness !== undefined) return `has a smoothness, which ${kernel} cannot use.`;
}
