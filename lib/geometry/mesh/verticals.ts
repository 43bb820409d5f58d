// Vertical lines through a mesh, and the elements that each one crosses.

import { cornersOf, elementCount, type Mesh } from "./mesh.ts";

export interface Vertical {
  /** In m. */
  readonly x: number;
  /** The elements that it crosses, from the ground down. There are none where there is no soil. */
  readonly elements: Int32Array;
  /** The level in m at which it enters each of them, and then that at which it leaves the last. */
  readonly levels: Float64Array;
}

/** A graded mesh may have tiny elements, and one vertical for the width of each would be too slow. */
const MOST_ON_A_GRADED_MESH = 2000;

/** Equally spaced verticals, one for each element's width, and their spacing in m. */
export function verticalsOf(mesh: Mesh): { verticals: Vertical[]; spacing: number } {
  const left = mesh.x[mesh.groundNodes[0]], width = mesh.x[mesh.groundNodes.at(-1)!] - left;
  const most = mesh.sizes ? MOST_ON_A_GRADED_MESH : Infinity;
  const count = Math.min(most, Math.max(1, Math.round(width / mesh.elementSize))),
    spacing = width / count;
  const xOf = (index: number): number => left + (index + 0.5) * spacing;
  const crossings = Array.from(
    { length: count },
    (): { element: number; top: number; base: number }[] => [],
  );
  for (let element = 0; element < elementCount(mesh); element++) {
    const nodes = cornersOf(mesh, element), xs = nodes.map((node) => mesh.x[node]);
    const first = Math.max(0, Math.floor((Math.min(...xs) - left) / spacing) - 1);
    for (let index = first; index < count && xOf(index) < Math.max(...xs); index++) {
      const x = xOf(index);
      const levels = nodes.flatMap((from, at) => {
        const to = nodes[(at + 1) % nodes.length];
        if (mesh.x[from] > x === mesh.x[to] > x) return [];
        const share = (x - mesh.x[from]) / (mesh.x[to] - mesh.x[from]);
        return mesh.y[from] + share * (mesh.y[to] - mesh.y[from]);
      });
      const top = Math.max(...levels), base = Math.min(...levels);
      if (top > base) crossings[index].push({ element, top, base });
    }
  }
  const bottom = mesh.y[mesh.baseNodes[0]];
  const verticals = crossings.map((crossed, index): Vertical => {
    crossed.sort((a, b) => b.top - a.top);
    return {
      x: xOf(index),
      elements: Int32Array.from(crossed, ({ element }) => element),
      levels: Float64Array.from([...crossed.map(({ top }) => top), bottom]),
    };
  });
  return { verticals, spacing };
}
