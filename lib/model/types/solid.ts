// What a slope in three dimensions adds to a model and to a result.

import type { Correlation } from "../../correlation/kernels.ts";
import type { MechanismResult } from "./continuum.ts";

/** A correlation that has a scale of fluctuation along the slope too. It needs `section.length`. */
export interface SolidCorrelation extends Omit<Correlation, "scales"> {
  /** The scales along the section's two axes, and then along the slope, in m. */
  readonly scales: readonly [number, number, number];
}

/**
 * The slide of a slope that has a length. Its mesh is that of the section, carried along z in equal
 * slices from 0 to `section.length`.
 */
export interface Slide
  extends Pick<MechanismResult, "nodes" | "elements" | "materialNames" | "materials" | "mode"> {
  /** The z at which it begins, in m. */
  readonly from: number;
  /** The z at which it ends, in m. */
  readonly to: number;
  /** Its length along the slope, in m. */
  readonly length: number;
  /** The z of its centroid, in m. The result's `surface` and `mode` are those of that section. */
  readonly z: number;
  /** The volume that slides, in m³. */
  readonly volume: number;
  /** The speed above which soil counts as sliding. */
  readonly leastSpeed: number;
  /** For each slice, that of each element, in kPa. */
  readonly cohesion: readonly (readonly number[])[];
  /** Likewise, in degrees. */
  readonly frictionAngle: readonly (readonly number[])[];
  /** Likewise, the rate of plastic shear strain, in 1/m. */
  readonly shearStrain: readonly (readonly number[])[];
  /** For each face of the slices, the x, y and z of each node in turn. The greatest speed is 1. */
  readonly velocity: readonly (readonly number[])[];
}

/** What three dimensions add to a solution. */
export interface SolidSolution {
  /** How a slope with `section.length` fails. It stands in place of `mechanism`. */
  readonly slide?: Slide;
}
