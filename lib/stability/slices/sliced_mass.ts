// Has the kernel cut a sliding mass into slices, and reads the record that it writes.

import type { Point } from "../../geometry/lines.ts";
import type { Course } from "./slip_line.ts";
import * as kernel from "./kernel/equilibrium.wasm";
import { packedProfile } from "./kernel/packed_profile.ts";
import { addPressureTerms } from "./kernel/pressure.ts";
import { columnAt, type Profile } from "./profile.ts";
import * as at from "./kernel/record.ts";
import { makeRoom, room, space } from "./kernel/workspace.ts";

function header(name: number): number {
  return space.doubles[space.record / 8 + name];
}

/** The last mass that was cut, in its profile's frame. Cutting another changes all of it. */
export class SlicedMass {
  /** How many slices it has; 0 if the course has no soil above it. */
  get count(): number {
    return header(at.SLICE_COUNT);
  }

  /** The x of its upper end, in m. */
  get entry(): number {
    return header(at.ENTRY);
  }

  /** The x of its lower end, in m. */
  get exit(): number {
    return header(at.EXIT);
  }

  /** Its greatest vertical depth, in m. */
  get depth(): number {
    return header(at.DEPTH);
  }

  /** In m². */
  get area(): number {
    return header(at.AREA);
  }

  get pivot(): Point {
    return [header(at.PIVOT_X), header(at.PIVOT_Y)];
  }

  /** One of the fields of a slice that `record.ts` names. */
  value(slice: number, name: number): number {
    return header(at.HEADER_SIZE + slice * at.SLICE_SIZE + name);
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

const mass = new SlicedMass();

/** The mass above `course`. */
export function cut(profile: Profile, course: Course): SlicedMass {
  const { points, count } = course, { mesh } = profile.problem;
  makeRoom("points", count);
  const { address, columns } = packedProfile(profile), { record, notes } = space;
  space.doubles.set(course.filled, space.course / 8);
  const first = columns[columnAt(profile, points[0])];
  kernel.cut(
    address,
    first,
    space.course,
    count,
    record,
    notes,
    room.slices,
    space.terms,
    room.terms,
  );
  if (mesh) addPressureTerms(profile, mesh, mass);

  const slices = mass.count, terms = header(at.TERM_COUNT);
  if (slices >= room.slices || terms >= room.terms) {
    makeRoom("slices", slices);
    makeRoom("terms", terms);
    return cut(profile, course);
  }
  const { doubles } = space;
  doubles[record / 8 + at.PIVOT_X] = course.pivotX;
  doubles[record / 8 + at.PIVOT_Y] = course.pivotY;
  doubles[record / 8 + at.IS_ARC] = course.isArc ? 1 : 0;
  return mass;
}
