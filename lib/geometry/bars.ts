// A straight nail, anchor, sheet or pile, and the force that it gives where a slip crosses it.

import type { Point } from "./lines.ts";

/** Forces are in kN for each m along the slope. A capacity that does not limit it is Infinity. */
export interface Bar {
  readonly head: Point;
  readonly tail: Point;
  readonly tensile: number;
  /** The pull-out resistance of each m of the bar. */
  readonly bond: number;
  /** How much of it is bonded, from the tail, in m. */
  readonly bondLength: number;
  readonly headCapacity: number;
  /** Present for a pile, which gives this horizontal force against the sliding and no pull. */
  readonly shear?: number;
  /** Whether its force counts in full. A passive force is divided by the factor of safety. */
  readonly active: boolean;
}

/** The capacity that limits a bar's force. */
export type Capacity = "tensile" | "bond" | "head" | "shear";

/** In m. */
export function barLength({ head, tail }: Pick<Bar, "head" | "tail">): number {
  return Math.hypot(tail[0] - head[0], tail[1] - head[1]);
}

/**
 * The force of a bar that a slip crosses `fromHead` m from its head. The bar breaks, pulls out of
 * the soil beyond the slip, or is stripped from the soil at its head, whichever takes least (Byrne
 * et al. 1998, FHWA-SA-96-069R).
 */
export function barForce(bar: Bar, fromHead: number): { force: number; governs: Capacity } {
  if (bar.shear !== undefined) return { force: bar.shear, governs: "shear" };
  const bonded = bar.bond < Infinity;
  const beyond = Math.min(Math.max(0, barLength(bar) - fromHead), bar.bondLength);
  const pullOut = bonded ? bar.bond * beyond : Infinity;
  const freeLength = Math.max(0, barLength(bar) - bar.bondLength);
  const stripping = bar.headCapacity + (bonded ? bar.bond * Math.max(0, fromHead - freeLength) : 0);
  const force = Math.min(bar.tensile, pullOut, stripping);
  return {
    force,
    governs: force === bar.tensile ? "tensile" : force === pullOut ? "bond" : "head",
  };
}
