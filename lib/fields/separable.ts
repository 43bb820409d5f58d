// Where ρ(dx, dy) = ρ(dx, 0)·ρ(0, dy), the Cholesky factor of a whole grid is the Kronecker product
// of those of one row and one column. The field Z = Ly·U·Lxᵀ is as exact, and far cheaper.

import { correlationAt } from "../correlation/anisotropy.ts";
import type { Correlation } from "../correlation/kernels.ts";
import type { CellGrid, Patch } from "../geometry/cell_grid.ts";
import { Arena } from "../numerics/arena.ts";
import { padded } from "../numerics/dense.ts";
import type { PivotedFactor } from "../numerics/pivoted_cholesky.ts";
import { FRESH, type Room } from "../numerics/room.ts";
import { factorCovariance, rowsOfCells } from "./cholesky.ts";
import type { FieldGenerator } from "./generator.ts";
import * as kernel from "./separable.wasm";

export interface SeparablePlan {
  readonly across: PivotedFactor;
  readonly up: PivotedFactor;
}

const arena = new Arena(kernel.memory);

export function planSeparable(correlation: Correlation, grid: CellGrid): SeparablePlan {
  const at = correlationAt(correlation), [width, height] = grid.cellSize;
  return {
    across: factorCovariance(correlation, grid.columns, (i, j) => at((i - j) * width, 0)),
    up: factorCovariance(correlation, grid.rows, (i, j) => at(0, (i - j) * height)),
  };
}

/** Where an entry lies in a matrix of `width` columns that is stored as panels of four rows. */
function inPanels(row: number, column: number, width: number): number {
  return (row - row % 4) * width + column * 4 + row % 4;
}

/** There is a normal for each cell of the patch's box. */
export function separableGenerator({ across, up }: SeparablePlan, patch: Patch): FieldGenerator {
  const { columns, rows } = patch.grid, dimension = columns * rows, cells = patch.cells.length;
  const width = padded(columns), rankAcross = padded(across.factor.columns);
  const height = padded(rows), rankUp = padded(up.factor.columns);
  // Entries that only fill a panel pick the first normal, and meet zeros in the factors.
  const inputs = new Int32Array(rankAcross * rankUp);
  for (let j = 0; j < up.factor.columns; j++) {
    for (let i = 0; i < across.factor.columns; i++) {
      inputs[inPanels(j, i, rankAcross)] = up.order[j] * columns + across.order[i];
    }
  }
  const columnAt = rowsOfCells(across), rowAt = rowsOfCells(up);
  const outputs = patch.cells.map((cell) =>
    inPanels(rowAt[Math.floor(cell / columns)], columnAt[cell % columns], width)
  );
  const load = (): number[] => [
    ...[across.factor.values, up.factor.values, inputs, outputs].map((part) => arena.put(part)),
    ...[dimension, cells, 2 * width * height].map((length) => arena.reserve(8 * length)),
  ];

  function generate(normals: Float64Array, room: Room = FRESH): Float64Array {
    const count = normals.length / dimension, fields = room(count * cells);
    const [acrossAt, upAt, inputsAt, outputsAt, normalsAt, fieldAt, scratch] = arena.resident(load);
    const given = arena.float64(normalsAt, dimension), field = arena.float64(fieldAt, cells);
    for (let row = 0; row < count; row++) {
      given.set(normals.subarray(row * dimension, (row + 1) * dimension));
      // deno-fmt-ignore
      kernel.realise(
        normalsAt, fieldAt, acrossAt, width, rankAcross, upAt, height, rankUp,
        inputsAt, outputsAt, cells, scratch,
      );
      fields.set(field, row * cells);
    }
    return fields;
  }
  return { dimension, cells, generate };
}
