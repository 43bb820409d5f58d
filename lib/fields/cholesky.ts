// Fields by factoring the covariance matrix of the cells: with C = L·Lᵀ, z = L·u has covariance C.
// `lib/textbook/random_field.ts` has the plain form.

import { type KernelChoice, kernelOf } from "../correlation/kernels.ts";
import { cholesky, type Entries, multiply } from "../numerics/dense.ts";
import { pivotedCholesky, type PivotedFactor } from "../numerics/pivoted_cholesky.ts";
import { reusedRoom } from "../numerics/room.ts";
import { type FieldGenerator, gather } from "./generator.ts";

/** A cell with less variance than this left is taken as fixed by the cells before it. */
const NEGLIGIBLE_VARIANCE = 1e-9;

/**
 * Factors a covariance, and pivots only if its rank is deficient. With a smooth kernel that is so on
 * any cells fine enough to use, so such a kernel always pivots: if pivoting began part way through a
 * sweep, the same normals would give quite other fields from there on.
 */
export function factorCovariance(
  choice: KernelChoice,
  size: number,
  covariance: Entries,
): PivotedFactor {
  const factor = !kernelOf(choice).smooth && cholesky(size, covariance, NEGLIGIBLE_VARIANCE);
  return factor
    ? { factor, order: new Int32Array(size).map((_, cell) => cell) }
    : pivotedCholesky(size, covariance, NEGLIGIBLE_VARIANCE);
}

/** For each cell, its row of the factor. */
export function rowsOfCells({ order }: PivotedFactor): Int32Array {
  const rows = new Int32Array(order.length);
  order.forEach((cell, row) => rows[cell] = row);
  return rows;
}

/**
 * Normal i belongs to cell i whatever the rank, so that the points of a sweep get like fields.
 * The normals of cells that are not pivots go unused.
 */
export function choleskyGenerator(plan: PivotedFactor): FieldGenerator {
  const { factor, order } = plan, cells = order.length;
  const pivots = order.subarray(0, factor.columns), rows = rowsOfCells(plan);
  const inOrder = pivots.length === cells && order.every((cell, row) => cell === row);
  const [used, permuted] = [reusedRoom(), reusedRoom()];
  return {
    dimension: cells,
    cells,
    generate: (normals, room) =>
      inOrder ? multiply(factor, normals, room) : gather(
        multiply(factor, gather(normals, cells, pivots, used), permuted),
        cells,
        rows,
        room,
      ),
  };
}
