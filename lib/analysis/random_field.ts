// Gaussian fields on a rectangle, apart from any slope.

import * as z from "zod";
import { correlationAt } from "../correlation/anisotropy.ts";
import { type Correlation, kernelProblem } from "../correlation/kernels.ts";
import { rectangleVariance } from "../correlation/variance_function.ts";
import { InputError, quote, requireInteger } from "../errors.ts";
import type { FieldSummary } from "../fields/generator.ts";
import { fieldGenerator } from "../fields/plan.ts";
import { type CellGrid, type CellMap, gridOver, wholePatch } from "../geometry/cell_grid.ts";
import { checkArgument, pathText } from "../model/schema/explain.ts";
import { CELL_SIZE, checkFieldSettings, FIELD_KEYS } from "../model/schema/fields.ts";
import { CORRELATION } from "../model/schema/materials.ts";
import { strict } from "../model/schema/pieces.ts";
import type { FieldSettings } from "../model/types/model.ts";
import { standardNormals } from "../probability/streams.ts";
import { DEFAULT_SEED } from "../reliability/sampling.ts";
import { defaultCellSize } from "../soil/field_cells.ts";
import { rememberedPlan } from "../soil/material_field.ts";

/** Where and how a field is generated. */
export interface RandomFieldOptions extends FieldSettings {
  /** The width and height of the rectangle, in m. Its lower left corner is at (0, 0). */
  readonly size: readonly [number, number];
  /** Which random numbers `sample` takes. Default 1. */
  readonly seed?: number;
}

/** A Gaussian field of mean 0 and variance 1, or the averages of one over its cells. */
export interface RandomField {
  /** Its cells. */
  readonly grid: CellGrid;
  /** What the generator made of it. */
  readonly summary: FieldSummary;
  /** How many standard normals one realisation takes. */
  readonly dimension: number;
  /** Realisation `index`, counted from 0. */
  sample(index: number): CellMap;
  /** A row with a value for every cell, for each row of `dimension` standard normals. */
  generate(normals: Float64Array): Float64Array;
}

const OPTIONS = strict({ ...FIELD_KEYS, size: CELL_SIZE, seed: z.int().min(0).optional() });

/** Refuses anything but a sound correlation in a plane. */
function checkCorrelation(correlation: Correlation): void {
  checkArgument("correlation", CORRELATION, correlation);
  const problem = correlation.scales.length > 2
    ? "has a third scale, and this field is a plane."
    : kernelProblem(correlation);
  if (problem) throw new InputError(`correlation ${problem}`);
}

/**
 * A standard Gaussian field on a rectangle. For another marginal, pass its values through a
 * distribution's `fromStandardNormal`.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * const field = randomField(
 *   { kernel: "exponential", scales: [40, 4], rotation: 30 },
 *   { size: [30, 15], cellSize: [1, 1] },
 * );
 * assertEquals(field.sample(0).values.length, 450);
 * ```
 */
export function randomField(correlation: Correlation, options: RandomFieldOptions): RandomField {
  checkCorrelation(correlation);
  checkArgument("options", OPTIONS, options);
  const { size: [width, height], seed = DEFAULT_SEED } = options;
  const outline = { ground: [[0, height], [width, height]] as const, bottom: 0 };
  checkFieldSettings(options, outline, (path, message) => {
    throw new InputError(`${pathText(["options", ...path])} ${message}`);
  });
  const grid = gridOver(outline, options.cellSize ?? defaultCellSize(outline, [correlation]));
  const patch = wholePatch(grid), plan = rememberedPlan(correlation, patch, options);
  const { dimension, generate } = fieldGenerator(plan, patch);
  return {
    grid,
    summary: plan.summary,
    dimension,
    sample(index) {
      requireInteger("index", index, 0, 2 ** 32 - 1);
      const field = generate(standardNormals({ seed }, { first: index, count: 1, dimension }));
      const values = new Array<number>(field.length);
      for (let cell = 0; cell < field.length; cell++) values[cell] = field[cell];
      return { grid, values };
    },
    generate(normals) {
      if (!(normals instanceof Float64Array) || normals.length % dimension !== 0) {
        throw new InputError(`normals must be a Float64Array of whole rows of ${dimension}.`);
      }
      return generate(normals);
    },
  };
}

/**
 * The correlation ρ between two points that lie `lag` apart, across and up, in m.
 *
 * @example
 * ```ts
 * import { assertAlmostEquals } from "@std/assert";
 * const bedding = { kernel: "exponential", scales: [40, 4] } as const;
 * assertAlmostEquals(correlationFunction(bedding, [0, 2]), Math.exp(-1));
 * ```
 */
export function correlationFunction(
  correlation: Correlation,
  lag: readonly [number, number],
): number {
  if (!Array.isArray(lag) || lag.length !== 2 || !lag.every(Number.isFinite)) {
    throw new InputError(`lag is ${quote(lag)}; it must be two numbers, across and up, in m.`);
  }
  checkCorrelation(correlation);
  return correlationAt(correlation)(lag[0], lag[1]);
}

/**
 * Vanmarcke's variance function Γ²: the variance of a field's average over a rectangle, as a share
 * of that at a point. `size` is its width and height in m; for a line, one of them is 0.
 *
 * @example
 * ```ts
 * import { assertAlmostEquals } from "@std/assert";
 * const bedding = { kernel: "exponential", scales: [40, 4] } as const;
 * assertAlmostEquals(varianceFunction(bedding, [0, 4]), (1 + Math.exp(-2)) / 2);
 * ```
 */
export function varianceFunction(
  correlation: Correlation,
  size: readonly [number, number],
): number {
  const length = z.number().min(0).max(1e8);
  checkCorrelation(correlation);
  checkArgument("size", z.tuple([length, length]), size);
  return rectangleVariance(correlation, size);
}
