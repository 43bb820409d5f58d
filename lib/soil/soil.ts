// A model's materials as a function of standard normals. Every solver reads its soil from here.

import type { FieldGenerator } from "../fields/generator.ts";
import type { KrigingPlan } from "../fields/kriging.ts";
import { randomMaterial } from "../fields/random_material.ts";
import {
  crossCorrelationMatrix,
  marginalOf,
  type MaterialValues,
  meanMaterial,
} from "../model/material.ts";
import { PROPERTIES, randomProperties } from "../model/properties.ts";
import type { UncertainModel } from "../model/types/aliases.ts";
import type { Material } from "../model/types/model.ts";
import { FRESH, reusedRoom } from "../numerics/room.ts";
import { tangentInPlace } from "../numerics/vector_math.ts";
import { type Batch, type InputBlock, type RandomInputs, randomInputs } from "./inputs.ts";
import { plainKriging } from "./measurements.ts";
import { type OtherInputs, otherInputsBlock } from "./other_inputs.ts";
import { type CellPlace, placeOwnGenerator } from "./own_generator.ts";

/**
 * One material over a batch. A fixed property is a number, and a random one has a row of its
 * generator's cells for each realisation.
 */
export type MaterialBatch = MaterialValues<number | Float64Array>;

/** The blocks of a realisation. */
interface Inputs extends OtherInputs {
  /** In the order in which the materials were given. */
  readonly materials: readonly MaterialBatch[];
}

export type SoilBatch = Batch & Inputs;
export type RandomSoil = RandomInputs<Inputs>;

/** A material, and the generator that spreads its random properties over its cells. */
export interface PlacedMaterial {
  readonly name: string;
  readonly material: Material;
  readonly generator: FieldGenerator;
  /** Present if its fields are conditioned on measurements. */
  readonly kriging?: KrigingPlan;
  /** Where each cell of its field lies, for a generator of the user's own. */
  places?(): CellPlace[];
}

function materialsBlock(
  placed: readonly PlacedMaterial[],
  secondMoment: boolean,
): InputBlock<readonly MaterialBatch[]> {
  let dimension = 0;
  const prepared = placed.map(({ name, material, generator, kriging: ofField, places }) => {
    const kriging = ofField ?? plainKriging(material, secondMoment);
    const names = randomProperties(material), first = dimension;
    const properties = names.map((property) => ({
      marginal: marginalOf(material, property, secondMoment),
      bounds: PROPERTIES[property].bounds,
    }));
    const cross = crossCorrelationMatrix(material, secondMoment);
    const random = randomMaterial(properties, cross, generator, kriging);
    const spans = names.map((property) => ({
      name: `materials.${name}.${property}`,
      count: generator.dimension,
    }));
    const own = material.generator && places && placeOwnGenerator(material, places());
    if (own?.dimension) spans.push({ name: `materials.${name}.generator`, count: own.dimension });
    dimension += random.dimension + (own?.dimension ?? 0);
    return {
      name,
      names,
      spans,
      random,
      own,
      first,
      means: meanMaterial(material),
      room: reusedRoom(),
    };
  });
  return {
    spans: prepared.flatMap(({ spans }) => spans),
    draw: ({ normals, count, offset, reuseArrays, events }) =>
      prepared.map(({ name, names, spans, random, own, first, means, room }) => {
        const batch: MaterialBatch = { ...means };
        const draws = random.draw(normals, count, offset + first, reuseArrays ? room : FRESH);
        const held = own?.apply(
          draws.map(({ values }) => values),
          normals,
          offset + first + random.dimension,
        );
        if (held) events[`materials.${name}.generator was held at a physical bound`] = held;
        draws.forEach(({ values, held }, index) => {
          const property = names[index];
          if (held) events[`${spans[index].name} was held at a physical bound`] = held;
          if (property === "frictionAngle") tangentInPlace(values);
          batch[property === "frictionAngle" ? "tanFrictionAngle" : property] = values;
        });
        return batch;
      }),
  };
}

/** With `secondMoment`, every random input is normal, with its own mean and sd. */
export function randomSoil(
  placed: readonly PlacedMaterial[],
  secondMoment: boolean,
  model: UncertainModel,
): RandomSoil {
  const joined = randomInputs({
    materials: materialsBlock(placed, secondMoment),
    others: otherInputsBlock(model, secondMoment),
  });
  return {
    ...joined,
    realise(normals, options) {
      const { count, materials, events, others } = joined.realise(normals, options);
      return { count, materials, events, ...others };
    },
  };
}

/** A batch of one realisation, whose model is fixed. `pick` takes its values from each array. */
export function batchOfOne(
  batch: SoilBatch,
  pick: (values: Float64Array, material: number) => Float64Array,
): SoilBatch {
  const materials = batch.materials.map((material, number) => {
    const picked = Object.entries(material)
      .map(([name, values]) => [name, typeof values === "number" ? values : pick(values, number)]);
    return Object.fromEntries(picked) as MaterialBatch;
  });
  return { count: 1, events: {}, materials };
}

/** One row of a batch, as a batch of its own. */
export function rowOf(batch: SoilBatch, row: number): SoilBatch {
  return batchOfOne(batch, (values) => {
    const cells = values.length / batch.count;
    return values.subarray(row * cells, (row + 1) * cells);
  });
}
