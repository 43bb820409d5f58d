// A profile as the kernel reads it. These classes only name the doubles that `packed_profile.ts`
// writes, in the same order: the setting, and then each column followed by its bands.

export class Setting {
  crackDepth: f64 = 0;
  crackWaterDepth: f64 = 0;
  waterUnitWeight: f64 = 0;
  /** 1 if there is a piezometric line. */
  wet: f64 = 0;
  /** The unit weight by which that line gives pore pressure: 0 if a mesh gives it. */
  poreUnitWeight: f64 = 0;
  /** 1 if `wet_soil.simd.ts` has work to do. */
  wetSoil: f64 = 0;
  /** These three are copied to each record. */
  originX: f64 = 0;
  direction: f64 = 0;
  inputs: f64 = 0;
  /** A point (x, y) lies `across + x·acrossPerMetre` and `up + y·upPerMetre` cells into the grid. */
  across: f64 = 0;
  acrossPerMetre: f64 = 0;
  up: f64 = 0;
  upPerMetre: f64 = 0;
  gridColumns: f64 = 0;
  gridRows: f64 = 0;
}

/** Levels are at the column's left side. */
export class Column {
  left: f64 = 0;
  right: f64 = 0;
  ground: f64 = 0;
  groundSlope: f64 = 0;
  water: f64 = 0;
  waterSlope: f64 = 0;
  surcharge: f64 = 0;
  surchargeSlope: f64 = 0;
  pond: f64 = 0;
  bands: f64 = 0;
  /** The bytes to the next column and back to the one before; 0 where there is none. */
  toNext: f64 = 0;
  toPrevious: f64 = 0;
}

/** One material between two boundaries; `MaterialEntries` explains its entries. */
export class Band {
  floor: f64 = 0;
  floorSlope: f64 = 0;
  /** In kN/m³, or `VARIABLE` or `FIELD`. */
  unitWeight: f64 = 0;
  scaleGradient: f64 = 0;
  shiftGradient: f64 = 0;
  /** The line below which those gradients count. */
  datum: f64 = 0;
  datumSlope: f64 = 0;
  /** The line below which it is saturated, and the unit weight by which that gives pore pressure. */
  water: f64 = 0;
  waterSlope: f64 = 0;
  poreUnitWeight: f64 = 0;
  excessWeight: f64 = 0;
  material: i32 = 0;
  strength: i32 = 0;
  weight: i32 = 0;
  /** The bytes from the setting to the strength's cell for each cell of the grid; 0 for none. */
  cells: i32 = 0;
}

export const BAND_BYTES: usize = offsetof<Band>();
/** Gaps below this, in m, are rounding, as in `cross_section.ts`. */
export const TOLERANCE: f64 = 1e-7;

// @inline
export function firstBand(column: Column): usize {
  return changetype<usize>(column) + offsetof<Column>();
}

/** The next column, or this one if it is the last. */
// @inline
export function nextColumn(column: Column): Column {
  return changetype<Column>(changetype<usize>(column) + <usize> column.toNext);
}

/** The column before, or this one if it is the first. */
// @inline
export function previousColumn(column: Column): Column {
  return changetype<Column>(changetype<usize>(column) - <usize> column.toPrevious);
}

// @inline
export function groundIn(column: Column, x: f64): f64 {
  return column.ground + column.groundSlope * (x - column.left);
}

// @inline
export function waterIn(column: Column, x: f64): f64 {
  return column.water + column.waterSlope * (x - column.left);
}

// Unlike `min` and `max`, these need not tell −0 from 0, and take one instruction.

// @inline
export function lesser(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

// @inline
export function greater(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}
