// The strength of a jointed rock mass (Hoek, Carranza-Torres and Corkum 2002):
//
//     σ′1 − σ′3 = σci·t^a, with t = mb·σ′3/σci + s
//
// With k = dσ′1/dσ′3, Balmer's (1952) relations give the envelope of these circles:
//
//     σ′n = σ′3 + (σ′1 − σ′3)/(k + 1),   τ = (σ′1 − σ′3)·√k/(k + 1),   dτ/dσ′n = (k − 1)/(2√k)

import { named, optional } from "../schema/keys.ts";
import { strict } from "../schema/parts.ts";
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

/** Each substitution gains about a digit of t. */
const PASSES = 8;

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
        let t = target;
        for (let pass = 0; pass < PASSES; pass++) {
          t = target / (1 + mb / (2 * t ** (1 - a) + a * mb));
        }
        const difference = intactStrength * t ** a, k = 1 + a * mb * t ** (a - 1);
        const strength = difference * Math.sqrt(k) / (k + 1);
        return tangentThrough(stress, strength, (k - 1) / (2 * Math.sqrt(k)));
      };
    },
  },
};
