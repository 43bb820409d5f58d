import { Arena } from "../arena.ts";
import type { SparseFactor } from "./cholesky.ts";
import * as kernel from "./solve.wasm";

const PAIR_BYTES = 16;

const arena = new Arena(kernel.memory);

/** Gives a function that overwrites f, as x and y for each node, with the u of K·u = f. */
export function sparseSolver(factor: SparseFactor): (values: Float64Array) => void {
  const { order } = factor, count = order.length;

  function load(): Record<"starts" | "rows" | "blocks" | "pivots" | "values", number> {
    // The kernel reads a block column by column.
    const blocks = arena.put(factor.blocks), stored = arena.float64(blocks, factor.blocks.length);
    for (let at = 0; at < stored.length; at += 4) {
      stored[at + 1] = factor.blocks[at + 2];
      stored[at + 2] = factor.blocks[at + 1];
    }
    return {
      blocks,
      starts: arena.put(factor.starts),
      rows: arena.put(factor.rows.map((row) => row * PAIR_BYTES)),
      pivots: arena.put(factor.inversePivots),
      values: arena.reserve(count * PAIR_BYTES),
    };
  }

  return (values) => {
    const at = arena.resident(load), ordered = arena.float64(at.values, 2 * count);
    for (let row = 0; row < count; row++) {
      ordered[2 * row] = values[2 * order[row]];
      ordered[2 * row + 1] = values[2 * order[row] + 1];
    }
    kernel.solve(count, at.starts, at.rows, at.blocks, at.pivots, at.values);
    for (let row = 0; row < count; row++) {
      values[2 * order[row]] = ordered[2 * row];
      values[2 * order[row] + 1] = ordered[2 * row + 1];
    }
  };
}
