// The generators behind one interface. A plan is the costly part, and is plain data that workers
// can share. A generator is made from it at once.

import { isAligned } from "../correlation/anisotropy.ts";
import { type Correlation, kernelOf } from "../correlation/kernels.ts";
import { centreTable, covarianceMatrix } from "../correlation/lag_table.ts";
import { averageTable } from "../correlation/rectangle_averages.ts";
import { InputError } from "../errors.ts";
import type { Patch } from "../geometry/cell_grid.ts";
import type { Entries } from "../numerics/dense.ts";
import type { PivotedFactor } from "../numerics/pivoted_cholesky.ts";
import { isOwn } from "../own_parts.ts";
import { choleskyGenerator, factorCovariance } from "./cholesky.ts";
import { circulantGenerator, type CirculantPlan, planCirculant } from "./circulant.ts";
import type {
  FieldGenerator,
  FieldSummary,
  GeneratorName,
  GeneratorSettings,
} from "./generator.ts";
import { expansionGenerator, type ExpansionPlan, planExpansion } from "./karhunen_loeve.ts";
import { planSeparable, separableGenerator, type SeparablePlan } from "./separable.ts";
import {
  covarianceError,
  planSequential,
  sequentialGenerator,
  type SequentialPlan,
} from "./sequential.ts";
import { subdivision2d } from "./subdivision_2d.ts";
import { planSubdivision2d, type SubdivisionPlan2d } from "./subdivision_2d_plan.ts";

export type FieldPlan =
  & { readonly summary: FieldSummary }
  & (
    | { readonly factor: PivotedFactor }
    | { readonly separable: SeparablePlan }
    | { readonly expansion: ExpansionPlan }
    | { readonly circulant: CirculantPlan }
    | { readonly sequential: SequentialPlan }
    | { readonly subdivision: SubdivisionPlan2d }
  );

/** Cholesky is exact, but its time grows as the cube of the cells. It is the default up to here. */
const MOST_CELLS_BY_DEFAULT = 6000;
/** The factor of this many cells takes 580 MB. */
const MOST_DENSE_CELLS = 12_000;
/** Putting this many cells in order takes some seconds. */
const MOST_SEQUENTIAL_CELLS = 50_000;
const LONGEST_SEPARABLE_SIDE = 2000;

/** The Kronecker product takes a normal for each cell of the box, which a thin layer would waste. */
function suitsKronecker(correlation: Correlation, { grid, cells }: Patch): boolean {
  return kernelOf(correlation).separable && isAligned(correlation) &&
    Math.max(grid.columns, grid.rows) <= LONGEST_SEPARABLE_SIDE &&
    (grid.columns * grid.rows <= 2 * cells.length || cells.length > MOST_CELLS_BY_DEFAULT);
}

export function generatorFor(
  correlation: Correlation,
  patch: Patch,
  { generator, terms, varianceShare }: GeneratorSettings,
): GeneratorName {
  if (generator) return generator;
  if (terms ?? varianceShare) return "karhunen-loeve";
  const affordable = patch.cells.length <= MOST_CELLS_BY_DEFAULT ||
    suitsKronecker(correlation, patch);
  return affordable ? "cholesky" : "circulant";
}

/** The covariance between the cells of a patch at which a generator aims. */
export function targetCovariance(
  correlation: Correlation,
  { grid, cells }: Patch,
  generator: GeneratorName,
): Entries {
  const table = (generator === "local-average" ? averageTable : centreTable)(correlation, grid);
  return covarianceMatrix(table, grid.columns, cells);
}

function sequentialField(correlation: Correlation, patch: Patch): FieldPlan {
  const { grid, cells } = patch, boxed = grid.columns * grid.rows;
  if (boxed > MOST_SEQUENTIAL_CELLS) {
    throw new InputError(
      `sequential takes a grid of at most ${MOST_SEQUENTIAL_CELLS} cells, and there are ${boxed}. ` +
        "Raise cellSize, or use the generator circulant.",
    );
  }
  const table = centreTable(correlation, grid), sequential = planSequential(table, patch);
  const error = covarianceError(sequential, covarianceMatrix(table, grid.columns, cells));
  return {
    summary: { generator: "sequential", cells: cells.length, covarianceError: error },
    sequential,
  };
}

export function planField(
  correlation: Correlation,
  patch: Patch,
  settings: GeneratorSettings,
): FieldPlan {
  const generator = generatorFor(correlation, patch, settings), cells = patch.cells.length;
  const summary = { generator, cells };
  // Subdivision follows a smooth kernel or tilted axes badly, and may a user's kernel too, so their
  // averages are factored whole.
  if (
    generator === "local-average" && !kernelOf(correlation).smooth && isAligned(correlation) &&
    !isOwn(correlation.kernel)
  ) {
    return { summary, subdivision: planSubdivision2d(correlation, patch.grid) };
  }
  if (generator === "sequential") return sequentialField(correlation, patch);
  if (generator === "circulant") {
    const circulant = planCirculant(correlation, patch.grid);
    return { summary: { ...summary, clipped: circulant.clipped }, circulant };
  }
  if (generator === "cholesky" && suitsKronecker(correlation, patch)) {
    const separable = planSeparable(correlation, patch.grid);
    const rank = Math.min(cells, separable.across.factor.columns * separable.up.factor.columns);
    return { summary: { ...summary, rank }, separable };
  }

  if (cells > MOST_DENSE_CELLS) {
    throw new InputError(
      `With this correlation, ${generator} takes at most ${MOST_DENSE_CELLS} cells, and there ` +
        `are ${cells}. Raise cellSize, or use the generator circulant.`,
    );
  }
  const covariance = targetCovariance(correlation, patch, generator);
  if (generator !== "karhunen-loeve") {
    const factor = factorCovariance(correlation, cells, covariance);
    return { summary: { ...summary, rank: factor.factor.columns }, factor };
  }
  const expansion = planExpansion(cells, covariance, settings), { modes, varianceKept } = expansion;
  return { summary: { ...summary, terms: modes.columns, varianceKept }, expansion };
}

export function fieldGenerator(plan: FieldPlan, patch: Patch): FieldGenerator {
  if ("factor" in plan) return choleskyGenerator(plan.factor);
  if ("separable" in plan) return separableGenerator(plan.separable, patch);
  if ("expansion" in plan) return expansionGenerator(plan.expansion);
  if ("circulant" in plan) return circulantGenerator(plan.circulant, patch);
  if ("sequential" in plan) return sequentialGenerator(plan.sequential);
  return subdivision2d(plan.subdivision, patch);
}
