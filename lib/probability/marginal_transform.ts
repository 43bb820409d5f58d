// x = F⁻¹(Φ(z)) for whole arrays. Most families need an iteration for each value, which takes
// microseconds, so the transform is tabulated as short polynomials in z. In z, unlike in
// probability, it is as smooth in the far tails as in the middle.

import { Arena } from "../numerics/arena.ts";
import { type Distribution, familyOf } from "./families.ts";
import * as kernel from "./marginal_transform.wasm";

/** The table covers |z| below this, which a sampled normal all but never passes. */
const REACH = 10;
const PIECES_PER_UNIT = 16, PIECES = 2 * REACH * PIECES_PER_UNIT;
/** The Chebyshev points on [0, 1], at which each piece's polynomial of degree 5 is exact. */
const NODES = Array.from({ length: 6 }, (_, k) => (1 - Math.cos((k + 0.5) * Math.PI / 6)) / 2);
/** A piece that is out by more than this share of its value at either end is not used. */
const TOLERANCE = 1e-10;
/** Few enough doubles to stay in the processor's nearest cache. */
const BLOCK_LENGTH = 1024;
const arena = new Arena(kernel.memory);

/** The coefficients of the polynomial through `exact` at the nodes, by divided differences. */
function interpolate(exact: (t: number) => number): Float64Array {
  const c = Float64Array.from(NODES, exact), degree = NODES.length - 1;
  for (let order = 1; order <= degree; order++) {
    for (let k = degree; k >= order; k--) c[k] = (c[k] - c[k - 1]) / (NODES[k] - NODES[k - order]);
  }
  for (let node = degree - 1; node >= 0; node--) {
    for (let k = node; k < degree; k++) c[k] -= NODES[node] * c[k + 1];
  }
  return c;
}

function tabulated(marginal: Distribution): (normals: Float64Array) => void {
  // A piece is fitted when first needed. Until then, or if it does not fit, it gives NaN, and so
  // do the two at the ends, which stand for all z beyond them.
  const table = new Float64Array(PIECES * NODES.length).fill(NaN), tried = new Set<number>();

  function fit(z: number): void {
    const piece = Math.floor((z + REACH) * PIECES_PER_UNIT);
    if (!(piece > 0 && piece < PIECES - 1) || tried.has(piece)) return;
    tried.add(piece);
    const exact = (t: number): number =>
      marginal.fromStandardNormal((piece + t) / PIECES_PER_UNIT - REACH);
    const coefficients = interpolate(exact);
    const fits = [coefficients[0], coefficients.reduce((sum, c) => sum + c)]
      .every((value, end) => Math.abs(value - exact(end)) <= TOLERANCE * Math.abs(value));
    if (fits) table.set(coefficients, piece * NODES.length);
  }

  return (normals) => {
    arena.release();
    const tableAt = arena.put(table), input = arena.reserve(8 * BLOCK_LENGTH);
    const output = arena.reserve(8 * BLOCK_LENGTH), given = arena.float64(input, BLOCK_LENGTH);
    for (let start = 0; start < normals.length; start += BLOCK_LENGTH) {
      const block = normals.subarray(start, start + BLOCK_LENGTH);
      const values = arena.float64(output, block.length);
      const leavesGaps = (): boolean =>
        kernel.evaluate(input, output, block.length, tableAt, REACH, PIECES_PER_UNIT) !== 0;
      const forEachGap = (visit: (index: number) => void): void =>
        values.forEach((value, index) => Number.isNaN(value) && visit(index));
      given.set(block);
      if (leavesGaps()) {
        forEachGap((index) => fit(block[index]));
        arena.float64(tableAt, table.length).set(table);
        if (leavesGaps()) {
          forEachGap((index) => values[index] = marginal.fromStandardNormal(block[index]));
        }
      }
      block.set(values);
    }
  };
}

/** A function that turns an array of standard normals, in place, into values of `marginal`. */
export function marginalTransform(marginal: Distribution): (normals: Float64Array) => void {
  const { transformAll } = familyOf(marginal.name);
  return transformAll ? (normals) => transformAll(marginal, normals) : tabulated(marginal);
}
