// Gives freshly cut slices what still water does to each material: its saturated weight, and the
// pressure of its own piezometric line.

// deno-lint-ignore-file verbatim-module-syntax -- AssemblyScript has no `import type`.

import { addTo, field, firstSlice, SLICE_BYTES, sliceCount } from "./loading.simd.ts";
import { Band, BAND_BYTES, Column, firstBand, greater, lesser, TOLERANCE } from "./profile.simd.ts";
import * as at from "./record.ts";

/** Above its line, a base's pressure is left negative, for `bases.simd.ts` to read as suction. */
export function wetSlices(record: usize, notes: usize): void {
  const end = firstSlice(record) + sliceCount(record) * SLICE_BYTES;
  for (
    let slice = firstSlice(record);
    slice < end;
    slice += SLICE_BYTES, notes += at.NOTE_SIZE * 4
  ) {
    const column = changetype<Column>(load<usize>(notes, at.COLUMN * 4));
    const along = field(slice, at.X) - column.left, level = field(slice, at.Y);
    const width = field(slice, at.LENGTH) * field(slice, at.COSINE);
    const lastBand = firstBand(column) + (<usize> column.bands - 1) * BAND_BYTES;
    let top = column.ground + column.groundSlope * along;
    for (let address = firstBand(column);; address += BAND_BYTES) {
      const band = changetype<Band>(address), water = band.water + band.waterSlope * along;
      const floor = address === lastBand ? level : band.floor + band.floorSlope * along;
      const base = greater(floor, level), wetTop = greater(base, lesser(top, water));
      const excess = band.excessWeight * width * (wetTop - base);
      addTo(slice + at.WEIGHT * 8, excess);
      addTo(slice + at.WEIGHT_MOMENT * 8, 0.5 * excess * (wetTop + base));
      // As in `slicing.simd.ts`, a base that lies on a boundary takes the material above it.
      if (floor <= level + TOLERANCE) {
        store<f64>(slice + at.PRESSURE * 8, band.poreUnitWeight * (water - level));
        break;
      }
      top = floor;
    }
  }
}
