// The first-order reliability method, FORM (Hasofer and Lind 1974; Rackwitz and Fiessler 1978).
//
// In the space of independent standard normals u, the density falls with the distance from the
// origin. So the likeliest failure is the nearest point of the surface g(u) = 0, the design point.
// Replacing that surface by its tangent plane there gives
//
//     pf = Φ(−β)        β = the distance from the origin to the design point
//
// Each iteration linearises g at the present point, and moves to the nearest point of that plane:
//
//     α = −∇g/|∇g|        β = α·u + g(u)/|∇g|        u ← β·α

import { Matrix } from "ml-matrix";

/** A limit state g of independent standard normals. It fails where it is 0 or less. */
export type Margin = (normals: number[]) => number;

/** What FORM finds. */
export interface DesignPoint {
  /** The reliability index β, which is negative if the origin itself fails. */
  readonly beta: number;
  /** The normals of the likeliest failure. */
  readonly point: number[];
  /** The unit vector α towards failure. Its squares are the variables' shares of the variance. */
  readonly sensitivities: number[];
}

const TOLERANCE = 1e-7, MOST_ITERATIONS = 100;
/** The step in u by which derivatives are estimated. */
const DIFFERENCE = 1e-5;

/** ∇g by central differences. */
function gradientAt(margin: Margin, point: number[]): Matrix {
  return Matrix.columnVector(point.map((value, axis) => {
    const ahead = margin(point.with(axis, value + DIFFERENCE));
    const behind = margin(point.with(axis, value - DIFFERENCE));
    return (ahead - behind) / (2 * DIFFERENCE);
  }));
}

/** Finds the design point of a margin of `dimension` normals. It throws if the iteration cycles. */
export function form(margin: Margin, dimension: number): DesignPoint {
  let point = Matrix.zeros(dimension, 1);
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const gradient = gradientAt(margin, point.to1DArray()), steepness = gradient.norm();
    const alpha = Matrix.div(gradient, -steepness);
    const beta = alpha.dot(point) + margin(point.to1DArray()) / steepness;
    const next = Matrix.mul(alpha, beta);
    if (Matrix.sub(next, point).norm() < TOLERANCE) {
      return { beta, point: next.to1DArray(), sensitivities: alpha.to1DArray() };
    }
    point = next;
  }
  throw new Error("FORM did not converge, as it may not where the limit state is strongly curved.");
}
