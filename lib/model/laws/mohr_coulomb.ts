// τ = c + σ′ tan φ, with a cohesion that may rise with depth.

import * as z from "zod";
import { meanOf } from "../material.ts";
import { optional } from "../schema/keys.ts";
import { COORDINATE } from "../schema/pieces.ts";
import { optionalProperty, uncertain } from "../schema/property.ts";
import type { Material } from "../types/model.ts";
import type { Place, StrengthLaw } from "./law.ts";

/** How far a place lies below where the material's `cohesionGradient` starts, in m. */
function depthBelowDatum({ cohesionDatum }: Material, place: Place): number {
  if (cohesionDatum === undefined) return place.depth;
  return cohesionDatum === "top" ? place.depthInMaterial : Math.max(0, cohesionDatum - place.level);
}

export const MOHR_COULOMB: StrengthLaw = {
  name: "cohesion",
  keys: {
    cohesion: optionalProperty("cohesion"),
    frictionAngle: optionalProperty("frictionAngle"),
    tanFrictionAngle: optionalProperty("tanFrictionAngle"),
    cohesionGradient: optional(
      uncertain([0, 1e6]),
      "The rise of mean cohesion with depth. A random cohesion scales with its mean.",
      { unit: "kPa/m", default: 0 },
    ),
    cohesionDatum: optional(
      z.union([COORDINATE, z.literal("top")]),
      "The level below which `cohesionGradient` counts, or `top` for the top of this material. Without it, depth is from the ground.",
      { unit: "m" },
    ),
  },

  check({ cohesion, cohesionGradient, cohesionDatum, frictionAngle, tanFrictionAngle }, report) {
    if ((frictionAngle === undefined) === (tanFrictionAngle === undefined)) {
      report([], "needs either frictionAngle (0 if undrained) or tanFrictionAngle, and not both.");
    }
    if (typeof cohesion === "object" && cohesionGradient && meanOf(cohesion) === 0) {
      report(["cohesion"], "has the mean 0, with which it cannot scale; give a mean above 0.");
    }
    if (cohesionDatum !== undefined && cohesionGradient === undefined) {
      report(["cohesionDatum"], "needs cohesionGradient, which counts from it.");
    }
  },

  // A random cohesion keeps the same cov at every depth (Zhu et al. 2025, equation 6).
  trend(material) {
    const { cohesion } = material, gradient = meanOf(material.cohesionGradient ?? 0);
    if (typeof cohesion === "number" || gradient === 0) {
      return (place) => ({ scale: 1, shift: gradient * depthBelowDatum(material, place) });
    }
    const relative = gradient / meanOf(cohesion!);
    return (place) => ({ scale: 1 + relative * depthBelowDatum(material, place), shift: 0 });
  },
};
