import { type DenseMatrix, entryOf } from "../numerics/dense.ts";

/** The x of Lᵀ·x = b, by back substitution. */
export function solveTransposed(factor: DenseMatrix, right: Float64Array): Float64Array {
  const solution = right.slice();
  for (let row = factor.rows - 1; row >= 0; row--) {
    const value = solution[row] /= entryOf(factor, row, row);
    for (let column = 0; column < row; column++) {
      solution[column] -= entryOf(factor, row, column) * value;
    }
  }
  return solution;
}
