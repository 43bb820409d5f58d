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
    shear: ((1 + kv) * sine + kh * cosine) * cosine,
    normal: ((1 + kv) * cosine - kh * sine) * cosine - ru,
  };
}

/** The pore pressure from the water table at a vertical depth in m, in kPa. */
export function seepagePressure(column: Column, depth: number): number {
  const head = Math.max(0, depth - column.waterDepth) * Math.cos(radians(column.angle)) ** 2;
  return column.waterUnitWeight * head;
}

/** Prepares `column`, and gives a function that solves it for `count` soils at a time. */
export function columnSolver(column: Column): (soil: ColumnSoil, count: number) => WeakestPlanes {
  const { cells } = column, { shear, normal } = stressShares(column);
  const baseOf = (cell: number): number => column.depth * (cell + 1) / cells;
  const planes = new Float64Array(3 * cells);
  for (let cell = 0; cell < cells; cell++) {
    const { scale, shift } = column.cohesionTrend(baseOf(cell));
    planes.set([scale, shift, seepagePressure(column, baseOf(cell))], 3 * cell);
  }

  return ({ unitWeight, cohesion, tanFrictionAngle }, count) => {
    arena.release();
    const layout = [unitWeight, cohesion, tanFrictionAngle].flatMap((property) => {
      if (typeof property === "number") return [arena.put(Float64Array.of(property)), 0, 0];
      const perRow = property.length / count;
      return [arena.put(property), perRow * 8, perRow > 1 ? 8 : 0];
    });
    const factors = arena.reserve(count * 8), weakest = arena.reserve(count * 8);
    kernel.weakestPlanes(
      arena.put(Int32Array.from(layout)),
      arena.put(planes),
      count,
      cells,
      column.depth / cells,
      normal,
      shear,
      factors,
      weakest,
    );
    return {
      fs: arena.float64(factors, count).slice(),
      depth: arena.float64(weakest, count).map(baseOf),
    };
  };
}
