// A generator is linear, so its covariance follows exactly from its answers to unit vectors.

import { fieldGenerator, planField } from "../../lib/fields/plan.ts";
import { wholePatch } from "../../lib/geometry/cell_grid.ts";

export function box(columns, rows, cellSize) {
  return wholePatch({ left: 0, bottom: 0, cellSize, columns, rows });
}

export function build(correlation, patch, settings = {}) {
  const plan = planField(correlation, patch, settings);
  return { ...fieldGenerator(plan, patch), summary: plan.summary };
}

/** The covariance of any two cells under a linear map. */
export function exactCovariance({ dimension, cells, generate }) {
  const byCell = Array.from({ length: cells }, () => new Float64Array(dimension));
  for (let first = 0; first < dimension; first += 64) {
    const count = Math.min(64, dimension - first), units = new Float64Array(count * dimension);
    for (let row = 0; row < count; row++) units[row * dimension + first + row] = 1;
    const answers = generate(units);
    byCell.forEach((weights, cell) => {
      for (let row = 0; row < count; row++) weights[first + row] = answers[row * cells + cell];
    });
  }
  return (i, j) => {
    let sum = 0;
    for (let k = 0; k < dimension; k++) sum += byCell[i][k] * byCell[j][k];
    return sum;
  };
}

/** The largest difference between two covariances, over the rows of some well-spread cells. */
export function worstError(actual, expected, cells, rows = 12) {
  let worst = 0;
  for (let row = 0; row < rows; row++) {
    const i = Math.floor(row * 0.618034 % 1 * cells);
    for (let j = 0; j < cells; j++) {
      worst = Math.max(worst, Math.abs(actual(i, j) - expected(i, j)));
    }
  }
  return worst;
}
