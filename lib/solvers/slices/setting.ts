// What a search and a given surface share: the face that they show, and the slope for each pond.

import type { CrossSection } from "../../geometry/cross_section.ts";
import type { Mesh } from "../../geometry/mesh/mesh.ts";
import type { Model } from "../../model/types/model.ts";
import type { Solution } from "../../model/types/result.ts";
import type { SectionSoil } from "../../soil/section_soil.ts";
import type { SoilBatch } from "../../soil/soil.ts";
import { type Slope, slopeOf } from "../../stability/slices/slips.ts";
import { soilTable } from "../../stability/slices/soil_table.ts";
import type { TrialSurfaces } from "../prepared_slope.ts";
import type { OutsideWater, Realisation } from "../section_solver.ts";
import { layoutOf, problemOf } from "./problem.ts";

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
  solve(realisation?: Realisation, water?: OutsideWater): Solution;
  searcher(soil: SectionSoil): Searcher;
  trialSurfaces(soil: SectionSoil): TrialSurfaces;
}

export const UNSOLVED: Weakest = { fs: NaN, depth: NaN, area: NaN };

export interface Setting {
  readonly model: Model;
  readonly section: CrossSection;
  readonly mesh?: Mesh;
}

/**
 * Gives what `prepare` makes of the slope with `soil`, or with one value a property, under the pond
 * of `water`. It is made once for each level.
 */
export function forEachPond<Prepared>(
  { model, section, mesh }: Setting,
  soil: SectionSoil | undefined,
  prepare: (slope: Slope) => Prepared,
): (water?: OutsideWater) => Prepared {
  const table = soilTable(layoutOf(model, soil), section.bottom, mesh?.x.length ?? 0);
  const made = new Map<string, Prepared>();
  return (water) => {
    const level = water?.pondLevel, key = String(level);
    if (!made.has(key)) {
      made.set(key, prepare(slopeOf(problemOf(model, section, mesh, level), table)));
    }
    return made.get(key)!;
  };
}
