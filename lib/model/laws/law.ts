// What a law of strength provides. Every solver works with a cohesion and a friction angle, so a law
// says what those are at each point of its material.

import { PROPERTIES } from "../properties.ts";
import type { Report } from "../schema/pieces.ts";
import type { Material, PropertyName } from "../types/model.ts";

/** A point of the soil. */
export interface Place {
  /** Below the ground, in m. */
  readonly depth: number;
  /** Below the top of its own material, in m. */
  readonly depthInMaterial: number;
  /** Its y, in m. */
  readonly level: number;
}

/** The cohesion at a place is scale·c + shift in kPa, where c is the realisation's own value. */
export interface CohesionTrend {
  readonly scale: number;
  readonly shift: number;
}

/** The line τ = cohesion + σ′n·tanFrictionAngle that gives a law's strength at one stress, in kPa. */
export interface Tangent {
  readonly cohesion: number;
  readonly tanFrictionAngle: number;
}

/** How a law's strength follows from the effective stress. */
export interface Envelope {
  /** Which effective stress: the vertical one of the soil and loads above, or that on the slip. */
  readonly stress: "vertical" | "normal";
  /** The properties of which `of` takes the values, in order. Each may be a field. */
  readonly parameters: readonly PropertyName[];
  /** Gives the tangent at any effective stress in kPa, with compression positive. */
  of(values: readonly number[]): (stress: number) => Tangent;
}

export interface StrengthLaw {
  /** The key by which a material chooses it. */
  readonly name: keyof Material;
  /** The keys that it adds to a material. */
  readonly keys: object;
  /** Reports what is wrong with such a material, by paths within it. */
  check?(material: Material, report: Report): void;
  /** Prepares the material, and gives how its cohesion changes from place to place. */
  trend?(material: Material): (place: Place) => CohesionTrend;
  /** Present if the strength depends on stress, in which case a batch's c and tan φ are both 0. */
  readonly envelope?: Envelope;
}

/** tan 80°. A curved envelope stands vertical where it starts, and no solver could follow that. */
const [, STEEPEST_TANGENT] = PROPERTIES.tanFrictionAngle.bounds;

export const NO_STRENGTH: Tangent = { cohesion: 0, tanFrictionAngle: 0 };

/** The line through the point (stress, strength) of an envelope that has this gradient there. */
export function tangentThrough(stress: number, strength: number, gradient: number): Tangent {
  const tanFrictionAngle = Math.min(gradient, STEEPEST_TANGENT);
  return { cohesion: strength - stress * tanFrictionAngle, tanFrictionAngle };
}
