import { type CrossSection, levelIn, stripAt } from "../geometry/cross_section.ts";
import { levelAt } from "../geometry/lines.ts";
import { HOEK_BROWN } from "./laws/hoek_brown.ts";
import type { CohesionTrend, Place, StrengthLaw, Tangent } from "./laws/law.ts";
import { MOHR_COULOMB } from "./laws/mohr_coulomb.ts";
import { POWER_LAW } from "./laws/power_law.ts";
import { SHANSEP } from "./laws/shansep.ts";
import { meanMaterial, meanOf } from "./material.ts";
import { propertyOf } from "./properties.ts";
import type { Report } from "./schema/pieces.ts";
import type { Material } from "./types/model.ts";

/** Every law of strength. */
export const LAWS: readonly StrengthLaw[] = [MOHR_COULOMB, SHANSEP, HOEK_BROWN, POWER_LAW];

/** The law that a checked material follows. */
export function lawOf(material: Material): StrengthLaw {
  return LAWS.find(({ name }) => material[name] !== undefined)!;
}

/** A material follows one law, and has no key of another. */
export function checkLaw(material: Material, report: Report): void {
  const law = lawOf(material), [usual, ...others] = LAWS.map(({ name }) => name);
  if (!law) return report([usual], `is missing; give it, or one of ${others.join(", ")}.`);
  for (const { keys } of LAWS.filter((other) => other !== law)) {
    const key = Object.keys(keys).find((key) => key in material);
    if (key) report([key], `and ${law.name} belong to different laws of strength; keep one.`);
  }
  law.check?.(material, report);
}

/** How the material's cohesion changes from place to place. */
export function cohesionTrend(material: Material): (place: Place) => CohesionTrend {
  return lawOf(material).trend?.(material) ?? (() => ({ scale: 1, shift: 0 }));
}

/** The line that gives a material's strength at an effective stress, with its properties at their means. */
export function meanTangent(material: Material): (stress: number) => Tangent {
  const { envelope } = lawOf(material), line = meanMaterial(material);
  return envelope?.of(envelope.parameters.map((name) => meanOf(propertyOf(material, name)!))) ??
    (() => line);
}

/** The place of a point that lies in, or just outside, the material of this number. */
export function placeIn(section: CrossSection, material: number, x: number, y: number): Place {
  const strip = stripAt(section, x), depth = Math.max(0, levelAt(section.ground, x) - y);
  const highest = strip.bands.find((band) => band.material === material);
  const depthInMaterial = highest ? Math.max(0, levelIn(strip, highest.top, x) - y) : 0;
  return { depth, depthInMaterial, level: y };
}

/** The place of a point of an infinite slope. */
export function placeInColumn(depth: number): Place {
  return { depth, depthInMaterial: depth, level: -depth };
}
