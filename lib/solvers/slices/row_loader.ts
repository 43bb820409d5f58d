// Makes one row of a batch the present soil: the one that the kernel solves with, until the next.

import type { CrossSection } from "../../geometry/cross_section.ts";
import type { Mesh } from "../../geometry/mesh/mesh.ts";
import { materialNames } from "../../model/section_of.ts";
import type { Model } from "../../model/types/model.ts";
import type { SectionSoil } from "../../soil/section_soil.ts";
import type { SoilBatch } from "../../soil/soil.ts";
import type { Problem } from "../../stability/slices/problem.ts";
import { type Slope, slopeOf } from "../../stability/slices/slips.ts";
import { soilTable } from "../../stability/slices/soil_table.ts";
import type { PondLevel } from "../pond.ts";
import type { OutsideWater } from "../section_solver.ts";
import { gradientsOf, layoutOf, problemOf } from "./problem.ts";

/** The model at its means, its section, and the mesh of its seepage if it has any. */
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

/**
 * The uncertain inputs that are built into slices when they are cut, as text to compare. A line's
 * first point is enough, since an uncertain level moves the whole line.
 */
function cutWith({ water, materials }: Model): string {
  const parts = Object.values(materials)
    .map(({ piezometricLine, cohesionGradient }) => `${piezometricLine?.[0]} ${cohesionGradient}`);
  return `${water?.piezometricLine?.[0]} ${parts}`;
}

/** The most levels of ponds that are remembered. */
const MOST_PONDS = 2000;

/**
 * Gives a loader for the realisations of `soil` or, without it, for uniform materials. What `prepare`
 * makes of the slope serves every row with the same water. A row with a level of its own has a
 * short-lived slope, and so has a pond until its level has come twice.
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
