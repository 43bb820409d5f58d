// The ground as a boundary: under the reservoir it carries its head, and above it the rain.

import { levelAt } from "../geometry/lines.ts";
import type { Mesh } from "../geometry/mesh/mesh.ts";
import type { Boundary } from "./richards.ts";

/** Pairs of a day and a value, in order of the days. */
export type History = readonly (readonly [day: number, value: number])[];

export interface Weather {
  /** In m. The level runs straight from each pair to the next, and holds beyond the ends. */
  readonly levels: History;
  /** In m a day. Each rate holds from its day until the next. */
  readonly rain: History;
  /** The rain before the first of those, which sets the steady state, in m a day. */
  readonly initialRain: number;
}

/** Rain falls vertically, so a node catches it over half the plan width to each neighbour. */
export function reservoirBoundary(mesh: Mesh, { levels, rain, initialRain }: Weather): Boundary {
  const nodes = mesh.groundNodes,
    xOf = (at: number, own: number): number => mesh.x[nodes[at] ?? own];
  const widths = Array.from(nodes, (node, at) => (xOf(at + 1, node) - xOf(at - 1, node)) / 2);
  const elevations = Array.from(nodes, (node) => mesh.y[node]);
  return {
    nodes,
    breaks: [...levels, ...rain].map(([day]) => day),
    at(day) {
      const level = levelAt(levels, day);
      const rate = rain.findLast(([from]) => from < day)?.[1] ?? initialRain;
      return {
        heads: elevations.map((y) => y <= level ? level - y : NaN),
        supply: widths.map((width) => rate * width),
      };
    },
  };
}
