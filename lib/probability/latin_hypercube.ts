import { requireInteger } from "../errors.ts";
import { Arena } from "../numerics/arena.ts";
import type { Room } from "../numerics/room.ts";
import * as kernel from "./latin_hypercube.wasm";
import { centredUniforms, MOST_SAMPLES, type Rows, type Stream } from "./streams.ts";

const arena = new Arena(kernel.memory);

/**
 * Rows of a Latin hypercube of `samples` realisations (McKay, Beckman and Conover 1979): each
 * column has one standard normal in each of `samples` equally likely strata. Any rows can be had
 * without the others.
 */
export function latinHypercubeNormals(
  stream: Stream,
  rows: Rows,
  samples: number,
  room?: Room,
): Float64Array {
  const { first = 0, count, dimension } = rows;
  requireInteger("samples", samples, 1, MOST_SAMPLES);
  requireInteger("first + count", first + count, 0, samples);
  const values = centredUniforms(stream, rows, room), { length } = values;
  // One uniform for each column chooses the order in which that column visits its strata.
  const keys = centredUniforms({ ...stream, purpose: `strata ${stream.purpose ?? ""}` }, {
    first: samples,
    count: 1,
    dimension,
  });
  arena.release();
  const centred = arena.put(values), normals = arena.reserve(length * 8);
  kernel.stratify(centred, count, dimension, first, samples, arena.put(keys));
  kernel.toNormal(centred, normals, length, arena.reserve(length * 4));
  values.set(arena.float64(normals, length));
  return values;
}
