// The strength of a jointed rock mass (Hoek, Carranza-Torres and Corkum 2002):
//
//     σ′1 − σ′3 = σci·t^a, with t = mb·σ′3/σci + s
//
// With k = dσ′1/dσ′3, Balmer's (1952) relations give the envelope of these circles:
//
//     σ′n = σ′3 + (σ′1 − σ′3)/(k + 1),   τ = (σ′1 − σ′3)·√k/(k + 1),   dτ/dσ′n = (k − 1)/(2√k)

import { named, optional } from "../schema/keys.ts";
import { strict } from "../schema/pieces.ts";
import { optionalProperty, requiredProperty } from "../schema/property.ts";
import { NO_STRENGTH, type StrengthLaw, tangentThrough } from "./law.ts";

const KEYS = named(
  "HoekBrown",
  "A rock mass, by the Hoek–Brown criterion of 2002. The factor of safety divides its shear strength.",
  strict({
    intactStrength: requiredProperty("hoekBrown.intactStrength"),
    gsi: requiredProperty("hoekBrown.gsi"),
    mi: requiredProperty("hoekBrown.mi"),
    disturbance: optionalProperty("hoekBrown.disturbance"),
  }),
);

export const HOEK_BROWN: StrengthLaw = {
  name: "hoekBrown",
  keys: {
    hoekBrown: optional(KEYS, "The strength of a rock mass, in place of cohesion and friction."),
  },
  envelope: {
    stress: "normal",
    parameters: [
      "hoekBrown.intactStrength",
      "hoekBrown.gsi",
      "hoekBrown.mi",
      "hoekBrown.disturbance",
    ],
    of([intactStrength, gsi, mi, disturbance]) {
      const mb = mi * Math.exp((gsi - 100) / (28 - 14 * disturbance));
      const s = Math.exp((gsi - 100) / (9 - 3 * disturbance));
      const a = 1 / 2 + (Math.exp(-gsi / 15) - Math.exp(-20 / 3)) / 6;
      return (stress) => {
        // The first of Balmer's relations, in terms of t, is target = t·(1 + mb/(2t^(1−a) + a·mb)).
        const target = mb * stress / intactStrength + s;
        if (target <= 0) return NO_STRENGTH;
        // Each substitution gains about a digit of t, and the first may take a as ½. The tangent at
        // a t so near gives the strength to about 1 in 10,000.
        const rough = target / (1 + mb / (2 * Math.sqrt(target) + a * mb));
        const t = target / (1 + mb / (2 * rough ** (1 - a) + a * mb)), power = t ** a;
        const difference = intactStrength * power, k = 1 + a * mb * power / t;
        const normal = (t - s) * intactStrength / mb + difference / (k + 1);
        const shear = difference * Math.sqrt(k) / (k + 1), gradient = (k - 1) / (2 * Math.sqrt(k));
        return tangentThrough(stress, shear + gradient * (stress - normal), gradient);
      };
    },
  },
};
