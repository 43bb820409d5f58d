// Sequential Gaussian simulation (Deutsch and Journel 1998; Vecchia 1988). The cells are drawn one
// after another, each given the few earlier ones that it is most like:
//
//     z = Σₖ wₖ·zₖ + s·u,
//
// where w are the weights of simple kriging and s² is its variance. With all the earlier cells this
// is Cholesky's method. With a fixed number, a field costs only in proportion to its cells.

import { covarianceMatrix, type LagTable } from "../correlation/lag_table.ts";
import type { Patch } from "../geometry/cell_grid.ts";
import { type Entries, sharedDoubles } from "../numerics/dense.ts";
import { FRESH, type Room } from "../numerics/room.ts";
import type { FieldGenerator } from "./generator.ts";

export interface SequentialPlan {
  /** The cells, in the order in which they are drawn. */
  readonly order: Int32Array;
  /** For each step, the earlier cells that it is given. Spare places have a weight of 0. */
  readonly neighbours: Int32Array;
  readonly weights: Float64Array;
  /** For each step, the standard deviation s that its neighbours leave. */
  readonly deviations: Float64Array;
}

/** More neighbours give truer covariances, and the plan costs their cube. */
const NEIGHBOURS = 32;
/** A neighbour that the others fix to within this variance adds nothing, and is left out. */
const NEGLIGIBLE_VARIANCE = 1e-10;
/** At how many cells the covariances are checked. */
const PROBES = 16;

/**
 * Each next cell is the one least correlated with any before it, so that the broad pattern is laid
 * down before the detail (Guinness 2018). An order that ignored the bedding would err ten times more.
 */
function farthestFirst(size: number, covariance: Entries): Int32Array {
  const order = new Int32Array(size).map((_, cell) => cell), likeness = new Float64Array(size);
  for (let step = 0, next = size >> 1; step < size; step++) {
    const cell = order[next];
    [order[step], order[next], likeness[next]] = [cell, order[step], likeness[step]];
    next = step + 1;
    for (let at = next; at < size; at++) {
      likeness[at] = Math.max(likeness[at], covariance(cell, order[at]));
      if (likeness[at] < likeness[next]) next = at;
    }
  }
  return order;
}

/** Gives a function that lists the cells before a step that are most correlated with its own. */
function neighbourFinder(
  { values, columns, rows }: LagTable,
  { cells }: Patch,
  order: Int32Array,
): (step: number, found: Int32Array) => number {
  const lags = new Int32Array(values.length).map((_, lag) => lag)
    .sort((a, b) => values[b] - values[a] || a - b);
  const across = lags.map((lag) => lag % (2 * columns - 1) - (columns - 1));
  const up = lags.map((lag) => Math.floor(lag / (2 * columns - 1)) - (rows - 1));
  const stepOf = new Int32Array(columns * rows).fill(cells.length);
  order.forEach((index, step) => stepOf[cells[index]] = step);
  return (step, found) => {
    const cell = cells[order[step]], ownColumn = cell % columns;
    const ownRow = Math.floor(cell / columns), wanted = Math.min(step, NEIGHBOURS);
    for (let lag = 0, count = 0; count < wanted; lag++) {
      const column = ownColumn + across[lag], row = ownRow + up[lag];
      if (column < 0 || column >= columns || row < 0 || row >= rows) continue;
      const other = stepOf[row * columns + column];
      if (other < step) found[count++] = order[other];
    }
    return wanted;
  };
}

/**
 * Simple kriging of the last of `count` + 1 `points` from the others. The last row of the Cholesky
 * factor of their covariance is (Lᵀw, s). It writes w to `weights`, and gives s.
 */
function krige(
  points: Int32Array,
  count: number,
  covariance: Entries,
  { factor, weights }: { factor: Float64Array; weights: Float64Array },
): number {
  const stride = NEIGHBOURS + 1;
  for (let row = 0; row <= count; row++) {
    for (let column = 0; column <= row; column++) {
      let rest = covariance(points[row], points[column]);
      for (let k = 0; k < column; k++) {
        rest -= factor[row * stride + k] * factor[column * stride + k];
      }
      const pivot = factor[column * stride + column];
      if (column < row) factor[row * stride + column] = pivot && rest / pivot;
      else factor[row * stride + row] = rest > NEGLIGIBLE_VARIANCE ? Math.sqrt(rest) : 0;
    }
  }
  for (let row = count - 1; row >= 0; row--) {
    let rest = factor[count * stride + row];
    for (let k = row + 1; k < count; k++) rest -= factor[k * stride + row] * weights[k];
    const pivot = factor[row * stride + row];
    weights[row] = pivot && rest / pivot;
  }
  return factor[count * stride + count];
}

export function planSequential(table: LagTable, patch: Patch): SequentialPlan {
  const covariance = covarianceMatrix(table, patch.grid.columns, patch.cells),
    size = patch.cells.length;
  const order = farthestFirst(size, covariance), find = neighbourFinder(table, patch, order);
  const neighbours = new Int32Array(new SharedArrayBuffer(4 * size * NEIGHBOURS));
  const weights = sharedDoubles(size * NEIGHBOURS), deviations = sharedDoubles(size);
  const points = new Int32Array(NEIGHBOURS + 1), factor = new Float64Array(points.length ** 2);
  for (let step = 0; step < size; step++) {
    const count = find(step, points), start = step * NEIGHBOURS;
    neighbours.set(points.subarray(0, count), start);
    points[count] = order[step];
    deviations[step] = krige(points, count, covariance, {
      factor,
      weights: weights.subarray(start),
    });
  }
  return { order, neighbours, weights, deviations };
}

/** Normal i belongs to step i, so the first few set the broad pattern at every point of a sweep. */
export function sequentialGenerator(plan: SequentialPlan): FieldGenerator {
  const { order, neighbours, weights, deviations } = plan, cells = order.length;
  function generate(normals: Float64Array, room: Room = FRESH): Float64Array {
    const fields = room(normals.length).fill(0);
    for (let start = 0; start < normals.length; start += cells) {
      const field = fields.subarray(start, start + cells);
      for (let step = 0, at = 0; step < cells; step++) {
        // Two sums keep the processor from waiting on one.
        let even = deviations[step] * normals[start + step], odd = 0;
        for (const end = at + NEIGHBOURS; at < end; at += 2) {
          even += weights[at] * field[neighbours[at]];
          odd += weights[at + 1] * field[neighbours[at + 1]];
        }
        field[order[step]] = even + odd;
      }
    }
    return fields;
  }
  return { dimension: cells, cells, generate };
}

/**
 * The greatest error of covariance between any cell and one of a few probes. If z = M·u, a probe's
 * covariances are M·(Mᵀ·e), and Mᵀ·e follows by taking the steps backwards.
 */
export function covarianceError(plan: SequentialPlan, target: Entries): number {
  const { order, neighbours, weights, deviations } = plan, cells = order.length;
  let worst = 0;
  for (let probe = 0; probe < PROBES; probe++) {
    const cell = Math.floor((probe + 0.5) * cells / PROBES), influence = new Float64Array(cells);
    const normals = new Float64Array(cells);
    influence[cell] = 1;
    for (let step = cells - 1; step >= 0; step--) {
      const own = influence[order[step]];
      for (let at = step * NEIGHBOURS; own && at < (step + 1) * NEIGHBOURS; at++) {
        influence[neighbours[at]] += weights[at] * own;
      }
      normals[step] = own * deviations[step];
    }
    sequentialGenerator(plan).generate(normals).forEach((found, other) => {
      worst = Math.max(worst, Math.abs(found - target(cell, other)));
    });
  }
  return worst;
}
