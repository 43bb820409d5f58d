// The correlation of two variables, and that of the standard normals from which they are made.

import { integrate } from "../numerics/integrate.ts";
import type { Distribution } from "./families.ts";
import { normalDensity } from "./normal.ts";

/** The terms of Mehler's series that are kept. */
const TERMS = 16;
/** Expectations are integrated over |z| below this, on panels one standard deviation wide. */
const REACH = 12;
const TOLERANCE = 1e-12;

/** aₖ = E[x(Z)·Hₖ(Z)]/sd for k from 1, where Hₖ are the orthonormal Hermite polynomials. */
function hermiteCoefficients(variable: Distribution): number[] {
  const standard = new Map<number, number>(); // Every term uses the same points.
  return Array.from({ length: TERMS }, (_, index) =>
    integrate(
      (z) => {
        let [before, hermite] = [1, z];
        for (let k = 1; k <= index; k++) {
          [before, hermite] = [hermite, (z * hermite - Math.sqrt(k) * before) / Math.sqrt(k + 1)];
        }
        if (!standard.has(z)) {
          standard.set(z, (variable.fromStandardNormal(z) - variable.mean) / variable.sd);
        }
        return standard.get(z)! * hermite * normalDensity(z);
      },
      -REACH,
      REACH,
      2 * REACH,
    ));
}

/** Pearson's correlation of two variables, as a function of that of their normals. */
export function correlationOfValues(
  first: Distribution,
  second: Distribution,
): (underlying: number) => number {
  const [a, b] = [first, second].map(hermiteCoefficients);
  return (r) => a.reduce((sum, each, k) => sum + each * b[k] * r ** (k + 1), 0);
}

/**
 * The correlation r of the underlying normals at which two variables have Pearson's `correlation`
 * (Nataf's model). By Mehler's formula that is Σ aₖ·bₖ·rᵏ, which rises with r. Skewed variables
 * cannot reach every correlation; the answer is then −1 or 1.
 */
export function underlyingCorrelation(
  first: Distribution,
  second: Distribution,
  correlation: number,
): number {
  const reached = correlationOfValues(first, second);
  let [low, high] = [-1, 1];
  if (correlation <= reached(low)) return low;
  if (correlation >= reached(high)) return high;
  while (high - low > TOLERANCE) {
    const middle = (low + high) / 2;
    if (reached(middle) < correlation) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}
