// The properties of a material that may be random.

import type { Material, PropertyName } from "./types/model.ts";

export interface PropertyFacts {
  readonly about: string;
  /** With its leading space, or empty. */
  readonly unit: string;
  /** A fixed value or a mean must lie within these; a draw beyond them is held at the nearer. */
  readonly bounds: readonly [number, number];
  /** Whether it is for seepage alone. */
  readonly hydraulic?: boolean;
}

/** No soil is steeper, and tan φ grows without limit towards 90°. In degrees. */
const STEEPEST_FRICTION_ANGLE = 80;

/** They take their random numbers in this order, so a new property goes at the end. */
export const PROPERTIES: Readonly<Record<PropertyName, PropertyFacts>> = {
  cohesion: {
    about: "The cohesion c′, or the undrained strength, at the ground surface.",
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
    about: "The total unit weight γ, above and below water alike.",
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
};

export const PROPERTY_NAMES = Object.keys(PROPERTIES) as readonly PropertyName[];

export const HYDRAULIC_NAMES: readonly PropertyName[] = PROPERTY_NAMES
  .filter((name) => PROPERTIES[name].hydraulic);

/** In kN/m³. */
export const WATER_UNIT_WEIGHT = 9.81;

/** The names of the material's random properties. */
export function randomProperties(material: Material): PropertyName[] {
  return PROPERTY_NAMES.filter((name) => typeof material[name] === "object");
}

/** The correlations between the normals that underlie the material's random properties. */
export function crossCorrelationMatrix(material: Material): number[][] {
  const names = randomProperties(material);
  return names.map((row) =>
    names.map((column) => {
      if (row === column) return 1;
      return material.crossCorrelation
        ?.find(({ between }) => between.includes(row) && between.includes(column))?.value ?? 0;
    })
  );
}
