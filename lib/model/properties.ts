// The properties of a material that may be random.

import type { Material, Property, PropertyName } from "./types/model.ts";

export interface PropertyFacts {
  readonly about: string;
  /** With its leading space, or empty. */
  readonly unit: string;
  /** A fixed value or a mean must lie within these; a draw beyond them is held at the nearer. */
  readonly bounds: readonly [number, number];
  /** Whether it is for seepage alone. */
  readonly hydraulic?: boolean;
  /** Its value in a law of strength that leaves it out. */
  readonly default?: number;
}

/** No soil is steeper, and tan φ grows without limit towards 90°. In degrees. */
const STEEPEST_FRICTION_ANGLE = 80;

/** They take their random numbers in this order, so a new property goes at the end. */
export const PROPERTIES: Readonly<Record<PropertyName, PropertyFacts>> = {
  cohesion: {
    about:
      "The cohesion c′, or the undrained strength, at the ground surface or at `cohesionDatum`. A material needs this or another law of strength.",
    unit: " kPa",
    bounds: [0, 1e9],
  },
  frictionAngle: {
    about: "The friction angle φ′, which is 0 if undrained. Give this or `tanFrictionAngle`.",
    unit: "°",
    bounds: [0, STEEPEST_FRICTION_ANGLE],
  },
  tanFrictionAngle: { about: "tan φ′, in place of `frictionAngle`.", unit: "", bounds: [0, 5.67] },
  unitWeight: {
    about:
      "The total unit weight γ. It holds below water too, unless `saturatedUnitWeight` is given.",
    unit: " kN/m³",
    bounds: [0.01, 1000],
  },
  conductivity: {
    about: "The saturated conductivity, for seepage.",
    unit: " m/s",
    bounds: [1e-20, 10],
    hydraulic: true,
  },
  vanGenuchtenA: {
    about: "The a of van Genuchten's soil–water curve.",
    unit: " kPa",
    bounds: [0.01, 1e6],
    hydraulic: true,
  },
  // Van Genuchten's curve has no meaning as n nears 1.
  vanGenuchtenN: { about: "The n of that curve.", unit: "", bounds: [1.1, 20], hydraulic: true },
  gardnerAlpha: {
    about: "The α of Gardner's curve, in place of van Genuchten's two keys.",
    unit: " 1/m",
    bounds: [1e-4, 1000],
    hydraulic: true,
  },
  saturatedWaterContent: {
    about: "The water content of saturated soil, by volume.",
    unit: "",
    bounds: [0.001, 1],
    hydraulic: true,
  },
  residualWaterContent: {
    about: "The water content that no suction removes, by volume.",
    unit: "",
    bounds: [0, 1],
    hydraulic: true,
  },
  compressibility: {
    about: "The rise of water content with positive pore pressure. Without it there is none.",
    unit: " 1/kPa",
    bounds: [0, 1],
    hydraulic: true,
  },
  "shansep.ratio": {
    about: "S, which is su/σ′v of the normally consolidated clay.",
    unit: "",
    bounds: [0, 10],
  },
  "shansep.exponent": {
    about: "m, the exponent of the overconsolidation ratio.",
    unit: "",
    bounds: [0, 1],
  },
  "shansep.preOverburdenPressure": {
    about: "By how much the greatest past σ′v exceeds the present one.",
    unit: " kPa",
    bounds: [0, 1e6],
    default: 0,
  },
  "shansep.minimum": {
    about: "The least undrained strength.",
    unit: " kPa",
    bounds: [0, 1e6],
    default: 0,
  },
  "hoekBrown.intactStrength": {
    about: "σci, the uniaxial compressive strength of the intact rock.",
    unit: " kPa",
    bounds: [1, 1e7],
  },
  "hoekBrown.gsi": { about: "The geological strength index.", unit: "", bounds: [1, 100] },
  "hoekBrown.mi": { about: "The constant mi of the intact rock.", unit: "", bounds: [0.1, 100] },
  "hoekBrown.disturbance": {
    about: "D, from 0 for undisturbed rock to 1 after heavy blasting.",
    unit: "",
    bounds: [0, 1],
    default: 0,
  },
  "powerLaw.a": { about: "The factor a.", unit: "", bounds: [0, 1e6] },
  "powerLaw.b": { about: "The exponent b.", unit: "", bounds: [0.01, 1] },
  "powerLaw.d": { about: "The tensile strength d.", unit: " kPa", bounds: [0, 1e6], default: 0 },
};

export const PROPERTY_NAMES = Object.keys(PROPERTIES) as readonly PropertyName[];

export const HYDRAULIC_NAMES = PROPERTY_NAMES
  .filter((name) => PROPERTIES[name].hydraulic) as readonly (PropertyName & keyof Material)[];

/** In kN/m³. */
export const WATER_UNIT_WEIGHT = 9.81;

/** What a material gives for a property. A name such as "shansep.ratio" is that of a law's key. */
export function propertyOf(material: Material, name: PropertyName): Property | undefined {
  const [key, inner] = name.split("."), value = material[key as keyof Material];
  if (!inner || value === undefined) return value as Property | undefined;
  return (value as unknown as Record<string, Property>)[inner] ?? PROPERTIES[name].default;
}

/** The names of the material's random properties. */
export function randomProperties(material: Material): PropertyName[] {
  return PROPERTY_NAMES.filter((name) => typeof propertyOf(material, name) === "object");
}
