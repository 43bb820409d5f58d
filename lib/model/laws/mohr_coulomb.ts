// τ = c + σ′ tan φ, with a cohesion that may rise with depth.

import * as z from "zod";
import { meanOf } from "../material.ts";
import { optional } from "../schema/keys.ts";
import { optionalProperty, requiredProperty } from "../schema/property.ts";
import type { StrengthLaw } from "./law.ts";

export const MOHR_COULOMB: StrengthLaw = {
  keys: {
    cohesion: requiredProperty("cohesion"),
    frictionAngle: optionalProperty("frictionAngle"),
    tanFrictionAngle: optionalProperty("tanFrictionAngle"),
    cohesionGradient: optional(
      z.number().min(0).max(1e6),
      "The rise of mean cohesion with depth below the ground. A random cohesion scales with its mean.",
      { unit: "kPa/m", default: 0 },
    ),
  },

  isStatedBy: ({ cohesion }) => cohesion !== undefined,

  check({ cohesion, cohesionGradient, frictionAngle, tanFrictionAngle }, report) {
    if ((frictionAngle === undefined) === (tanFrictionAngle === undefined)) {
      report([], "needs either frictionAngle (0 if undrained) or tanFrictionAngle, and not both.");
    }
    if (typeof cohesion === "object" && cohesionGradient && meanOf(cohesion) === 0) {
      report(["cohesion"], "has the mean 0, with which it cannot scale; give a mean above 0.");
    }
  },

  // A random cohesion keeps the same cov at every depth (Zhu et al. 2025, equation 6).
  trend({ cohesion, cohesionGradient = 0 }) {
    if (typeof cohesion === "number" || cohesionGradient === 0) {
      return ({ depth }) => ({ scale: 1, shift: cohesionGradient * depth });
    }
    const relativeGradient = cohesionGradient / meanOf(cohesion);
    return ({ depth }) => ({ scale: 1 + relativeGradient * depth, shift: 0 });
  },
};
