// Level lines of values that are given at the nodes of a mesh, and the regions that they bound.

import type { Point, Polyline } from "./lines.ts";

/** Values that run straight along the edges of anticlockwise elements. */
export interface NodalValues {
  readonly nodes: readonly Point[];
  readonly elements: readonly (readonly number[])[];
  readonly values: ArrayLike<number>;
}

/** The place on the edge between two nodes where the level is crossed, or one node given twice. */
type Place = readonly [above: number, below: number];
/** A straight piece of a line that has the higher values on its left. */
type Piece = readonly [from: Place, to: Place];

function edgesOf(corners: readonly number[]): [number, number][] {
  return corners.map((node, at) => [node, corners[(at + 1) % corners.length]]);
}

/** Across each element, from where its edge falls below the level to where it next rises again. */
function crossings({ elements, values }: NodalValues, level: number): Piece[] {
  const isAbove = (node: number): boolean => values[node] >= level;
  return elements.filter((corners) => corners.some(isAbove) && !corners.every(isAbove))
    .flatMap((corners) => {
      const cut = edgesOf(corners).filter(([from, to]) => isAbove(from) !== isAbove(to));
      return cut.flatMap((edge, at): Piece[] => {
        const [below, above] = cut[(at + 1) % cut.length];
        return isAbove(edge[0]) ? [[edge, [above, below]]] : [];
      });
    });
}

/** Joins pieces end to start: first the lines that have ends, then the loops. */
function joined({ nodes, values }: NodalValues, level: number, pieces: Piece[]): Polyline[] {
  function pointAt([above, below]: Place): Point {
    const share = above === below ? 0 : (values[above] - level) / (values[above] - values[below]);
    const [x0, y0] = nodes[above], [x1, y1] = nodes[below];
    return [x0 + share * (x1 - x0), y0 + share * (y1 - y0)];
  }
  const leaving = Map.groupBy(pieces, ([from]) => `${from}`);
  const reached = new Set(pieces.map(([, to]) => `${to}`)), starts = pieces.map(([from]) => from);
  return [...starts.filter((start) => !reached.has(`${start}`)), ...starts].flatMap((start) => {
    const line = [pointAt(start)];
    for (
      let piece = leaving.get(`${start}`)!.pop();
      piece;
      piece = leaving.get(`${piece[1]}`)?.pop()
    ) {
      const point = pointAt(piece[1]), [x, y] = line.at(-1)!;
      if (point[0] !== x || point[1] !== y) line.push(point);
    }
    return line.length > 1 ? [line] : [];
  });
}

/** The lines on which the values equal `level`, each with the higher values on its left. */
export function levelLines(field: NodalValues, level: number): Polyline[] {
  return joined(field, level, crossings(field, level));
}

/** The edges that belong to one element only, anticlockwise around the mesh. */
export function outlineEdges(elements: NodalValues["elements"]): [number, number][] {
  const edges = elements.flatMap(edgesOf), all = new Set(edges.map(String));
  return edges.filter(([from, to]) => !all.has(`${to},${from}`));
}

/** The closed loops around all that is at `level` or above. Those around holes run clockwise. */
export function regionAbove(
  field: NodalValues,
  outline: readonly (readonly [number, number])[],
  level: number,
): Polyline[] {
  const alongOutline = outline.flatMap(([from, to]): Piece[] => {
    const [starts, ends] = [from, to].map((node) => field.values[node] >= level);
    if (!starts && !ends) return [];
    return [[starts ? [from, from] : [to, from], ends ? [to, to] : [from, to]]];
  });
  return joined(field, level, [...crossings(field, level), ...alongOutline]);
}
