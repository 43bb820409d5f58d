// Seeded random numbers. They come as rows, one for each realisation, and entry j of row i depends
// on the stream, i and j alone: not on who asks, when, or for how many rows or columns.

import { requireInteger } from "../errors.ts";
import { Arena } from "../numerics/arena.ts";
import { FRESH, type Room } from "../numerics/room.ts";
import * as kernel from "./streams.wasm";

/** Names one of many independent streams. */
export interface Stream {
  /** A whole number from 0 to 2⁵³ − 1. */
  readonly seed: number;
  /** What the numbers are for, so that two uses of one seed share none. Default: realisations. */
  readonly purpose?: string;
  /** A further 32-bit key, such as the level and step of a Markov chain. Default 0. */
  readonly group?: number;
}

/** A block of rows. */
export interface Rows {
  /** The index of the first realisation. Default 0. */
  readonly first?: number;
  /** How many realisations. */
  readonly count: number;
  /** How many numbers each has. */
  readonly dimension: number;
}

/** The most realisations that a sample may have. */
export const MOST_SAMPLES = 2e9;

/** Few enough doubles to stay in the processor's cache until they are copied out. */
const BLOCK_LENGTH = 2048;
/** The most numbers in one row, which then takes 400 MB. */
const MOST_DIMENSIONS = 5e7;
/** The multiplier of the Fowler–Noll–Vo hash, which turns a stream's purpose into a 32-bit key. */
const FNV_PRIME = 16_777_619;
const arena = new Arena(kernel.memory);

/** Refuses a seed that is not a whole number of at most 53 bits. */
export function requireSeed(seed: number): void {
  requireInteger("seed", seed, 0, Number.MAX_SAFE_INTEGER);
}

function drawRows(stream: Stream, rows: Rows, normal: boolean, room: Room): Float64Array {
  const { seed, purpose = "", group = 0 } = stream, { first = 0, count, dimension } = rows;
  requireSeed(seed);
  requireInteger("group", group, 0, 2 ** 32 - 1);
  requireInteger("count", count, 0, MOST_SAMPLES);
  requireInteger("first", first, 0, 2 ** 32 - count);
  requireInteger("dimension", dimension, 0, MOST_DIMENSIONS);
  let code = 0;
  for (const letter of purpose) code = Math.imul(code ^ letter.charCodeAt(0), FNV_PRIME);

  const result = room(count * dimension);
  const rowsPerBlock = Math.ceil(BLOCK_LENGTH / dimension);
  for (let row = 0; row < count; row += rowsPerBlock) {
    const size = Math.min(rowsPerBlock, count - row);
    arena.release();
    const block = arena.reserve(size * dimension * 8);
    kernel.fillRows(block, size, dimension, Number(normal), seed, first + row, group, code);
    result.set(arena.float64(block, size * dimension), row * dimension);
  }
  return result;
}

/** Rows of independent uniforms on (−½, ½), each of 53 bits. */
export function centredUniforms(stream: Stream, rows: Rows, room: Room = FRESH): Float64Array {
  return drawRows(stream, rows, false, room);
}

/** `standardNormals`, put in `room`. */
export function normalsIn(room: Room, stream: Stream, rows: Rows): Float64Array {
  return drawRows(stream, rows, true, room);
}

/** Rows of independent uniforms on [0, 1), each of 53 bits. */
export function uniforms(stream: Stream, rows: Rows): Float64Array {
  const values = centredUniforms(stream, rows), halfStep = 2 ** -54;
  for (let index = 0; index < values.length; index++) {
    values[index] = values[index] - halfStep + 0.5;
  }
  return values;
}

/**
 * Rows of independent standard normals, one row for each realisation.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * const all = standardNormals({ seed: 1 }, { count: 10, dimension: 3 });
 * const last = standardNormals({ seed: 1 }, { first: 9, count: 1, dimension: 3 });
 * assertEquals(last, all.slice(27));
 * ```
 */
export function standardNormals(stream: Stream, rows: Rows): Float64Array {
  return normalsIn(FRESH, stream, rows);
}
