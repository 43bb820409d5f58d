import { HYDRAULIC_PROPERTIES } from "./hydraulic_properties.ts";
import type { Material, PropertyName } from "./types/model.ts";

export interface PropertyFacts {
  /** With its leading space, or empty. */
  readonly unit: string;
  /** A fixed value or a mean must lie within these; a draw beyond them is held at the nearer. */
  readonly bounds: readonly [number, number];
}

/** No soil is steeper, and tan φ grows without limit towards 90°. In degrees. */
const STEEPEST_FRICTION_ANGLE = 80;

/** Every property that may be random, in the order in which they take their random numbers. */
export const PROPERTIES: Readonly<Record<PropertyName, PropertyFacts>> = {
  cohesion: { unit: " kPa", bounds: [0, 1e9] },
  frictionAngle: { unit: "°", bounds: [0, STEEPEST_FRICTION_ANGLE] },
  tanFrictionAngle: { unit: "", bounds: [0, 5.67] },
  unitWeight: { unit: " kN/m³", bounds: [0.01, 1000] },
  ...HYDRAULIC_PROPERTIES,
};

export const PROPERTY_NAMES = Object.keys(PROPERTIES) as readonly PropertyName[];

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
