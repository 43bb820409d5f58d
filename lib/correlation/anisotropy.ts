// Rotated and oblique axes of correlation (Zhu and Zhang 2013, Can. Geotech. J. 50(7)).

import { radians } from "../numerics/angles.ts";
import { type Correlation, kernelOf } from "./kernels.ts";

/** A function of a lag, whose two components are in m. */
export type OfLag<Value> = (dx: number, dy: number) => Value;

/**
 * The matrix that takes a lag (dx, dy) to (a, b), where lag = a·δ₁·e₁ + b·δ₂·e₂ and the unit vectors
 * e₁ and e₂ lie at the angles `rotation` and `rotation + skew`. It is given row after row.
 */
export function lagMatrix({ scales, rotation = 0, skew = 90 }: Correlation): number[] {
  const first = radians(rotation),
    second = radians(rotation + skew),
    sine = Math.sin(radians(skew));
  // Rounding would otherwise leave axes at right angles very slightly oblique.
  const exact = (value: number): number => Math.abs(value) < 1e-15 ? 0 : value / sine;
  return [
    exact(Math.sin(second)) / scales[0],
    exact(-Math.cos(second)) / scales[0],
    exact(-Math.sin(first)) / scales[1],
    exact(Math.cos(first)) / scales[1],
  ];
}

/** The correlation ρ(dx, dy) between two points. */
export function correlationAt(correlation: Correlation): OfLag<number> {
  const [ax, ay, bx, by] = lagMatrix(correlation), { rho } = kernelOf(correlation);
  return (dx, dy) => rho(ax * dx + ay * dy, bx * dx + by * dy);
}

/** The scale of fluctuation in m, along a line at `direction` degrees anticlockwise from +x. */
export function scaleAlong(correlation: Correlation, direction: number): number {
  const [ax, ay, bx, by] = lagMatrix(correlation);
  const dx = Math.cos(radians(direction)), dy = Math.sin(radians(direction));
  const a = Math.abs(ax * dx + ay * dy), b = Math.abs(bx * dx + by * dy);
  return 1 / (kernelOf(correlation).equivalentLag ?? Math.hypot)(a, b);
}

/** Whether the two axes are the horizontal and the vertical, in either order. */
export function isAligned(correlation: Correlation): boolean {
  const [ax, ay, bx, by] = lagMatrix(correlation);
  return ax * ay === 0 && bx * by === 0;
}
