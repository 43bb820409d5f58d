// What a law of strength provides. Every solver works with a cohesion and a friction angle, so a law
// says what those are at each point of its material.

import type { Report } from "../schema/parts.ts";
import type { Material } from "../types/model.ts";

/** A point of the soil. */
export interface Place {
  /** Below the ground, in m. */
  readonly depth: number;
  /** Its y, in m. */
  readonly level: number;
}

/** The cohesion at a place is scale·c + shift in kPa, where c is the realisation's own value. */
export interface CohesionTrend {
  readonly scale: number;
  readonly shift: number;
}

export interface StrengthLaw {
  /** The keys that it adds to a material. */
  readonly keys: object;
  /** Whether a material follows this law. */
  isStatedBy(material: Material): boolean;
  /** Reports what is wrong with such a material, by paths within it. */
  check(material: Material, report: Report): void;
  /** Prepares the material, and gives how its cohesion changes from place to place. */
  trend(material: Material): (place: Place) => CohesionTrend;
}
