// What holds at each node on the edge of a mesh. Below its stretch's level a node carries that
// head. Above it, or with no level, it is a seepage face, which on the ground takes the rain.

import type { CrossSection } from "../geometry/cross_section.ts";
import { levelAt, type Point } from "../geometry/lines.ts";
import type { Mesh } from "../geometry/mesh/mesh.ts";
import type { Boundary } from "./flow_problem.ts";
import { type History, type Stretch, stretchOver } from "./stretches.ts";

export interface Rain {
  /** In m a day. Each rate holds from its day until the next. */
  readonly rates: History;
  /** The rain before the first of those, which sets the steady state, in m a day. */
  readonly initial: number;
}

/** A node through which water may pass. */
export interface OpenNode {
  readonly node: number;
  /** The stretches that it lies on. Where two give it a head, the ground's comes first and holds. */
  readonly stretches: number[];
  /** The width in plan over which it catches the rain, in m. */
  readonly catchment: number;
}

/** The mesher moves the end of a stretch to a corner within 0.1 elements. The rest is rounding. */
const SNAP = 0.101;

/** Rain falls vertically, so a node catches it over half the plan width of each open edge. */
function openGround(mesh: Mesh, section: CrossSection, stretches: readonly Stretch[]): OpenNode[] {
  const nodes = [...mesh.groundNodes], points = nodes.map((n): Point => [mesh.x[n], mesh.y[n]]);
  const edges = points.slice(1).map((end, at) => stretchOver(section, stretches, points[at], end));
  // A stretch that is too short to hold the middle of an edge takes the edge that it lies on.
  stretches.forEach(({ on, from, to }, stretch) => {
    if (on !== "ground" || edges.includes(stretch)) return;
    edges[points.findIndex(([x]) => x > (from + to) / 2) - 1] = stretch;
  });
  const isOpen = (edge: number): boolean => edge in edges && !stretches[edges[edge]]?.sealed;
  return nodes.flatMap((node, at) => {
    const open = [at - 1, at].filter(isOpen);
    return open.length === 0 ? [] : {
      node,
      stretches: [...new Set(open.map((edge) => edges[edge]))].filter((each) => each >= 0)
        .sort((a, b) => a - b),
      catchment: (points[open.at(-1)! + 1][0] - points[open[0]][0]) / 2,
    };
  });
}

/** The nodes of a stretch of a side or of the base. */
function buriedNodes({ x, sideNodes, baseNodes, elementSize }: Mesh, stretch: Stretch): number[] {
  const { on, from, to } = stretch, middle = (from + to) / 2;
  if (on !== "bottom") return [...sideNodes].filter((node) => x[node] < middle === (on === "left"));
  const gap = (node: number): number => Math.max(0, from - x[node], x[node] - to);
  const reach = Math.max(SNAP * elementSize, Math.min(...Array.from(baseNodes, gap)));
  return [...baseNodes].filter((node) => gap(node) <= reach);
}

export function openNodes(
  mesh: Mesh,
  section: CrossSection,
  stretches: readonly Stretch[],
): OpenNode[] {
  const open = new Map(openGround(mesh, section, stretches).map((each) => [each.node, each]));
  stretches.forEach((stretch, at) => {
    if (stretch.on === "ground" || stretch.sealed) return;
    for (const node of buriedNodes(mesh, stretch)) {
      if (!open.has(node)) open.set(node, { node, stretches: [], catchment: 0 });
      open.get(node)!.stretches.push(at);
    }
  });
  return [...open.values()];
}

/** The level of each stretch on a day, in m; −Infinity where it has none. */
export function levelsOn(stretches: readonly Stretch[], day: number): number[] {
  return stretches.map(({ levels }) => levels ? levelAt(levels, day) : -Infinity);
}

/** The stretch whose water covers a node, given the level of each; −1 if there is none. */
export function coveredBy({ y }: Mesh, open: OpenNode, levels: readonly number[]): number {
  return open.stretches.find((stretch) => y[open.node] <= levels[stretch]) ?? -1;
}

/** With `keepsHead`, a node that the water ever covers carries its stretch's head on every day. */
export function meshBoundary(
  mesh: Mesh,
  open: readonly OpenNode[],
  stretches: readonly Stretch[],
  rain: Rain,
  keepsHead: boolean,
): Boundary {
  const highest = stretches.map(({ levels = [] }) => Math.max(...levels.map(([, level]) => level)));
  return {
    nodes: Int32Array.from(open, ({ node }) => node),
    breaks: [...stretches.flatMap(({ levels = [] }) => levels), ...rain.rates].map(([day]) => day),
    at(day) {
      const levels = levelsOn(stretches, day);
      const rate = rain.rates.findLast(([from]) => from < day)?.[1] ?? rain.initial;
      return {
        heads: open.map((each) =>
          (levels[coveredBy(mesh, each, keepsHead ? highest : levels)] ?? NaN) - mesh.y[each.node]
        ),
        supply: open.map(({ catchment }) => rate * catchment),
      };
    },
  };
}
