// What a search and a given surface share: the face that they show, and the slope for each row.

import type { CrossSection } from "../../geometry/cross_section.ts";
import type { Mesh } from "../../geometry/mesh/mesh.ts";
import { materialNames } from "../../model/section_of.ts";
import type { Model } from "../../model/types/model.ts";
import type { Solution } from "../../model/types/result.ts";
import type { SectionSoil } from "../../soil/section_soil.ts";
import type { SoilBatch } from "../../soil/soil.ts";
import type { Problem } from "../../stability/slices/problem.ts";
import { type Slope, slopeOf } from "../../stability/slices/slips.ts";
import { soilTable } from "../../stability/slices/soil_table.ts";
import type { PondLevel } from "../pond.ts";
import type { TrialSurfaces } from "../prepared_slope.ts";
import type { OutsideWater, Realisation } from "../section_solver.ts";
import { gradientsOf, layoutOf, problemOf } from "./problem.ts";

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

/** Whether the input at this path of a model is one that `RowLoader` takes from each row. */
export function readsInput(path: readonly (string | number)[]): boolean {
  const [part] = path, key = path.at(-1) as string;
  if (part === "materials") return ["ru", "suctionFrictionAngle", "cohesionGradient"].includes(key);
  if (part === "water") return ["ru", "rise"].includes(key);
  if (part === "seismic") return ["kh", "kv"].includes(key);
  return ["surcharges", "lineLoads", "reinforcement"].includes(part as string);
}

/** Makes one row of a batch the present soil, and gives what was prepared of the slope for it. */
export type RowLoader<Prepared> = (batch: SoilBatch, row: number, water?: OutsideWater) => Prepared;

/** What the slices hold of a model's uncertain inputs. If it differs, they must be cut afresh. */
function cutWith({ water, materials }: Model): string {
  const parts = Object.values(materials)
    .map(({ piezometricLine, cohesionGradient }) => `${piezometricLine?.[0]} ${cohesionGradient}`);
  return `${water?.piezometricLine?.[0]} ${parts}`;
}

/** The most levels of ponds that are remembered. */
const MOST_PONDS = 2000;

/**
 * Gives a loader for the realisations of `soil`, or for one value a property. What `prepare` makes
 * of the slope serves every row with the same water. A row with a level of its own has a short-lived
 * slope, and so has a pond until its level has come twice.
 */
export function rowLoader<Prepared>(
  { model, section, mesh }: Setting,
  soil: SectionSoil | undefined,
  prepare: (slope: Slope) => Prepared,
): RowLoader<Prepared> {
  const usual = problemOf(model, section, mesh), usualCut = cutWith(model);
  const table = soilTable(layoutOf(model, usual, soil), usual), names = materialNames(model);
  const made = new Map<string, Prepared | undefined>();

  function underPond(level?: PondLevel): Prepared {
    const key = String(level), known = made.get(key);
    if (known) return known;
    const isShortLived = level !== undefined && !made.has(key);
    const prepared = prepare(
      slopeOf({ ...problemOf(model, section, mesh, level), isShortLived }, table),
    );
    if (made.size === MOST_PONDS) made.clear();
    made.set(key, isShortLived ? undefined : prepared);
    return prepared;
  }

  function cutAfresh(own: Model, problem: Problem): Prepared {
    const materials = table.materials
      .map((entries, index) => ({ ...entries, ...gradientsOf(own.materials[names[index]]) }));
    // The table adds to the usual surcharges what the row has beyond them.
    const loads = { ...problem.loads, tractions: usual.loads.tractions };
    return prepare(slopeOf({ ...problem, loads, isShortLived: true }, { ...table, materials }));
  }

  return (batch, row, water) => {
    const own = batch.modelOf?.(row),
      problem = own && problemOf(own, section, mesh, water?.pondLevel);
    table.load(batch, row, water?.pressure, problem);
    return own && cutWith(own) !== usualCut
      ? cutAfresh(own, problem!)
      : underPond(water?.pondLevel);
  };
}
