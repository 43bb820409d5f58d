// The infinite slope under pseudo-static loads (Yang 2007; Zhu et al. 2025, equation 7).
//
// The side forces on a column cancel. On a plane at vertical depth z, where the soil above weighs
// σᵥ per unit of plan area, the stresses are
//
//     shear   τ = σᵥ·((1 + kv) sin β cos β + kh cos²β)
//     normal  σ = σᵥ·((1 + kv) cos²β − kh sin β cos β)
//
// and FS = (c + (σ − u) tan φ)/τ. Seepage parallel to the slope gives u = γw·(z − zw)·cos²β.

import { radians } from "../../numerics/angles.ts";
import { Arena } from "../../numerics/arena.ts";
import * as kernel from "./column.wasm";

/** A column of an infinite slope, and its loads. */
export interface Column {
  /** The slope angle β, in degrees. */
  readonly angle: number;
  /** The vertical depth to firm ground, in m. */
  readonly depth: number;
  readonly cells: number;
  readonly kh: number;
  /** Positive downwards. */
  readonly kv: number;
  /** The vertical depth of the water table, in m; Infinity when dry. */
  readonly waterDepth: number;
  /** In kN/m³. */
  readonly waterUnitWeight: number;
  /** Pore pressure as a share of σᵥ. */
  readonly ru: number;
  /** The cohesion at a depth in m is scale·(the soil's value) + shift, in kPa. */
  readonly cohesionTrend: (depth: number) => { scale: number; shift: number };
}

/** A batch of soils. Each property is one number, one for each realisation, or a row of cells. */
export interface ColumnSoil {
  /** In kN/m³. */
  readonly unitWeight: number | Float64Array;
  /** In kPa. */
  readonly cohesion: number | Float64Array;
  readonly tanFrictionAngle: number | Float64Array;
}

/** For each realisation, the least factor of safety and the depth in m at which it is found. */
export interface WeakestPlanes {
  readonly fs: Float64Array;
  readonly depth: Float64Array;
}

const arena = new Arena(kernel.memory);

/** τ/σᵥ and σ/σᵥ on a plane parallel to the slope; the second is less any `ru`. */
export function stressShares({ angle, kh, kv, ru }: Column): { shear: number; normal: number } {
  const sine = Math.sin(radians(angle)), cosine = Math.cos(radians(angle));
  return {
    shear: shearShare(sine, cosine, kh, kv),
    normal: normalShare(sine, cosine, kh, kv) - ru,
  };
}

function shearShare(sine: number, cosine: number, kh: number, kv: number): number {
  return ((1 + kv) * sine + kh * cosine) * cosine;
}

function normalShare(sine: number, cosine: number, kh: number, kv: number): number {
  return ((1 + kv) * cosine - kh * sine) * cosine;
}

/** Copies a batch into the kernel's memory, and gives the address of its layout. */
function putSoil({ unitWeight, cohesion, tanFrictionAngle }: ColumnSoil, count: number): number {
  arena.release();
  const layout = [unitWeight, cohesion, tanFrictionAngle].flatMap((property) => {
    if (typeof property === "number") return [arena.put(Float64Array.of(property)), 0, 0];
    const perRow = property.length / count;
    return [arena.put(property), perRow * 8, perRow > 1 ? 8 : 0];
  });
  return arena.put(Int32Array.from(layout));
}

/** The pore pressure from the water table at a vertical depth in m, in kPa. */
export function seepagePressure(column: Column, depth: number): number {
  const head = Math.max(0, depth - column.waterDepth) * Math.cos(radians(column.angle)) ** 2;
  return column.waterUnitWeight * head;
}

/** The loads that change nothing but the shares of stress, with a value for each realisation. */
export type RowLoads = Partial<Record<"kh" | "kv" | "ru", Float64Array>>;

/** σ/σᵥ and τ/σᵥ for each realisation in turn. */
function sharesUnder(column: Column, loads: RowLoads, count: number): Float64Array {
  const sine = Math.sin(radians(column.angle)), cosine = Math.cos(radians(column.angle));
  const shares = new Float64Array(2 * count);
  for (let row = 0; row < count; row++) {
    const kh = loads.kh?.[row] ?? column.kh, kv = loads.kv?.[row] ?? column.kv;
    shares[2 * row] = normalShare(sine, cosine, kh, kv) - (loads.ru?.[row] ?? column.ru);
    shares[2 * row + 1] = shearShare(sine, cosine, kh, kv);
  }
  return shares;
}

/** Prepares `column`, and gives a function that solves it for `count` soils at a time. */
export function columnSolver(
  column: Column,
): (soil: ColumnSoil, count: number, loads?: RowLoads) => WeakestPlanes {
  const { cells } = column, { shear, normal } = stressShares(column);
  const baseOf = (cell: number): number => column.depth * (cell + 1) / cells;
  const planes = new Float64Array(3 * cells);
  for (let cell = 0; cell < cells; cell++) {
    const { scale, shift } = column.cohesionTrend(baseOf(cell));
    planes.set([scale, shift, seepagePressure(column, baseOf(cell))], 3 * cell);
  }

  return (soil, count, loads) => {
    const layout = putSoil(soil, count);
    const factors = arena.reserve(count * 8), weakest = arena.reserve(count * 8);
    kernel.weakestPlanes(
      layout,
      arena.put(planes),
      count,
      cells,
      column.depth / cells,
      arena.put(loads ? sharesUnder(column, loads, count) : Float64Array.of(normal, shear)),
      loads ? 16 : 0,
      factors,
      weakest,
    );
    return {
      fs: arena.float64(factors, count).slice(),
      depth: arena.float64(weakest, count).map(baseOf),
    };
  };
}

/** The keys of a `Column` that may differ between realisations. */
type Varying = "angle" | "depth" | "kh" | "kv" | "ru" | "waterDepth";

/** A column for each realisation of a batch. A list of one value serves them all. */
export interface Columns extends Readonly<Record<Varying, Float64Array>> {
  /** The rise of cohesion with each m of depth: as a share of the soil's value, and in kPa. */
  readonly scaleGradient: Float64Array;
  readonly shiftGradient: Float64Array;
  /** Of a cell, in m. The last cell ends at the column's depth. */
  readonly thickness: Float64Array;
  /** The most cells that a column has. */
  readonly cells: number;
  /** In kN/m³. */
  readonly waterUnitWeight: number;
}

/** How many numbers the kernel takes for a column. */
const COLUMN_LENGTH = 8;

/** Solves `count` soils, each in a column of its own. */
export function solveColumns(columns: Columns, soil: ColumnSoil, count: number): WeakestPlanes {
  const layout = putSoil(soil, count), address = arena.reserve(8 * COLUMN_LENGTH * count);
  const factors = arena.reserve(count * 8), depths = arena.reserve(count * 8);
  const table = arena.float64(address, COLUMN_LENGTH * count), { angle } = columns;
  const at = (values: Float64Array, row: number): number => values[values.length > 1 ? row : 0];
  for (let row = 0, start = 0, sine = 0, cosine = 0; row < count; row++, start += COLUMN_LENGTH) {
    if (row < angle.length) {
      sine = Math.sin(radians(angle[row]));
      cosine = Math.cos(radians(angle[row]));
    }
    const kh = at(columns.kh, row), kv = at(columns.kv, row);
    table[start] = at(columns.depth, row);
    table[start + 1] = at(columns.thickness, row);
    table[start + 2] = normalShare(sine, cosine, kh, kv) - at(columns.ru, row);
    table[start + 3] = shearShare(sine, cosine, kh, kv);
    table[start + 4] = at(columns.waterDepth, row);
    table[start + 5] = columns.waterUnitWeight * cosine * cosine;
    table[start + 6] = at(columns.scaleGradient, row);
    table[start + 7] = at(columns.shiftGradient, row);
  }
  kernel.weakestPlanesOfColumns(layout, address, count, columns.cells, factors, depths);
  return { fs: arena.float64(factors, count).slice(), depth: arena.float64(depths, count).slice() };
}
