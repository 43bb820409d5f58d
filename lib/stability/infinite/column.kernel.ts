// The least factor of safety down a column of cells, for two realisations at a time.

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
 * bases of the cells, and the cell that gives it. n and t are `normalShare` and `shearShare`.
 */
export function weakestPlanes(
  soil: usize,
  planes: usize,
  count: usize,
  cells: usize,
  thickness: f64,
  normalShare: f64,
  shearShare: f64,
  factors: usize,
  weakestCells: usize,
): void {
  const zero = f64x2.splat(0);
  for (let row: usize = 0; row < count; row += 2) {
    const other = min(row + 1, count - 1);
    let vertical = zero, least = f64x2.splat(Infinity), weakest = zero;
    for (let cell: usize = 0, plane = planes; cell < cells; cell++, plane += PLANE_BYTES) {
      const unitWeight = read(soil + UNIT_WEIGHT, row, other, cell);
      vertical = multiplyAdd(unitWeight, f64x2.splat(thickness), vertical);
      const cohesion = multiplyAdd(
        read(soil + COHESION, row, other, cell),
        v128.load64_splat(plane + COHESION_SCALE),
        v128.load64_splat(plane + COHESION_SHIFT),
      );
      const normal = f64x2.mul(vertical, f64x2.splat(normalShare));
      const effective = f64x2.sub(normal, v128.load64_splat(plane + PORE_PRESSURE));
      const strength = multiplyAdd(
        effective,
        read(soil + TAN_FRICTION, row, other, cell),
        cohesion,
      );
      const shear = f64x2.mul(vertical, f64x2.splat(shearShare));
      const factor = f64x2.div(f64x2.pmax(strength, zero), shear);
      weakest = v128.bitselect(f64x2.splat(<f64> cell), weakest, f64x2.le(factor, least));
      least = f64x2.pmin(least, factor);
    }
    storePair(factors + row * 8, factors + other * 8, least);
    storePair(weakestCells + row * 8, weakestCells + other * 8, weakest);
  }
}
