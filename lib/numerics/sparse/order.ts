// Geometric nested dissection (George 1973). A line of nodes that cuts the mesh in two is numbered
// last, and each half is treated likewise. Eliminating one half then never fills in the other, and
// the factor of a plane mesh has about n log n entries where a band would have n√n.

import type { NodeGraph } from "./matrix.ts";

const FIRST_HALF = 0, SECOND_HALF = 1, SEPARATOR = 2;

/**
 * The nodes in the order in which to eliminate them. Cuts are tried across each of `coordinates`,
 * which are usually x and y.
 */
export function nestedDissection(
  { starts, neighbours }: NodeGraph,
  coordinates: readonly ArrayLike<number>[],
): Int32Array {
  const count = starts.length - 1;
  // The nodes sorted along each coordinate. A part of the mesh is the same range of every list.
  const lists = coordinates.map((along, index) => {
    const across = coordinates[(index + 1) % coordinates.length];
    return Int32Array.from({ length: count }, (_, node) => node)
      .sort((a, b) => along[a] - along[b] || across[a] - across[b] || a - b);
  });
  const place = new Int32Array(count), reach = new Int32Array(count);
  const closing = new Int32Array(count), side = new Uint8Array(count), copy = new Int32Array(count);

  /** For each place of a part's list, the last place that holds a neighbour within the part. */
  function measureReach(list: Int32Array, from: number, to: number): void {
    for (let at = from; at < to; at++) place[list[at]] = at;
    for (let at = from; at < to; at++) {
      let last = at;
      for (let entry = starts[list[at]], end = starts[list[at] + 1]; entry < end; entry++) {
        const other = place[neighbours[entry]];
        if (other > last && other < to) last = other;
      }
      reach[at] = last;
    }
  }

  /**
   * A cut before place k needs as its separator the nodes that reach across k. The best has the
   * least separator/(first half × second half), which is both short and even.
   */
  function bestCut(from: number, to: number): { list: Int32Array; cut: number } | undefined {
    let best, leastCost = Infinity;
    for (const list of lists) {
      measureReach(list, from, to);
      closing.fill(0, from, to);
      for (let cut = from + 1, separator = 0; cut < to; cut++) {
        closing[reach[cut - 1]]++;
        separator += 1 - closing[cut - 1];
        const cost = separator / ((cut - from - separator) * (to - cut));
        if (cost < leastCost) [best, leastCost] = [{ list, cut }, cost];
      }
    }
    return best;
  }

  const parts = [[0, count]];
  for (const [from, to] of parts) {
    const best = to - from > 2 ? bestCut(from, to) : undefined;
    if (!best) continue;
    measureReach(best.list, from, to);
    let firstHalf = 0;
    for (let at = from; at < to; at++) {
      const which = at >= best.cut ? SECOND_HALF : reach[at] >= best.cut ? SEPARATOR : FIRST_HALF;
      side[best.list[at]] = which;
      if (which === FIRST_HALF) firstHalf++;
    }
    const middle = from + firstHalf, end = middle + to - best.cut;
    for (const list of lists) {
      const next = [from, middle, end];
      for (let at = from; at < to; at++) copy[at] = list[at];
      for (let at = from; at < to; at++) list[next[side[copy[at]]]++] = copy[at];
    }
    for (let at = from; at < to; at++) place[lists[0][at]] = at;
    parts.push([from, middle], [middle, end]);
  }
  return lists[0];
}
