// What limit equilibrium adds to a model and to its result.

import type { Polyline } from "../../geometry/lines.ts";

/** A method of slices. */
export type SliceMethod =
  | "ordinary"
  | "bishop"
  | "janbu"
  | "janbu-corrected"
  | "spencer"
  | "morgenstern-price";

/** A slip circle, in m. */
export interface Circle {
  /** The x of its centre. */
  readonly x: number;
  /** The y of its centre. */
  readonly y: number;
  /** Its radius. */
  readonly radius: number;
}

/** A crack at the upper end of the sliding mass. */
export interface TensionCrack {
  /** In m below ground. */
  readonly depth: number;
  /** The depth of the water that stands in it, in m. Default 0. */
  readonly waterDepth?: number;
}

/** The keys of `stability` for a method of slices. */
export interface SliceSettings {
  /** The kind of surface to search for, or one surface. Default `circular`. */
  readonly surface?: "circular" | "noncircular" | { readonly circle: Circle } | {
    readonly polyline: Polyline;
  };
  /** The least and greatest x that a searched surface may reach, in m. */
  readonly range?: readonly [number, number];
  /** Searched surfaces that are shallower than this, in m, are left out. Default 0. */
  readonly minimumDepth?: number;
  /** How many slices a surface has, before those that changes of ground, layer and load add. Default 50. */
  readonly slices?: number;
  /** How many circles a search starts from. Default 4,000. */
  readonly trialSurfaces?: number;
  /** With `false`, a search gives the least of the trial circles, and goes no further. Default true. */
  readonly refine?: boolean;
}

/** What a method of slices adds to a solution. */
export interface SliceSolution {
  /** The slices of the critical surface. */
  readonly slices?: readonly object[];
}
