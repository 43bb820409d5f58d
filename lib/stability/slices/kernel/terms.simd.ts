// The terms by which a slice reads the soil. In a field they take in every cell that its base
// crosses and every column of cells that it stands in, so that none is skipped however small.

// deno-lint-ignore-file verbatim-module-syntax -- AssemblyScript has no `import type`.

import { Band, greater, lesser, Setting } from "./profile.simd.ts";
import * as at from "./record.ts";

const TERM_BYTES: usize = at.TERM_SIZE * 4;
/** A base on a grid line, to within this share of a cell, belongs to the cell above. */
const ON_THE_LINE: f64 = 1e-6;

let firstTerm: usize = 0, nextTerm: usize = 0, termLimit: usize = 0;
let profile: usize = 0, gridColumns = 0, gridRows = 0;
let across: f64 = 0, acrossPerMetre: f64 = 0, up: f64 = 0, upPerMetre: f64 = 0;

export function startTerms(setting: Setting, first: usize, limit: usize): void {
  firstTerm = nextTerm = first;
  termLimit = limit;
  profile = changetype<usize>(setting);
  gridColumns = <i32> setting.gridColumns;
  gridRows = <i32> setting.gridRows;
  across = setting.across;
  acrossPerMetre = setting.acrossPerMetre;
  up = setting.up;
  upPerMetre = setting.upPerMetre;
}

/** How many terms were added. Those past the limit were counted, but not written. */
export function termCount(): usize {
  return (nextTerm - firstTerm) / TERM_BYTES;
}

/** Adds to the pair of sums `target` the soil's pair `source`, times two factors. */
// @inline
export function addTerm(target: i32, source: i32, first: f64, second: f64): void {
  const term = nextTerm;
  if (term < termLimit) {
    const addresses = i64x2.splat(<i64> target << 32 | <u32> source);
    v128.store(term, i64x2.shuffle(addresses, f32x4.demote_f64x2_zero(f64x2(first, second)), 0, 2));
  }
  nextTerm += TERM_BYTES;
}

// @inline
function within(index: i32, count: i32): i32 {
  return max(0, min(count - 1, index));
}

/** Averages the strength along a base from (x, y). `scale` multiplies the cohesion. */
export function addStrengthCells(
  target: i32,
  band: Band,
  x: f64,
  y: f64,
  width: f64,
  slope: f64,
  scale: f64,
): void {
  const cells = profile + band.cells, strength = band.strength;
  const startColumn = across + x * acrossPerMetre, run = width * acrossPerMetre;
  const startRow = up + y * upPerMetre + ON_THE_LINE, rise = width * slope * upPerMetre;
  // The shares of the base between two lines of the grid, and up to the next of each kind.
  const between = f64x2.div(f64x2.splat(1), f64x2.abs(f64x2(run, rise)));
  const perColumn = f64x2.extract_lane(between, 0),
    perRow = lesser(f64x2.extract_lane(between, 1), 1e30);
  const intoColumn = startColumn - floor(startColumn), intoRow = startRow - floor(startRow);
  let toColumn = (run > 0 ? 1 - intoColumn : intoColumn) * perColumn;
  let toRow = (rise >= 0 ? 1 - intoRow : intoRow) * perRow;
  let column = <i32> floor(startColumn), row = <i32> floor(startRow), done: f64 = 0;
  while (true) {
    const next = lesser(lesser(toColumn, toRow), 1), share = next - done;
    const cell = within(row, gridRows) * gridColumns + within(column, gridColumns);
    addTerm(target, strength + load<i32>(cells + cell * 4), share * scale, share);
    if (next >= 1) return;
    done = next;
    if (toColumn < toRow) {
      column += run > 0 ? 1 : -1;
      toColumn += perColumn;
    } else {
      row += rise > 0 ? 1 : -1;
      toRow += perRow;
    }
  }
}

/** Adds `width` times a column's integrals from the foot of the grid up to the level y. */
function addIntegral(target: i32, first: i32, y: f64, width: f64): void {
  const line = up + y * upPerMetre, row = within(<i32> floor(line), gridRows);
  const upper = width * (line - <f64> row);
  addTerm(target, first + row, width - upper, width - upper);
  addTerm(target, first + row + 1, upper, upper);
}

/** Adds the weight of one band of a slice from x on, between two mean levels. */
export function addWeightCells(
  target: i32,
  band: Band,
  x: f64,
  width: f64,
  base: f64,
  top: f64,
): void {
  const one = across + x * acrossPerMetre, other = one + width * acrossPerMetre;
  const left = lesser(one, other), right = greater(one, other);
  for (let column = floor(left); column < right; column += 1) {
    const overlap = (lesser(column + 1, right) - greater(column, left)) / abs(acrossPerMetre);
    const first = band.weight + within(<i32> column, gridColumns) * (gridRows + 1);
    addIntegral(target, first, top, overlap);
    addIntegral(target, first, base, -overlap);
  }
}
