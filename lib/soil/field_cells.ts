// How large the cells of a section's fields are.

import { correlationAt, scaleAlong } from "../correlation/anisotropy.ts";
import type { Correlation } from "../correlation/kernels.ts";
import type { GridShape } from "../correlation/lag_table.ts";
import { type Extent, extentOf } from "../geometry/cell_grid.ts";
import { marginalOf } from "../model/material.ts";
import { randomProperties } from "../model/properties.ts";
import type { Material } from "../model/types/model.ts";
import { integrate } from "../numerics/integrate.ts";

/** By default a scale of fluctuation spans 8 cells, or as few as 3 where that keeps them few. */
const CELLS_PER_SCALE = [8, 6, 4, 3];
const FEW_CELLS = 4000;
/** However long the scales, a section has at least this many cells across and up. */
const CELLS_PER_SECTION = 20;
/** However short they are, cells grow by this factor until there are no more than this many. */
const COARSENING = 1.25, MOST_DEFAULT_CELLS = 250_000;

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
  while (countOf(sizeFor(perScale)) > MOST_DEFAULT_CELLS) perScale /= COARSENING;
  const [width, height] = sizeFor(perScale);
  return [width, height];
}

/** Cells bring a warning if they change the scatter of FS, or a weak layer's strength, by this share. */
const NOTICEABLE = 0.03;
/** ρ is integrated over at most this many scales of fluctuation, in twice as many panels. */
const SCALES_OF_REACH = 20;

/** The correlation along a line at a lag in m, and its scale of fluctuation there. */
interface Along {
  rho(lag: number): number;
  readonly scale: number;
}

/** Vanmarcke's γ(L) = (2/L)·∫₀ᴸ (1 − τ/L) ρ(τ) dτ: the variance of an average over a length L. */
function varianceOver({ rho, scale }: Along, length: number): number {
  const reach = Math.min(length, SCALES_OF_REACH * scale);
  return 2 / length *
    integrate((lag) => (1 - lag / length) * rho(lag), 0, reach, 2 * SCALES_OF_REACH);
}

/** The share by which the mean of `count` values, `size` m apart, scatters more than the soil's. */
function excessScatter(along: Along, size: number, count: number): number {
  let sum = 1;
  for (let apart = 1; apart < count; apart++) {
    sum += 2 * (1 - apart / count) * along.rho(apart * size);
  }
  return Math.sqrt(sum / count / varianceOver(along, count * size)) - 1;
}

/**
 * Says so if cells are too long for the scale of fluctuation, across or up. A cell that is
 * `averaged` hides weak layers. One that holds the value at its centre overstates the scatter of
 * the strength along a slip, and so of FS.
 */
export function coarseCellWarnings(
  name: string,
  material: Material,
  { cellSize, columns, rows }: GridShape,
  averaged: boolean,
): string[] {
  const correlation = material.correlation!, at = correlationAt(correlation);
  const cov = Math.max(
    ...randomProperties(material).map((property) => marginalOf(material, property, false))
      .map(({ mean, sd }) => sd / Math.abs(mean)),
  );
  return [["wide", "horizontal"], ["high", "vertical"]].flatMap(([side, direction], axis) => {
    const size = cellSize[axis], scale = scaleAlong(correlation, 90 * axis);
    // Default cells may be a third of a scale long, and averaging over so little loses little.
    if (size <= scale / 3 * (1 + 1e-9)) return [];
    const along = { scale, rho: (lag: number) => axis === 0 ? at(lag, 0) : at(0, lag) };
    const share = averaged
      ? 1 - Math.sqrt(varianceOver(along, size))
      : excessScatter(along, size, [columns, rows][axis]);
    if (!((averaged ? share * cov : share) >= NOTICEABLE)) return [];
    const percent = `${(100 * share).toFixed(0)}%`;
    const effect = averaged
      ? `They average weak layers away, and with them ${percent} of the standard deviation`
      : `Each takes the value at its centre, so the mean along a slip scatters up to ${percent} more than it should`;
    const [long, short] = [size, scale].map((length) => Number(length.toPrecision(3)));
    return `Cells ${long} m ${side} are coarse for the ${direction} scale of fluctuation of ` +
      `${short} m in materials.${name}. ${effect}. Lower fields.cellSize.`;
  });
}
