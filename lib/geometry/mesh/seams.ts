// Thin seams. A slip can only form in one that has several elements across it.

import {
  type Band,
  type CrossSection,
  type Levels,
  materialAt,
  type Strip,
} from "../cross_section.ts";

/** The least number of elements across a seam. */
export const ACROSS_SEAM = 3;

/** A seam thinner than this share of an element is left whole: thirds would be ill-conditioned. */
const THINNEST_SPLIT = 0.01;

/** A band whose top and base meet at more than this angle, in radians, is a wedge. */
const WEDGE_ANGLE = 0.15;

/** Whether a strip holds an upright seam: a tall band with other soil on both sides of it. */
export function holdsUprightSeam(
  section: CrossSection,
  { left, right, bands }: Strip,
  size: number,
): boolean {
  const width = right - left, beside = [left - width / 1000, right + width / 1000];
  return width >= THINNEST_SPLIT * size && bands.some(({ material, top, base }) => {
    const high = Math.min(...top), low = Math.max(...base);
    return high - low > width &&
      beside.every((x) => materialAt(section, x, (high + low) / 2) !== material);
  });
}

/** The angles of a band's top and base, in radians. */
function dipsOf({ left, right }: Strip, { top, base }: Band): number[] {
  return [top, base].map(([start, end]) => Math.atan2(end - start, right - left));
}

/** The greatest thickness of a band, square to the flatter of its boundaries, in m. */
function bandThickness(column: Strip, band: Band): number {
  const { top, base } = band;
  return Math.max(top[0] - base[0], top[1] - base[1]) *
    Math.max(...dipsOf(column, band).map(Math.cos));
}

/** The bands that are thin, but for the wedges in which a thick body of soil ends. */
function seamsOf(columns: readonly Strip[], size: number): Set<Band> {
  const seams = new Set(
    columns.flatMap((column) =>
      column.bands.filter((band) =>
        column.bands.length > 1 && bandThickness(column, band) < (ACROSS_SEAM - 1e-4) * size
      )
    ),
  );
  // Thick soil claims the wedges beside it, in a sweep to the right and one to the left.
  for (const [sweep, near, far] of [[columns, 0, 1], [columns.toReversed(), 1, 0]] as const) {
    sweep.forEach((column, at) => {
      for (const band of column.bands.filter((each) => seams.has(each))) {
        const [topDip, baseDip] = dipsOf(column, band);
        const continues = (other: Band): boolean =>
          other.material === band.material && !seams.has(other) &&
          other.top[far] > band.base[near] && other.base[far] < band.top[near];
        const isWedge = Math.abs(topDip - baseDip) > WEDGE_ANGLE;
        if (isWedge && sweep[at - 1]?.bands.some(continues)) seams.delete(band);
      }
    });
  }
  return seams;
}

function cutLengthwise({ material, top, base }: Band): Band[] {
  const line = (at: number): Levels => [
    top[0] + (base[0] - top[0]) * at / ACROSS_SEAM,
    top[1] + (base[1] - top[1]) * at / ACROSS_SEAM,
  ];
  return Array.from(
    { length: ACROSS_SEAM },
    (_, at) => ({ material, top: line(at), base: line(at + 1) }),
  );
}

/** The columns with each seam cut into equal bands. */
export function splitSeams(columns: readonly Strip[], size: number): Strip[] {
  const seams = seamsOf(columns, size);
  return columns.map((column) => ({
    ...column,
    bands: column.bands.flatMap((band) =>
      seams.has(band) && bandThickness(column, band) >= THINNEST_SPLIT * size
        ? cutLengthwise(band)
        : band
    ),
  }));
}
