// The soil of a slope that has a length, as a function of standard normals.

import { scaleAlong } from "../correlation/anisotropy.ts";
import { InputError, within } from "../errors.ts";
import {
  sliceCovariance,
  type SolidCovariance,
  solidGenerator,
  solidKriging,
} from "../fields/along_slope.ts";
import { choleskyGenerator, factorCovariance } from "../fields/cholesky.ts";
import type { KrigingPlan } from "../fields/kriging.ts";
import { targetCovariance } from "../fields/plan.ts";
import { gridOver, type Patch, patchLocator, patchOf } from "../geometry/cell_grid.ts";
import type { CrossSection } from "../geometry/cross_section.ts";
import { defaultElementSize } from "../geometry/mesh/size.ts";
import { placeIn } from "../model/laws.ts";
import { crossCorrelationMatrix } from "../model/material.ts";
import { randomProperties } from "../model/properties.ts";
import { materialNames } from "../model/section_of.ts";
import {
  ACROSS_SCALE,
  correlationsOf,
  ELEMENT_MULTIPLE,
  scaleAlongSlope,
  slicingOf,
} from "../model/solid_settings.ts";
import type { Model } from "../model/types/model.ts";
import { addScaled } from "../numerics/rows.ts";
import { coarseCellWarnings } from "./field_cells.ts";
import { conditioned, type MaterialField, materialField } from "./material_field.ts";
import { observationsOf } from "./measurements.ts";
import { type SectionSoil, soilOfFields } from "./section_soil.ts";
import { batchOfOne, type SoilBatch } from "./soil.ts";

/** Its `cellAt` reads the section half way along the slope. */
export interface SolidSoil extends SectionSoil {
  through(z: number): SectionSoil;
  /**
   * One row of a batch as the plane soil of one of `parts` equal parts of the slope, to be read as
   * `through(0)` is. It is the mean of the fields' slices in that part.
   */
  sliceOf(batch: SoilBatch, row: number, part: number, parts: number): SoilBatch;
}

/** A section of up to this many cells has the covariance of its averages factored, which is exact. */
const MOST_EXACT_CELLS = 3000;
/** The most cells in one field, and the most of them that may be measured. */
const MOST_CELLS = 5e6, MOST_MEASURED = 3000;

function cellSizeOf(model: Model, section: CrossSection): readonly [number, number] {
  const { elementSize } = model.stability, usual = ELEMENT_MULTIPLE * defaultElementSize(section);
  const sizeAlong = (direction: number): number =>
    elementSize ?? Math.min(
      usual,
      ...correlationsOf(model).map((each) => scaleAlong(each, direction) / ACROSS_SCALE),
    );
  return model.fields?.cellSize ?? [sizeAlong(0), sizeAlong(90)];
}

/** The field of one slice, with no measurements. By default its cells are local averages. */
function sectionField(model: Model, name: string, patch: Patch): MaterialField {
  const { measurements: _, ...material } = model.materials[name], cells = patch.cells.length;
  const { terms, varianceShare } = model.fields ?? {}, correlation = material.correlation!;
  const { generator = terms ?? varianceShare ? undefined : "local-average" } = model.fields ?? {};
  if (generator !== "local-average" || cells > MOST_EXACT_CELLS) {
    const materials = { ...model.materials, [name]: material };
    const plane = { ...model, materials, fields: { ...model.fields, generator } };
    return materialField(plane, name, patch, false);
  }
  const plan = factorCovariance(
    correlation,
    cells,
    targetCovariance(correlation, patch, generator),
  );
  return {
    name,
    material,
    generator: choleskyGenerator(plan),
    cellAt: patchLocator(patch),
    summary: { generator, cells },
    warnings: coarseCellWarnings(name, material, patch.grid, true),
  };
}

export function solidSoil(
  model: Model,
  section: CrossSection,
  { secondMoment }: { secondMoment: boolean },
): SolidSoil {
  const names = materialNames(model), { length, slices } = slicingOf(model, section);
  const sliceAt = (z: number): number => Math.min(slices - 1, Math.floor(z / length * slices));
  const grid = correlationsOf(model).length
    ? gridOver(section, cellSizeOf(model, section))
    : undefined;
  if (grid && grid.columns * grid.rows * slices > MOST_CELLS) {
    throw new InputError(
      `The fields would have ${grid.columns} × ${grid.rows} × ${slices} cells, and the most is ` +
        `${MOST_CELLS}. Raise fields.cellSize.`,
    );
  }

  function krigingOf(
    { name, cellAt }: MaterialField,
    covariance: SolidCovariance,
  ): KrigingPlan | undefined {
    const material = model.materials[name], { cells } = covariance, number = names.indexOf(name);
    const bySlice = Map.groupBy(material.measurements!, ({ z }) => sliceAt(z!));
    const observations = [...bySlice].sort(([a], [b]) => a - b).flatMap(([slice, measurements]) =>
      observationsOf(
        { ...material, measurements },
        (x, y) => placeIn(section, number, x, y),
        { cells, cellAt: (x, y) => slice * cells + cellAt(x, y) },
        secondMoment,
      )
    );
    if (observations.length > MOST_MEASURED) {
      throw new InputError(
        `measurements lie in ${observations.length} cells, and the most is ${MOST_MEASURED}.`,
      );
    }
    return solidKriging(observations, covariance, crossCorrelationMatrix(material, secondMoment));
  }

  function fieldOf(name: string, number: number): MaterialField | undefined {
    const material = model.materials[name], { correlation } = material;
    const patch = correlation && randomProperties(material).length &&
      patchOf(section, grid!, number);
    if (!patch) return undefined;
    const plane = sectionField(model, name, patch), { cells } = plane.generator;
    const along = sliceCovariance(
      correlation,
      slices,
      length / slices / scaleAlongSlope(correlation),
    );
    const generator = solidGenerator(plane.generator, correlation, { slices, along });
    const summary = { ...plane.summary, cells: generator.cells };
    const field = { ...plane, material, generator, summary };
    if (!material.measurements?.length) return field;
    const across = targetCovariance(correlation, patch, summary.generator);
    return within(
      `materials.${name}`,
      () => conditioned(field, krigingOf(plane, { cells, across, slices, along })),
    );
  }

  const fields = names.map(fieldOf), cellSize = grid && [...grid.cellSize, length / slices];
  const soil = soilOfFields(model, fields, { secondMoment, cellSize }), { cells } = soil;
  const through = (z: number): SectionSoil => ({
    ...soil,
    grid,
    batchSize: 1,
    z,
    cellAt: (number, x, y) =>
      fields[number] ? sliceAt(z) * cells[number] / slices + fields[number].cellAt(x, y) : 0,
  });

  function sliceOf(batch: SoilBatch, row: number, part: number, parts: number): SoilBatch {
    const first = Math.floor(part * slices / parts);
    const end = Math.max(first + 1, Math.floor((part + 1) * slices / parts));
    function meanOf(values: Float64Array, number: number): Float64Array {
      if (!fields[number]) return values.subarray(row, row + 1);
      const size = cells[number] / slices;
      const inSlice = (slice: number): Float64Array =>
        values.subarray((row * slices + slice) * size, (row * slices + slice + 1) * size);
      if (end === first + 1) return inSlice(first);
      const mean = new Float64Array(size);
      for (let slice = first; slice < end; slice++) {
        addScaled(mean, 1 / (end - first), inSlice(slice));
      }
      return mean;
    }
    return batchOfOne(batch, meanOf);
  }
  return { ...through(length / 2), through, sliceOf };
}
