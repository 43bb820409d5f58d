// Thousands of elements as a few SVG paths. A mark for each element would take a megabyte.

import type { Point } from "../../geometry/lines.ts";

/** Each element as the numbers of its nodes, anticlockwise. */
export type Elements = readonly (readonly number[])[];

/** Paths count in tenths of a pixel, so that they are whole numbers. */
export const UNITS_PER_PIXEL = 10;

/** For each node, the nodes to which an edge leads from it. */
type Edges = Map<number, number[]>;

/** Takes an edge away, and tells whether it was there. */
function remove(edges: Edges, from: number, to: number): boolean {
  const at = edges.get(from)?.indexOf(to) ?? -1;
  if (at >= 0) edges.get(from)!.splice(at, 1);
  return at >= 0;
}

function add(edges: Edges, from: number, to: number): void {
  if (!edges.has(from)) edges.set(from, []);
  edges.get(from)!.push(to);
}

function sidesOf(elements: Elements): [number, number][] {
  return elements.flatMap((nodes) =>
    nodes.map((from, at): [number, number] => [from, nodes[(at + 1) % nodes.length]])
  );
}

/** Whether nodes lie on one level or upright line, as far as a path can show. */
function isSquareRun(nodes: readonly (number | undefined)[], points: readonly Point[]): boolean {
  return !nodes.includes(undefined) &&
    [0, 1].some((axis) => new Set(nodes.map((node) => Math.round(points[node!][axis]))).size === 1);
}

/** Uses the edges up in strokes that go as straight as they can, and leaves out needless points. */
function strokes(edges: Edges, points: readonly Point[]): string[] {
  const heading = (from: number, to: number): number =>
    Math.atan2(points[to][1] - points[from][1], points[to][0] - points[from][0]);
  const paths: string[] = [];
  for (const [start, leaving] of edges) {
    while (leaving.length > 0) {
      const turns = [start];
      for (let here = start, last = NaN; edges.get(here)?.length;) {
        const turn = (to: number): number => 1 - Math.cos(heading(here, to) - last);
        const next = edges.get(here)!.reduce((best, to) => turn(to) < turn(best) ? to : best);
        if (turn(next) < 1e-12 || isSquareRun([turns.at(-2), here, next], points)) turns.pop();
        turns.push(next);
        remove(edges, here, next);
        remove(edges, next, here);
        [last, here] = [heading(here, next), next];
      }
      const rounded = turns.map((node) => points[node].map(Math.round));
      const steps = rounded.slice(1).flatMap((
        [x, y],
        at,
      ) => [x - rounded[at][0], y - rounded[at][1]]);
      paths.push(`M${rounded[0].join(" ")}l${steps.join(" ")}`.replaceAll(" -", "-"));
    }
  }
  return paths;
}

/** The outline of the area that some elements cover. `points` are the nodes, in path units. */
export function outlinePath(elements: Elements, points: readonly Point[]): string {
  const edges: Edges = new Map();
  for (const [from, to] of sidesOf(elements)) {
    if (!remove(edges, to, from)) add(edges, from, to);
  }
  return strokes(edges, points).map((loop) => `${loop}z`).join("");
}

/** Every edge of the elements, once. */
export function edgesPath(elements: Elements, points: readonly Point[]): string {
  const edges: Edges = new Map();
  for (const [from, to] of sidesOf(elements)) {
    if (edges.get(from)?.includes(to)) continue;
    add(edges, from, to);
    add(edges, to, from);
  }
  return strokes(edges, points).join("");
}
