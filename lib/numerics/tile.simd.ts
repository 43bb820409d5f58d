// Dense matrices in panels: four rows side by side, stored column after column. Products and
// factorisations are all built on one 4 × 4 tile, whose sums stay in registers (Goto and van de
// Geijn 2008). Each sum runs in order of column, so a row's answer never depends on its neighbours.

import { multiplyAdd } from "./elementary.simd.ts";

export const COLUMN_BYTES = 32, TILE_BYTES = 128;

/** Column j of `result` becomes Σₖ first[·, k]·second[j, k], over `depth` columns of two panels. */
export function tile(first: usize, second: usize, depth: usize, result: usize): void {
  let upper0 = f64x2.splat(0), upper1 = upper0, upper2 = upper0, upper3 = upper0;
  let lower0 = upper0, lower1 = upper0, lower2 = upper0, lower3 = upper0;
  const end = first + depth * COLUMN_BYTES;
  for (; first < end; first += COLUMN_BYTES, second += COLUMN_BYTES) {
    const upper = v128.load(first), lower = v128.load(first, 16);
    let weight = v128.load64_splat(second);
    upper0 = multiplyAdd(upper, weight, upper0);
    lower0 = multiplyAdd(lower, weight, lower0);
    weight = v128.load64_splat(second, 8);
    upper1 = multiplyAdd(upper, weight, upper1);
    lower1 = multiplyAdd(lower, weight, lower1);
    weight = v128.load64_splat(second, 16);
    upper2 = multiplyAdd(upper, weight, upper2);
    lower2 = multiplyAdd(lower, weight, lower2);
    weight = v128.load64_splat(second, 24);
    upper3 = multiplyAdd(upper, weight, upper3);
    lower3 = multiplyAdd(lower, weight, lower3);
  }
  storeColumn(result, upper0, lower0);
  storeColumn(result + COLUMN_BYTES, upper1, lower1);
  storeColumn(result + 2 * COLUMN_BYTES, upper2, lower2);
  storeColumn(result + 3 * COLUMN_BYTES, upper3, lower3);
}

// @inline
export function storeColumn(address: usize, upper: v128, lower: v128): void {
  v128.store(address, upper);
  v128.store(address, lower, 16);
}
