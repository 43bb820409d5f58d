// Products, forward substitution and Cholesky's factorisation, on matrices stored as panels.

import { loadPair } from "./elementary.simd.ts";
import { COLUMN_BYTES, storeColumn, tile, TILE_BYTES } from "./tile.simd.ts";

const TILE = memory.data(TILE_BYTES, 16);
/** Smaller entries of a factor become 0, since their products would be slow subnormal numbers. */
const NEGLIGIBLE: f64 = 1e-100;

/** Interleaves `count` rows of `length` doubles, at most four, into a panel of `depth` columns. */
export function pack(rows: usize, count: usize, length: usize, panel: usize, depth: usize): void {
  // Missing rows repeat the last one. Their answers are never read.
  const second = min<usize>(1, count - 1) * length * 8;
  const third = min<usize>(2, count - 1) * length * 8, fourth = (count - 1) * length * 8;
  for (let at = rows; at < rows + length * 8; at += 8, panel += COLUMN_BYTES) {
    storeColumn(panel, loadPair(at, at + second), loadPair(at + third, at + fourth));
  }
  memory.fill(panel, 0, (depth - length) * COLUMN_BYTES);
}

/** Multiplies one panel of a matrix by `count` panels of vectors, into rows `rowBytes` apart. */
export function multiplyPanel(
  panel: usize,
  depth: usize,
  vectors: usize,
  count: usize,
  panelBytes: usize,
  products: usize,
  rowBytes: usize,
): void {
  for (let index: usize = 0; index < count; index++) {
    tile(panel, vectors + index * panelBytes, depth, TILE);
    for (let at = TILE; at < TILE + TILE_BYTES; at += COLUMN_BYTES, products += rowBytes) {
      storeColumn(products, v128.load(at), v128.load(at, 16));
    }
  }
}

/** The address of an entry of a 4 × 4 tile. */
// @inline
function entry(start: usize, row: usize, column: usize): usize {
  return start + column * COLUMN_BYTES + row * 8;
}

/**
 * Four steps of forward substitution, xⱼ = (bⱼ − Σₖ Lⱼₖ·xₖ)/Lⱼⱼ, in `count` panels of vectors that
 * are solved up to column `done`. `panel` holds the next four rows of L.
 */
export function substitute(
  panel: usize,
  done: usize,
  vectors: usize,
  count: usize,
  panelBytes: usize,
): void {
  const diagonal = panel + done * COLUMN_BYTES;
  for (let index: usize = 0; index < count; index++, vectors += panelBytes) {
    tile(vectors, panel, done, TILE);
    const unknowns = vectors + done * COLUMN_BYTES;
    for (let j: usize = 0; j < 4; j++) {
      for (let row: usize = 0; row < 4; row += 2) {
        let rest = f64x2.sub(v128.load(entry(unknowns, row, j)), v128.load(entry(TILE, row, j)));
        for (let k: usize = 0; k < j; k++) {
          const weight = v128.load64_splat(entry(diagonal, j, k));
          rest = f64x2.sub(rest, f64x2.mul(weight, v128.load(entry(unknowns, row, k))));
        }
        const x = f64x2.div(rest, v128.load64_splat(entry(diagonal, j, j)));
        const negligible = f64x2.lt(f64x2.abs(x), f64x2.splat(NEGLIGIBLE));
        v128.store(entry(unknowns, row, j), v128.andnot(x, negligible));
      }
    }
  }
}

/**
 * Finishes a panel of a Cholesky factor whose first `done` columns are solved. It fails if a pivot
 * is not above `tolerance` times its diagonal entry.
 */
export function factorDiagonal(panel: usize, done: usize, tolerance: f64): bool {
  tile(panel, panel, done, TILE);
  const block = panel + done * COLUMN_BYTES;
  for (let row: usize = 0; row < 4; row++) {
    for (let column: usize = 0; column <= row; column++) {
      const given = load<f64>(entry(block, row, column));
      let rest = given - load<f64>(entry(TILE, row, column));
      for (let k: usize = 0; k < column; k++) {
        rest -= load<f64>(entry(block, row, k)) * load<f64>(entry(block, column, k));
      }
      if (column < row) rest /= load<f64>(entry(block, column, column));
      else if (rest > tolerance * abs(given)) rest = sqrt(rest);
      else return false;
      store<f64>(entry(block, row, column), rest);
    }
  }
  return true;
}
