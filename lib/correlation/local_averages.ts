import { integrate } from "../numerics/integrate.ts";
import { type KernelChoice, kernelOf } from "./kernels.ts";

/** Subdivision takes differences of these covariances, so ρ is taken this far past its reach. */
const SPARE_SCALES = 5;
const PANELS_PER_SCALE = 4;

/**
 * The covariance between the averages of a unit-variance process over two cells that are `apart`
 * whole cells apart on a line along the second axis. `width` is a cell's length over the scale of
 * fluctuation.
 *
 *     C = ∫₋₁¹ (1 − |s|) ρ((apart + s)·width) ds
 *
 * With `apart` 0 this is Vanmarcke's variance function γ. It is integrated directly, because the
 * usual second difference of T²γ(T) cancels when cells are much smaller than the scale.
 */
export function localAverageCovariance(choice: KernelChoice, width: number, apart: number): number {
  const { rho, reach } = kernelOf(choice);
  const weighted = (lag: number): number => (1 - Math.abs(lag - apart)) * rho(0, lag * width);
  const side = (from: number): number => {
    const to = Math.min(from + 1, (reach + SPARE_SCALES) / width);
    if (to <= from) return 0;
    return integrate(weighted, from, to, Math.ceil((to - from) * width * PANELS_PER_SCALE));
  };
  return apart === 0 ? 2 * side(0) : side(apart - 1) + side(apart);
}
