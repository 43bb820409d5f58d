// The plane problems of the modes, Kₘ = L·D·Lᵀ in 3 × 3 blocks. All have the pattern of the plane
// solver's factor, so two are factored at once in double precision, and four solved in single.
//
// Column j is blocks `starts[j]` up to `starts[j + 1]`, with its pivot first. `rows` holds each
// block's node, times `MODE_BYTES`.

import * as at from "./layout.ts";

const ROW_BYTES = 48;
/** A block of L, while its column is being eliminated. */
const MULTIPLIER = memory.data(at.BLOCK_BYTES, 16);
/** Entries of L die away in the high modes, and subnormal numbers would slow every solve. */
const NEGLIGIBLE: f64 = 1e-12;

// @inline
function item(list: usize, index: usize): usize {
  return load<usize>(list + 4 * index);
}

/** The three pairs of doubles at `row`, times x, y and z. */
// @inline
function rowTimes(row: usize, x: v128, y: v128, z: v128): v128 {
  const two = f64x2.add(f64x2.mul(v128.load(row), x), f64x2.mul(v128.load(row, 16), y));
  return f64x2.add(two, f64x2.mul(v128.load(row, 32), z));
}

// @inline
function addressOf(block: usize, row: usize, column: usize): usize {
  return block + row * ROW_BYTES + column * at.VECTOR;
}

/** Inverts a symmetric block in place by Gauss–Jordan, leaving out the unknowns in the mask `fixed`. */
function invert(block: usize, fixed: usize): void {
  for (let k: usize = 0; k < 3; k++) {
    const pivot = addressOf(block, k, k), isFixed = (fixed >> k & 1) !== 0;
    const inverse = isFixed ? f64x2.splat(0) : f64x2.div(f64x2.splat(1), v128.load(pivot));
    v128.store(pivot, f64x2.splat(1));
    for (let j: usize = 0; j < 3; j++) {
      v128.store(addressOf(block, k, j), f64x2.mul(inverse, v128.load(addressOf(block, k, j))));
    }
    for (let i: usize = 0; i < 3; i++) {
      if (i === k) continue;
      const weight = v128.load(addressOf(block, i, k));
      v128.store(addressOf(block, i, k), f64x2.splat(0));
      for (let j: usize = 0; j < 3; j++) {
        const to = addressOf(block, i, j), pivotRow = v128.load(addressOf(block, k, j));
        v128.store(to, f64x2.sub(v128.load(to), f64x2.mul(weight, pivotRow)));
      }
    }
  }
}

/** target ← target − block·MULTIPLIERᵀ */
// @inline
function subtractProduct(target: usize, block: usize): void {
  for (let row: usize = 0; row < <usize> at.BLOCK_BYTES; row += ROW_BYTES) {
    const x = v128.load(block + row),
      y = v128.load(block + row, 16),
      z = v128.load(block + row, 32);
    const to = target + row;
    v128.store(to, f64x2.sub(v128.load(to), rowTimes(MULTIPLIER, x, y, z)));
    v128.store(to, f64x2.sub(v128.load(to, 16), rowTimes(MULTIPLIER + 48, x, y, z)), 16);
    v128.store(to, f64x2.sub(v128.load(to, 32), rowTimes(MULTIPLIER + 96, x, y, z)), 32);
  }
}

/** Fills `work` with two modes' matrices: each of `count` entries is its three `terms`, weighted. */
export function combineTerms(count: usize, terms: usize, weights: usize, work: usize): void {
  for (let index: usize = 0; index < count; index++) {
    const from = terms + 24 * index, first = v128.load64_splat(from);
    const entry = rowTimes(weights, first, v128.load64_splat(from, 8), v128.load64_splat(from, 16));
    v128.store(work + index * at.VECTOR, entry);
  }
}

/** Overwrites the matrices in `work` with L and D⁻¹, a column at a time from the left. */
export function factorModes(
  count: usize,
  starts: usize,
  rows: usize,
  fixed: usize,
  work: usize,
): void {
  for (let column: usize = 0; column < count; column++) {
    const pivot = work + item(starts, column) * at.BLOCK_BYTES, end = item(starts, column + 1);
    invert(pivot, load<u8>(fixed + column));
    for (let upper = item(starts, column) + 1; upper < end; upper++) {
      const block = work + upper * at.BLOCK_BYTES;
      for (let row: usize = 0; row < <usize> at.BLOCK_BYTES; row += ROW_BYTES) {
        const x = v128.load(block + row), y = v128.load(block + row, 16);
        const z = v128.load(block + row, 32);
        for (let j: usize = 0; j < 3; j++) {
          v128.store(MULTIPLIER + row + j * at.VECTOR, rowTimes(pivot + j * ROW_BYTES, x, y, z));
        }
      }
      let target = item(starts, item(rows, upper) / at.MODE_BYTES);
      for (let lower = upper; lower < end; lower++) {
        while (item(rows, target) !== item(rows, lower)) target++;
        subtractProduct(work + target * at.BLOCK_BYTES, work + lower * at.BLOCK_BYTES);
      }
      for (let part: usize = 0; part < <usize> at.BLOCK_BYTES; part += at.VECTOR) {
        const value = v128.load(MULTIPLIER + part);
        v128.store(
          block + part,
          v128.and(value, f64x2.gt(f64x2.abs(value), f64x2.splat(NEGLIGIBLE))),
        );
      }
    }
  }
}

/** Rounds `count` pairs of doubles into the half of each vector that starts at `to`. */
export function storeModes(count: usize, work: usize, to: usize): void {
  for (let offset: usize = 0; offset < count * at.VECTOR; offset += at.VECTOR) {
    v128.store64_lane(to + offset, f32x4.demote_f64x2_zero(v128.load(work + offset)), 0);
  }
}

/** The three vectors that lie `step` bytes apart from `first`, times x, y and z. */
// @inline
function times(block: usize, first: usize, step: usize, x: v128, y: v128, z: v128): v128 {
  const a = v128.load(block + first), b = v128.load(block + first + step);
  const c = v128.load(block + first + 2 * step);
  return f32x4.add(f32x4.add(f32x4.mul(a, x), f32x4.mul(b, y)), f32x4.mul(c, z));
}

/** `values` has the forces of four modes on entry, and their velocities on return. */
export function solveModes(
  count: usize,
  starts: usize,
  rows: usize,
  blocks: usize,
  values: usize,
): void {
  let block = blocks, row = rows, node = values;
  for (let column: usize = 0; column < count; column++, node += at.MODE_BYTES) {
    const x = v128.load(node), y = v128.load(node, 16), z = v128.load(node, 32);
    v128.store(node, times(block, 0, 16, x, y, z));
    v128.store(node, times(block, 48, 16, x, y, z), 16);
    v128.store(node, times(block, 96, 16, x, y, z), 32);
    const end = rows + 4 * item(starts, column + 1);
    for (row += 4, block += at.BLOCK_BYTES; row < end; row += 4, block += at.BLOCK_BYTES) {
      const to = values + load<usize>(row);
      v128.store(to, f32x4.sub(v128.load(to), times(block, 0, 16, x, y, z)));
      v128.store(to, f32x4.sub(v128.load(to, 16), times(block, 48, 16, x, y, z)), 16);
      v128.store(to, f32x4.sub(v128.load(to, 32), times(block, 96, 16, x, y, z)), 32);
    }
  }
  for (let column = count; column-- > 0;) {
    node -= at.MODE_BYTES;
    let forX = v128.load(node), forY = v128.load(node, 16), forZ = v128.load(node, 32);
    const pivot = rows + 4 * item(starts, column);
    for (row -= 4, block -= at.BLOCK_BYTES; row > pivot; row -= 4, block -= at.BLOCK_BYTES) {
      const from = values + load<usize>(row);
      const x = v128.load(from), y = v128.load(from, 16), z = v128.load(from, 32);
      forX = f32x4.sub(forX, times(block, 0, ROW_BYTES, x, y, z));
      forY = f32x4.sub(forY, times(block, 16, ROW_BYTES, x, y, z));
      forZ = f32x4.sub(forZ, times(block, 32, ROW_BYTES, x, y, z));
    }
    v128.store(node, forX);
    v128.store(node, forY, 16);
    v128.store(node, forZ, 32);
  }
}
