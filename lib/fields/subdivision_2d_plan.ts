// Local average subdivision in a plane (Fenton and Vanmarcke 1990, J. Eng. Mech. 116(8)).
//
// Some hundreds of coarse cells are drawn from their exact covariance. Each stage then halves every
// cell along one axis: the first half is its best linear estimate from its neighbours, plus noise of
// the variance that remains, and the second is whatever keeps the parent's average.
//
// The original quarters each cell given the nine parents around it, and loses much of a strong
// anisotropy. Here the coarse cells are as near square as they can be when measured in scales of
// fluctuation, and neighbours that are already halved count as their halves.

import { scaleAlong } from "../correlation/anisotropy.ts";
import type { Correlation } from "../correlation/kernels.ts";
import { atLag, covarianceMatrix, type LagTable, lagTable } from "../correlation/lag_table.ts";
import { averageTable } from "../correlation/rectangle_averages.ts";
import type { CellGrid } from "../geometry/cell_grid.ts";
import type { PivotedFactor } from "../numerics/pivoted_cholesky.ts";
import { lastRegression, smallCholesky } from "../numerics/small_cholesky.ts";
import { factorCovariance } from "./cholesky.ts";

/** Columns and rows. */
export type Size = readonly [number, number];

/** A neighbour's place from a parent: cells along the axis that is halved, and lines beside it. */
type Offset = readonly [along: number, beside: number];

/** The parents that inform a halving, counted in parents. The first is the one that is halved. */
// deno-fmt-ignore
export const PARENTS: readonly Offset[] = [
  [0, 0], [1, 0], [0, 1], [-1, 1], [1, 1], [2, 0], [0, 2], [-2, 1], [2, 1], [-1, 2], [1, 2],
];
/** The halves already drawn that inform it, counted in halves from the one to be drawn. */
// deno-fmt-ignore
export const HALVES: readonly Offset[] = [
  [-1, 0], [-2, 0], [0, -1], [1, -1], [-1, -1], [2, -1], [-2, -1], [3, -1],
  [-3, 0], [-4, 0], [0, -2], [1, -2], [-1, -2], [2, -2],
];

export interface Stage {
  /** 0 halves the cells' width, and 1 their height. */
  readonly axis: number;
  readonly parents: Size;
  /**
   * For each `edgeCase` of a line among the lines: a row for each of a parent within the line, with
   * the weights of `PARENTS`, of `HALVES` and of the noise.
   */
  readonly weights: readonly Float64Array[];
}

export interface SubdivisionPlan2d {
  readonly coarse: Size;
  readonly coarseFactor: PivotedFactor;
  readonly stages: readonly Stage[];
}

const MOST_COARSE_CELLS = 512;
/** `PARENTS` and `HALVES` span this many parents, along a line and across the lines. */
const NEIGHBOURHOOD = 5;
const EDGE_CASES = [0, 1, 2, 3, 4, 5, 6, 7, 8];

/** How many parents, up to two, lie before and after one in its line, as a number from 0 to 8. */
export function edgeCase(place: number, length: number): number {
  return Math.min(2, place) + 3 * Math.min(2, length - 1 - place);
}

/** The weights for a parent with the `edgeCase`s given. `covariance` is that between halves. */
function halvingWeights(
  covariance: (along: number, beside: number) => number,
  edges: readonly [along: number, beside: number],
): number[] {
  const exists = (step: number, edge: number): boolean =>
    step >= -(edge % 3) && step <= Math.floor(edge / 3);
  // Each variable is the average of one or two halves.
  const variables = [
    ...PARENTS.map(([along, beside]) => ({ halves: [2 * along, 2 * along + 1], beside })),
    ...HALVES.map(([along, beside]) => ({ halves: [along], beside })),
    { halves: [0], beside: 0 },
  ].map(({ halves, beside }) => ({
    beside,
    halves: exists(Math.floor(halves[0] / 2), edges[0]) && exists(beside, edges[1]) ? halves : [],
  }));
  const factor = smallCholesky(variables.map((first) =>
    variables.map((second) => {
      const pairs = first.halves.flatMap((i) => second.halves.map((j) => i - j));
      const beside = first.beside - second.beside;
      return pairs.reduce((sum, along) => sum + covariance(along, beside) / pairs.length, 0);
    })
  ));
  return lastRegression(factor);
}

/** The covariance of cells twice as long: C′(i) = (C(2i − 1) + 2·C(2i) + C(2i + 1))/4. */
function merged(table: LagTable, axis: number): LagTable {
  const at = (i: number, j: number, step: number): number =>
    axis === 0 ? atLag(table, 2 * i + step, j) : atLag(table, i, 2 * j + step);
  return lagTable(
    table.columns / (axis === 0 ? 2 : 1),
    table.rows / (axis === 1 ? 2 : 1),
    (i, j) => (at(i, j, -1) + 2 * at(i, j, 0) + at(i, j, 1)) / 4,
  );
}

export function planSubdivision2d(correlation: Correlation, grid: CellGrid): SubdivisionPlan2d {
  // Going from the finest cells to the coarsest, merge along the axis on which they are most alike.
  const size = [grid.columns, grid.rows], growth = [1, 1], merges: Omit<Stage, "weights">[] = [];
  const lengths = grid.cellSize.map((length, axis) => length / scaleAlong(correlation, 90 * axis));
  while (size[0] * size[1] > MOST_COARSE_CELLS) {
    const [across, up] = size.map((cells, axis) =>
      cells >= NEIGHBOURHOOD ? lengths[axis] * growth[axis] : Infinity
    );
    const axis = across <= up ? 0 : 1;
    size[axis] = Math.ceil(size[axis] / 2);
    growth[axis] *= 2;
    merges.push({ axis, parents: [size[0], size[1]] });
  }

  const [columns, rows] = size.map((cells, axis) => Math.max(NEIGHBOURHOOD, cells) * growth[axis]);
  let table = averageTable(correlation, { cellSize: grid.cellSize, columns, rows });
  const stages = merges.map((merge): Stage => {
    const halves = table;
    const covariance = (along: number, beside: number): number =>
      merge.axis === 0 ? atLag(halves, along, beside) : atLag(halves, beside, along);
    table = merged(halves, merge.axis);
    const weights = EDGE_CASES.map((ofLine) =>
      Float64Array.from(
        EDGE_CASES.flatMap((inLine) => halvingWeights(covariance, [inLine, ofLine])),
      )
    );
    return { ...merge, weights };
  });
  const cells = new Int32Array(size[0] * size[1]).map((_, cell) => cell);
  return {
    coarse: [size[0], size[1]],
    coarseFactor: factorCovariance(
      correlation,
      cells.length,
      covarianceMatrix(table, size[0], cells),
    ),
    stages: stages.reverse(),
  };
}
