// A normal distribution cut to an interval so far out that its probability underflows. At v
// standard deviations past the interval's nearer end, which is d from the centre,
//   f(v) ∝ exp(−d·v − v²/2),  and the area beyond v is f(v)·M(d + v),
// where M is Mills' ratio. Neither underflows, however large d is.

import { clamp } from "../../numerics/clamp.ts";
import { integrate } from "../../numerics/integrate.ts";
import { normalCdf } from "../normal.ts";
import type { Marginal } from "./family.ts";

/** In standard deviations. The formulas here hold from this distance on. */
export const LEAST_DISTANCE = 30;
const FRACTION_TERMS = 10, NEWTON_STEPS = 8;
/** The moments take the density until it has fallen by exp(−50). */
const E_FOLDINGS = 50, PANELS = 25;

/** Φ(−z)/φ(z), by Laplace's continued fraction (Abramowitz and Stegun, 26.2.14). */
function millsRatio(z: number): number {
  let denominator = z;
  for (let term = FRACTION_TERMS; term > 0; term--) denominator = z + term / denominator;
  return 1 / denominator;
}

export function distantNormal(centre: number, spread: number, min: number, max: number): Marginal {
  const side = min > centre ? 1 : -1, nearEnd = side > 0 ? min : max;
  const distance = Math.abs(nearEnd - centre) / spread, width = (max - min) / spread;
  const logDensity = (v: number): number => -v * (distance + v / 2);
  const beyond = (v: number): number => Math.exp(logDensity(v)) * millsRatio(distance + v);
  const cutOff = beyond(width), area = beyond(0) - cutOff;
  const past = (x: number): number => side * (clamp(x, min, max) - nearEnd) / spread;
  const expect = (quantity: (v: number) => number): number =>
    integrate(
      (v) => quantity(v) * Math.exp(logDensity(v)) / area,
      0,
      Math.min(width, E_FOLDINGS / distance),
      PANELS,
    );
  const shift = expect((v) => v);
  return {
    mean: nearEnd + side * spread * shift,
    sd: spread * Math.sqrt(expect((v) => (v - shift) ** 2)),
    density: (x) => x < min || x > max ? 0 : Math.exp(logDensity(past(x))) / area / spread,
    cdf: (x) => (side > 0 ? beyond(0) - beyond(past(x)) : beyond(past(x)) - cutOff) / area,
    fromStandardNormal(z) {
      const logBeyond = Math.log(cutOff + normalCdf(-side * z) * area);
      let v = 0;
      for (let step = 0; step < NEWTON_STEPS && v < Infinity; step++) {
        const ratio = millsRatio(distance + v);
        v += ratio * (logDensity(v) + Math.log(ratio) - logBeyond);
      }
      return clamp(nearEnd + side * spread * v, min, max);
    },
  };
}
