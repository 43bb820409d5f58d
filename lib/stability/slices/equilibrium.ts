// The kernel's memory, and the calls into it. A thread has one such memory, which holds in order:
// the soil of one realisation, a record being tried with its work area, and the records kept.

import * as kernel from "./equilibrium.wasm";
import { PAIRS, ROWS } from "./record.ts";
import type { SlicedMass } from "./sliced_mass.ts";

const PAGE_BYTES = 65_536;
/** The first page is left to the kernel's constants. */
const SOIL = PAGE_BYTES;
/** When kept records outgrow this, all are dropped, and each is sliced again when next needed. */
const MOST_KEPT_BYTES = 256 * 2 ** 20;

let doubles = new Float64Array(kernel.memory.buffer);
let trial = SOIL, work = SOIL, kept = SOIL, top = SOIL, generation = 0;

function growTo(bytes: number): void {
  if (bytes <= doubles.byteLength) return;
  kernel.memory.grow(Math.ceil((1.25 * bytes - doubles.byteLength) / PAGE_BYTES));
  doubles = new Float64Array(kernel.memory.buffer);
}

/** Makes room for so many bytes of each. Moving a boundary drops the kept records, not the soil. */
function makeRoom(soilBytes: number, trialBytes: number, workBytes: number): void {
  if (soilBytes <= trial - SOIL && trialBytes <= work - trial && workBytes <= kept - work) return;
  const room = (needed: number, present: number): number =>
    needed <= present ? present : PAGE_BYTES * Math.ceil(2 * needed / PAGE_BYTES);
  const sizes = [
    room(soilBytes, trial - SOIL),
    room(trialBytes, work - trial),
    room(workBytes, kept - work),
  ];
  trial = SOIL + sizes[0];
  work = trial + sizes[1];
  top = kept = work + sizes[2];
  generation++;
  growTo(top);
}

function makeRoomFor(mass: SlicedMass): void {
  makeRoom(0, mass.bytes, (mass.count + 1) * (8 * ROWS + 16 * PAIRS));
}

/** Room for the soil's pairs of values, to be filled at once. They stay until the next call. */
export function soilValues(pairs: number): Float64Array {
  makeRoom(16 * pairs, 0, 0);
  return doubles.subarray(SOIL / 8, SOIL / 8 + 2 * pairs);
}

/** The factor of safety of `mass` in the present soil, or a negative code from `record.ts`. */
export function solveMass(
  mass: SlicedMass,
  method: number,
  guarded: boolean,
  forces: boolean = false,
): number {
  makeRoomFor(mass);
  mass.writeTo(doubles, trial / 8);
  return kernel.factorOfSafety(trial, SOIL, work, method, Number(guarded), Number(forces));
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

/** The views are good until the next call into this module. */
export function workings({ count }: SlicedMass): Workings {
  const stride = count + count % 2, start = (name: number): number => work / 8 + name * stride;
  return {
    row: (name) => doubles.subarray(start(name), start(name) + count),
    sums: doubles.subarray(start(ROWS), start(ROWS) + 2 * PAIRS * count),
    intersliceRatio: kernel.intersliceRatio(),
    janbuCorrection: kernel.janbuCorrection(trial),
  };
}

/** Solves any of `count` surfaces in the present soil. Each is sliced once, when first needed. */
export function keptSurfaces(
  count: number,
  slice: (index: number) => SlicedMass,
): (index: number, method: number, guarded: boolean) => number {
  const addresses = new Int32Array(count), generations = new Int32Array(count).fill(-1);

  function keep(index: number): void {
    const mass = slice(index);
    makeRoomFor(mass);
    if (top - kept + mass.bytes > MOST_KEPT_BYTES) [top, generation] = [kept, generation + 1];
    growTo(top + mass.bytes);
    mass.writeTo(doubles, top / 8);
    addresses[index] = top;
    generations[index] = generation;
    top += mass.bytes;
  }

  return (index, method, guarded) => {
    if (generations[index] !== generation) keep(index);
    return kernel.factorOfSafety(addresses[index], SOIL, work, method, Number(guarded), 0);
  };
}
