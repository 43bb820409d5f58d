// What strength reduction adds to a result.

import type { Point, Polyline } from "../../geometry/lines.ts";

/** One trial factor of the viscoplastic solver. */
export interface TrialFactor {
  /** What the strength was divided by. */
  readonly factor: number;
  /** Whether the slope came to rest. */
  readonly stands: boolean;
  /** How many iterations it ran. */
  readonly iterations: number;
  /** The largest component of displacement, in m. */
  readonly displacement: number;
}

/** The mesh of a slope, its soil, and how it moves as it collapses. */
export interface MechanismResult {
  /** The corners of the elements. */
  readonly nodes: readonly Point[];
  /** The three or four nodes of each element, anticlockwise. */
  readonly elements: readonly (readonly number[])[];
  /** The names of the materials. */
  readonly materialNames: readonly string[];
  /** For each element, its material's place in `materialNames`. */
  readonly materials: readonly number[];
  /** For each element, in kPa. */
  readonly cohesion: readonly number[];
  /** For each element, in degrees. */
  readonly frictionAngle: readonly number[];
  /** Displacements are in m. Limit analysis gives velocities, of which the greatest is 1. */
  readonly kind: "displacement" | "velocity";
  /** The x and y movement of each node. */
  readonly movement: readonly Point[];
  /** The greatest engineering shear strain of each element, or its rate. */
  readonly shearStrain: readonly number[];
  /** A line through each band of shear strain. */
  readonly slipLines: readonly Polyline[];
  /** How deep the slip is, or that there are several. */
  readonly mode: "shallow" | "middle" | "deep" | "multiple";
  /** The volume that slides, in m³ per m of slope. */
  readonly volume: number;
  /** From the viscoplastic solver, in the order in which they ran. */
  readonly trials?: readonly TrialFactor[];
}

/** What strength reduction adds to a solution. */
export interface ContinuumSolution {
  /** How the slope fails. */
  readonly mechanism?: MechanismResult;
  /**
   * The mesh's estimated error in `fs`, as a share of it. With a stated `elementSize` it is how much
   * too high `fs` is, and only the mean soil has it. Otherwise `fs` may be that far off either way.
   */
  readonly meshError?: number;
}
