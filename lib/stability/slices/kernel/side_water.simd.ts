// The push of still water on the sides of slices: in a crack, on a vertical face, and between them.

// deno-lint-ignore-file verbatim-module-syntax -- AssemblyScript has no `import type`.

import { field, firstSlice, header, SLICE_BYTES, sliceCount } from "./loading.simd.ts";
import { Column, greater, groundIn, lesser, nextColumn, previousColumn } from "./profile.simd.ts";
import { Setting, waterIn } from "./profile.simd.ts";
import * as at from "./record.ts";

/** An end this near a column's side, in m, is on it. */
const AT_SIDE: f64 = 2e-9;
/** Water deeper than this on the ground behind a crack, in m, fills the crack. */
const FLOODING: f64 = 1e-6;

/** Adds to a slice the thrust of water up to `level` on a side from `low` to `high`. */
// @inline
function push(slice: usize, signedUnitWeight: f64, level: f64, low: f64, high: f64): void {
  const deep = level - low, shallow = greater(0, level - high);
  if (deep <= shallow) return;
  const force = signedUnitWeight * (deep * deep - shallow * shallow) * 0.5;
  const aboutSurface = signedUnitWeight * (deep * deep * deep - shallow * shallow * shallow) *
    (1.0 / 3);
  const moment = aboutSurface - force * (level - field(slice, at.Y));
  store<f64>(slice + at.HORIZONTAL * 8, field(slice, at.HORIZONTAL) + force);
  store<f64>(slice + at.MOMENT * 8, field(slice, at.MOMENT) + moment);
}

// @inline
function columnOf(notes: usize, slice: usize): Column {
  return changetype<Column>(load<usize>(notes + slice * at.NOTE_SIZE * 4, at.COLUMN * 4));
}

/**
 * Loads the exposed sides of the slices with the water that stands against them.
 *
 * Between slices, the pressure of the pond at the foot of the slope counts as a known load. It
 * cancels over the mass, and leaves an interslice force that still water cannot change. So every
 * method finds a submerged slope as safe as a dry one of buoyant weight, however deep the pond.
 */
export function addSideWater(setting: Setting, record: usize, notes: usize): void {
  const count = sliceCount(record), unitWeight = setting.waterUnitWeight;
  const entry = header(record, at.ENTRY), exit = header(record, at.EXIT), head = columnOf(notes, 0);
  let slice = firstSlice(record);
  const scarp = field(slice, at.Y) + 0.5 * field(slice, at.LENGTH) * field(slice, at.SINE);
  const behind = entry <= head.left + AT_SIDE ? previousColumn(head) : head;
  const flood = waterIn(behind, entry) > groundIn(behind, entry) + FLOODING
    ? waterIn(behind, entry)
    : scarp;
  push(
    slice,
    unitWeight,
    greater(flood, scarp + setting.crackWaterDepth),
    scarp,
    groundIn(head, entry),
  );
  if (setting.wet === 0) return;

  const toe = columnOf(notes, count - 1),
    beyond = exit >= toe.right - AT_SIDE ? nextColumn(toe) : toe;
  const pond = lesser(beyond.pond, waterIn(beyond, exit));
  for (let index: usize = 0; index < count; index++, slice += SLICE_BYTES) {
    const half = 0.5 * field(slice, at.LENGTH), next = slice + SLICE_BYTES;
    const x = field(slice, at.X) + half * field(slice, at.COSINE);
    const base = field(slice, at.Y) - half * field(slice, at.SINE);
    const own = columnOf(notes, index);
    let top = groundIn(own, x);
    if (index === count - 1) return push(slice, -unitWeight, waterIn(beyond, x), base, top);
    const other = columnOf(notes, index + 1);
    if (other !== own) {
      const nextTop = groundIn(other, x);
      if (top > nextTop) push(slice, -unitWeight, waterIn(other, x), nextTop, top);
      else push(next, unitWeight, waterIn(own, x), top, nextTop);
      top = lesser(top, nextTop);
    }
    push(slice, -unitWeight, pond, base, top);
    push(next, unitWeight, pond, base, top);
  }
}
