// Bishop's simplified method (Bishop 1955, Géotechnique 5(1), 7–17).
//
// The soil above a slip circle is cut into vertical slices. The base of a slice mobilises the share
// 1/F of its strength, and the shear between slices is neglected. Vertical equilibrium of each slice
// and moment equilibrium of the whole about the centre then give
//
//     F = Σ (c·b + (W − u·b)·tan φ)/m_α / Σ W·sin α        m_α = cos α + sin α·tan φ/F
//
// F stands on both sides, so it is found by repeated substitution.

import { sum } from "simple-statistics";

/** One slice of a mass that slides to the right. */
export interface Slice {
  /** The x of the middle of its base, in m. */
  readonly x: number;
  /** The y of the middle of its base, in m. */
  readonly y: number;
  /** b, in m. */
  readonly width: number;
  /** α in radians, positive where the base falls in the direction of sliding. */
  readonly baseAngle: number;
  /** W, in kN for each m along the slope. */
  readonly weight: number;
  /** u on its base, in kPa. */
  readonly porePressure: number;
  /** c on its base, in kPa. */
  readonly cohesion: number;
  /** tan φ on its base. */
  readonly tanFrictionAngle: number;
}

/** A slope of one soil that falls to the right. */
export interface UniformSlope {
  /** The level of the ground at x, both in m. */
  ground(x: number): number;
  /** γ, in kN/m³. */
  readonly unitWeight: number;
  /** c, in kPa. */
  readonly cohesion: number;
  /** φ, in degrees. */
  readonly frictionAngle: number;
  /** Pore pressure as a share of the weight of the soil above. The default is 0. */
  readonly ru?: number;
}

const TOLERANCE = 1e-10, MOST_ITERATIONS = 200;

/** Cuts a circle's whole width into `count` strips, and gives those that hold soil as slices. */
export function sliceCircle(
  slope: UniformSlope,
  circle: { readonly x: number; readonly y: number; readonly radius: number },
  count: number = 400,
): Slice[] {
  const { unitWeight, cohesion, frictionAngle, ru = 0 } = slope;
  const width = 2 * circle.radius / count, slices = [];
  for (let strip = 0; strip < count; strip++) {
    const x = circle.x - circle.radius + (strip + 0.5) * width;
    const baseAngle = Math.asin((circle.x - x) / circle.radius);
    const y = circle.y - circle.radius * Math.cos(baseAngle), height = slope.ground(x) - y;
    if (height <= 0) continue;
    slices.push({
      x,
      y,
      width,
      baseAngle,
      weight: unitWeight * height * width,
      porePressure: ru * unitWeight * height,
      cohesion,
      tanFrictionAngle: Math.tan(frictionAngle * Math.PI / 180),
    });
  }
  return slices;
}

/** The factor of safety of slices that stand on one circle; NaN if the substitution never settles. */
export function bishop(slices: readonly Slice[]): number {
  const driving = sum(slices.map(({ weight, baseAngle }) => weight * Math.sin(baseAngle)));
  let factor = 1;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const resisting = sum(slices.map((slice) => {
      const { width, baseAngle, weight, porePressure, cohesion, tanFrictionAngle } = slice;
      const mAlpha = Math.cos(baseAngle) + Math.sin(baseAngle) * tanFrictionAngle / factor;
      return (cohesion * width + (weight - porePressure * width) * tanFrictionAngle) / mAlpha;
    }));
    const next = resisting / driving;
    if (Math.abs(next - factor) < TOLERANCE) return next;
    factor = next;
  }
  return NaN;
}
