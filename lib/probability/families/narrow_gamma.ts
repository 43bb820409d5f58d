// A gamma distribution of large shape a, where stdlib's incomplete gamma function is wrong.
//
// With x = mean·exp(s/√a), s is nearly a standard normal, and its density is smooth:
//   f(s) ∝ exp(−a·(exp(s/√a) − 1 − s/√a))
// So a tail is a short quadrature, and Newton's method finds a quantile in a few steps.

import { integrate } from "../../numerics/integrate.ts";
import { normalCdf } from "../normal.ts";
import type { Marginal } from "./family.ts";

/** A tail is followed this far in s, or until its density has fallen by about exp(−40). */
const LONGEST_TAIL = 12, E_FOLDINGS = 40, PANELS = 10;
const NEWTON_STEPS = 4;

export function narrowGamma(mean: number, sd: number): Marginal {
  const cov = sd / mean;
  const logDensity = (s: number): number => (s * cov - Math.expm1(s * cov)) / (cov * cov);
  const standardised = (x: number): number => Math.log(x / mean) / cov;

  /** The area beyond s, upwards if `side` is 1 and downwards if it is −1, over the density at s. */
  function millsRatio(s: number, side: number): number {
    const decay = Math.abs(Math.expm1(s * cov)) / cov, atStart = logDensity(s);
    const reach = Math.min(LONGEST_TAIL, E_FOLDINGS / decay);
    return integrate((v) => Math.exp(logDensity(s + side * v) - atStart), 0, reach, PANELS);
  }
  const area = millsRatio(0, -1) + millsRatio(0, 1);

  return {
    mean,
    sd,
    density: (x) =>
      x > 0 && x < Infinity ? Math.exp(logDensity(standardised(x))) / (area * cov * x) : 0,
    cdf(x) {
      const s = standardised(x), side = x > mean ? 1 : -1, height = Math.exp(logDensity(s));
      const tail = height > 0 ? height * millsRatio(s, side) / area : 0;
      return side > 0 ? 1 - tail : tail;
    },
    fromStandardNormal(z) {
      const side = z > 0 ? 1 : -1, logTail = Math.log(area * normalCdf(-Math.abs(z)));
      if (logTail === -Infinity) return side > 0 ? Infinity : 0;
      // The first guess is Wilson and Hilferty's (1931): the cube root of x is nearly normal.
      let s = 3 * Math.log1p(z * cov / 3 - cov * cov / 9) / cov;
      for (let step = 0; step < NEWTON_STEPS; step++) {
        const ratio = millsRatio(s, side);
        s += side * ratio * (logDensity(s) + Math.log(ratio) - logTail);
      }
      return mean * Math.exp(s * cov);
    },
  };
}
