// Circulant embedding (Dietrich and Newsam 1997, SIAM J. Sci. Comput. 18(4)).
//
// The grid is set in a larger one that wraps around. That one's covariance matrix has the Fourier
// modes for eigenvectors, and for eigenvalues λ the transform of its first row. With the Hartley
// transform H, the real form of Fourier's, the field on its M cells is z = H(√(λ/M)·u).

import FFT from "fft.js";
import { correlationAt, type OfLag } from "../correlation/anisotropy.ts";
import type { Correlation } from "../correlation/kernels.ts";
import type { CellGrid, Patch } from "../geometry/cell_grid.ts";
import { sharedDoubles } from "../numerics/dense.ts";
import { FRESH, reusedRoom, type Room } from "../numerics/room.ts";
import { type FieldGenerator, gather } from "./generator.ts";

/** Columns and rows. */
type Size = readonly [number, number];

export interface CirculantPlan {
  /** The size of the grid that wraps around. */
  readonly embedding: Size;
  /** √(λ/M) for each mode. */
  readonly amplitudes: Float64Array;
  /** The sum of the negative λ, which are set to 0, over M. No covariance is out by twice this. */
  readonly clipped: number;
}

/** The embedding grows until no more than this is clipped, or it reaches one of the limits. */
const ACCEPTABLE_CLIPPING = 1e-3;
const MOST_GROWTH = 64, MOST_CELLS_BY_GROWTH = 2 ** 23;

/**
 * A function that gives the Hartley transform of amplitudes·values, for the first `columns` and
 * `rows` of the embedding alone. Each call overwrites the array that the last one gave.
 */
function hartley(
  [width, height]: Size,
  [columns, rows]: Size,
): (values: Float64Array, amplitudes: Float64Array) => Float64Array {
  const alongRow = new FFT(width), alongColumn = new FFT(height);
  const line = new Float64Array(width), waves = new Float64Array(2 * Math.max(width, height));
  const rowWaves = waves.subarray(0, 2 * width), halfway = new Float64Array(2 * columns * height);
  const result = new Float64Array(columns * rows);
  return (values, amplitudes) => {
    for (let row = 0; row < height; row++) {
      for (let at = 0; at < width; at++) {
        line[at] = values[row * width + at] * amplitudes[row * width + at];
      }
      alongRow.realTransform(rowWaves, line);
      for (let column = 0; column < columns; column++) {
        halfway[2 * (column * height + row)] = waves[2 * column];
        halfway[2 * (column * height + row) + 1] = waves[2 * column + 1];
      }
    }
    for (let column = 0; column < columns; column++) {
      alongColumn.transform(
        waves,
        halfway.subarray(2 * column * height, 2 * (column + 1) * height),
      );
      for (let row = 0; row < rows; row++) {
        result[row * columns + column] = waves[2 * row] - waves[2 * row + 1];
      }
    }
    return result;
  };
}

/**
 * The whole Hartley transform, in place, since an embedding can take a quarter of a gigabyte. The
 * waves k and width − k of a real row are conjugate, so their two places hold one complex number.
 */
function hartleyInPlace(values: Float64Array, [width, height]: Size): void {
  const alongRow = new FFT(width), alongColumn = new FFT(height), half = width / 2;
  const rowWaves = new Float64Array(2 * width);
  for (let start = 0; start < values.length; start += width) {
    const line = values.subarray(start, start + width);
    alongRow.realTransform(rowWaves, line);
    for (let wave = 0; wave <= half; wave++) line[wave] = rowWaves[2 * wave];
    for (let wave = 1; wave < half; wave++) line[width - wave] = rowWaves[2 * wave + 1];
  }
  const column = new Float64Array(2 * height), waves = new Float64Array(2 * height);
  function transformInto(place: number): void {
    alongColumn.transform(waves, column);
    for (let row = 0; row < height; row++) {
      values[row * width + place] = waves[2 * row] - waves[2 * row + 1];
    }
  }
  for (let wave = 0; wave <= half; wave++) {
    const isReal = wave === 0 || wave === half;
    for (let row = 0; row < height; row++) {
      column[2 * row] = values[row * width + wave];
      column[2 * row + 1] = isReal ? 0 : values[row * width + width - wave];
    }
    transformInto(wave);
    if (isReal) continue;
    for (let row = 0; row < height; row++) column[2 * row + 1] *= -1;
    transformInto(width - wave);
  }
}

/** The eigenvalues of the covariance on a grid that wraps around; `at` takes lags in cells. */
function spectrum(at: OfLag<number>, size: Size, room: Room): Float64Array {
  const [width, height] = size, firstRow = room(width * height);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const across = column > width / 2 ? column - width : column;
      const up = row > height / 2 ? row - height : row;
      // Half way round is as far one way as the other, so it takes the mean of the two.
      const isHalfway = column === width / 2 || row === height / 2;
      firstRow[row * width + column] = isHalfway
        ? (at(across, up) + at(-across, up)) / 2
        : at(across, up);
    }
  }
  hartleyInPlace(firstRow, size);
  return firstRow;
}

/** The smallest embedding that holds every lag of the grid, of either sign. */
function leastEmbedding({ columns, rows }: CellGrid): Size {
  const powerOfTwo = (cells: number): number =>
    2 ** Math.max(3, Math.ceil(Math.log2(2 * cells - 1)));
  return [powerOfTwo(columns), powerOfTwo(rows)];
}

export function planCirculant(correlation: Correlation, grid: CellGrid): CirculantPlan {
  const inMetres = correlationAt(correlation), [dx, dy] = grid.cellSize;
  const at: OfLag<number> = (across, up) => inMetres(across * dx, up * dy);
  let [width, height] = leastEmbedding(grid);
  const mostCells = Math.min(MOST_GROWTH * width * height, MOST_CELLS_BY_GROWTH);
  // An embedding too large to grow is the one that will be kept, so it is made where workers see it.
  const isFinal = 2 * width * height > mostCells;
  let best: { embedding: Size; eigenvalues: Float64Array; clipped: number } | undefined;
  do {
    const eigenvalues = spectrum(at, [width, height], isFinal ? sharedDoubles : FRESH);
    const clipped = eigenvalues.reduce((sum, value) => sum - Math.min(0, value), 0) / width /
      height;
    if (!best || clipped < best.clipped) {
      best = { embedding: [width, height], eigenvalues, clipped };
    }
    if (clipped <= ACCEPTABLE_CLIPPING) break;
    // Negative eigenvalues come of the correlation that is left where the grid wraps around.
    let atSides = 0, atTop = 0;
    for (let up = -height / 2; up < height / 2; up++) {
      atSides = Math.max(atSides, at(width / 2, up));
    }
    for (let across = -width / 2; across < width / 2; across++) {
      atTop = Math.max(atTop, at(across, height / 2));
    }
    if (atSides >= atTop) width *= 2;
    else height *= 2;
  } while (width * height <= mostCells);

  // Clipping adds variance, which is scaled away so that the marginals stay exact.
  const { embedding, eigenvalues, clipped } = best;
  const amplitudes = isFinal ? eigenvalues : sharedDoubles(eigenvalues.length);
  const total = eigenvalues.length * (1 + clipped);
  eigenvalues.forEach((value, mode) => amplitudes[mode] = Math.sqrt(Math.max(0, value) / total));
  return { embedding, amplitudes, clipped };
}

export function circulantGenerator(plan: CirculantPlan, { grid, cells }: Patch): FieldGenerator {
  const dimension = plan.amplitudes.length;
  const transform = hartley(plan.embedding, [grid.columns, grid.rows]);
  const picked = reusedRoom();
  function generate(normals: Float64Array, room: Room = FRESH): Float64Array {
    const count = normals.length / dimension, fields = room(count * cells.length);
    for (let row = 0; row < count; row++) {
      const box = transform(normals.subarray(row * dimension), plan.amplitudes);
      fields.set(gather(box, box.length, cells, picked), row * cells.length);
    }
    return fields;
  }
  return { dimension, cells: cells.length, generate };
}
