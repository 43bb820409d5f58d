import type { CohesionTrend, Place, StrengthLaw } from "./laws/law.ts";
import { MOHR_COULOMB } from "./laws/mohr_coulomb.ts";
import type { Material } from "./types/model.ts";

/** Every law of strength. */
export const LAWS: readonly StrengthLaw[] = [MOHR_COULOMB];

/** The law that a checked material follows. */
export function lawOf(material: Material): StrengthLaw {
  return LAWS.find((law) => law.isStatedBy(material))!;
}

/** How the material's cohesion changes from place to place. */
export function cohesionTrend(material: Material): (place: Place) => CohesionTrend {
  return lawOf(material).trend(material);
}
