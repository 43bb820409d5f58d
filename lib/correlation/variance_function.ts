// How much of a property's variance is left in its average over a length or an area.

import { InputError, quote } from "../errors.ts";
import type { Correlation } from "./kernels.ts";
import { atLag } from "./lag_table.ts";
import { averageTable } from "./rectangle_averages.ts";

/** The variance of the average over a rectangle, as a share of that at a point. */
export function rectangleVariance(
  correlation: Correlation,
  cellSize: readonly [number, number],
): number {
  return atLag(averageTable(correlation, { cellSize, columns: 1, rows: 1 }), 0, 0);
}

/**
 * Vanmarcke's shortcut for the variance function of any kernel: Γ² = 1 for a `length` up to the
 * `scale` of fluctuation, and scale/length beyond. A layer may then be given one random value of
 * standard deviation σ·Γ. It is never below the exact value, which it meets at both extremes.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * assertEquals(varianceReduction(0.5, 10), 0.05);
 * ```
 */
export function varianceReduction(scale: number, length: number): number {
  if (typeof scale !== "number" || !(scale > 0)) {
    throw new InputError(`scale is ${quote(scale)}; it must be above 0.`);
  }
  if (!Number.isFinite(length) || length < 0) {
    throw new InputError(`length is ${quote(length)}; it must be a finite number, 0 or more.`);
  }
  return Math.min(1, scale / length);
}
