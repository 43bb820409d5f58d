// The mesher. A grid of near-square cells is cut by the section's boundaries, so quadrilaterals
// fill the soil and triangles appear only where a boundary crosses a row.

import { InputError, quote } from "../../errors.ts";
import type { CrossSection, Strip } from "../cross_section.ts";
import { meshColumns, meshRows, RESOLUTION, simplifiedStrips } from "./columns.ts";
import type { Mesh } from "./mesh.ts";
import { splitSeams } from "./seams.ts";
import { fillTrapezoid, type MeshNode } from "./trapezoid.ts";

export interface MeshOptions {
  /** The x, in m, at which the ground should have nodes, such as the ends of a surcharge. */
  readonly nodesAt?: readonly number[];
  /** For a mesh that will be refined: the size of element, in m, whose detail it must keep. */
  readonly detail?: number;
}

/**
 * A row gets no node within this share of an element of a boundary, where it would leave a sliver. It
 * is no round number, so that no common gradient lands on it and lets rounding decide.
 */
const CLEARANCE = 0.37;

/** An edge that rises by more elements than this gets a node on each row. */
const TALLEST_EDGE = 1.51;

/** The rows and the nodes made so far. */
interface Grid {
  readonly size: number;
  readonly rows: readonly number[];
  readonly nodes: MeshNode[];
}

function addNode({ nodes }: Grid, x: number, y: number): MeshNode {
  nodes.push({ number: nodes.length, x, y });
  return nodes.at(-1)!;
}

/** The rows that divide an edge from one level to another, in that order. */
function rowsBetween({ size, rows }: Grid, from: number, to: number): number[] {
  if (Math.abs(to - from) <= TALLEST_EDGE * size) return [];
  const low = Math.min(from, to) + CLEARANCE * size, high = Math.max(from, to) - CLEARANCE * size;
  const between = rows.filter((y) => low < y && y < high);
  return from < to ? between : between.reverse();
}

/** The nodes up a vertical line: one at each of `levels`, and the rows between. */
function verticalLine(grid: Grid, x: number, levels: readonly number[]): MeshNode[] {
  const line: MeshNode[] = [];
  for (const level of levels.toSorted((a, b) => a - b)) {
    const below = line.at(-1)?.y;
    if (below !== undefined && level - below <= RESOLUTION * grid.size) continue;
    const row = grid.rows.find((y) => Math.abs(y - level) <= RESOLUTION * grid.size / 100);
    for (const y of [...rowsBetween(grid, below ?? level, level), row ?? level]) {
      line.push(addNode(grid, x, y));
    }
  }
  return line;
}

/** The place in a vertical line of the node nearest to a level. */
function placeOf(line: readonly MeshNode[], level: number): number {
  let place = 0;
  while (place + 1 < line.length && line[place].y + line[place + 1].y < 2 * level) place++;
  return place;
}

/** The nodes of a boundary across one column. A steep one has a node on each row. */
function boundary(grid: Grid, from: MeshNode, to: MeshNode): MeshNode[] {
  const between = rowsBetween(grid, from.y, to.y)
    .map((y) => addNode(grid, from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y), y));
  return [from, ...between, to];
}

interface FilledColumn {
  readonly elements: { readonly corners: number[]; readonly material: number }[];
  /** The nodes along the ground. There are none where the column holds no soil. */
  readonly ground: readonly MeshNode[];
}

/** Fills a column from the bottom up, between the vertical lines on its two sides. */
function fillColumn(
  grid: Grid,
  { bands }: Strip,
  left: MeshNode[],
  right: MeshNode[],
): FilledColumn {
  const elements: FilledColumn["elements"] = [];
  let lowLeft = 0, lowRight = 0, base = [left[0], right[0]];
  for (const { material, top: levels } of bands.toReversed()) {
    const highLeft = Math.max(lowLeft, placeOf(left, levels[0]));
    const highRight = Math.max(lowRight, placeOf(right, levels[1]));
    if (highLeft === lowLeft && highRight === lowRight) continue;
    if (material < 0) {
      throw new InputError(`No region covers the soil near x = ${left[0].x}, y = ${levels[0]}.`);
    }
    const top = boundary(grid, left[highLeft], right[highRight]);
    const sides = [
      base,
      right.slice(lowRight, highRight + 1),
      top.toReversed(),
      left.slice(lowLeft, highLeft + 1).reverse(),
    ];
    for (const corners of fillTrapezoid(sides)) elements.push({ corners, material });
    [lowLeft, lowRight, base] = [highLeft, highRight, top];
  }
  return { elements, ground: elements.length > 0 ? base : [] };
}

/** The nodes of a vertical line from one place to another, up or down, both included. */
function along(line: readonly MeshNode[], from: number, to: number): MeshNode[] {
  return from <= to ? line.slice(from, to + 1) : line.slice(to, from + 1).reverse();
}

/** The levels at which a column's boundaries meet its left (0) or right (1) side. */
function levelsOn(column: Strip | undefined, side: 0 | 1): number[] {
  return column?.bands.map(({ top }) => top[side]) ?? [];
}

/** The mesh of a section, with elements of about `elementSize` m, and thinner ones in seams. */
export function meshSection(
  section: CrossSection,
  elementSize: number,
  { nodesAt = [], detail = elementSize }: MeshOptions = {},
): Mesh {
  if (!(elementSize > 0 && elementSize < Infinity)) {
    throw new InputError(`elementSize is ${quote(elementSize)}; it must be a length above 0.`);
  }
  const { ground, bottom } = section, strips = simplifiedStrips(section, elementSize, detail);
  const columns = splitSeams(
    meshColumns(section, strips, elementSize, nodesAt, detail),
    elementSize,
  );
  const grid: Grid = { size: elementSize, rows: meshRows(strips, bottom, elementSize), nodes: [] };
  // Ground that starts or ends with a step up into the section has a free face above its side.
  const ends = new Map([[0, ground[0][1]], [columns.length, ground.at(-1)![1]]]);
  const lines = [...columns.map(({ left }) => left), columns.at(-1)!.right].map((x, at) => {
    const levels = [bottom, ...levelsOn(columns[at - 1], 1), ...levelsOn(columns[at], 0)];
    if (ends.has(at)) levels.push(Math.min(ends.get(at)!, Math.max(...levels)));
    return verticalLine(grid, x, levels.map((level) => Math.max(level, bottom)));
  });
  const filled = columns.map((column, at) => fillColumn(grid, column, lines[at], lines[at + 1]));
  const elements = filled.flatMap((column) => column.elements);
  if (elements.length === 0) {
    throw new InputError(`The section holds no soil that elements of ${elementSize} m can show.`);
  }

  const groundNodes = lines.flatMap((line, at) => {
    const place = (node: MeshNode | undefined): number =>
      placeOf(line, node?.y ?? ends.get(at) ?? bottom);
    const next = filled[at]?.ground ?? [];
    const face = along(line, place(filled[at - 1]?.ground.at(-1)), place(next[0]));
    return [...face, ...next.slice(1, -1)];
  });
  const sideNodes = [...ends].flatMap(([at, y]) => along(lines[at], 0, placeOf(lines[at], y)));

  // Where the ground lies on the bottom, a vertical line has a node that no element uses.
  const used = new Set(elements.flatMap(({ corners }) => corners));
  const nodes = grid.nodes.filter(({ number }) => used.has(number));
  const renumbered = new Int32Array(grid.nodes.length).fill(-1);
  nodes.forEach(({ number }, at) => renumbered[number] = at);
  const numbers = (list: readonly MeshNode[]): Int32Array =>
    Int32Array.from(list, ({ number }) => renumbered[number]).filter((number) => number >= 0);
  const corners = new Int32Array(4 * elements.length).fill(-1);
  elements.forEach((element, at) => corners.set(element.corners.map((n) => renumbered[n]), 4 * at));
  return {
    x: Float64Array.from(nodes, ({ x }) => x),
    y: Float64Array.from(nodes, ({ y }) => y),
    corners,
    material: Int32Array.from(elements, ({ material }) => material),
    groundNodes: numbers(groundNodes),
    baseNodes: numbers(lines.map((line) => line[0])),
    sideNodes: numbers(sideNodes),
    elementSize,
  };
}
