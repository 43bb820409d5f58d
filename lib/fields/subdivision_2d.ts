// Draws fields by the stages that subdivision_2d_plan.ts works out.

import type { Patch } from "../geometry/cell_grid.ts";
import { Arena } from "../numerics/arena.ts";
import { FRESH, reusedRoom, type Room } from "../numerics/room.ts";
import { choleskyGenerator } from "./cholesky.ts";
import { type FieldGenerator, gather } from "./generator.ts";
import * as kernel from "./subdivision_2d.wasm";
import {
  edgeCase,
  HALVES,
  PARENTS,
  type Size,
  type Stage,
  type SubdivisionPlan2d,
} from "./subdivision_2d_plan.ts";

/** The cells of one stage, in the kernel's memory. */
interface Level {
  /** The address of the first cell. */
  readonly origin: number;
  /** How many bytes apart neighbours lie, across and up. */
  readonly steps: Size;
}

const LANES = 4, CELL_BYTES = 8 * LANES;
/** This many zeros around a level stand for the neighbours that do not exist. */
const BORDER = 4;
const arena = new Arena(kernel.memory);

function reserveLevel([columns, rows]: Size): Level {
  const rowBytes = (columns + 2 * BORDER) * CELL_BYTES, bytes = rowBytes * (rows + 2 * BORDER);
  const address = arena.reserve(bytes);
  arena.float64(address, bytes / 8).fill(0);
  return { origin: address + BORDER * (rowBytes + CELL_BYTES), steps: [CELL_BYTES, rowBytes] };
}

/** Stores the addresses of some cells of a level, which are numbered along rows of `columns`. */
function putPlaces({ origin, steps }: Level, columns: number, cells: Int32Array): number {
  return arena.put(
    cells.map((cell) => origin + cell % columns * steps[0] + Math.floor(cell / columns) * steps[1]),
  );
}

/** A function that fills `to` by halving the cells of `from`, with one normal for each. */
function halving(
  { axis, parents, weights }: Stage,
  from: Level,
  to: Level,
): (normals: number, rowBytes: number) => void {
  const other = 1 - axis, length = parents[axis], lines = parents[other];
  const neighbours = arena.put(Int32Array.of(
    ...PARENTS.map(([along, beside]) => along * from.steps[axis] + beside * from.steps[other]),
    ...HALVES.map(([along, beside]) => along * to.steps[axis] + beside * to.steps[other]),
  ));
  const weightsAt = weights.map((ofLine) => arena.put(ofLine));
  return (normals, rowBytes) => {
    for (let line = 0; line < lines; line++) {
      // deno-fmt-ignore
      kernel.halveLine(
        from.origin + line * from.steps[other], from.steps[axis],
        to.origin + line * to.steps[other], to.steps[axis],
        length, normals + 8 * line * length, rowBytes,
        weightsAt[edgeCase(line, lines)], neighbours, PARENTS.length, PARENTS.length + HALVES.length,
      );
    }
  };
}

/** Generates the averages, over the cells of `patch`, of a Gaussian field of unit variance. */
export function subdivision2d(plan: SubdivisionPlan2d, patch: Patch): FieldGenerator {
  const coarse = choleskyGenerator(plan.coarseFactor), cells = patch.cells.length;
  const coarseCells = new Int32Array(coarse.cells).map((_, cell) => cell);
  const [coarseNormals, coarseFields] = [reusedRoom(), reusedRoom()];
  let dimension = coarse.dimension;
  const firstNormals = plan.stages.map(({ parents: [columns, rows] }) => {
    dimension += columns * rows;
    return dimension - columns * rows;
  });

  /** Lays the levels out, and gives a function that subdivides up to four realisations in them. */
  function load(): (starts: Float64Array, normals: Float64Array, fields: Float64Array) => void {
    let level = reserveLevel(plan.coarse);
    const inputs = putPlaces(level, plan.coarse[0], coarseCells);
    const halvings = plan.stages.map((stage) => {
      const parents = level, [columns, rows] = stage.parents;
      level = reserveLevel(stage.axis === 0 ? [2 * columns, rows] : [columns, 2 * rows]);
      return halving(stage, parents, level);
    });
    const outputs = putPlaces(level, patch.grid.columns, patch.cells);
    const address = arena.reserve(dimension * CELL_BYTES);
    const rows = arena.float64(address, dimension * LANES);
    return (starts, normals, fields) => {
      rows.set(starts);
      kernel.scatter(address, coarse.cells, inputs);
      rows.set(normals);
      halvings.forEach((halve, stage) => halve(address + 8 * firstNormals[stage], 8 * dimension));
      kernel.collect(address, cells, outputs);
      fields.set(rows.subarray(0, fields.length));
    };
  }

  function generate(normals: Float64Array, room: Room = FRESH): Float64Array {
    const count = normals.length / dimension, fields = room(count * cells);
    const starts = coarse.generate(
      gather(normals, dimension, coarseCells, coarseNormals),
      coarseFields,
    );
    const subdivide = arena.resident(load);
    for (let row = 0; row < count; row += LANES) {
      const four = (values: Float64Array, length: number): Float64Array =>
        values.subarray(row * length, (row + LANES) * length);
      subdivide(four(starts, coarse.cells), four(normals, dimension), four(fields, cells));
    }
    return fields;
  }
  return { dimension, cells, generate };
}
