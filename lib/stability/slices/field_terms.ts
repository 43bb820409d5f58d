// The terms by which a slice reads a field: every cell that its base crosses, and every column of
// cells that it stands in, so that no cell is skipped however small it is.

import type { CellGrid } from "../../geometry/cell_grid.ts";
import type { Profile } from "./profile.ts";
import { COSINE, LENGTH, PRESSURE_PAIR, SINE, STRENGTH_PAIR, WEIGHT_PAIR, X, Y } from "./record.ts";
import type { SlicedMass } from "./sliced_mass.ts";
import type { MaterialEntries } from "./soil_table.ts";

/** A base on a grid line, to within this share of a cell, belongs to the cell above. */
const ON_THE_LINE = 1e-6;

function within(index: number, count: number): number {
  return index < 0 ? 0 : index >= count ? count - 1 : index;
}

/** Averages the strength of the last slice along its base. `scale` multiplies the cohesion. */
export function addStrengthCells(
  mass: SlicedMass,
  profile: Profile,
  grid: CellGrid,
  { strength, cells }: MaterialEntries,
  scale: number,
): void {
  const { values } = mass, at = mass.offset(mass.count - 1), { direction } = profile;
  const width = grid.cellSize[0], height = grid.cellSize[1];
  // The base in units of cells: it starts at (across, up) and goes by (run, rise).
  const run = direction * values[at + LENGTH] * values[at + COSINE] / width;
  const rise = -values[at + LENGTH] * values[at + SINE] / height;
  const across = (profile.originX - grid.left + direction * values[at + X]) / width - run / 2;
  const up = (profile.problem.section.bottom - grid.bottom + values[at + Y]) / height - rise / 2 +
    ON_THE_LINE;
  let column = Math.floor(across), row = Math.floor(up);
  for (let done = 0; done < 1;) {
    const toColumn = (column + (run > 0 ? 1 : 0) - across) / run;
    const toRow = rise === 0 ? Infinity : (row + (rise > 0 ? 1 : 0) - up) / rise;
    const next = Math.min(1, toColumn, toRow), share = next - done;
    if (share > 0) {
      const cell = cells![within(row, grid.rows) * grid.columns + within(column, grid.columns)];
      mass.addTerm(STRENGTH_PAIR, strength + cell, share * scale, share);
      done = next;
    }
    if (toColumn < toRow) column += direction;
    else row += rise > 0 ? 1 : -1;
  }
}

/** Adds `width` times a column's integrals from the foot of the grid up to `line` cells. */
function addIntegral(
  mass: SlicedMass,
  first: number,
  rows: number,
  line: number,
  width: number,
): void {
  const row = within(Math.floor(line), rows), upper = width * (line - row);
  mass.addTerm(WEIGHT_PAIR, first + row, width - upper, width - upper);
  mass.addTerm(WEIGHT_PAIR, first + row + 1, upper, upper);
}

/** Adds to the last slice the weight of one band, between two mean levels. */
export function addWeightCells(
  mass: SlicedMass,
  profile: Profile,
  grid: CellGrid,
  { weight }: MaterialEntries,
  base: number,
  top: number,
): void {
  const { values } = mass, at = mass.offset(mass.count - 1);
  const width = grid.cellSize[0], height = grid.cellSize[1];
  const middle = (profile.originX - grid.left + profile.direction * values[at + X]) / width;
  const half = values[at + LENGTH] * values[at + COSINE] / width / 2;
  const foot = grid.bottom - profile.problem.section.bottom;
  for (let column = Math.floor(middle - half); column < middle + half; column++) {
    const overlap = width * (Math.min(column + 1, middle + half) - Math.max(column, middle - half));
    const first = weight + within(column, grid.columns) * (grid.rows + 1);
    addIntegral(mass, first, grid.rows, (top - foot) / height, overlap);
    addIntegral(mass, first, grid.rows, (base - foot) / height, -overlap);
  }
}

const nodes = new Int32Array(4), weights = new Float64Array(4);

/** Interpolates the pore pressure at the middle of the last slice's base. */
export function addPressureNodes(mass: SlicedMass, profile: Profile, firstNode: number): void {
  const { values } = mass, at = mass.offset(mass.count - 1), { mesh, section } = profile.problem;
  const x = profile.originX + profile.direction * values[at + X];
  mesh!.locate(x, section.bottom + values[at + Y], nodes, weights);
  for (let corner = 0; corner < 4; corner++) {
    if (weights[corner] === 0) continue;
    mass.addTerm(PRESSURE_PAIR, firstNode + nodes[corner], weights[corner], 0);
  }
}
