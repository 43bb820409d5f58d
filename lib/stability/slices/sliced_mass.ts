// Has the kernel cut a sliding mass into slices, and reads the record that it writes.

import type { Point } from "../../geometry/lines.ts";
import * as kernel from "./kernel/equilibrium.wasm";
import { packedProfile } from "./kernel/packed_profile.ts";
import { addPressureTerms } from "./kernel/pressure.ts";
import * as at from "./kernel/record.ts";
import { makeRoom, room, space } from "./kernel/workspace.ts";
import { columnAt, type Profile } from "./profile.ts";
import type { SlipLine } from "./slip_line.ts";

/** The count of cuts wraps round within this, so that it stays a small integer. */
const CUTS_MASK = 2 ** 30 - 1;

function header(name: number): number {
  return space.doubles[space.record / 8 + name];
}

/**
 * A sliding mass in its profile's frame. Its slices lie in the kernel's memory, where the next cut
 * overwrites them, so reading them or solving it after that is an error.
 */
export class SlicedMass {
  /** How many slices it has; 0 if the slip line has no soil above it. */
  readonly count: number = header(at.SLICE_COUNT);
  /** The x of its upper end, in m. */
  readonly entry: number = header(at.ENTRY);
  /** The x of its lower end, in m. */
  readonly exit: number = header(at.EXIT);
  /** Its greatest vertical depth, in m. */
  readonly depth: number = header(at.DEPTH);
  /** In m². */
  readonly area: number = header(at.AREA);
  readonly #cut: number = space.cuts;

  /** The address of its record in the kernel's memory. */
  get record(): number {
    if (this.#cut !== space.cuts) throw new Error("A later cut has overwritten these slices.");
    return space.record;
  }

  get pivot(): Point {
    const { doubles } = space, record = this.record / 8;
    return [doubles[record + at.PIVOT_X], doubles[record + at.PIVOT_Y]];
  }

  /** One of the fields of a slice that `record.ts` names. */
  value(slice: number, name: number): number {
    return space.doubles[this.record / 8 + at.HEADER_SIZE + slice * at.SLICE_SIZE + name];
  }

  /** The material at the base of a slice. */
  material(slice: number): number {
    return space.integers[space.notes / 4 + slice * at.NOTE_SIZE + at.MATERIAL];
  }

  /** Visits each term with its slice, its entry of the soil table and its first factor. */
  forEachTerm(visit: (slice: number, source: number, factor: number) => void): void {
    const { integers, singles } = space,
      end = space.terms / 4 + header(at.TERM_COUNT) * at.TERM_SIZE;
    for (let term = space.terms / 4; term < end; term += at.TERM_SIZE) {
      const slice = Math.floor(integers[term + at.TARGET] / at.PAIRS);
      visit(slice, integers[term + at.SOURCE], singles[term + at.FIRST_FACTOR]);
    }
  }
}

/** The mass above `slipLine`. */
export function cut(profile: Profile, slipLine: SlipLine): SlicedMass {
  const { points, count } = slipLine, { mesh } = profile.problem;
  makeRoom("points", count);
  const { address, columns } = packedProfile(profile), { record, notes } = space;
  space.doubles.set(slipLine.filled, space.slipLine / 8);
  const first = columns[columnAt(profile, points[0])];
  kernel.cut(
    address,
    first,
    space.slipLine,
    count,
    record,
    notes,
    room.slices,
    space.terms,
    room.terms,
  );
  if (mesh) addPressureTerms(profile, mesh, record);

  const slices = header(at.SLICE_COUNT), terms = header(at.TERM_COUNT);
  if (slices >= room.slices || terms >= room.terms) {
    makeRoom("slices", slices);
    makeRoom("terms", terms);
    return cut(profile, slipLine);
  }
  const { doubles } = space;
  doubles[record / 8 + at.PIVOT_X] = slipLine.pivotX;
  doubles[record / 8 + at.PIVOT_Y] = slipLine.pivotY;
  doubles[record / 8 + at.IS_ARC] = slipLine.isArc ? 1 : 0;
  doubles[record / 8 + at.IS_POLYLINE] = slipLine.isPolyline ? 1 : 0;
  space.cuts = space.cuts + 1 & CUTS_MASK;
  return new SlicedMass();
}
