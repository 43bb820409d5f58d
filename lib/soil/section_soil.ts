// The soil of a section as a function of standard normals.

import { InputError } from "../errors.ts";
import { SINGLE_VALUE } from "../fields/generator.ts";
import type { CellGrid } from "../geometry/cell_grid.ts";
import type { CrossSection } from "../geometry/cross_section.ts";
import { meanMaterial } from "../model/material.ts";
import { randomProperties } from "../model/properties.ts";
import { materialNames, materialsOf } from "../model/section_of.ts";
import type { Model } from "../model/types/model.ts";
import { defaultCellSize } from "./field_cells.ts";
import { type MaterialField, materialField } from "./material_field.ts";
import { plainWarnings } from "./measurements.ts";
import { sharedCells } from "./shared_cells.ts";
import { type RandomSoil, randomSoil, type SoilBatch } from "./soil.ts";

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
  /** In a slope that has a length: the z of the section that `cellAt` reads, and any other section. */
  readonly z?: number;
  through?(z: number): SectionSoil;
  /** How many realisations to ask for at once. A large factor is read once for each call. */
  readonly batchSize: number;
  /** What was used where the model left a choice. */
  readonly settings: Readonly<Record<string, unknown>>;
  readonly warnings: readonly string[];
}

/** The most normals in one realisation, and in a batch that is to stay near the processor. */
const MOST_NORMALS = 5e7, NORMALS_IN_A_BATCH = 2 ** 19;
const MOST_ROWS_IN_A_BATCH = 64;

/** The one realisation in which every property is at its mean. It needs no field. */
export function meanSoil(model: Model): SoilBatch {
  const materials = materialsOf(model).map(meanMaterial);
  return { count: 1, materials, events: {} };
}

/**
 * The soil whose materials have these `fields`, in the order of `materialNames`. A material that has
 * none takes one value throughout. `cellSize`, in m, is only reported, and is absent with no grid.
 */
export function soilOfFields(
  model: Model,
  fields: readonly (MaterialField | undefined)[],
  { secondMoment, cellSize }: { secondMoment: boolean; cellSize?: readonly number[] },
): RandomSoil & Pick<SectionSoil, "cells" | "settings" | "warnings"> {
  const names = materialNames(model), present = fields.filter((field) => field !== undefined);
  const placed = names.map((name, index) =>
    fields[index] ?? { name, material: model.materials[name], generator: SINGLE_VALUE }
  );
  const summaries = Object.fromEntries(present.map(({ name, summary }) => [name, summary]));
  return {
    ...randomSoil(placed, secondMoment, model),
    cells: placed.map(({ generator }) => generator.cells),
    settings: cellSize ? { fields: { cellSize, materials: summaries } } : {},
    warnings: [
      ...present.flatMap(({ warnings }) => warnings),
      ...names.flatMap((name) => plainWarnings(name, model.materials[name])),
    ],
  };
}

/** `cellSize` is the solver's own, which is used if the model gives none. */
export function sectionSoil(
  model: Model,
  section: CrossSection,
  options: { secondMoment: boolean; cellSize?: readonly [number, number] },
): SectionSoil {
  const names = materialNames(model), materials = names.map((name) => model.materials[name]);
  const correlations = materials
    .map((material) => randomProperties(material).length ? material.correlation : undefined);
  const varying = correlations.filter((correlation) => correlation !== undefined);
  const shared = varying.length === 0 ? undefined : sharedCells(
    model,
    section,
    model.fields?.cellSize ?? options.cellSize ?? defaultCellSize(section, varying),
  );
  const grid = shared?.grid;
  const fields = names.map((name, index) => {
    const patch = correlations[index] && shared!.patchOf(name);
    return patch && materialField(model, name, patch, options.secondMoment);
  });
  const soil = soilOfFields(model, fields, { ...options, cellSize: grid?.cellSize });
  if (soil.dimension > MOST_NORMALS) {
    throw new InputError(
      `A realisation takes ${soil.dimension} random numbers, and the most is ${MOST_NORMALS}. ` +
        "Raise fields.cellSize, or use the generator local-average.",
    );
  }
  const fitting = 2 ** Math.max(0, Math.floor(Math.log2(NORMALS_IN_A_BATCH / soil.dimension)));
  return {
    ...soil,
    grid,
    cellAt: (material, x, y) => fields[material]?.cellAt(x, y) ?? 0,
    batchSize: Math.min(MOST_ROWS_IN_A_BATCH, fitting),
  };
}
