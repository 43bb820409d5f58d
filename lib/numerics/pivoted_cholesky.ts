// A factor of low rank for a covariance matrix that is singular, or as good as singular.

import { type DenseMatrix, denseMatrix, type Entries, entryOf, multiply } from "./dense.ts";
import { GOLDEN_SHARE } from "./minimise.ts";

/** A[order[i]][order[j]] = Σₖ L[i][k]·L[j][k], where L has one column for each pivot. */
export interface PivotedFactor {
  readonly factor: DenseMatrix;
  /** The pivots, and then the other variables. */
  readonly order: Int32Array;
}

/** Each pass takes pivots down to this share of the last pass's. */
const STEP = 0.25;
/** So many columns are worked out at once, as one product of matrices. */
const CANDIDATES = 32;

/** The columns of A for some variables, less what the earlier blocks of L explain, as rows. */
function residualColumns(
  size: number,
  entries: Entries,
  blocks: readonly DenseMatrix[],
  variables: readonly number[],
): Float64Array {
  const columns = new Float64Array(variables.length * size);
  variables.forEach((variable, index) => {
    for (let row = 0; row < size; row++) columns[index * size + row] = entries(row, variable);
  });
  for (const block of blocks) {
    const weights = variables.flatMap((variable) =>
      Array.from({ length: block.columns }, (_, column) => entryOf(block, variable, column))
    );
    const explained = multiply(block, Float64Array.from(weights));
    for (let at = 0; at < columns.length; at++) columns[at] -= explained[at];
  }
  return columns;
}

/**
 * Cholesky with threshold pivoting, until no variable has more variance left than `tolerance`
 * times the largest (Harbrecht, Peters and Schneider 2012 give the error bound).
 *
 * The usual rule takes the very largest pivot, a choice that the least change in A upsets. Here the
 * variables are visited in a fixed, well-spread order, in passes with a falling threshold, so that
 * similar matrices get similar factors.
 */
export function pivotedCholesky(size: number, entries: Entries, tolerance: number): PivotedFactor {
  const remaining = Float64Array.from({ length: size }, (_, index) => entries(index, index));
  const largest = remaining.reduce((most, variance) => Math.max(most, variance), 0);
  const visits = [...remaining.keys()].sort((a, b) => a * GOLDEN_SHARE % 1 - b * GOLDEN_SHARE % 1);
  const pivots: number[] = [], blocks: DenseMatrix[] = [];

  function eliminate(candidates: readonly number[], threshold: number): void {
    const residuals = residualColumns(size, entries, blocks, candidates);
    const taken: Float64Array[] = [];
    candidates.forEach((pivot, index) => {
      if (remaining[pivot] <= threshold) return;
      const column = residuals.subarray(index * size, (index + 1) * size);
      for (const earlier of taken) {
        const weight = earlier[pivot];
        for (let row = 0; row < size; row++) column[row] -= weight * earlier[row];
      }
      const scale = 1 / Math.sqrt(remaining[pivot]);
      for (let row = 0; row < size; row++) remaining[row] -= (column[row] *= scale) ** 2;
      remaining[pivot] = 0;
      pivots.push(pivot);
      taken.push(column);
    });
    blocks.push(denseMatrix(size, taken.length, (row, column) => taken[column][row]));
  }

  for (let share = 1; share > tolerance;) {
    share = Math.max(share * STEP, tolerance);
    const threshold = share * largest;
    for (;;) {
      const candidates = visits.filter((variable) => remaining[variable] > threshold);
      if (candidates.length === 0) break;
      eliminate(candidates.slice(0, CANDIDATES), threshold);
    }
  }

  const order = Int32Array.from(new Set([...pivots, ...remaining.keys()]));
  const places = blocks.flatMap((block) =>
    Array.from({ length: block.columns }, (_, column) => ({ block, column }))
  );
  const factor = denseMatrix(
    size,
    pivots.length,
    (row, pivot) => entryOf(places[pivot].block, order[row], places[pivot].column),
    { lower: true },
  );
  return { factor, order };
}
