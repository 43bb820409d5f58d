// The rectangular cells on which a random field is given, and those that each material occupies.

import { type CrossSection, LENGTH_TOLERANCE, levelIn } from "./cross_section.ts";
import type { Point } from "./lines.ts";

/** Equal rectangles over a section, numbered along each row from the lower left. */
export interface CellGrid {
  /** The x of the grid's left side, in m. */
  readonly left: number;
  /** The y of its lower side, in m. */
  readonly bottom: number;
  /** The width and height of a cell, in m. */
  readonly cellSize: readonly [number, number];
  /** How many cells across. */
  readonly columns: number;
  /** How many cells up. */
  readonly rows: number;
}

/** The number of the cell that holds a point, or of the nearest. */
export function gridCellAt(grid: CellGrid, x: number, y: number): number {
  const { left, bottom, cellSize, columns, rows } = grid;
  const column = Math.min(columns - 1, Math.max(0, Math.floor((x - left) / cellSize[0])));
  const row = Math.min(rows - 1, Math.max(0, Math.floor((y - bottom) / cellSize[1])));
  return row * columns + column;
}

/** The centre of a cell. */
export function cellCentre({ left, bottom, cellSize, columns }: CellGrid, cell: number): Point {
  const column = cell % columns, row = (cell - column) / columns;
  return [left + (column + 0.5) * cellSize[0], bottom + (row + 0.5) * cellSize[1]];
}

/** The bounds of a section. */
export type Extent = Pick<CrossSection, "ground" | "bottom">;

/** The width and height of the box around a section, in m. */
export function extentOf({ ground, bottom }: Extent): Point {
  return [ground.at(-1)![0] - ground[0][0], Math.max(...ground.map(([, y]) => y)) - bottom];
}

/** The grid that covers a section from its lower left corner, where a mesh also starts. */
export function gridOver(
  section: Extent,
  cellSize: readonly [number, number],
): CellGrid {
  const [columns, rows] = extentOf(section)
    .map((length, axis) => Math.max(1, Math.ceil((length - LENGTH_TOLERANCE) / cellSize[axis])));
  return { left: section.ground[0][0], bottom: section.bottom, cellSize, columns, rows };
}

/** Some cells of a grid. */
export interface Patch {
  /** The smallest part of the grid that holds them. */
  readonly grid: CellGrid;
  /** Their numbers in that part, rising. */
  readonly cells: Int32Array;
}

/** All the cells of a grid. */
export function wholePatch(grid: CellGrid): Patch {
  return { grid, cells: new Int32Array(grid.columns * grid.rows).map((_, cell) => cell) };
}

/** The cells that hold any of a material, if any do. One cut by a boundary belongs to both sides. */
export function patchOf(
  section: CrossSection,
  grid: CellGrid,
  material: number,
): Patch | undefined {
  const { left, bottom, cellSize } = grid, [width, height] = cellSize;
  const spanned = (from: number, to: number, size: number): [number, number] => [
    Math.floor((from + LENGTH_TOLERANCE) / size),
    Math.ceil((to - LENGTH_TOLERANCE) / size),
  ];
  const stacks: { column: number; low: number; high: number }[] = [];
  for (const strip of section.strips) {
    for (const { top, base } of strip.bands.filter((band) => band.material === material)) {
      const [first, end] = spanned(strip.left - left, strip.right - left, width);
      for (let column = first; column < end; column++) {
        const from = Math.max(strip.left, left + column * width);
        const to = Math.min(strip.right, left + (column + 1) * width);
        const [low, high] = spanned(
          Math.min(levelIn(strip, base, from), levelIn(strip, base, to)) - bottom,
          Math.max(levelIn(strip, top, from), levelIn(strip, top, to)) - bottom,
          height,
        );
        if (high > low) stacks.push({ column, low, high });
      }
    }
  }
  if (stacks.length === 0) return undefined;

  const firstColumn = stacks.reduce((least, { column }) => Math.min(least, column), Infinity);
  const firstRow = stacks.reduce((least, { low }) => Math.min(least, low), Infinity);
  const columns = stacks.reduce((most, { column }) => Math.max(most, column + 1), 0) - firstColumn;
  const rows = stacks.reduce((most, { high }) => Math.max(most, high), 0) - firstRow;
  const corner = { left: left + firstColumn * width, bottom: bottom + firstRow * height };
  const box = wholePatch({ ...corner, cellSize, columns, rows });
  const inside = new Uint8Array(box.cells.length);
  for (const { column, low, high } of stacks) {
    for (let row = low; row < high; row++) {
      inside[(row - firstRow) * columns + column - firstColumn] = 1;
    }
  }
  return { grid: box.grid, cells: box.cells.filter((cell) => inside[cell] === 1) };
}

/** A function that gives the place in `cells` of the one that holds a point, or of the nearest. */
export function patchLocator({ grid, cells }: Patch): (x: number, y: number) => number {
  const { columns, rows } = grid, nearest = new Int32Array(columns * rows).fill(-1);
  const queue = new Int32Array(nearest.length);
  queue.set(cells);
  cells.forEach((cell, index) => nearest[cell] = index);
  // Each cell of the patch spreads outwards a step at a time.
  for (let head = 0, tail = cells.length; tail < queue.length; head++) {
    const cell = queue[head], column = cell % columns;
    for (const step of [columns, -columns, column ? -1 : 0, column + 1 < columns ? 1 : 0]) {
      if (nearest[cell + step] !== -1) continue;
      nearest[cell + step] = nearest[cell];
      queue[tail++] = cell + step;
    }
  }
  return (x, y) => nearest[gridCellAt(grid, x, y)];
}

/** A quantity on a grid. */
export interface CellMap {
  /** The cells. */
  readonly grid: CellGrid;
  /** The value in each, along each row from the lower left; null where there is none. */
  readonly values: readonly (number | null)[];
}
