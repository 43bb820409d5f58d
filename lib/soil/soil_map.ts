// A batch of soil, laid out on a grid for people to read and draw.

import {
  cellCentre,
  type CellGrid,
  extentOf,
  gridCellAt,
  gridOver,
  patchOf,
} from "../geometry/cell_grid.ts";
import { materialAt } from "../geometry/cross_section.ts";
import { cohesionTrend, lawOf, placeIn, placeInColumn } from "../model/laws.ts";
import type { Place } from "../model/laws/law.ts";
import { PROPERTY_NAMES } from "../model/properties.ts";
import { DEFAULT_CELLS } from "../model/schema/infinite_slope.ts";
import { materialNames, sectionOf } from "../model/section_of.ts";
import type { Model, PropertyName } from "../model/types/model.ts";
import { atMeans } from "../model/uncertain.ts";
import { radians } from "../numerics/angles.ts";
import { columnMaterial } from "./column_soil.ts";
import type { SectionSoil } from "./section_soil.ts";
import { type RandomSoil, randomSoil, type SoilBatch } from "./soil.ts";

/** The soil of a slope, cell by cell. Lists run along each row from the lower left. */
export interface SoilMap {
  /** The model whose soil it is. */
  readonly model: Model;
  /** The cells. An infinite slope has one column, with the ground at y = 0. */
  readonly grid: CellGrid;
  /** The material at each cell's centre; null where the cell holds no soil. */
  readonly materials: readonly (string | null)[];
  /** Each property, with friction in both its forms and cohesion with its rise with depth. */
  readonly properties: Readonly<Partial<Record<PropertyName, readonly (number | null)[]>>>;
}

/** Where a cell's values lie in a batch, and its place. */
interface Source extends Place {
  readonly material: number;
  readonly index: number;
}

interface Layout {
  readonly soil: RandomSoil;
  readonly grid: CellGrid;
  readonly names: readonly string[];
  readonly sources: readonly (Source | undefined)[];
}

/** Soil that does not vary in space is mapped on about this many square cells. */
const PLAIN_CELLS = 3000;

function columnLayout(model: Model): Layout {
  const { depth, cells = DEFAULT_CELLS } = atMeans(model).section.infinite!,
    placed = columnMaterial(model),
    size = depth / cells;
  return {
    soil: randomSoil([placed], false, model),
    grid: { left: 0, bottom: -depth, cellSize: [size, size], columns: 1, rows: cells },
    names: [placed.name],
    // The solver counts cells from the top, and checks each at its base.
    sources: Array.from({ length: cells }, (_, row) => ({
      material: 0,
      index: (cells - 1 - row) % placed.generator.cells,
      ...placeInColumn((cells - row) * size),
    })),
  };
}

function sectionLayout(model: Model, soil: SectionSoil): Layout {
  const section = sectionOf(model), names = materialNames(model);
  const [width, height] = extentOf(section), size = Math.sqrt(width * height / PLAIN_CELLS);
  const grid = soil.grid ?? gridOver(section, [size, size]);
  const sources = new Array<Source | undefined>(grid.columns * grid.rows).fill(undefined);
  names.forEach((_, material) => {
    const patch = patchOf(section, grid, material);
    for (const own of patch?.cells ?? []) {
      const [x, y] = cellCentre(patch!.grid, own), cell = gridCellAt(grid, x, y);
      if (sources[cell] && materialAt(section, x, y) !== material) continue;
      sources[cell] = {
        material,
        index: soil.cellAt(material, x, y),
        ...placeIn(section, material, x, y),
      };
    }
  });
  return { soil, grid, names, sources };
}

/** A model's random soil, and a function that maps one row of a batch of it. */
export function soilMapper(
  model: Model,
  ofSection: SectionSoil | undefined,
): { soil: RandomSoil; map(batch: SoilBatch, row: number): SoilMap } {
  const layout = ofSection ? sectionLayout(model, ofSection) : columnLayout(model);
  const { soil, grid, names, sources } = layout;
  const materials = sources.map((source) => source ? names[source.material] : null);

  function valuesOf(batch: SoilBatch, row: number, name: PropertyName): (number | null)[] {
    const key = name === "frictionAngle" ? "tanFrictionAngle" : name;
    const isTangent = key === "cohesion" || key === "tanFrictionAngle";
    const given = batch.materials.map((material, number) =>
      isTangent && lawOf(model.materials[names[number]]).envelope ? undefined : material[key]
    );
    const { materials } = batch.modelOf?.(row) ?? model;
    const trends = names.map((name) => cohesionTrend(materials[name]));
    return sources.map((source) => {
      const values = source && given[source.material];
      if (!source || values === undefined) return null;
      const value = typeof values === "number"
        ? values
        : values[row * values.length / batch.count + source.index];
      if (name === "frictionAngle") return Math.atan(value) / radians(1);
      if (name !== "cohesion") return value;
      const { scale, shift } = trends[source.material](source);
      return scale * value + shift;
    });
  }
  function map(batch: SoilBatch, row: number): SoilMap {
    const present = PROPERTY_NAMES
      .filter((name) => name === "frictionAngle" || batch.materials.some((each) => name in each));
    const properties = Object.fromEntries(
      present.map((name) => [name, valuesOf(batch, row, name)]),
    );
    return { model: batch.modelOf?.(row) ?? model, grid, materials, properties };
  }
  return { soil, map };
}
