// Spencer's method (Spencer 1967, Géotechnique 17(1), 11–26), for a slip surface of any shape.
//
// The forces between slices all have one inclination θ. Resolving along and across the base of a
// slice gives the resultant Q of the two that act on its sides:
//
//     Q = (c·l/F + (W·cos α − u·l)·tan φ/F − W·sin α) / (cos(α − θ) + sin(α − θ)·tan φ/F)
//
// These forces are internal to the mass, so they must balance, and so must their moments. The weight
// and the forces on the base all pass through the middle (x, y) of the base, and so Q does too:
//
//     Σ Q = 0        Σ Q·(x·sin θ + y·cos θ) = 0
//
// Newton's method solves the two equations for F and θ.

import { Matrix, solve } from "ml-matrix";
import { mean, sum } from "simple-statistics";
import { bishop, type Slice } from "./bishop.ts";

const TOLERANCE = 1e-10, MOST_ITERATIONS = 50;
/** The step in F and in θ by which derivatives are estimated. */
const DIFFERENCE = 1e-7;

/** Q for one slice, in kN/m. */
function sideResultant(slice: Slice, factor: number, inclination: number): number {
  const { width, baseAngle, weight, porePressure, cohesion, tanFrictionAngle } = slice;
  const baseLength = width / Math.cos(baseAngle), mobilisedFriction = tanFrictionAngle / factor;
  const effectiveNormal = weight * Math.cos(baseAngle) - porePressure * baseLength;
  const resisting = cohesion * baseLength / factor + effectiveNormal * mobilisedFriction;
  const between = baseAngle - inclination;
  return (resisting - weight * Math.sin(baseAngle)) /
    (Math.cos(between) + Math.sin(between) * mobilisedFriction);
}

/** The force in kN/m and the moment in kN·m/m that are out of balance. */
function imbalance(slices: readonly Slice[], factor: number, inclination: number): number[] {
  const resultants = slices.map((slice) => sideResultant(slice, factor, inclination));
  const arms = slices.map(({ x, y }) => x * Math.sin(inclination) + y * Math.cos(inclination));
  return [sum(resultants), sum(resultants.map((resultant, at) => resultant * arms[at]))];
}

/** The factor of safety, and θ in radians. Both are NaN if Newton's method finds no solution. */
export function spencer(slices: readonly Slice[]): { fs: number; inclination: number } {
  // Bishop's F is close, and θ is usually a little flatter than the slip surface as a whole.
  let factor = bishop(slices), inclination = mean(slices.map(({ baseAngle }) => baseAngle)) / 2;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const here = imbalance(slices, factor, inclination);
    const withFactor = imbalance(slices, factor + DIFFERENCE, inclination);
    const withInclination = imbalance(slices, factor, inclination + DIFFERENCE);
    const jacobian = new Matrix(here.map((value, row) => [
      (withFactor[row] - value) / DIFFERENCE,
      (withInclination[row] - value) / DIFFERENCE,
    ]));
    const [factorStep, inclinationStep] = solve(jacobian, Matrix.columnVector(here)).to1DArray();
    factor -= factorStep;
    inclination -= inclinationStep;
    if (Math.hypot(factorStep, inclinationStep) < TOLERANCE) return { fs: factor, inclination };
  }
  return { fs: NaN, inclination: NaN };
}
