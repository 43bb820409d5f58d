// The field of one material, prepared once however many analyses and workers use it.

import { type Correlation, kernelKey } from "../correlation/kernels.ts";
import { InputError, within } from "../errors.ts";
import type { FieldSummary, GeneratorSettings } from "../fields/generator.ts";
import { type KrigingPlan, planKriging } from "../fields/kriging.ts";
import {
  fieldGenerator,
  type FieldPlan,
  generatorFor,
  planField,
  targetCovariance,
} from "../fields/plan.ts";
import { cellCentre, type Patch, patchLocator } from "../geometry/cell_grid.ts";
import { levelAt } from "../geometry/lines.ts";
import { statesOf } from "../model/evidence.ts";
import { placeIn } from "../model/laws.ts";
import type { Place } from "../model/laws/law.ts";
import { crossCorrelationMatrix } from "../model/material.ts";
import { materialNames, sectionOf } from "../model/section_of.ts";
import type { Model } from "../model/types/model.ts";
import { remembered } from "../runs/remembered.ts";
import { coarseCellWarnings } from "./field_cells.ts";
import { observationsOf, surpriseWarnings } from "./measurements.ts";
import type { CellPlace } from "./own_generator.ts";
import type { PlacedMaterial } from "./soil.ts";

export interface MaterialField extends PlacedMaterial {
  /** Which of the generator's cells holds at a point. */
  cellAt(x: number, y: number): number;
  readonly summary: FieldSummary & { readonly measuredCells?: number };
  readonly warnings: readonly string[];
}

/** An approximate generator brings a warning beyond these. */
const LEAST_VARIANCE_KEPT = 0.95, MOST_CLIPPED = 0.01, MOST_COVARIANCE_ERROR = 0.05;

/** The size of the typed arrays in some plain data. */
function bytesIn(data: unknown): number {
  if (ArrayBuffer.isView(data)) return data.byteLength;
  if (typeof data !== "object" || data === null) return 0;
  return Object.values(data).reduce((sum: number, part) => sum + bytesIn(part), 0);
}

/**
 * V8 does not count shared memory, so it would let forgotten factors pile up by the gigabyte in a
 * sweep. An ordinary buffer of the same size, never written and so never resident, makes it collect.
 */
const collectorHints = new WeakMap<object, ArrayBuffer>();

function shared<Plan extends object | undefined>(key: string, build: () => Plan): Plan {
  const plan = remembered(key, build, bytesIn);
  if (plan && !collectorHints.has(plan)) collectorHints.set(plan, new ArrayBuffer(bytesIn(plan)));
  return plan;
}

/** All that a plan depends on. Cells are given by the ends of their unbroken runs. */
function keyOf(correlation: Correlation, patch: Patch, settings: GeneratorSettings): string {
  const { scales, rotation = 0, skew = 90 } = correlation, kernel = kernelKey(correlation);
  const { cells, grid: { cellSize, columns, rows } } = patch;
  const starts = cells.filter((cell, at) => cells[at - 1] !== cell - 1);
  const ends = cells.filter((cell, at) => cells[at + 1] !== cell + 1);
  return JSON.stringify([
    [generatorFor(correlation, patch, settings), settings.terms, settings.varianceShare],
    [kernel, scales, rotation, skew, cellSize, columns, rows, [...starts], [...ends]],
  ]);
}

export function rememberedPlan(
  correlation: Correlation,
  patch: Patch,
  settings: GeneratorSettings,
): FieldPlan {
  const key = `field ${keyOf(correlation, patch, settings)}`;
  return shared(key, () => planField(correlation, patch, settings));
}

function approximationWarnings(name: string, summary: FieldSummary): string[] {
  const { terms, varianceKept = 1, clipped = 0, covarianceError = 0 } = summary, warnings = [];
  if (varianceKept < LEAST_VARIANCE_KEPT - 1e-9) {
    warnings.push(
      `${terms} Karhunen–Loève terms keep ${(100 * varianceKept).toFixed(1)}% of the variance in ` +
        `materials.${name}, so the soil scatters less than it should. Raise fields.terms.`,
    );
  }
  if (clipped > MOST_CLIPPED) {
    warnings.push(
      `Circulant embedding clipped ${(100 * clipped).toFixed(1)}% of the variance in materials.` +
        `${name}, whose scales are long for the section. Use cholesky or local-average.`,
    );
  }
  if (!(covarianceError <= MOST_COVARIANCE_ERROR)) {
    warnings.push(
      `Sequential simulation misses correlations in materials.${name} by up to ` +
        `${covarianceError.toPrecision(2)}. Use cholesky or circulant.`,
    );
  }
  return warnings;
}

/** A field with its measurements. `kriging` is absent if it could not be planned. */
export function conditioned(field: MaterialField, kriging: KrigingPlan | undefined): MaterialField {
  if (!kriging) throw new InputError("measurements determine one another; give each an sd.");
  return {
    ...field,
    kriging,
    summary: { ...field.summary, measuredCells: kriging.observations.length },
    warnings: [...field.warnings, ...surpriseWarnings(field.name, kriging.innovations)],
  };
}

export function materialField(
  model: Model,
  name: string,
  patch: Patch,
  secondMoment: boolean,
): MaterialField {
  const material = model.materials[name], correlation = material.correlation!;
  const settings = model.fields ?? {}, cellAt = patchLocator(patch), cells = patch.cells.length;
  const plan = within(
    `fields, in materials.${name}`,
    () => rememberedPlan(correlation, patch, settings),
  );
  const { summary } = plan, averaged = summary.generator === "local-average";
  const warnings = [
    ...coarseCellWarnings(name, material, patch.grid, averaged),
    ...approximationWarnings(name, summary),
  ];
  const generator = fieldGenerator(plan, patch);
  function places(): CellPlace[] {
    const ground = statesOf(model)[0].section.ground!;
    return Array.from(patch.cells, (cell) => {
      const [x, y] = cellCentre(patch.grid, cell);
      return { x, y, depth: Math.max(0, levelAt(ground, x) - y) };
    });
  }
  const field = { name, material, generator, cellAt, places, summary, warnings };
  if (!material.measurements?.length) return field;

  return within(`materials.${name}`, () => {
    const section = sectionOf(model), number = materialNames(model).indexOf(name);
    const placeAt = (x: number, y: number): Place => placeIn(section, number, x, y);
    const cross = crossCorrelationMatrix(material, secondMoment);
    const observations = observationsOf(material, placeAt, { cells, cellAt }, secondMoment);
    const measured = JSON.stringify([observations, cross]);
    const key = `kriging ${keyOf(correlation, patch, settings)} ${measured}`;
    const kriging = shared(key, () => {
      const spatial = targetCovariance(correlation, patch, summary.generator);
      return planKriging(observations, cells, spatial, cross);
    });
    return conditioned(field, kriging);
  });
}
