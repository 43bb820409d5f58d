// Standard normals → the random properties of one material: cross-correlate, spread through
// space, transform to each marginal, and hold within physical bounds.

import { smallCholesky } from "../numerics/small_cholesky.ts";
import { allWithin } from "../numerics/vector_math.ts";
import type { Distribution } from "../probability/families.ts";
import { marginalTransform } from "../probability/marginal_transform.ts";
import type { FieldGenerator } from "./generator.ts";

export interface RandomProperty {
  readonly marginal: Distribution;
  /** The least and greatest values that mean anything physically. */
  readonly bounds: readonly [number, number];
}

/** One property over a batch of realisations. */
export interface PropertyDraw {
  /** A row of the generator's cells for each realisation. */
  readonly values: Float64Array;
  /** How many realisations had a value held at a bound. */
  readonly held: number;
}

export interface RandomMaterial {
  /** How many standard normals one realisation takes: a block for each property. */
  readonly dimension: number;
  /** Each property for `count` rows of `normals`, of which this material's start at `offset`. */
  draw(normals: Float64Array, count: number, offset: number): PropertyDraw[];
}

function holdWithin(
  values: Float64Array,
  cells: number,
  [least, most]: readonly [number, number],
): number {
  if (allWithin(values, least, most)) return 0;
  let held = 0, lastHeldRow = -1;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (value >= least && value <= most) continue;
    values[index] = value < least ? least : most;
    const row = Math.floor(index / cells);
    if (row !== lastHeldRow) [held, lastHeldRow] = [held + 1, row];
  }
  return held;
}

/**
 * A material whose `properties` share one spatial correlation, and whose underlying normals have
 * the matrix `crossCorrelation` = L·Lᵀ. Property p is generated from Σₖ L[p][k]·uₖ.
 */
export function randomMaterial(
  properties: readonly RandomProperty[],
  crossCorrelation: readonly (readonly number[])[],
  generator: FieldGenerator,
): RandomMaterial {
  const mixing = smallCholesky(crossCorrelation), block = generator.dimension;
  const transforms = properties.map(({ marginal }) => marginalTransform(marginal));

  function mix(
    weights: number[],
    normals: Float64Array,
    count: number,
    offset: number,
  ): Float64Array {
    const stride = normals.length / count;
    if (stride === block) return normals;
    const mixed = new Float64Array(count * block);
    weights.forEach((weight, source) => {
      if (weight === 0) return;
      for (let row = 0; row < count; row++) {
        const from = row * stride + offset + source * block, to = row * block;
        if (weight === 1) mixed.set(normals.subarray(from, from + block), to);
        else for (let at = 0; at < block; at++) mixed[to + at] += weight * normals[from + at];
      }
    });
    return mixed;
  }

  return {
    dimension: properties.length * block,
    draw: (normals, count, offset) =>
      properties.map(({ bounds }, property) => {
        const values = generator.generate(mix(mixing[property], normals, count, offset));
        transforms[property](values);
        return { values, held: holdWithin(values, generator.cells, bounds) };
      }),
  };
}
