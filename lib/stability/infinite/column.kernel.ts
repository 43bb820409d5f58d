// The least factor of safety down a column of cells, for two realisations at a time. The header of
// `column.ts` has the equations.

import { loadPair, multiplyAdd, storePair } from "../../numerics/elementary.simd.ts";

// Where a property's values lie: three integers. A step of 0 repeats a value.
const ADDRESS = 0, ROW_STEP = 4, CELL_STEP = 8, PROPERTY_BYTES = 12;
const UNIT_WEIGHT = 0, COHESION = PROPERTY_BYTES, TAN_FRICTION = 2 * PROPERTY_BYTES;
// What each cell's base has whatever the soil: three doubles.
const COHESION_SCALE = 0, COHESION_SHIFT = 8, PORE_PRESSURE = 16, PLANE_BYTES = 24;

/** One property of one cell, in the realisations `row` and `other`. */
// @inline
function read(property: usize, row: usize, other: usize, cell: usize): v128 {
  const at = load<usize>(property + ADDRESS) + cell * load<usize>(property + CELL_STEP);
  const step = load<usize>(property + ROW_STEP);
  return loadPair(at + row * step, at + other * step);
}

/**
 * For each of `count` realisations, the least FS = max(0, c + (n·σᵥ − u) tan φ)/(t·σᵥ) over the
 * bases of the cells, and the cell that gives it. `shares` has n and t for a realisation, and those of
 * the next lie `shareStep` bytes on.
 */
export function weakestPlanes(
  soil: usize,
  planes: usize,
  count: usize,
  cells: usize,
  thickness: f64,
  shares: usize,
  shareStep: usize,
  factors: usize,
  weakestCells: usize,
): void {
  const zero = f64x2.splat(0);
  for (let row: usize = 0; row < count; row += 2) {
    const other = min(row + 1, count - 1);
    const first = shares + row * shareStep, second = shares + other * shareStep;
    const normalShare = loadPair(first, second), shearShare = loadPair(first + 8, second + 8);
    let vertical = zero, least = f64x2.splat(Infinity), weakest = zero;
    for (let cell: usize = 0, plane = planes; cell < cells; cell++, plane += PLANE_BYTES) {
      const unitWeight = read(soil + UNIT_WEIGHT, row, other, cell);
      vertical = multiplyAdd(unitWeight, f64x2.splat(thickness), vertical);
      const cohesion = multiplyAdd(
        read(soil + COHESION, row, other, cell),
        v128.load64_splat(plane + COHESION_SCALE),
        v128.load64_splat(plane + COHESION_SHIFT),
      );
      const normal = f64x2.mul(vertical, normalShare);
      const effective = f64x2.sub(normal, v128.load64_splat(plane + PORE_PRESSURE));
      const strength = multiplyAdd(
        effective,
        read(soil + TAN_FRICTION, row, other, cell),
        cohesion,
      );
      const shear = f64x2.mul(vertical, shearShare);
      const factor = f64x2.div(f64x2.pmax(strength, zero), shear);
      weakest = v128.bitselect(f64x2.splat(<f64> cell), weakest, f64x2.le(factor, least));
      least = f64x2.pmin(least, factor);
    }
    storePair(factors + row * 8, factors + other * 8, least);
    storePair(weakestCells + row * 8, weakestCells + other * 8, weakest);
  }
}

// What a column of its own has: eight doubles. Its water presses with `WATER_GRADIENT` kPa for each
// m below `WATER_DEPTH`, and at a depth z its cohesion is (1 + SCALE_GRADIENT·z)·c + SHIFT_GRADIENT·z.
const DEPTH = 0, THICKNESS = 8, NORMAL_SHARE = 16, SHEAR_SHARE = 24, WATER_DEPTH = 32;
const WATER_GRADIENT = 40, SCALE_GRADIENT = 48, SHIFT_GRADIENT = 56, COLUMN_BYTES = 64;

/**
 * The same for realisations that each have a column of their own, and the depth at which the least
 * FS lies. A column has as many cells as reach its depth, and the last may be thinner.
 */
export function weakestPlanesOfColumns(
  soil: usize,
  columns: usize,
  count: usize,
  cells: usize,
  factors: usize,
  depths: usize,
): void {
  const zero = f64x2.splat(0), one = f64x2.splat(1), nearlyAll = f64x2.splat(1 - 1e-9);
  for (let row: usize = 0; row < count; row += 2) {
    const other = min(row + 1, count - 1);
    const first = columns + row * COLUMN_BYTES, second = columns + other * COLUMN_BYTES;
    const depth = loadPair(first + DEPTH, second + DEPTH), end = f64x2.mul(depth, nearlyAll);
    const thickness = loadPair(first + THICKNESS, second + THICKNESS);
    const normalShare = loadPair(first + NORMAL_SHARE, second + NORMAL_SHARE);
    const shearShare = loadPair(first + SHEAR_SHARE, second + SHEAR_SHARE);
    const waterDepth = loadPair(first + WATER_DEPTH, second + WATER_DEPTH);
    const waterGradient = loadPair(first + WATER_GRADIENT, second + WATER_GRADIENT);
    const scaleGradient = loadPair(first + SCALE_GRADIENT, second + SCALE_GRADIENT);
    const shiftGradient = loadPair(first + SHIFT_GRADIENT, second + SHIFT_GRADIENT);
    let vertical = zero, least = f64x2.splat(Infinity), weakest = zero, top = zero, reached = zero;
    for (let cell: usize = 0; cell < cells; cell++) {
      const isSoil = f64x2.lt(reached, end);
      if (!v128.any_true(isSoil)) break;
      reached = f64x2.add(reached, thickness);
      const base = f64x2.pmin(reached, depth);
      const unitWeight = read(soil + UNIT_WEIGHT, row, other, cell);
      vertical = multiplyAdd(unitWeight, f64x2.sub(base, top), vertical);
      top = base;
      const cohesion = multiplyAdd(
        read(soil + COHESION, row, other, cell),
        multiplyAdd(scaleGradient, base, one),
        f64x2.mul(shiftGradient, base),
      );
      const pressure = f64x2.mul(waterGradient, f64x2.pmax(f64x2.sub(base, waterDepth), zero));
      const strength = multiplyAdd(
        f64x2.sub(f64x2.mul(vertical, normalShare), pressure),
        read(soil + TAN_FRICTION, row, other, cell),
        cohesion,
      );
      const factor = f64x2.div(f64x2.pmax(strength, zero), f64x2.mul(vertical, shearShare));
      const isLower = v128.and(isSoil, f64x2.le(factor, least));
      weakest = v128.bitselect(base, weakest, isLower);
      least = v128.bitselect(factor, least, isLower);
    }
    storePair(factors + row * 8, factors + other * 8, least);
    storePair(depths + row * 8, depths + other * 8, weakest);
  }
}
