// Has the kernel solve a sliced mass in the present soil.

import * as kernel from "./kernel/equilibrium.wasm";
import {
  HEADER_SIZE,
  PAIRS,
  ROWS,
  SLICE_SIZE,
  TERM_COUNT,
  TERM_SIZE,
  TERMS,
} from "./kernel/record.ts";
import { keep, space } from "./kernel/workspace.ts";
import type { SlicedMass } from "./sliced_mass.ts";

/**
 * The factor of safety of a mass, or a negative code from `record.ts`. With `guarded`, a
 * solution with unreliable forces is inadmissible. With `forces`, λ is sought even if F needs none.
 */
export function solveMass(
  { record }: SlicedMass,
  method: number,
  guarded: boolean,
  forces: boolean = false,
): number {
  const { soil, work } = space;
  return kernel.factorOfSafety(record, soil, work, method, Number(guarded), Number(forces));
}

/** Whether the base of the mass last solved lies in soil of about one strength. */
export function isInOneSoil({ record }: SlicedMass): boolean {
  return Boolean(kernel.isUniform(record, space.work));
}

/** What the kernel worked out on the way to the last `solveMass`. */
export interface Workings {
  /** One of the rows named in `record.ts`. */
  row(name: number): Float64Array;
  /** The three pairs of sums of each slice. */
  readonly sums: Float64Array;
  /** λ, or NaN. */
  readonly intersliceRatio: number;
  readonly janbuCorrection: number;
}

/** The views are good until the next mass is cut or solved. */
export function workings({ count, record }: SlicedMass): Workings {
  const { doubles, work } = space;
  const start = (name: number): number => work / 8 + name * (count + count % 2);
  return {
    row: (name) => doubles.subarray(start(name), start(name) + count),
    sums: doubles.subarray(start(ROWS), start(ROWS) + 2 * PAIRS * count),
    intersliceRatio: kernel.intersliceRatio(),
    janbuCorrection: kernel.janbuCorrection(record),
  };
}

/** Copies the record of a mass to where it is kept, with its terms close behind. */
function keepRecord(mass: SlicedMass): number {
  const { count } = mass, record = mass.record / 8, terms = space.terms / 8;
  const size = HEADER_SIZE + (count + count % 2) * SLICE_SIZE;
  const termSize = space.doubles[record + TERM_COUNT] * TERM_SIZE / 2;
  const address = keep(8 * (size + termSize)), { doubles } = space;
  doubles.copyWithin(address / 8, record, record + size);
  doubles.copyWithin(address / 8 + size, terms, terms + termSize);
  doubles[address / 8 + TERMS] = 8 * size;
  return address;
}

/** Solves any of `count` surfaces in the present soil. Each is sliced once, when first needed. */
export function keptSurfaces(
  count: number,
  slice: (index: number) => SlicedMass,
): (index: number, method: number, guarded: boolean) => number {
  const addresses = new Int32Array(count), generations = new Int32Array(count).fill(-1);
  return (index, method, guarded) => {
    if (generations[index] !== space.generation) {
      addresses[index] = keepRecord(slice(index));
      generations[index] = space.generation;
    }
    const { soil, work } = space;
    return kernel.factorOfSafety(addresses[index], soil, work, method, Number(guarded), 0);
  };
}
