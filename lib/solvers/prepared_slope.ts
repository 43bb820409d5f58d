// The contract between a solver and all that uses it.

import type { Solution } from "../model/types/result.ts";
import type { LimitState } from "../reliability/limit_state.ts";
import type { SectionSoil } from "../soil/section_soil.ts";
import type { RandomSoil, SoilBatch } from "../soil/soil.ts";

/** A fixed set of slip surfaces, from which response surfaces are built. */
export interface TrialSurfaces {
  readonly soil: SectionSoil;
  readonly count: number;
  /** A row of `count` factors of safety for each realisation; Infinity where inadmissible. */
  factors(batch: SoilBatch): Float32Array | Float64Array;
}

/** A checked model, with whatever no realisation changes worked out once, when first needed. */
export interface PreparedSlope {
  /** Solves in full the realisation of one row of `normals`, or else the slope of mean soil. */
  solve(normals?: Float64Array): Solution;
  /**
   * The margin g = FS − 1. With `secondMoment`, every random property is taken as normal. With a
   * reservoir, g has a part for each day, in order, named as in "day 5".
   */
  limitState(options: { secondMoment: boolean }): SlopeState;
  /** The random inputs, which say what each normal drives. */
  inputs(): RandomSoil;
  /** The soil of a section; absent for an infinite slope. */
  soil?(): SectionSoil;
  /** Present for a method of slices. */
  trialSurfaces?(): TrialSurfaces;
}

/** A slope's limit state, with what its fields and its batch solver add to the result. */
export interface SlopeState extends LimitState {
  readonly settings?: Readonly<Record<string, unknown>>;
  readonly warnings?: readonly string[];
}
