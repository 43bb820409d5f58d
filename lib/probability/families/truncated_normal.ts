import { InputError } from "../../errors.ts";
import { clamp } from "../../numerics/clamp.ts";
import { integrate } from "../../numerics/integrate.ts";
import { normalCdf, normalDensity, normalQuantile } from "../normal.ts";
import { distantNormal, LEAST_DISTANCE } from "./distant_normal.ts";
import type { Family, Marginal } from "./family.ts";

/** Dividing by less probability than this would overflow. */
const LEAST_MASS = 1e-280;
/** The moments are integrated no further than this z, beyond which the density underflows. */
const REACH = 40, PANELS = 160;

/** Φ(to) − Φ(from), taken in the tail where the two do not cancel. */
function normalMass(from: number, to: number): number {
  return from > 0 ? normalCdf(-from) - normalCdf(-to) : normalCdf(to) - normalCdf(from);
}

/** A normal of `centre` and `spread`, cut to [min, max] and scaled to unit probability. */
function truncatedNormal(
  centre: number,
  spread: number,
  min: number,
  max: number,
): Marginal {
  const low = (min - centre) / spread, high = (max - centre) / spread;
  const mass = normalMass(low, high);
  if (mass < LEAST_MASS) {
    if (Math.max(low, -high) >= LEAST_DISTANCE) return distantNormal(centre, spread, min, max);
    throw new InputError(
      `A normal of mean ${centre} and sd ${spread} has no probability from ${min} to ${max}.`,
    );
  }
  // Quadrature, since the closed forms for the moments cancel on a narrow or distant interval.
  const expect = (quantity: (z: number) => number): number =>
    integrate(
      (z) => quantity(z) * normalDensity(z) / mass,
      Math.max(low, -REACH),
      Math.min(high, REACH),
      PANELS,
    );
  const shift = low === -high ? 0 : expect((z) => z);
  return {
    mean: centre + spread * shift,
    sd: spread * Math.sqrt(expect((z) => (z - shift) ** 2)),
    density: (x) => x < min || x > max ? 0 : normalDensity((x - centre) / spread) / spread / mass,
    cdf: (x) => normalMass(low, clamp((x - centre) / spread, low, high)) / mass,
    fromStandardNormal(z) {
      const below = normalCdf(low) + normalCdf(z) * mass;
      const above = normalCdf(-high) + normalCdf(-z) * mass;
      const standard = below < above ? normalQuantile(below) : -normalQuantile(above);
      return clamp(centre + spread * standard, min, max);
    },
  };
}

export const TRUNCATED_NORMAL: Family = {
  takes: ["moments", "ends"],
  member: ({ mean, sd, min, max }) => truncatedNormal(mean, sd, min, max),
};
