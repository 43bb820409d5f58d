// The mean and the distribution of each property of a material.

import { radians } from "../numerics/angles.ts";
import { distribution, type RandomVariable } from "../probability/distribution.ts";
import { type Distribution, secondMomentOf } from "../probability/families.ts";
import { underlyingCorrelation } from "../probability/underlying_correlation.ts";
import { PROPERTY_NAMES, propertyOf, randomProperties } from "./properties.ts";
import type { Material, Property, PropertyName } from "./types/model.ts";

/** A material's properties as solvers read them. Friction is always given as its tangent. */
export type MaterialValues<Value = number> =
  & Partial<Record<Exclude<PropertyName, "frictionAngle">, Value>>
  & Record<"unitWeight" | "cohesion" | "tanFrictionAngle", Value>;

export function meanOf(property: Property): number {
  return typeof property === "number" ? property : distribution(property).mean;
}

/** The material with every property at its mean. */
export function meanMaterial(material: Material): MaterialValues {
  const { frictionAngle = 0, ...means } = Object.fromEntries(
    PROPERTY_NAMES.filter((name) => propertyOf(material, name) !== undefined)
      .map((name) => [name, meanOf(propertyOf(material, name)!)]),
  );
  means.tanFrictionAngle ??= Math.tan(radians(frictionAngle));
  means.cohesion ??= 0;
  return means as MaterialValues;
}

/** With `secondMoment`, a random property is normal, with its own mean and sd. */
export function marginalOf(
  material: Material,
  property: PropertyName,
  secondMoment: boolean,
): Distribution {
  const marginal = distribution(propertyOf(material, property) as RandomVariable);
  return secondMoment ? secondMomentOf(marginal) : marginal;
}

/**
 * The correlations between the normals that underlie the material's random properties. With
 * `secondMoment` the properties are normal themselves, so those are their own correlations too.
 */
export function crossCorrelationMatrix(material: Material, secondMoment: boolean): number[][] {
  const names = randomProperties(material);
  const matrix = names.map((row) => names.map((column): number => row === column ? 1 : 0));
  for (const { between, value, of } of material.crossCorrelation ?? []) {
    const [row, column] = between.map((name) => names.indexOf(name));
    if (row < 0 || column < 0 || row === column) continue;
    const marginal = (at: number): Distribution => marginalOf(material, between[at], false);
    matrix[row][column] = matrix[column][row] = of === "values" && !secondMoment
      ? underlyingCorrelation(marginal(0), marginal(1), value)
      : value;
  }
  return matrix;
}
