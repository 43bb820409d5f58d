// What strength reduction adds to a model and to its result.

import type { Point, Polyline } from "../../geometry/lines.ts";

/** The keys of a material for strength reduction. */
export interface ContinuumProperties {
  /** 0, or absent for associated flow. */
  readonly dilationAngle?: 0;
  /** In kPa, for the displacements of the viscoplastic solver. Default 100,000. */
  readonly youngsModulus?: number;
  /** For the same. Default 0.3. */
  readonly poissonRatio?: number;
}

/** The keys of `stability` for strength reduction. */
export interface ContinuumSettings {
  /** In m. The default suits the section. */
  readonly elementSize?: number;
  /** Default `limit-analysis` for associated flow, and `viscoplastic` for dilation 0. */
  readonly solver?: "limit-analysis" | "viscoplastic";
  /**
   * Finds only whether each realisation fails, which is several times cheaper. The result then has
   * no mean or sd, and its realisations have `failed`, 1 or 0, in place of `fs`. Default false.
   */
  readonly verdictOnly?: boolean;
  /**
   * Gives each kept realisation its sliding `volume` in m³/m, its `depth` in m, and its `mode`: 0
   * shallow, 1 middle, 2 deep and 3 multiple. Default false.
   */
  readonly failureModes?: boolean;
}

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
}
