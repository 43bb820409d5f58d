import { Arena } from "./arena.ts";
import * as kernel from "./vector_math.wasm";

const arena = new Arena(kernel.memory);

/** Few enough doubles to stay in the processor's nearest cache. */
const BLOCK_LENGTH = 2048;

function inBlocks(values: Float64Array, apply: (address: number, length: number) => void): void {
  for (let start = 0; start < values.length; start += BLOCK_LENGTH) {
    const block = values.subarray(start, start + BLOCK_LENGTH);
    arena.release();
    const address = arena.put(block);
    apply(address, block.length);
    block.set(arena.float64(address, block.length));
  }
}

/** Replaces each x by exp(shift + scale·x). */
export function exponentiateInPlace(values: Float64Array, shift: number, scale: number): void {
  inBlocks(values, (address, length) => kernel.exponentiate(address, length, shift, scale));
}

/** Replaces each angle, from 0 to 90 degrees, by its tangent. */
export function tangentInPlace(degrees: Float64Array): void {
  inBlocks(degrees, kernel.tangent);
}

/** Whether every value lies from `least` to `most`. */
export function allWithin(values: Float64Array, least: number, most: number): boolean {
  for (let start = 0; start < values.length; start += BLOCK_LENGTH) {
    const block = values.subarray(start, start + BLOCK_LENGTH);
    arena.release();
    if (!kernel.allWithin(arena.put(block), block.length, least, most)) return false;
  }
  return true;
}
