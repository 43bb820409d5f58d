/** A pivot below this share of its diagonal entry is rounding error, not variance. */
const NEGLIGIBLE_PIVOT = 1e-10;
/** The factor of a true correlation matrix gives its entries back to within this. */
const CORRELATION_TOLERANCE = 1e-8;

/**
 * The lower-triangular L with L·Lᵀ = `matrix`, for a small covariance matrix. A variable that the
 * earlier ones determine gets a column of zeros, so a singular matrix has a factor too.
 */
export function smallCholesky(matrix: readonly (readonly number[])[]): number[][] {
  const factor = matrix.map((row) => row.map(() => 0));
  for (let row = 0; row < matrix.length; row++) {
    for (let column = 0; column <= row; column++) {
      let rest = matrix[row][column];
      for (let k = 0; k < column; k++) rest -= factor[row][k] * factor[column][k];
      if (column < row) {
        if (factor[column][column] > 0) factor[row][column] = rest / factor[column][column];
      } else if (rest > NEGLIGIBLE_PIVOT * matrix[row][row]) {
        factor[row][row] = Math.sqrt(rest);
      }
    }
  }
  return factor;
}

/** Whether some set of variables can have `matrix` as its correlations. */
export function isCorrelationMatrix(matrix: readonly (readonly number[])[]): boolean {
  const factor = smallCholesky(matrix);
  return matrix.every((entries, row) =>
    entries.every((entry, column) => {
      const product = factor[row].reduce((sum, value, k) => sum + value * factor[column][k], 0);
      return Math.abs(product - entry) < CORRELATION_TOLERANCE;
    })
  );
}

/**
 * From the Cholesky factor of some variables' covariance: the weights a of the best linear estimate
 * of the last from the others, and then the standard deviation c that remains. The factor's last
 * row is (Lᵀa, c), where L is the others' factor.
 */
export function lastRegression(factor: readonly (readonly number[])[]): number[] {
  const others = factor.length - 1, solved = factor[others].slice();
  for (let row = others - 1; row >= 0; row--) {
    for (let k = row + 1; k < others; k++) solved[row] -= factor[k][row] * solved[k];
    solved[row] = factor[row][row] > 0 ? solved[row] / factor[row][row] : 0;
  }
  return solved;
}
