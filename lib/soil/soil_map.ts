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
import { materialNames, sectionOf } from "../model/section_of.ts";
import type { Model, PropertyName } from "../model/types/model.ts";
import type { SoilMap } from "../model/types/soil.ts";
import { atMeans } from "../model/uncertain.ts";
import { radians } from "../numerics/angles.ts";
import { type ColumnMaterial, columnMaterial } from "./column_soil.ts";
import { modelOfRow } from "./other_inputs.ts";
import type { SectionSoil } from "./section_soil.ts";
import { type RandomSoil, randomSoil, type SoilBatch } from "./soil.ts";

export interface SoilMapper {
  readonly soil: RandomSoil;
  /** One row of a batch, on its own slope. */
  map(batch: SoilBatch, row: number): SoilMap;
  /** The same in the cells of the mean slope, which differ if an infinite slope's depth is random. */
  mapOnMeanSlope(batch: SoilBatch, row: number): SoilMap;
}

/** Where a cell's values lie in a batch, and its place. */
interface Source extends Place {
  readonly material: number;
  readonly index: number;
}

interface Layout {
  readonly grid: CellGrid;
  readonly sources: readonly (Source | undefined)[];
}

/** Soil that does not vary in space is mapped on about this many square cells. */
const PLAIN_CELLS = 3000;

function columnLayout(placed: ColumnMaterial, depth: number): Layout {
  const { thickness, cells } = placed.cellsTo(depth), cellSize = [thickness, thickness] as const;
  const bottom = -Math.max(depth, Number((cells * thickness).toPrecision(12)));
  return {
    grid: { left: 0, bottom, cellSize, columns: 1, rows: cells },
    // The solver counts cells from the top, and checks each at its base.
    sources: Array.from({ length: cells }, (_, row) => ({
      material: 0,
      index: Math.min(cells - row, placed.generator.cells) - 1,
      ...placeInColumn(Math.min(depth, (cells - row) * thickness)),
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
  return { grid, sources };
}

/** A model's random soil, and the means to map it. `ofSection` is absent for an infinite slope. */
export function soilMapper(model: Model, ofSection: SectionSoil | undefined): SoilMapper {
  const placed = ofSection ? undefined : columnMaterial(model), meanSlope = atMeans(model);
  const names = materialNames(model);
  const meanLayout = placed
    ? columnLayout(placed, meanSlope.section.infinite!.depth)
    : sectionLayout(model, ofSection!);

  function mapOf({ grid, sources }: Layout, batch: SoilBatch, row: number, own: Model): SoilMap {
    const trends = names.map((name) => cohesionTrend(own.materials[name]));
    function valuesOf(name: PropertyName): (number | null)[] {
      const key = name === "frictionAngle" ? "tanFrictionAngle" : name;
      // Under a curved envelope these two change with the stress, so a cell has no one value.
      const isStrength = key === "cohesion" || key === "tanFrictionAngle";
      const given = batch.materials.map((material, number) =>
        isStrength && lawOf(model.materials[names[number]]).envelope ? undefined : material[key]
      );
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
    const present = PROPERTY_NAMES
      .filter((name) => name === "frictionAngle" || batch.materials.some((each) => name in each));
    const properties = Object.fromEntries(present.map((name) => [name, valuesOf(name)]));
    const materials = sources.map((source) => source ? names[source.material] : null);
    const z = ofSection?.z;
    return { model: own, grid, ...z !== undefined && { z }, materials, properties };
  }
  return {
    soil: ofSection ?? randomSoil([placed!], false, model),
    map(batch, row) {
      const own = modelOfRow(model, batch, row);
      const layout = placed ? columnLayout(placed, own.section.infinite!.depth) : meanLayout;
      return mapOf(layout, batch, row, own);
    },
    mapOnMeanSlope: (batch, row) => ({
      ...mapOf(meanLayout, batch, row, batch.modelOf?.(row) ?? meanSlope),
      model: meanSlope,
    }),
  };
}
