// Finds where bars cross the base of a surface, and the force that each could give there.

// deno-lint-ignore-file verbatim-module-syntax -- AssemblyScript has no `import type`.

import { Bar, Inputs, partOf } from "./inputs.simd.ts";
import { field, fields, firstSlice, header, rowBytes } from "./loading.simd.ts";
import { SLICE_BYTES, sliceCount } from "./loading.simd.ts";
import * as at from "./record.ts";

/** The first fields are those that `record.ts` names for `equilibrium.ts`, in that order. */
export class Crossing {
  bar: f64 = 0;
  slice: f64 = 0;
  fromHead: f64 = 0;
  vertical: f64 = 0;
  horizontal: f64 = 0;
  moment: f64 = 0;
  isActive: f64 = 0;
  isStretched: f64 = 0;
  /** Its terms in a simplified method's resistance and drive, and tan φ tan α of its slice. */
  resistance: f64 = 0;
  drive: f64 = 0;
  tanProduct: f64 = 0;
  /** The address of another crossing of the same slice, or 0. */
  next: usize = 0;
}

export const CROSSING_BYTES: usize = 96;
/** Room for twice the most bars of a model. More crossings than this would give no force. */
const MOST_CROSSINGS: usize = 400;
export const FIRST_CROSSING = memory.data(<i32> (MOST_CROSSINGS * CROSSING_BYTES), 16);
/** A base that runs along a bar, to within this in m, lies above it. */
const ALONG: f64 = 1e-7;

/** The crossings of the surface last loaded lie from `FIRST_CROSSING` up to here. */
export let crossingsEnd: usize = FIRST_CROSSING;

export function crossingCount(): usize {
  return (crossingsEnd - FIRST_CROSSING) / CROSSING_BYTES;
}

export function crossingField(crossing: usize, name: usize): f64 {
  return field(FIRST_CROSSING + crossing * CROSSING_BYTES, name);
}

// @inline
export function hasCrossings(): bool {
  return crossingsEnd > FIRST_CROSSING;
}

// @inline
export function forgetCrossings(): void {
  crossingsEnd = FIRST_CROSSING;
}

/** `barForce` of `geometry/bars.ts` is the plain form. */
function forceOf(bar: Bar, fromHead: f64): f64 {
  if (bar.bond === Infinity) return min(bar.tensile, bar.headCapacity);
  const pullOut = bar.bond * min(bar.length - fromHead, bar.bondLength);
  const bondedInside = max(0.0, fromHead - max(0.0, bar.length - bar.bondLength));
  return min(min(bar.tensile, pullOut), bar.headCapacity + bar.bond * bondedInside);
}

/** Notes the crossing of a slice's base by the line of a bar, if that is within the bar. */
function cross(record: usize, work: usize, bar: Bar, number: f64, index: usize): void {
  const direction = header(record, at.DIRECTION), slice = firstSlice(record) + index * SLICE_BYTES;
  const sine = field(slice, at.SINE), cosine = field(slice, at.COSINE);
  const alongX = direction * bar.alongX, alongY = bar.alongY;
  const headX = direction * (bar.headX - header(record, at.ORIGIN_X)) - field(slice, at.X);
  const headY = bar.headY - field(slice, at.Y);
  // (sin α, cos α) is the base's normal into the mass.
  const inward = alongX * sine + alongY * cosine;
  const fromHead = -(headX * sine + headY * cosine) / inward;
  if (!(fromHead >= -ALONG && fromHead <= bar.length)) return;
  const force = forceOf(bar, max(0, fromHead));
  if (!(force > 0) || crossingsEnd === FIRST_CROSSING + MOST_CROSSINGS * CROSSING_BYTES) return;

  const crossing = changetype<Crossing>(crossingsEnd), outward = inward > 0 ? -force : force;
  const list = work + at.ROW_CROSSING * rowBytes(record) + index * 8;
  const vertical = bar.isPile > 0 ? 0 : -outward * alongY;
  const horizontal = bar.isPile > 0 ? -force : outward * alongX;
  crossing.bar = number;
  crossing.slice = <f64> index;
  crossing.fromHead = max(0, fromHead);
  crossing.vertical = vertical;
  crossing.horizontal = horizontal;
  crossing.moment = -(headX + fromHead * alongX) * vertical -
    (headY + fromHead * alongY) * horizontal;
  crossing.isActive = bar.isActive;
  crossing.isStretched = 1;
  crossing.next = load<usize>(list);
  store<usize>(list, crossingsEnd);
  crossingsEnd += CROSSING_BYTES;
}

/** Finds each slice whose two ends lie on different sides of a bar. A crack's face is no base. */
export function findCrossings(record: usize, work: usize, inputs: Inputs): void {
  const first = partOf(inputs, inputs.toBars), last = partOf(inputs, inputs.toMaterials);
  if (first === last) return;
  const row = rowBytes(record),
    count = sliceCount(record),
    direction = header(record, at.DIRECTION);
  const xs = work + at.ROW_END_X * row, ys = work + at.ROW_END_Y * row, head = firstSlice(record);
  for (let cell: usize = 0, slice = head; cell < row; cell += 16, slice += 2 * SLICE_BYTES) {
    const half = f64x2.mul(f64x2.splat(0.5), fields(slice, at.LENGTH));
    v128.store(
      xs + cell,
      f64x2.add(fields(slice, at.X), f64x2.mul(half, fields(slice, at.COSINE))),
    );
    v128.store(ys + cell, f64x2.sub(fields(slice, at.Y), f64x2.mul(half, fields(slice, at.SINE))));
    v128.store(work + at.ROW_CROSSING * row + cell, f64x2.splat(0));
  }
  const entry = header(record, at.ENTRY), exit = header(record, at.EXIT);
  const entryY = field(head, at.Y) + 0.5 * field(head, at.LENGTH) * field(head, at.SINE);
  const lastEnd = (count - 1) * 8,
    exitY = load<f64>(ys + lastEnd),
    isArc = header(record, at.IS_ARC) === 1;
  let near: usize = 0;

  for (let next = first, number: f64 = 0; next < last; next += offsetof<Bar>(), number += 1) {
    const bar = changetype<Bar>(next), alongX = direction * bar.alongX;
    const headX = direction * (bar.headX - header(record, at.ORIGIN_X));
    const tailX = headX + alongX * bar.length, right = max(headX, tailX);
    if (right < entry || min(headX, tailX) > exit) continue;
    // A point is above the bar if its product with the bar's upward normal is over `level`.
    const normalX = alongX < 0 ? bar.alongY : -bar.alongY, normalY = abs(alongX);
    const level = normalX * headX + normalY * bar.headY - ALONG;
    const across = f64x2.splat(normalX), up = f64x2.splat(normalY), levels = f64x2.splat(level);
    let wasAbove = <i32> (normalX * entry + normalY * entryY > level);
    if (isArc && wasAbove && !(normalX * exit + normalY * exitY > level)) {
      // An arc then crosses just once, and most likely near where it crossed the last bar.
      while (
        near < lastEnd && normalX * load<f64>(xs + near) + normalY * load<f64>(ys + near) > level
      ) {
        near += 8;
      }
      while (
        near > 0 &&
        !(normalX * load<f64>(xs + near - 8) + normalY * load<f64>(ys + near - 8) > level)
      ) {
        near -= 8;
      }
      cross(record, work, bar, number, near / 8);
      continue;
    }
    for (let cell: usize = 0; cell < row; cell += 16) {
      const x = v128.load(xs + cell);
      const product = f64x2.add(f64x2.mul(across, x), f64x2.mul(up, v128.load(ys + cell)));
      const above = i64x2.bitmask(f64x2.gt(product, levels));
      const changed = (above ^ (above << 1 | wasAbove)) & 3, index = cell / 8;
      wasAbove = above >> 1;
      if (changed === 0) continue;
      if (changed & 1) cross(record, work, bar, number, index);
      if (changed & 2 && index + 1 < count) cross(record, work, bar, number, index + 1);
      if (f64x2.extract_lane(x, 1) > right) break;
    }
  }
}
