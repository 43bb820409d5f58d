// How large the cells of a section's fields are.

import { scaleAlong } from "../correlation/anisotropy.ts";
import type { Correlation } from "../correlation/kernels.ts";
import { type Extent, extentOf } from "../geometry/cell_grid.ts";

/** By default a scale of fluctuation spans 8 cells, or as few as 3 where that keeps them few. */
const CELLS_PER_SCALE = [8, 6, 4, 3];
const CELLS_PER_SECTION = 20, FEW_CELLS = 4000, MOST_DEFAULT_CELLS = 250_000;

/** The largest of 1, 2, 2.5 or 5 times a power of ten that is not above `length`. */
function roundDown(length: number): number {
  const power = Math.floor(Math.log10(length) + 1e-9);
  return [5, 2.5, 2, 1].map((digits) => Number(`${digits}e${power}`))
    .find((size) => size <= length * (1 + 1e-8))!;
}

/** The width and height of a cell, in m, that suit a section and all its correlations. */
export function defaultCellSize(
  section: Extent,
  correlations: readonly Correlation[],
): [number, number] {
  const extent = extentOf(section);
  const scales = [0, 90].map((direction) =>
    Math.min(...correlations.map((correlation) => scaleAlong(correlation, direction)))
  );
  const sizeFor = (perScale: number): number[] =>
    extent.map((length, axis) =>
      roundDown(Math.min(scales[axis] / perScale, length / CELLS_PER_SECTION))
    );
  const countOf = ([width, height]: number[]): number => extent[0] / width * extent[1] / height;
  let perScale = CELLS_PER_SCALE.find((cells) => countOf(sizeFor(cells)) <= FEW_CELLS) ??
    CELLS_PER_SCALE.at(-1)!;
  while (countOf(sizeFor(perScale)) > MOST_DEFAULT_CELLS) perScale /= 1.25;
  const [width, height] = sizeFor(perScale);
  return [width, height];
}

/** Says so if cells are longer than half the scale of fluctuation, across or up. */
export function coarseCellWarnings(
  name: string,
  correlation: Correlation,
  cellSize: readonly [number, number],
  averaged: boolean,
): string[] {
  const effect = averaged
    ? "average thin weak layers away"
    : "average too little, since each takes the value at its centre";
  return [["wide", "horizontal"], ["high", "vertical"]].flatMap(([side, direction], axis) => {
    const scale = scaleAlong(correlation, 90 * axis);
    if (cellSize[axis] <= scale / 2 * (1 + 1e-9)) return [];
    const [size, short] = [cellSize[axis], scale].map((length) => Number(length.toPrecision(3)));
    return `Cells ${size} m ${side} are coarse for the ${direction} scale of fluctuation of ` +
      `${short} m in materials.${name}, and ${effect}. Lower fields.cellSize.`;
  });
}
