// Local average subdivision on a line, for two realisations at a time: one in each lane.

import { loadPair, multiplyAdd, storePair } from "../numerics/elementary.simd.ts";

// The weights of one parent cell: four doubles. PREVIOUS is that of the half just drawn.
const PREVIOUS = 0, PARENT = 8, NEXT = 16, NOISE = 24, WEIGHT_BYTES = 32;

/** coarse = L·u, with L lower triangular and stored row after row without its zeros. */
// @inline
function drawCoarse(factor: usize, normals: usize, coarse: usize, cells: usize): void {
  for (let row: usize = 0; row < cells; row++) {
    let sum = f64x2.splat(0);
    for (let column: usize = 0; column <= row; column++, factor += 8) {
      sum = multiplyAdd(v128.load64_splat(factor), v128.load(normals + column * 16), sum);
    }
    v128.store(coarse + row * 16, sum);
  }
}

/** Halves each parent: left = a·(previous, parent, next) + c·u, and right = 2·parent − left. */
// @inline
function halve(weights: usize, normals: usize, parents: usize, halves: usize, cells: usize): void {
  let previous = f64x2.splat(0);
  v128.store(parents + cells * 16, previous); // the last parent has no next
  for (let cell: usize = 0; cell < cells; cell++, weights += WEIGHT_BYTES) {
    const parent = v128.load(parents + cell * 16);
    let left = f64x2.mul(v128.load64_splat(weights + NOISE), v128.load(normals + cell * 16));
    left = multiplyAdd(v128.load64_splat(weights + PARENT), parent, left);
    left = multiplyAdd(
      v128.load64_splat(weights + NEXT),
      v128.load(parents + cell * 16 + 16),
      left,
    );
    left = multiplyAdd(v128.load64_splat(weights + PREVIOUS), previous, left);
    previous = f64x2.sub(f64x2.add(parent, parent), left);
    v128.store(halves + cell * 32, left);
    v128.store(halves + cell * 32 + 16, previous);
  }
}

/**
 * Turns `count` rows of `dimension` normals into rows of `cells` local averages. `scratch` has
 * room for 3·(dimension + 1) vectors.
 */
export function subdivide(
  normals: usize,
  fields: usize,
  count: usize,
  dimension: usize,
  cells: usize,
  coarseCells: usize,
  factor: usize,
  weights: usize,
  scratch: usize,
): void {
  for (let row: usize = 0; row < count; row += 2) {
    const other = min(row + 1, count - 1);
    const paired = scratch;
    let parents = paired + (dimension + 1) * 16, halves = parents + (dimension + 1) * 16;
    const first = normals + row * dimension * 8, second = normals + other * dimension * 8;
    for (let index: usize = 0; index < dimension; index++) {
      v128.store(paired + index * 16, loadPair(first + index * 8, second + index * 8));
    }
    drawCoarse(factor, paired, parents, coarseCells);
    for (let size = coarseCells; size < dimension; size *= 2) {
      halve(
        weights + (size - coarseCells) * WEIGHT_BYTES,
        paired + size * 16,
        parents,
        halves,
        size,
      );
      const spare = parents;
      parents = halves;
      halves = spare;
    }
    const firstField = fields + row * cells * 8, secondField = fields + other * cells * 8;
    for (let cell: usize = 0; cell < cells; cell++) {
      storePair(firstField + cell * 8, secondField + cell * 8, v128.load(parents + cell * 16));
    }
  }
}
