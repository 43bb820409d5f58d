// The undrained strength of clay from its history of stress (Ladd and Foott 1974):
//
//     su = S·σ′v·OCR^m, with OCR = (σ′v + POP)/σ′v

import { named, optional } from "../schema/keys.ts";
import { strict } from "../schema/pieces.ts";
import { optionalProperty, requiredProperty } from "../schema/property.ts";
import type { StrengthLaw } from "./law.ts";

const KEYS = named(
  "Shansep",
  "Undrained strength, su = S·σ′v·OCR^m. σ′v includes fill and surcharges, as if the clay had consolidated under them.",
  strict({
    ratio: requiredProperty("shansep.ratio"),
    exponent: requiredProperty("shansep.exponent"),
    preOverburdenPressure: optionalProperty("shansep.preOverburdenPressure"),
    minimum: optionalProperty("shansep.minimum"),
  }),
);

export const SHANSEP: StrengthLaw = {
  name: "shansep",
  keys: {
    shansep: optional(
      KEYS,
      "Undrained strength from the vertical effective stress, in place of cohesion and friction.",
    ),
  },
  envelope: {
    stress: "vertical",
    parameters: [
      "shansep.ratio",
      "shansep.exponent",
      "shansep.preOverburdenPressure",
      "shansep.minimum",
    ],
    of: ([ratio, exponent, preOverburdenPressure, minimum]) => (stress) => {
      const overconsolidation = (stress + preOverburdenPressure) / stress;
      const strength = stress > 0 ? ratio * stress * overconsolidation ** exponent : 0;
      return { cohesion: Math.max(minimum, strength), tanFrictionAngle: 0 };
    },
  },
};
