// A curved envelope for rockfill and for clay at low stress (Charles and Soares 1984):
//
//     τ = a·(σ′n + d)^b

import { named, optional } from "../schema/keys.ts";
import { strict } from "../schema/pieces.ts";
import { optionalProperty, requiredProperty } from "../schema/property.ts";
import { NO_STRENGTH, type StrengthLaw, tangentThrough } from "./law.ts";

const KEYS = named(
  "PowerLaw",
  "A curved envelope, τ = a·(σ′n + d)^b, with stresses in kPa.",
  strict({
    a: requiredProperty("powerLaw.a"),
    b: requiredProperty("powerLaw.b"),
    d: optionalProperty("powerLaw.d"),
  }),
);

export const POWER_LAW: StrengthLaw = {
  name: "powerLaw",
  keys: { powerLaw: optional(KEYS, "A curved envelope, in place of cohesion and friction.") },
  envelope: {
    stress: "normal",
    parameters: ["powerLaw.a", "powerLaw.b", "powerLaw.d"],
    of: ([a, b, d]) => (stress) => {
      if (stress + d <= 0) return NO_STRENGTH;
      const strength = a * (stress + d) ** b;
      return tangentThrough(stress, strength, b * strength / (stress + d));
    },
  },
};
