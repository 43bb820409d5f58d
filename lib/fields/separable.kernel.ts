// Z = Ly·U·Lxᵀ for one realisation after another, with every matrix stored as panels.

import { COLUMN_BYTES, tile } from "../numerics/tile.simd.ts";

/** to[i] = from[picks[i]] */
// @inline
function gather(from: usize, picks: usize, count: usize, to: usize): void {
  for (const end = picks + count * 4; picks < end; picks += 4, to += 8) {
    store<f64>(to, load<f64>(from + load<u32>(picks) * 8));
  }
}

/**
 * Multiplies each of the `count` rows of `matrix` by a lower trapezoid of `size` rows and `rank`
 * columns, and leaves the transpose of the product in `result`. All three are multiples of 4.
 */
function multiplyRows(
  factor: usize,
  size: usize,
  rank: usize,
  matrix: usize,
  count: usize,
  result: usize,
): void {
  for (let row: usize = 0; row < size; row += 4) {
    const depth = min(row + 4, rank);
    for (let other: usize = 0; other < count; other += 4, result += 4 * COLUMN_BYTES) {
      tile(factor, matrix + other * rank * 8, depth, result);
    }
    factor += depth * COLUMN_BYTES;
  }
}

/** `inputs` picks U from the normals and `outputs` the cells from Z. `scratch` holds two grids. */
export function realise(
  normals: usize,
  field: usize,
  across: usize,
  columns: usize,
  rankAcross: usize,
  up: usize,
  rows: usize,
  rankUp: usize,
  inputs: usize,
  outputs: usize,
  cells: usize,
  scratch: usize,
): void {
  const halfway = scratch + columns * rows * 8;
  gather(normals, inputs, rankAcross * rankUp, scratch);
  multiplyRows(across, columns, rankAcross, scratch, rankUp, halfway);
  multiplyRows(up, rows, rankUp, halfway, columns, scratch);
  gather(scratch, outputs, cells, field);
}
