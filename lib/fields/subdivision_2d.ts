// Draws fields by the stages that subdivision_2d_plan.ts works out.

import type { Patch } from "../geometry/cell_grid.ts";
import { choleskyGenerator } from "./cholesky.ts";
import { type FieldGenerator, gather } from "./generator.ts";
import {
  edgeCase,
  HALVES,
  PARENTS,
  type Size,
  type Stage,
  type SubdivisionPlan2d,
} from "./subdivision_2d_plan.ts";

/** The cells of one stage, with a border of zeros for the neighbours that do not exist. */
interface Level {
  readonly values: Float64Array;
  /** How far apart in `values` neighbours lie, across and up. */
  readonly strides: Size;
  /** Where the first cell is. */
  readonly origin: number;
}

const BORDER = 4;

function level([columns, rows]: Size): Level {
  const width = columns + 2 * BORDER, values = new Float64Array(width * (rows + 2 * BORDER));
  return { values, strides: [1, width], origin: BORDER * width + BORDER };
}

/** A function that fills `to` by halving the cells of `from`, with one normal for each. */
function halving(
  { axis, parents, weights }: Stage,
  from: Level,
  to: Level,
): (normals: Float64Array, first: number) => void {
  const length = parents[axis], lines = parents[1 - axis], coarse = from.values, fine = to.values;
  const coarseStep = from.strides[axis], coarseLine = from.strides[1 - axis];
  const fineStep = to.strides[axis], fineLine = to.strides[1 - axis];
  const nearParents = Int32Array.from(PARENTS, ([i, j]) => i * coarseStep + j * coarseLine);
  const nearHalves = Int32Array.from(HALVES, ([i, j]) => i * fineStep + j * fineLine);
  return (normals, next) => {
    for (let line = 0; line < lines; line++) {
      let parent = from.origin + line * coarseLine, half = to.origin + line * fineLine;
      for (let place = 0; place < length; place++, parent += coarseStep, half += 2 * fineStep) {
        const weight = weights[edgeCase(place, length) + 9 * edgeCase(line, lines)];
        let term = weight.length - 1, value = weight[term--] * normals[next++];
        // The half just drawn comes last, so that the rest need not wait for it.
        let fromParents = 0;
        for (let k = 0; k < nearParents.length; k++) {
          fromParents += weight[k] * coarse[parent + nearParents[k]];
        }
        value += fromParents;
        for (let k = nearHalves.length - 1; k >= 0; k--) {
          value += weight[term--] * fine[half + nearHalves[k]];
        }
        fine[half] = value;
        fine[half + fineStep] = 2 * coarse[parent] - value;
      }
    }
  };
}

/** Generates the averages, over the cells of `patch`, of a Gaussian field of unit variance. */
export function subdivision2d(plan: SubdivisionPlan2d, { grid, cells }: Patch): FieldGenerator {
  const coarse = choleskyGenerator(plan.coarseFactor), levels = [level(plan.coarse)];
  let dimension = coarse.dimension;
  const stages = plan.stages.map((stage, index) => {
    const { axis, parents: [columns, rows] } = stage, first = dimension;
    levels.push(level(axis === 0 ? [2 * columns, rows] : [columns, 2 * rows]));
    dimension += columns * rows;
    return { first, halve: halving(stage, levels[index], levels[index + 1]) };
  });
  const placeIn = ({ origin, strides }: Level, columns: number, cell: number): number =>
    origin + Math.floor(cell / columns) * strides[1] + cell % columns;
  const coarsest = levels[0], finest = levels.at(-1)!;
  const coarseCells = new Int32Array(coarse.cells).map((_, cell) => cell);
  const inputs = coarseCells.map((cell) => placeIn(coarsest, plan.coarse[0], cell));
  const outputs = cells.map((cell) => placeIn(finest, grid.columns, cell));

  function generate(normals: Float64Array): Float64Array {
    const count = normals.length / dimension, fields = new Float64Array(count * cells.length);
    const starts = coarse.generate(gather(normals, dimension, coarseCells));
    for (let row = 0, from = 0, to = 0; row < count; row++) {
      for (let cell = 0; cell < inputs.length; cell++) {
        coarsest.values[inputs[cell]] = starts[from++];
      }
      for (const { first, halve } of stages) halve(normals, row * dimension + first);
      for (let cell = 0; cell < outputs.length; cell++) fields[to++] = finest.values[outputs[cell]];
    }
    return fields;
  }
  return { dimension, cells: cells.length, generate };
}
