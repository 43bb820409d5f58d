// Sparse Cholesky factorisation without square roots, K = L·D·Lᵀ, in 2 × 2 blocks. Row k of L comes
// from a sparse triangular solve with the rows above it, and the elimination tree tells which of its
// entries are not zero (Liu 1990; Davis 2005).

import type { BlockMatrix } from "./matrix.ts";

/** Rows and columns are numbered in the order of elimination. */
export interface SparseFactor {
  /** The node that each row stands for. */
  readonly order: Int32Array;
  /** The row of each node. */
  readonly rank: Int32Array;
  /** Column j of L, below its unit diagonal, is entries `starts[j]` up to `starts[j + 1]`. */
  readonly starts: Int32Array;
  readonly rows: Int32Array;
  /** Four numbers for each entry, row by row. */
  readonly blocks: Float64Array;
  /** The blocks of D⁻¹, in which a fixed unknown has a row and a column of zeros. */
  readonly inversePivots: Float64Array;
}

/** Each column's parent in the elimination tree, and where the columns of L start. */
function eliminationTree(
  matrix: BlockMatrix,
  order: Int32Array,
  rank: Int32Array,
): { parent: Int32Array; starts: Int32Array } {
  const count = order.length, parent = new Int32Array(count).fill(-1);
  const starts = new Int32Array(count + 1), visited = new Int32Array(count);
  for (let row = 0; row < count; row++) {
    visited[row] = row;
    for (let entry = matrix.starts[order[row]]; entry < matrix.starts[order[row] + 1]; entry++) {
      let column = rank[matrix.neighbours[entry]];
      for (; column < row && visited[column] !== row; column = parent[column]) {
        if (parent[column] < 0) parent[column] = row;
        starts[column + 1]++;
        visited[column] = row;
      }
    }
  }
  for (let column = 0; column < count; column++) starts[column + 1] += starts[column];
  return { parent, starts };
}

/** Inverts the symmetric block at `at`, leaving out the unknowns that are fixed. */
function invertPivot(pivots: Float64Array, at: number, fixedX: boolean, fixedY: boolean): void {
  const xx = fixedX ? 1 : pivots[at], yy = fixedY ? 1 : pivots[at + 3];
  const xy = fixedX || fixedY ? 0 : pivots[at + 1], determinant = xx * yy - xy * xy;
  if (!(xx > 0 && determinant > 0)) throw new RangeError("The matrix is not positive definite.");
  pivots[at] = fixedX ? 0 : yy / determinant;
  pivots[at + 1] = pivots[at + 2] = -xy / determinant;
  pivots[at + 3] = fixedY ? 0 : xx / determinant;
}

/** Subtracts block·(the column's entries of L so far)ᵀ from the row that is being solved. */
function eliminate(
  { starts, rows, blocks }: SparseFactor,
  column: number,
  end: number,
  work: Float64Array,
): void {
  const xx = work[4 * column], xy = work[4 * column + 1];
  const yx = work[4 * column + 2], yy = work[4 * column + 3];
  for (let entry = starts[column]; entry < end; entry++) {
    const to = 4 * rows[entry], from = 4 * entry;
    const a = blocks[from], b = blocks[from + 1], c = blocks[from + 2], d = blocks[from + 3];
    work[to] -= xx * a + xy * b;
    work[to + 1] -= xx * c + xy * d;
    work[to + 2] -= yx * a + yy * b;
    work[to + 3] -= yx * c + yy * d;
  }
}

/**
 * Factors a positive definite matrix, eliminating its nodes in `order`. The unknowns 2·node and
 * 2·node + 1 are held at zero where `fixed` is not 0.
 */
export function sparseCholesky(
  matrix: BlockMatrix,
  order: Int32Array,
  fixed: Uint8Array,
): SparseFactor {
  const count = order.length, rank = new Int32Array(count);
  order.forEach((node, row) => rank[node] = row);
  const { parent, starts } = eliminationTree(matrix, order, rank);
  const rows = new Int32Array(starts[count]), blocks = new Float64Array(4 * starts[count]);
  const pivots = new Float64Array(4 * count);
  const factor = { order, rank, starts, rows, blocks, inversePivots: pivots };
  const ends = starts.slice(0, count), visited = new Int32Array(count).fill(-1);
  const pattern = new Int32Array(count), work = new Float64Array(4 * count);

  /** Spreads a row of K into `work`, and lists L's columns in it at the end of `pattern`. */
  function startRow(row: number): number {
    let first = count;
    visited[row] = row;
    for (let entry = matrix.starts[order[row]]; entry < matrix.starts[order[row] + 1]; entry++) {
      let column = rank[matrix.neighbours[entry]], length = 0;
      if (column > row) continue;
      for (let at = 0; at < 4; at++) work[4 * column + at] = matrix.blocks[4 * entry + at];
      for (; visited[column] !== row; column = parent[column]) {
        pattern[length++] = column;
        visited[column] = row;
      }
      while (length > 0) pattern[--first] = pattern[--length];
    }
    return first;
  }

  function solveRow(row: number): void {
    for (let next = startRow(row); next < count; next++) {
      const column = pattern[next], from = 4 * column, to = 4 * ends[column];
      for (let at = 0; at < 4; at += 2) {
        const x = work[from + at], y = work[from + at + 1];
        blocks[to + at] = x * pivots[from] + y * pivots[from + 2];
        blocks[to + at + 1] = x * pivots[from + 1] + y * pivots[from + 3];
      }
      rows[ends[column]++] = row;
      eliminate(factor, column, ends[column], work);
      // deno-fmt-ignore
      work[from] = work[from + 1] = work[from + 2] = work[from + 3] = 0;
    }
    for (let at = 4 * row; at < 4 * row + 4; at++) {
      pivots[at] = work[at];
      work[at] = 0;
    }
    invertPivot(pivots, 4 * row, fixed[2 * order[row]] > 0, fixed[2 * order[row] + 1] > 0);
  }

  for (let row = 0; row < count; row++) solveRow(row);
  return factor;
}
