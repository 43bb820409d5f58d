// A = L·D·U without pivoting, for a matrix whose pattern is symmetric though its values are not.
//
// One vector holds an entry and its mirror image, (Aᵢₖ, Aₖᵢ), so L and U are worked out together.
// Rows go in pairs, stored side by side from the first column that either needs. `skyline.ts` lays
// them out.

import { multiplyAdd } from "../numerics/elementary.simd.ts";

// For each pair of rows, two integers: its first column, and where its column 0 would lie.
const FIRST_COLUMN = 0, ORIGIN = 4, BYTES_PER_ROW = 4;
const SECOND_ROW = 16, COLUMN_BYTES = 32;

// @inline
function mirror(pair: v128): v128 {
  return i64x2.shuffle(pair, pair, 1, 0);
}

/** c − a·b */
// @inline
function less(c: v128, a: v128, b: v128): v128 {
  return f64x2.sub(c, f64x2.mul(a, b));
}

// @inline
function firstColumn(profile: usize, row: usize): usize {
  return load<usize>(profile + row * BYTES_PER_ROW, FIRST_COLUMN);
}

// @inline
function entry(matrix: usize, profile: usize, row: usize, column: usize): usize {
  return matrix + load<usize>(profile + row * BYTES_PER_ROW, ORIGIN) + column * COLUMN_BYTES;
}

/**
 * Replaces the matrix by L and U, and writes 1/D to `pivots`. Each 2 × 2 block is
 * Aᵢⱼ − Σ LᵢₖDₖUₖⱼ; `scaled` keeps the products (DₖUₖᵢ, LᵢₖDₖ) of the rows in hand.
 */
export function factorise(
  matrix: usize,
  profile: usize,
  size: usize,
  pivots: usize,
  scaled: usize,
): void {
  for (let row: usize = 0; row < size; row += 2) {
    const first = firstColumn(profile, row);
    for (let column = first; column <= row; column += 2) {
      const block = entry(matrix, profile, row, column), end = scaled + column * COLUMN_BYTES;
      let upperLeft = mirror(v128.load(block)), lowerLeft = mirror(v128.load(block, 16));
      let upperRight = mirror(v128.load(block, 32)), lowerRight = mirror(v128.load(block, 48));
      const shared = max(first, firstColumn(profile, column));
      let other = entry(matrix, profile, column, shared);
      for (let own = scaled + shared * COLUMN_BYTES; own < end; own += 32, other += 32) {
        const upper = v128.load(own), lower = v128.load(own, SECOND_ROW);
        const left = v128.load(other), right = v128.load(other, SECOND_ROW);
        upperLeft = less(upperLeft, upper, left);
        lowerLeft = less(lowerLeft, lower, left);
        upperRight = less(upperRight, upper, right);
        lowerRight = less(lowerRight, lower, right);
      }
      if (column === row) {
        const pivot = 1 / f64x2.extract_lane(upperLeft, 1);
        const between = f64x2.mul(mirror(lowerLeft), f64x2.splat(pivot));
        const second = f64x2.extract_lane(less(lowerRight, lowerLeft, between), 1);
        v128.store(block, between, SECOND_ROW);
        store<f64>(pivots + row * 8, pivot);
        store<f64>(pivots + row * 8, 1 / second, 8);
        break;
      }
      const between = v128.load(other, SECOND_ROW);
      upperRight = less(upperRight, upperLeft, between);
      lowerRight = less(lowerRight, lowerLeft, between);
      v128.store(end, upperLeft);
      v128.store(end, lowerLeft, 16);
      v128.store(end, upperRight, 32);
      v128.store(end, lowerRight, 48);
      const leftPivot = v128.load64_splat(pivots + column * 8);
      const rightPivot = v128.load64_splat(pivots + column * 8, 8);
      v128.store(block, f64x2.mul(mirror(upperLeft), leftPivot));
      v128.store(block, f64x2.mul(mirror(lowerLeft), leftPivot), 16);
      v128.store(block, f64x2.mul(mirror(upperRight), rightPivot), 32);
      v128.store(block, f64x2.mul(mirror(lowerRight), rightPivot), 48);
    }
  }
}

/** Replaces b in `values` by the solution of L·D·U·x = b. */
export function substitute(
  matrix: usize,
  profile: usize,
  size: usize,
  pivots: usize,
  values: usize,
): void {
  for (let row: usize = 0; row < size; row += 2) {
    const first = firstColumn(profile, row), end = values + row * 8;
    let block = entry(matrix, profile, row, first), upper = f64x2.splat(0), lower = upper;
    for (let at = values + first * 8; at < end; at += 16, block += 2 * COLUMN_BYTES) {
      const known = v128.load(at);
      upper = multiplyAdd(
        i64x2.shuffle(v128.load(block), v128.load(block, 32), 0, 2),
        known,
        upper,
      );
      lower = multiplyAdd(
        i64x2.shuffle(v128.load(block, 16), v128.load(block, 48), 0, 2),
        known,
        lower,
      );
    }
    const sums = f64x2.add(i64x2.shuffle(upper, lower, 0, 2), i64x2.shuffle(upper, lower, 1, 3));
    const value = load<f64>(end) - f64x2.extract_lane(sums, 0);
    const next = load<f64>(end, 8) - f64x2.extract_lane(sums, 1) - load<f64>(block, 16) * value;
    v128.store(end, f64x2(value, next));
  }
  for (let at: usize = 0; at < size * 8; at += 16) {
    v128.store(values + at, f64x2.mul(v128.load(values + at), v128.load(pivots + at)));
  }
  for (let rows = size; rows > 0; rows -= 2) {
    const row = rows - 2;
    const first = firstColumn(profile, row), end = values + row * 8, next = load<f64>(end, 8);
    const value = load<f64>(end) - load<f64>(entry(matrix, profile, row, row), 24) * next;
    store<f64>(end, value);
    const upper = f64x2.splat(value), lower = f64x2.splat(next);
    let block = entry(matrix, profile, row, first);
    for (let at = values + first * 8; at < end; at += 16, block += 2 * COLUMN_BYTES) {
      const fromUpper = i64x2.shuffle(v128.load(block), v128.load(block, 32), 1, 3);
      const fromLower = i64x2.shuffle(v128.load(block, 16), v128.load(block, 48), 1, 3);
      v128.store(at, less(less(v128.load(at), fromLower, lower), fromUpper, upper));
    }
  }
}
