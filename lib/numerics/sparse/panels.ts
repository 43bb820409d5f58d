// A sparse factor as `lanes.simd.ts` reads it: in single precision, with its columns taken
// two at a time. Neighbouring columns have nearly the same rows, so few zeros are stored.

import type { SparseFactor } from "./cholesky.ts";

/** In words of four bytes. The kernel names their parts. */
const PANEL_WORDS = 13, ROW_WORDS = 9;
const NODE_BYTES = 32;

export interface Panels {
  readonly panels: Float32Array;
  readonly rows: Float32Array;
}

/** How many panels the factor has. If its nodes are odd in number, the last has a spare. */
export function panelCount({ order }: SparseFactor): number {
  return Math.ceil(order.length / 2);
}

/** `values` is the address at which the kernel will have the first node. */
export function sparsePanels(factor: SparseFactor, values: number): Panels {
  const { starts, blocks, inversePivots } = factor, count = panelCount(factor);
  const panels = new Float32Array(PANEL_WORDS * count), rowCounts = new Int32Array(panels.buffer);
  const rows = new Float32Array(ROW_WORDS * factor.rows.length);
  const addresses = new Int32Array(rows.buffer);
  let filled = 0;

  function copyBlock(entry: number, target: Float32Array, to: number): void {
    for (let at = 0; at < 4; at++) target[to + at] = blocks[4 * entry + at];
  }

  for (let panel = 0; panel < count; panel++) {
    const firstEnd = starts[2 * panel + 1], secondEnd = starts[2 * panel + 2] ?? firstEnd;
    let first = starts[2 * panel], second = firstEnd;
    if (first < firstEnd && factor.rows[first] === 2 * panel + 1) {
      copyBlock(first++, panels, PANEL_WORDS * panel + 1);
    }
    panels.set(inversePivots.subarray(8 * panel, 8 * panel + 8), PANEL_WORDS * panel + 5);
    for (; first < firstEnd || second < secondEnd; filled += ROW_WORDS) {
      const firstRow = first < firstEnd ? factor.rows[first] : Infinity;
      const secondRow = second < secondEnd ? factor.rows[second] : Infinity;
      addresses[filled] = values + NODE_BYTES * Math.min(firstRow, secondRow);
      if (firstRow <= secondRow) copyBlock(first++, rows, filled + 1);
      if (secondRow <= firstRow) copyBlock(second++, rows, filled + 5);
      rowCounts[PANEL_WORDS * panel]++;
    }
  }
  return { panels, rows: rows.subarray(0, filled) };
}
