// Standard normals → the random properties of one material: cross-correlate, spread through
// space, condition on measurements, transform to each marginal, and hold within physical bounds.

import { reusedRoom, type Room } from "../numerics/room.ts";
import { addScaled } from "../numerics/rows.ts";
import { smallCholesky } from "../numerics/small_cholesky.ts";
import { allWithin } from "../numerics/vector_math.ts";
import type { Distribution } from "../probability/families.ts";
import { marginalTransform } from "../probability/marginal_transform.ts";
import type { FieldGenerator } from "./generator.ts";
import { condition, type KrigingPlan } from "./kriging.ts";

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
  draw(normals: Float64Array, count: number, offset: number, room?: Room): PropertyDraw[];
}

/** Holds rows of `cells` values within bounds, and gives how many rows had one beyond them. */
export function holdWithin(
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
  kriging?: KrigingPlan,
): RandomMaterial {
  const mixing = smallCholesky(crossCorrelation), { dimension: block, cells } = generator;
  const transforms = properties.map(({ marginal }) => marginalTransform(marginal));
  const mixedRoom = reusedRoom();

  /** Every property's rows, one property after another, so that a factor is read only once. */
  function mix(normals: Float64Array, count: number, offset: number): Float64Array {
    const stride = normals.length / count, length = mixing.length * count * block;
    if (stride === block) return normals;
    const mixed = mixedRoom(length);
    mixing.forEach((weights, property) => {
      const terms = [...weights.entries()].filter(([, weight]) => weight !== 0);
      const isCopy = terms.length === 1 && terms[0][1] === 1;
      for (let row = 0; row < count; row++) {
        const start = (property * count + row) * block,
          target = mixed.subarray(start, start + block);
        if (!isCopy) target.fill(0);
        for (const [source, weight] of terms) {
          const from = row * stride + offset + source * block;
          const given = normals.subarray(from, from + block);
          if (isCopy) target.set(given);
          else addScaled(target, weight, given);
        }
      }
    });
    return mixed;
  }

  function draw(normals: Float64Array, count: number, offset: number, room?: Room): PropertyDraw[] {
    if (properties.length === 0) return [];
    const all = generator.generate(mix(normals, count, offset), room), length = count * cells;
    const fields = properties.map((_, index) => all.subarray(index * length, (index + 1) * length));
    if (kriging) condition(kriging, fields, cells);
    return fields.map((values, property) => {
      transforms[property](values);
      return { values, held: holdWithin(values, cells, properties[property].bounds) };
    });
  }
  return { dimension: properties.length * block, draw };
}
