// Has the kernel solve a sliced mass in the present soil.

import * as kernel from "./kernel/equilibrium.wasm";
import * as at from "./kernel/record.ts";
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
  return Boolean(kernel.isInOneSoil(record, space.work));
}

/** Solves the mass last solved again, unguarded, with the c and tan φ that its rows now hold. */
export function solveWithTangents({ record }: SlicedMass, method: number, forces: boolean): number {
  return kernel.solveWithTangents(record, space.work, method, 0, Number(forces));
}

/** For each base with a curved envelope, puts in `ROW_STRESS` its normal stress in the solution `fs`. */
export function followStresses({ record }: SlicedMass, method: number, fs: number): void {
  kernel.follow(record, space.work, method, fs, 0);
}

/** Where a bar crosses a base. Its loads on that slice are those of its whole capacity. */
export interface Crossing {
  readonly bar: number;
  readonly slice: number;
  /** In m. */
  readonly fromHead: number;
  readonly vertical: number;
  readonly horizontal: number;
  readonly moment: number;
  readonly isActive: boolean;
  /** Whether the sliding stretches it. If not, it gives no force. */
  readonly isStretched: boolean;
}

/** The crossings of the mass last solved. */
export function crossings(): Crossing[] {
  return Array.from({ length: kernel.crossingCount() }, (_, crossing) => {
    const value = (name: number): number => kernel.crossingField(crossing, name);
    return {
      bar: value(at.CROSSING_BAR),
      slice: value(at.CROSSING_SLICE),
      fromHead: value(at.CROSSING_FROM_HEAD),
      vertical: value(at.CROSSING_VERTICAL),
      horizontal: value(at.CROSSING_HORIZONTAL),
      moment: value(at.CROSSING_MOMENT),
      isActive: value(at.CROSSING_ACTIVE) > 0,
      isStretched: value(at.CROSSING_STRETCHED) > 0,
    };
  });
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
  /** Whether the rows hold each base's cohesion and pore pressure. If not, the sums give them. */
  readonly byMaterial: boolean;
  /** What passive bars add to the sum of resistance, where there is no friction. */
  readonly barResistance: number;
}

/** The views are good until the next mass is cut or solved. */
export function workings({ count, record }: SlicedMass): Workings {
  const { doubles, work } = space;
  const start = (name: number): number => work / 8 + name * (count + count % 2);
  return {
    row: (name) => doubles.subarray(start(name), start(name) + count),
    sums: doubles.subarray(start(at.ROWS), start(at.ROWS) + 2 * at.PAIRS * count),
    intersliceRatio: kernel.intersliceRatio(),
    janbuCorrection: kernel.janbuCorrection(record),
    byMaterial: Boolean(kernel.isByMaterial()),
    barResistance: kernel.passiveResistance(),
  };
}

/** Copies the record of a mass to where it is kept, with its terms and notes close behind. */
function keepRecord(mass: SlicedMass): number {
  const { count } = mass,
    record = mass.record / 8,
    terms = space.terms / 8,
    notes = space.notes / 4;
  const size = at.HEADER_SIZE + (count + count % 2) * at.SLICE_SIZE;
  const termSize = space.doubles[record + at.TERM_COUNT] * at.TERM_SIZE / 2;
  const address = keep(8 * (size + termSize) + 4 * count * at.NOTE_SIZE),
    { doubles, integers } = space;
  const kept = address / 8;
  doubles.copyWithin(kept, record, record + size);
  doubles.copyWithin(kept + size, terms, terms + termSize);
  integers.copyWithin(2 * (kept + size + termSize), notes, notes + count * at.NOTE_SIZE);
  doubles[kept + at.TERMS] = 8 * size;
  doubles[kept + at.NOTES] = 8 * (size + termSize);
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
