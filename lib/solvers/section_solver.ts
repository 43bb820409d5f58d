// What a solver of sections provides. `section_slope.ts` joins it to the section's random inputs.

import type { CrossSection } from "../geometry/cross_section.ts";
import type { Mesh } from "../geometry/mesh/mesh.ts";
import type { Model } from "../model/types/model.ts";
import type { Solution } from "../model/types/result.ts";
import type { Evaluation } from "../reliability/limit_state.ts";
import type { SectionSoil } from "../soil/section_soil.ts";
import type { SoilBatch } from "../soil/soil.ts";
import type { PondLevel } from "./pond.ts";
import type { TrialSurfaces } from "./prepared_slope.ts";

/** The water of one moment, as seepage finds it. */
export interface OutsideWater {
  /** The pond loads all ground below it. */
  readonly pondLevel: PondLevel;
  /** At each node of the mesh, in kPa: u where saturated, and −ψ·Sₑ under a suction ψ. */
  readonly pressure: Float64Array;
}

/** One realisation, as a row of a batch of `soil`. */
export interface DrawnSoil {
  readonly soil: SectionSoil;
  readonly batch: SoilBatch;
  readonly row: number;
}

/** One row of a batch under one moment's water. */
export interface WetCase {
  readonly row: number;
  readonly water: OutsideWater;
}

/** Finds the margins of many realisations of one random soil. The sizes are as in `LimitState`. */
export interface BatchSolver {
  readonly batchSize: number;
  readonly chunkSize: number;
  readonly differenceStep: number;
  /**
   * Whether `evaluate` takes the input at this path of the model from `batch.modelOf(row)`. If it
   * does not take every random one, a solver is prepared for each realisation, which is slow.
   */
  readsInput?(path: readonly (string | number)[]): boolean;
  /** A margin for each of `cases`, or else for each row under the model's own water. */
  evaluate(batch: SoilBatch, cases?: readonly WetCase[]): Evaluation;
}

export interface SectionSolver {
  /** The full solution of a realisation, or else of the mean soil. */
  solve(realisation?: DrawnSoil, water?: OutsideWater): Solution;
  sampler(soil: SectionSoil): BatchSolver;
  /** The solver's own size for the cells of a field, in m, if it has one. */
  readonly cellSize?: readonly [number, number];
  trialSurfaces?(soil: SectionSoil): TrialSurfaces;
}

/** With `seepageMesh`, every solution is handed an `OutsideWater` on the nodes of that mesh. */
export type SectionSolverOf = (
  model: Model,
  section: CrossSection,
  seepageMesh?: Mesh,
) => SectionSolver;
