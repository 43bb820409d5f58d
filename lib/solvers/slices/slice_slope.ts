// What a searched slope and one with a given surface both provide.

import type { Solution } from "../../model/types/result.ts";
import type { SectionSoil } from "../../soil/section_soil.ts";
import type { SoilBatch } from "../../soil/soil.ts";
import type { TrialSurfaces } from "../prepared_slope.ts";
import type { DrawnSoil, OutsideWater } from "../section_solver.ts";

/** A critical surface's factor of safety, greatest depth in m and area in m²; NaN if unsolved. */
export interface Weakest<Value = number> {
  readonly fs: Value;
  readonly depth: Value;
  readonly area: Value;
}

/** Finds the critical surface of one row of a batch. */
export interface Searcher {
  (batch: SoilBatch, row: number, water?: OutsideWater): Weakest;
  /** Present where a whole batch can be solved faster than row by row. */
  leastOfBatch?(batch: SoilBatch): Weakest<Float64Array>;
}

export interface SliceSlope {
  /** The full solution of a realisation, or else of the mean soil. */
  solve(realisation?: DrawnSoil, water?: OutsideWater): Solution;
  searcher(soil: SectionSoil): Searcher;
  trialSurfaces(soil: SectionSoil): TrialSurfaces;
}

export const UNSOLVED: Weakest = { fs: NaN, depth: NaN, area: NaN };
