import type { HydraulicProperties } from "./types/seepage.ts";
import type { PropertyFacts } from "./properties.ts";

/** The properties that seepage needs. Van Genuchten's curve has no meaning as n nears 1. */
export const HYDRAULIC_PROPERTIES: Readonly<Record<keyof HydraulicProperties, PropertyFacts>> = {
  conductivity: { unit: " m/s", bounds: [1e-20, 10] },
  vanGenuchtenA: { unit: " kPa", bounds: [0.01, 1e6] },
  vanGenuchtenN: { unit: "", bounds: [1.1, 20] },
  gardnerAlpha: { unit: " 1/m", bounds: [1e-4, 1000] },
  saturatedWaterContent: { unit: "", bounds: [0.001, 1] },
  residualWaterContent: { unit: "", bounds: [0, 1] },
  compressibility: { unit: " 1/kPa", bounds: [0, 1] },
};

export const HYDRAULIC_NAMES = Object.keys(HYDRAULIC_PROPERTIES) as (keyof HydraulicProperties)[];

/** The least θs − θr. A draw below it is held there. */
export const LEAST_DRAINABLE = 1e-4;

export const SECONDS_A_DAY = 86_400;
