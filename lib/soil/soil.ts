// A model's materials as a function of standard normals. Every solver reads its soil from here.

import type { FieldGenerator } from "../fields/generator.ts";
import type { KrigingPlan } from "../fields/kriging.ts";
import { randomMaterial } from "../fields/random_material.ts";
import { radians } from "../numerics/angles.ts";
import { FRESH, reusedRoom } from "../numerics/room.ts";
import { tangentInPlace } from "../numerics/vector_math.ts";
import { distribution, type RandomVariable } from "../probability/distribution.ts";
import { type Distribution, normal } from "../probability/families.ts";
import type { Material, Property, PropertyName } from "../model/types/model.ts";
import {
  crossCorrelationMatrix,
  PROPERTIES,
  PROPERTY_NAMES,
  randomProperties,
} from "../model/properties.ts";

/**
 * One material over a batch. A fixed property is a number; a random one has a row of its
 * generator's cells for each realisation. Friction is always given as its tangent.
 */
export type MaterialBatch =
  & Partial<Record<Exclude<PropertyName, "frictionAngle">, number | Float64Array>>
  & Record<"unitWeight" | "cohesion" | "tanFrictionAngle", number | Float64Array>;

export interface SoilBatch {
  readonly count: number;
  /** In the order in which the materials were given. */
  readonly materials: readonly MaterialBatch[];
  /** For each property, how many realisations had it held at a physical bound. */
  readonly events: Record<string, number>;
}

/** The normals that drive one property, and any later ones that are correlated with it. */
export interface NormalsBlock {
  /** The property's path in the model, as in "materials.clay.cohesion". */
  readonly name: string;
  readonly first: number;
  readonly count: number;
}

export interface RandomSoil {
  /** How many standard normals one realisation takes. */
  readonly dimension: number;
  readonly blocks: readonly NormalsBlock[];
  /** With `briefly`, the batch is good only until the next such call, which reuses its arrays. */
  realise(normals: Float64Array, options?: { briefly: boolean }): SoilBatch;
}

/** A material, and the generator that spreads its random properties over its cells. */
export interface PlacedMaterial {
  readonly name: string;
  readonly material: Material;
  readonly generator: FieldGenerator;
  /** Present if its fields are conditioned on measurements. */
  readonly kriging?: KrigingPlan;
}

export function meanOf(property: Property): number {
  return typeof property === "number" ? property : distribution(property).mean;
}

/** The material with every property at its mean. */
export function meanMaterial(material: Material): { [Name in keyof MaterialBatch]: number } {
  const { frictionAngle, ...means } = Object.fromEntries(
    PROPERTY_NAMES.filter((name) => material[name] !== undefined)
      .map((name) => [name, meanOf(material[name]!)]),
  );
  means.tanFrictionAngle ??= Math.tan(radians(frictionAngle));
  return means as { [Name in keyof MaterialBatch]: number };
}

/**
 * Cohesion at a depth in m is scale·c + shift, where c is the value that the material gives. A
 * random one scales with its mean, so its cov is the same at every depth (Zhu et al. 2025, eq. 6).
 */
export function cohesionTrend(
  { cohesion, cohesionGradient = 0 }: Material,
): (depth: number) => { scale: number; shift: number } {
  if (typeof cohesion === "number" || cohesionGradient === 0) {
    return (depth) => ({ scale: 1, shift: cohesionGradient * depth });
  }
  const relativeGradient = cohesionGradient / meanOf(cohesion);
  return (depth) => ({ scale: 1 + relativeGradient * depth, shift: 0 });
}

/** With `secondMoment`, a random property is normal, with its own mean and sd. */
export function marginalOf(
  material: Material,
  property: PropertyName,
  secondMoment: boolean,
): Distribution {
  const marginal = distribution(material[property] as RandomVariable);
  return secondMoment ? normal(marginal.mean, marginal.sd) : marginal;
}

export function randomSoil(placed: readonly PlacedMaterial[], secondMoment: boolean): RandomSoil {
  let dimension = 0;
  const blocks: NormalsBlock[] = [];
  const prepared = placed.map(({ name, material, generator, kriging }) => {
    const names = randomProperties(material), offset = dimension, count = generator.dimension;
    const properties = names.map((property, index) => {
      blocks.push({ name: `materials.${name}.${property}`, first: offset + index * count, count });
      const { bounds } = PROPERTIES[property];
      return { marginal: marginalOf(material, property, secondMoment), bounds };
    });
    const random = randomMaterial(properties, crossCorrelationMatrix(material), generator, kriging);
    dimension += random.dimension;
    return { name, names, random, offset, means: meanMaterial(material), room: reusedRoom() };
  });

  function realise(normals: Float64Array, options?: { briefly: boolean }): SoilBatch {
    const count = normals.length / dimension, events: Record<string, number> = {};
    const materials = prepared.map(({ name, names, random, offset, means, room }) => {
      const batch: MaterialBatch = { ...means };
      const draws = random.draw(normals, count, offset, options?.briefly ? room : FRESH);
      draws.forEach(({ values, held }, index) => {
        const property = names[index];
        if (held) events[`materials.${name}.${property} was held at a physical bound`] = held;
        if (property === "frictionAngle") tangentInPlace(values);
        batch[property === "frictionAngle" ? "tanFrictionAngle" : property] = values;
      });
      return batch;
    });
    return { count, materials, events };
  }
  return { dimension, blocks, realise };
}
