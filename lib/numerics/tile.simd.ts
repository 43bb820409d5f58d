// Dense matrices in panels: four rows side by side, stored column after column. Products and
// factorisations are all built on one 4 × 4 tile, whose sums stay in registers (Goto and van de
// Geijn 2008). Each sum runs in order of column, so a row's answer never depends on its neighbours.

import { multiplyAdd } from "./elementary.simd.ts";

export const COLUMN_BYTES = 32, TILE_BYTES = 128;

// @inline
function swap(pair: v128): v128 {
  return v128.shuffle<f64>(pair, pair, 1, 0);
}

/** Stores a 2 × 2 block of a tile that is given by its two diagonals. */
// @inline
function storeBlock(address: usize, falling: v128, rising: v128): void {
  v128.store(address, v128.shuffle<f64>(falling, rising, 0, 3));
  v128.store(address + COLUMN_BYTES, v128.shuffle<f64>(rising, falling, 0, 3));
}

/**
 * Column j of `result` becomes Σₖ first[·, k]·second[j, k], over `depth` columns of two panels.
 * Each 2 × 2 block is summed as its falling and rising diagonals, which takes the fewest loads.
 */
export function tile(first: usize, second: usize, depth: usize, result: usize): void {
  let falling00 = f64x2.splat(0), falling10 = falling00, falling01 = falling00;
  let falling11 = falling00, rising00 = falling00, rising10 = falling00;
  let rising01 = falling00, rising11 = falling00;
  const end = first + depth * COLUMN_BYTES;
  for (; first < end; first += COLUMN_BYTES, second += COLUMN_BYTES) {
    const upper = v128.load(first), lower = v128.load(first, 16);
    let weights = v128.load(second);
    falling00 = multiplyAdd(upper, weights, falling00);
    falling10 = multiplyAdd(lower, weights, falling10);
    weights = swap(weights);
    rising00 = multiplyAdd(upper, weights, rising00);
    rising10 = multiplyAdd(lower, weights, rising10);
    weights = v128.load(second, 16);
    falling01 = multiplyAdd(upper, weights, falling01);
    falling11 = multiplyAdd(lower, weights, falling11);
    weights = swap(weights);
    rising01 = multiplyAdd(upper, weights, rising01);
    rising11 = multiplyAdd(lower, weights, rising11);
  }
  storeBlock(result, falling00, rising00);
  storeBlock(result + 16, falling10, rising10);
  storeBlock(result + 2 * COLUMN_BYTES, falling01, rising01);
  storeBlock(result + 2 * COLUMN_BYTES + 16, falling11, rising11);
}

// @inline
export function storeColumn(address: usize, upper: v128, lower: v128): void {
  v128.store(address, upper);
  v128.store(address, lower, 16);
}
