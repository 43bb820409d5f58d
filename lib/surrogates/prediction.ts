// The mean of a Gaussian process at many points. No point's answer depends on the others.

import { checkpoint } from "../control.ts";
import { Arena } from "../numerics/arena.ts";
import type { GaussianProcess } from "./fitted_process.ts";
import * as kernel from "./prediction.wasm";

const arena = new Arena(kernel.memory);

/** Few enough doubles to stay in the processor's nearest cache. */
const BLOCK_LENGTH = 2048;

/** A cubic through four entries this close, in length scales, errs by 3e-10 of a Gaussian's peak. */
const TABLE_STEP = 1 / 128;
/** A Gaussian has fallen below 1e-21 this many length scales from its point. */
const TABLE_MARGIN = 10;

/** The sum of the Gaussians along a line, at `start`, `start + step` and so on. */
interface Table {
  readonly start: number;
  readonly step: number;
  readonly values: Float64Array;
}

const tables = new WeakMap<GaussianProcess, Table>();

/** For each set of directions, the projections on them of each row of `points`, as rows. */
export function project(
  points: Float64Array,
  sets: readonly (readonly (readonly number[])[])[],
): Float64Array[] {
  const dimension = sets[0][0].length, count = points.length / dimension;
  const blockRows = Math.ceil(BLOCK_LENGTH / dimension);
  arena.release();
  const layouts = sets.map((directions) => ({
    directions: directions.map((direction) => arena.put(new Float64Array(direction))),
    output: arena.reserve(8 * blockRows * directions.length),
    projections: new Float64Array(count * directions.length),
  }));
  const rows = arena.reserve(8 * blockRows * dimension);
  const block = arena.float64(rows, blockRows * dimension);
  for (let first = 0; first < count; first += blockRows) {
    const size = Math.min(blockRows, count - first);
    block.set(points.subarray(first * dimension, (first + size) * dimension));
    for (const { directions, output, projections } of layouts) {
      const width = directions.length;
      for (let at = 0; at < width; at++) {
        kernel.project(rows, size, dimension, directions[at], output + 8 * at, 8 * width);
      }
      projections.set(arena.float64(output, size * width), first * width);
    }
  }
  return layouts.map(({ projections }) => projections);
}

/** Σ wᵢ·exp(−|x − xᵢ|²/2ℓ²) for each row x of `points`. */
function sumOfGaussians(process: GaussianProcess, points: Float64Array): Float64Array {
  const { centre, weights } = process, dimension = centre.length;
  const scale = Math.SQRT1_2 / process.lengthScale, pairs = Math.ceil(weights.length / 2);
  const paired = new Float64Array(2 * pairs * (1 + dimension));
  weights.forEach((weight, point) => {
    const at = (point - point % 2) * (1 + dimension) + point % 2;
    paired[at] = weight;
    for (let axis = 0; axis < dimension; axis++) {
      paired[at + 2 + 2 * axis] = scale * process.points[point * dimension + axis];
    }
  });
  const sums = new Float64Array(points.length / dimension);
  const blockRows = Math.ceil(BLOCK_LENGTH / 8 / dimension);
  arena.release();
  const training = arena.put(paired), rows = arena.reserve(8 * blockRows * dimension);
  const output = arena.reserve(8 * blockRows), block = arena.float64(rows, blockRows * dimension);
  for (let first = 0; first < sums.length; first += blockRows) {
    checkpoint();
    const size = Math.min(blockRows, sums.length - first);
    for (let at = 0; at < size * dimension; at++) {
      block[at] = scale * (points[first * dimension + at] - centre[at % dimension]);
    }
    kernel.sumGaussians(rows, size, dimension, training, pairs, output);
    sums.set(arena.float64(output, size), first);
  }
  return sums;
}

function tableOf(process: GaussianProcess): Table {
  if (!tables.has(process)) {
    const { centre, points, lengthScale } = process, step = TABLE_STEP * lengthScale;
    const start = centre[0] + Math.min(...points) - TABLE_MARGIN * lengthScale;
    const end = centre[0] + Math.max(...points) + TABLE_MARGIN * lengthScale;
    const places = new Float64Array(Math.ceil((end - start) / step)).map((_, at) =>
      start + at * step
    );
    tables.set(process, { start, step, values: sumOfGaussians(process, places) });
  }
  return tables.get(process)!;
}

/** The same sums for a process of one coordinate, by Lagrange's cubic through a table of them. */
function tabulatedGaussians(process: GaussianProcess, points: Float64Array): Float64Array {
  const { start, step, values } = tableOf(process), sums = new Float64Array(points.length);
  const perStep = 1 / step, last = values.length - 2;
  for (let row = 0; row < points.length; row++) {
    const place = (points[row] - start) * perStep;
    if (!(place >= 1 && place < last)) continue;
    const at = place | 0, t = place - at;
    sums[row] = t * (t - 1) * (values[at + 2] * (t + 1) - values[at - 1] * (t - 2)) * (1 / 6) +
      (t + 1) * (t - 2) * (values[at] * (t - 1) - values[at + 1] * t) * 0.5;
  }
  return sums;
}

export function processMean(process: GaussianProcess, points: Float64Array): Float64Array {
  const { centre, trend } = process, dimension = centre.length;
  const means = (dimension === 1 ? tabulatedGaussians : sumOfGaussians)(process, points);
  for (let axis = 0; axis < dimension; axis++) {
    const level = axis === 0 ? trend[0] : 0, slope = trend[1 + axis] ?? 0, middle = centre[axis];
    for (let row = 0; row < means.length; row++) {
      means[row] += level + slope * (points[row * dimension + axis] - middle);
    }
  }
  return means;
}
