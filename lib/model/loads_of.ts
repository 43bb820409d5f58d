import type { Loads } from "../geometry/loads.ts";
import type { Model } from "./types/model.ts";
import { WATER_UNIT_WEIGHT } from "./properties.ts";

/** The model's piezometric line and surcharges. */
export function loadsOf({ water, surcharges = [] }: Model): Loads {
  return {
    piezometricLine: water?.piezometricLine,
    waterUnitWeight: water?.unitWeight ?? WATER_UNIT_WEIGHT,
    surcharges,
  };
}
