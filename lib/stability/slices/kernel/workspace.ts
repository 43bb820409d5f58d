// The kernel's memory. A thread has one, which holds in order: the soil of one realisation; the
// slip line, record and work area of the surface being tried; and whatever is kept for later.

import * as kernel from "./equilibrium.wasm";
import { HEADER_SIZE, NOTE_SIZE, PAIRS, ROWS, SLICE_SIZE, TERM_SIZE } from "./record.ts";

const PAGE_BYTES = 65_536;
/** When what is kept outgrows this, all is dropped, and each thing is made again when needed. */
const MOST_KEPT_BYTES = 256 * 2 ** 20;

/** How many of each there is room for. */
export const room = { pairs: 0, points: 0, slices: 0, terms: 0 };

/** The address of each part, and views of the whole. All may change when room is made. */
export const space = {
  /** The first page is left to the kernel's constants. */
  soil: PAGE_BYTES,
  slipLine: 0,
  record: 0,
  notes: 0,
  terms: 0,
  work: 0,
  /** The kept things lie from `kept` up to `top`. */
  kept: 0,
  top: 0,
  /** Goes up whenever the kept things are dropped. */
  generation: 0,
  /** Changes whenever a mass is cut, and so tells which mass the record belongs to. */
  cuts: 0,
  doubles: new Float64Array(0) as Float64Array,
  integers: new Int32Array(0) as Int32Array,
  singles: new Float32Array(0) as Float32Array,
};

function growTo(bytes: number): void {
  if (bytes <= space.doubles.byteLength) return;
  kernel.memory.grow(Math.ceil((1.25 * bytes - kernel.memory.buffer.byteLength) / PAGE_BYTES));
  const { buffer } = kernel.memory;
  space.doubles = new Float64Array(buffer);
  space.integers = new Int32Array(buffer);
  space.singles = new Float32Array(buffer);
}

/** Makes room for more than `count` of one kind. That loses everything but the soil. */
export function makeRoom(kind: keyof typeof room, count: number): void {
  if (count < room[kind]) return;
  for (const each of ["pairs", "points", "slices", "terms"] as const) room[each] ||= 1024;
  if (count >= room[kind]) room[kind] = 2 * count;
  const slices = room.slices + 2;
  space.slipLine = space.soil + 16 * room.pairs;
  space.record = space.slipLine + 16 * room.points;
  space.notes = space.record + 8 * (HEADER_SIZE + slices * SLICE_SIZE);
  space.terms = space.notes + 4 * slices * NOTE_SIZE;
  space.work = space.terms + 4 * room.terms * TERM_SIZE;
  space.top = space.kept = space.work + slices * (8 * ROWS + 16 * PAIRS);
  space.generation++;
  growTo(space.top);
}

/** Room for the soil's pairs of values, to be filled at once. They stay until the next call. */
export function soilValues(pairs: number): Float64Array {
  makeRoom("pairs", pairs);
  return space.doubles.subarray(space.soil / 8, space.soil / 8 + 2 * pairs);
}

/** The address of `bytes` that stay as they are for as long as the generation does. */
export function keep(bytes: number): number {
  if (space.top - space.kept + bytes > MOST_KEPT_BYTES) {
    space.top = space.kept;
    space.generation++;
  }
  const address = space.top;
  growTo(space.top += 16 * Math.ceil(bytes / 16));
  return address;
}
