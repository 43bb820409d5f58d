// The properties of soil in a chart: what they are called, and where they are worth drawing.

import { PROPERTIES, propertyOf, randomProperties } from "../model/properties.ts";
import type { PropertyName } from "../model/types/model.ts";
import type { SoilMap } from "../model/types/soil.ts";

/** Each property's name and symbol. */
export const PROPERTY_LABELS: Readonly<Record<PropertyName, string>> = {
  cohesion: "Cohesion c",
  frictionAngle: "Friction angle φ",
  tanFrictionAngle: "tan φ",
  unitWeight: "Unit weight γ",
  conductivity: "Conductivity kₛ",
  vanGenuchtenA: "Van Genuchten a",
  vanGenuchtenN: "Van Genuchten n",
  gardnerAlpha: "Gardner α",
  saturatedWaterContent: "Saturated water content",
  residualWaterContent: "Residual water content",
  compressibility: "Compressibility",
  "shansep.ratio": "Strength ratio S",
  "shansep.exponent": "SHANSEP exponent m",
  "shansep.preOverburdenPressure": "Pre-overburden pressure",
  "shansep.minimum": "Least strength",
  "hoekBrown.intactStrength": "Intact strength σci",
  "hoekBrown.gsi": "Geological strength index",
  "hoekBrown.mi": "Hoek–Brown mi",
  "hoekBrown.disturbance": "Disturbance D",
  "powerLaw.a": "Power law a",
  "powerLaw.b": "Power law b",
  "powerLaw.d": "Power law d",
};

/** A property's name, symbol and unit, as a reader sees them. */
export function propertyTitle(name: PropertyName): string {
  const unit = PROPERTIES[name].unit.trim();
  return PROPERTY_LABELS[name] + (unit ? ` (${unit})` : "");
}

/** The properties of a map that are random in some material. */
export function randomPropertiesIn({ model, properties }: SoilMap): PropertyName[] {
  const random = new Set(Object.values(model.materials).flatMap(randomProperties));
  return [...random].filter((name) => name in properties);
}

/** The map of `name` without the cells where it is fixed, whose one value would take up the colours. */
export function whereRandom(soil: SoilMap, name: PropertyName): SoilMap {
  const isRandom = (material: string | null): boolean =>
    material !== null && typeof propertyOf(soil.model.materials[material], name) === "object";
  const values = soil.properties[name]!
    .map((value, cell) => isRandom(soil.materials[cell]) ? value : null);
  return { ...soil, properties: { [name]: values } };
}
