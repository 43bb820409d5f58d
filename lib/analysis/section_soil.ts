// The soil of a section as a function of standard normals.

import { SINGLE_VALUE } from "../fields/generator.ts";
import type { CellGrid } from "../geometry/cell_grid.ts";
import type { CrossSection } from "../geometry/cross_section.ts";
import type { Model } from "./model.ts";
import { materialNames } from "./section_of.ts";
import { meanMaterial, type RandomSoil, randomSoil, type SoilBatch } from "./soil.ts";

/**
 * In a batch, property p of material m in realisation r at a point is `materials[m][p]` if that is
 * a number, and else its entry r·cells[m] + cellAt(m, x, y). Solvers apply `cohesionTrend` to it.
 */
export interface SectionSoil extends RandomSoil {
  /** The grid that all fields share; absent if nothing varies in space. */
  readonly grid?: CellGrid;
  /** For each material, how many values a random property has in one realisation. */
  readonly cells: readonly number[];
  /** Which of them holds at a point in that material, or just outside it. */
  cellAt(material: number, x: number, y: number): number;
  /** What was used where the model left a choice. */
  readonly settings: Readonly<Record<string, unknown>>;
  readonly warnings: readonly string[];
}

/** The one realisation in which every property is at its mean. It needs no field. */
export function meanSoil(model: Model): SoilBatch {
  const materials = materialNames(model).map((name) => meanMaterial(model.materials[name]));
  return { count: 1, materials, events: {} };
}

/** `cellSize` is the solver's own, which is used if the model gives none. */
export function sectionSoil(
  model: Model,
  _section: CrossSection,
  { secondMoment }: { secondMoment: boolean; cellSize?: readonly [number, number] },
): SectionSoil {
  const placed = materialNames(model)
    .map((name) => ({ name, material: model.materials[name], generator: SINGLE_VALUE }));
  if (placed.some(({ material }) => material.correlation)) throw new Error("No 2-D fields yet.");
  const cells = placed.map(() => 1);
  return {
    ...randomSoil(placed, secondMoment),
    cells,
    cellAt: () => 0,
    settings: {},
    warnings: [],
  };
}
