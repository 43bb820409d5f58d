// How large elements should be, and how many there would be, without making the mesh.

import type { CrossSection } from "../cross_section.ts";
import { columnCount, simplifiedStrips } from "./columns.ts";
import { ACROSS_SEAM } from "./seams.ts";

/** About how many elements `meshSection` would make. The cost does not grow with that number. */
export function estimateElementCount(section: CrossSection, elementSize: number): number {
  let count = 0;
  for (const strip of simplifiedStrips(section, elementSize)) {
    const columns = columnCount(section, strip, elementSize);
    const least = strip.bands.length > 1 ? ACROSS_SEAM : 1;
    for (const { top, base } of strip.bands) {
      const thickness = (top[0] - base[0] + top[1] - base[1]) / 2;
      // A sloping boundary cuts one more cell in each row that it crosses.
      const rise = Math.abs(top[1] - top[0]) + Math.abs(base[1] - base[0]);
      count += columns * Math.max(least, thickness / elementSize) + rise / elementSize / 2;
    }
  }
  return Math.ceil(count);
}

/** Sizes in each power of ten that divide round lengths, so that cells come out square. */
const ROUND_SIZES = [1, 1.25, 2, 2.5, 4, 5, 8, 10];

/** The round size nearest in ratio. */
function roundSize(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  const distance = (each: number): number => Math.abs(Math.log(each * power / size));
  const nearest = ROUND_SIZES.reduce((best, each) => distance(each) < distance(best) ? each : best);
  return Number((nearest * power).toPrecision(3));
}

/** The elements of a mesh by default. More are more accurate, and slower. */
const USUAL_ELEMENTS = 4800;

/**
 * A round size, in m, that gives about `elements` elements. A low slope in a wide section gets up
 * to four times as many, to keep √elements / 3 of them (23 by default) over its height.
 */
export function defaultElementSize(
  section: CrossSection,
  elements: number = USUAL_ELEMENTS,
): number {
  let area = 0, lowest = Infinity, highest = -Infinity;
  for (const { left, right, bands } of section.strips) {
    const [start, end] = bands[0]?.top ?? [section.bottom, section.bottom];
    area += (right - left) * ((start + end) / 2 - section.bottom);
  }
  for (const [, y] of section.ground) {
    [lowest, highest] = [Math.min(lowest, y), Math.max(highest, y)];
  }
  const byArea = Math.sqrt(area / elements),
    byHeight = 3 * (highest - lowest) / Math.sqrt(elements);
  return roundSize(byHeight > 0 ? Math.max(byArea / 2, Math.min(byArea, byHeight)) : byArea);
}
