// Local average subdivision in a plane, for four realisations at a time. Each cell holds its four
// values side by side, and all places and steps are in bytes.

import { loadPair, multiplyAdd, storePair } from "../numerics/elementary.simd.ts";

/** Sets the cells at `places` from four rows of `count` doubles. */
export function scatter(rows: usize, count: usize, places: usize): void {
  const row = count * 8;
  for (let at = rows; at < rows + row; at += 8, places += 4) {
    const cell = load<u32>(places);
    v128.store(cell, loadPair(at, at + row));
    v128.store(cell, loadPair(at + 2 * row, at + 3 * row), 16);
  }
}

/** Fills four rows of `count` doubles from the cells at `places`. */
export function collect(rows: usize, count: usize, places: usize): void {
  const row = count * 8;
  for (let at = rows; at < rows + row; at += 8, places += 4) {
    const cell = load<u32>(places);
    storePair(at, at + row, v128.load(cell));
    storePair(at + 2 * row, at + 3 * row, v128.load(cell, 16));
  }
}

/**
 * Halves the `length` parents of one line: first = Σ weight·neighbour + c·u, and second = 2·parent −
 * first. `neighbours` lists the steps to `parentTerms` parents and then to the other terms' halves.
 * `weights` has a row of `terms` + 1 for each edge case along the line.
 */
export function halveLine(
  parent: usize,
  parentStep: usize,
  half: usize,
  halfStep: usize,
  length: usize,
  normals: usize,
  rowBytes: usize,
  weights: usize,
  neighbours: usize,
  parentTerms: usize,
  terms: usize,
): void {
  for (let place: usize = 0; place < length; place++, normals += 8) {
    const edgeCase = min<usize>(2, place) + 3 * min<usize>(2, length - 1 - place);
    const own = weights + edgeCase * (terms + 1) * 8, noise = v128.load64_splat(own + terms * 8);
    let low = f64x2.mul(noise, loadPair(normals, normals + rowBytes));
    let high = f64x2.mul(noise, loadPair(normals + 2 * rowBytes, normals + 3 * rowBytes));
    for (let term: usize = 0; term < terms; term++) {
      const cell = select(parent, half, term < parentTerms) + load<u32>(neighbours + term * 4);
      const weight = v128.load64_splat(own + term * 8);
      low = multiplyAdd(weight, v128.load(cell), low);
      high = multiplyAdd(weight, v128.load(cell, 16), high);
    }
    const parentLow = v128.load(parent), parentHigh = v128.load(parent, 16);
    v128.store(half, low);
    v128.store(half, high, 16);
    v128.store(half + halfStep, f64x2.sub(f64x2.add(parentLow, parentLow), low));
    v128.store(half + halfStep, f64x2.sub(f64x2.add(parentHigh, parentHigh), high), 16);
    parent += parentStep;
    half += 2 * halfStep;
  }
}
