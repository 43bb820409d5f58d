// Adds line loads, and the random part of surcharges, to the slices that they stand on.

// deno-lint-ignore-file verbatim-module-syntax -- AssemblyScript has no `import type`.

import { Inputs, LineLoad, partOf, SurchargeChange } from "./inputs.simd.ts";
import { addTo, field, firstSlice, header, rowBytes } from "./loading.simd.ts";
import { SLICE_BYTES, sliceCount } from "./loading.simd.ts";
import * as at from "./record.ts";

/** A load this near the end of a mass, in m, is on it. */
const AT_END: f64 = 1e-6;

/** Slices break at the ends of a surcharge, so each lies wholly under it or clear of it. */
export function addSurchargeChanges(record: usize, work: usize, inputs: Inputs): void {
  const row = rowBytes(record), end = firstSlice(record) + sliceCount(record) * SLICE_BYTES;
  const originX = header(record, at.ORIGIN_X), direction = header(record, at.DIRECTION);
  const last = partOf(inputs, inputs.toLineLoads);
  for (
    let next = partOf(inputs, inputs.toSurcharges);
    next < last;
    next += offsetof<SurchargeChange>()
  ) {
    const change = changetype<SurchargeChange>(next);
    const from = direction * (change.from - originX), to = direction * (change.to - originX);
    const left = min(from, to), right = max(from, to);
    let cell = work + at.ROW_VERTICAL * row;
    for (let slice = firstSlice(record); slice < end; slice += SLICE_BYTES, cell += 8) {
      const x = field(slice, at.X);
      if (x >= right) break;
      if (x <= left) continue;
      const width = field(slice, at.LENGTH) * field(slice, at.COSINE);
      addTo(cell, (change.pressure + change.slope * abs(x - from)) * width);
    }
  }
}

export function addLineLoads(record: usize, work: usize, inputs: Inputs): void {
  const row = rowBytes(record), lastCell = work + (sliceCount(record) - 1) * 8;
  const entry = header(record, at.ENTRY), exit = header(record, at.EXIT);
  const direction = header(record, at.DIRECTION), last = partOf(inputs, inputs.toBars);
  for (let next = partOf(inputs, inputs.toLineLoads); next < last; next += offsetof<LineLoad>()) {
    const load = changetype<LineLoad>(next), x = direction * (load.x - header(record, at.ORIGIN_X));
    if (x < entry - AT_END || x > exit + AT_END) continue;
    const level = max(load.leftLevel, load.rightLevel);
    // A mass that starts at the foot of a vertical face does not carry what stands on top of it.
    const ahead = direction > 0 ? load.rightLevel : load.leftLevel;
    if (x < entry + AT_END && ahead < level - AT_END) continue;

    let cell = work, slice = firstSlice(record);
    for (; cell < lastCell; cell += 8, slice += SLICE_BYTES) {
      const side = field(slice, at.X) + 0.5 * field(slice, at.LENGTH) * field(slice, at.COSINE);
      if (x <= side + AT_END) break;
    }
    const horizontal = direction * load.horizontal;
    addTo(cell + at.ROW_VERTICAL * row, load.vertical);
    addTo(cell + at.ROW_HORIZONTAL * row, horizontal);
    addTo(
      cell + at.ROW_MOMENT * row,
      (field(slice, at.X) - x) * load.vertical + (field(slice, at.Y) - level) * horizontal,
    );
  }
}
