// On a grid, the covariance of two cells depends only on how far apart they are, so a small table
// holds the whole of a large matrix.

import type { Entries } from "../numerics/dense.ts";
import { correlationAt } from "./anisotropy.ts";
import type { Correlation } from "./kernels.ts";

/** The size of a grid. */
export interface GridShape {
  /** The width and height of a cell, in m. */
  readonly cellSize: readonly [number, number];
  readonly columns: number;
  readonly rows: number;
}

/** The covariance at every lag within a grid, of either sign, with zero lag in the middle. */
export interface LagTable {
  readonly columns: number;
  readonly rows: number;
  readonly values: Float64Array;
}

/** Tabulates a covariance that is given for lags in whole cells, the second never negative. */
export function lagTable(
  columns: number,
  rows: number,
  covariance: (across: number, up: number) => number,
): LagTable {
  const width = 2 * columns - 1, values = new Float64Array(width * (2 * rows - 1));
  const middle = (values.length - 1) / 2;
  for (let up = 0; up < rows; up++) {
    for (let across = up ? 1 - columns : 0; across < columns; across++) {
      const offset = up * width + across;
      values[middle + offset] = values[middle - offset] = covariance(across, up);
    }
  }
  return { columns, rows, values };
}

export function atLag({ columns, values }: LagTable, across: number, up: number): number {
  return values[(values.length - 1) / 2 + up * (2 * columns - 1) + across];
}

/** The correlation between the centres of a grid's cells. */
export function centreTable(correlation: Correlation, grid: GridShape): LagTable {
  const at = correlationAt(correlation), [width, height] = grid.cellSize;
  return lagTable(grid.columns, grid.rows, (across, up) => at(across * width, up * height));
}

/** The covariance matrix of some `cells`, numbered along the rows of a grid of `columns`. */
export function covarianceMatrix(table: LagTable, columns: number, cells: Int32Array): Entries {
  const { values } = table, middle = (values.length - 1) / 2, width = 2 * table.columns - 1;
  const places = cells.map((cell) => Math.floor(cell / columns) * width + cell % columns);
  return (first, second) => values[middle + places[first] - places[second]];
}
