// The columns and rows that a mesh follows. Every corner of the section lies on a column's side.

import {
  type Band,
  type CrossSection,
  LENGTH_TOLERANCE,
  levelIn,
  type Levels,
  type Strip,
} from "../cross_section.ts";
import { ACROSS_SEAM, holdsUprightSeam } from "./seams.ts";

/** Features finer than this share of an element are taken for rounding in the coordinates. */
export const RESOLUTION = 1e-4;

/** How far, in elements, a boundary with several points to an element may move when smoothed. */
const SMOOTHING = 0.1;
/** However large the elements, smoothing treats them as if this many spanned the section's height. */
const FEWEST_OVER_HEIGHT = 20;

/** A level boundary sets a row of the whole mesh if it is longer than this many elements. */
const SHORTEST_LEVEL = 1.5;
/** It does not if the row would be thinner than this share of an element. */
const THINNEST_ROW = 0.7;

/** The number of equal parts of a length that are nearest to `size`. Halves round down. */
export function partsOf(length: number, size: number): number {
  return Math.max(1, Math.round(length / size - 1e-6));
}

/** One strip in place of a run of them, if no boundary then moves by more than `allowed` m. */
function joined(run: readonly Strip[], allowed: number): Strip | undefined {
  const first = run[0], last = run.at(-1)!;
  const alike = ({ bands }: Strip): boolean =>
    bands.length === first.bands.length &&
    bands.every(({ material }, at) => material === first.bands[at].material);
  if (!run.every(alike)) return undefined;
  const bands = first.bands.map(({ material, top, base }, at): Band => ({
    material,
    top: [top[0], last.bands[at].top[1]],
    base: [base[0], last.bands[at].base[1]],
  }));
  const whole = { left: first.left, right: last.right, bands };
  const fits = ({ left, right, bands: own }: Strip): boolean =>
    own.every(({ top }, at) =>
      Math.abs(top[0] - levelIn(whole, bands[at].top, left)) <= allowed &&
      Math.abs(top[1] - levelIn(whole, bands[at].top, right)) <= allowed
    );
  return run.every(fits) ? whole : undefined;
}

/** Joins each run of strips no wider than `widest` that `joined` accepts. */
function joinRuns(strips: readonly Strip[], allowed: number, widest: number): Strip[] {
  const result: Strip[] = [];
  for (let start = 0, end = 1; start < strips.length; start = end++) {
    let whole = strips[start];
    for (; end < strips.length && strips[end].right - whole.left <= widest; end++) {
      const longer = joined(strips.slice(start, end + 1), allowed);
      if (!longer) break;
      whole = longer;
    }
    result.push(whole);
  }
  return result;
}

/**
 * The section's strips, without the breaks that elements of `size` m cannot or need not show. For a
 * mesh that will be refined, `detail` is the size in m that its elements may reach.
 */
export function simplifiedStrips(
  { strips, ground, bottom }: CrossSection,
  size: number,
  detail: number = size,
): Strip[] {
  const height = ground.reduce((most, [, y]) => Math.max(most, y - bottom), 0);
  const straight = joinRuns(strips, 10 * LENGTH_TOLERANCE, Infinity);
  const smooth = joinRuns(
    straight,
    SMOOTHING * Math.min(detail, height / FEWEST_OVER_HEIGHT),
    size,
  );
  const narrowest = RESOLUTION * Math.min(size, strips.at(-1)!.right - strips[0].left) / 2;
  // A strip of next to no width becomes a vertical step.
  const kept = smooth.filter(({ left, right }) => right - left > narrowest);
  return kept.map((strip, at) => ({ ...strip, left: kept[at - 1]?.right ?? strips[0].left }));
}

/** How many columns a strip is cut into. */
export function columnCount(section: CrossSection, strip: Strip, size: number): number {
  const count = partsOf(strip.right - strip.left, size);
  return count < ACROSS_SEAM && holdsUprightSeam(section, strip, size) ? ACROSS_SEAM : count;
}

function part(strip: Strip, left: number, right: number): Strip {
  const cut = (levels: Levels): Levels => [
    levelIn(strip, levels, left),
    levelIn(strip, levels, right),
  ];
  const bands = strip.bands.map((band) => ({ ...band, top: cut(band.top), base: cut(band.base) }));
  return { left, right, bands };
}

/** A strip cut at each of `places` that is clear of its sides. */
function cutAt(strip: Strip, places: readonly number[], size: number): Strip[] {
  const sides = [strip.left];
  for (const x of places) {
    if (Math.min(x - sides.at(-1)!, strip.right - x) > SMOOTHING * size) sides.push(x);
  }
  return sides.map((left, at) => part(strip, left, sides[at + 1] ?? strip.right));
}

/** Columns about `size` wide, equal between one corner of the section, or x of `nodesAt`, and the next. */
export function meshColumns(
  section: CrossSection,
  strips: readonly Strip[],
  size: number,
  nodesAt: readonly number[],
  detail: number,
): Strip[] {
  const places = nodesAt.toSorted((a, b) => a - b);
  return strips.flatMap((strip) => cutAt(strip, places, detail)).flatMap((strip) => {
    const count = columnCount(section, strip, size), { left, right } = strip;
    const side = (at: number): number => at === count ? right : left + (right - left) * at / count;
    return Array.from(
      { length: count },
      (_, at) => part(strip, side(at), side(at + 1)),
    );
  });
}

/** Levels about `size` apart, equal between one level boundary and the next, from the bottom up. */
export function meshRows(strips: readonly Strip[], bottom: number, size: number): number[] {
  let highest = bottom;
  const levels: number[] = [];
  for (const { left, right, bands } of strips) {
    for (const { top } of bands) {
      highest = Math.max(highest, ...top);
      const isLevel = Math.abs(top[1] - top[0]) <= LENGTH_TOLERANCE;
      if (isLevel && right - left > SHORTEST_LEVEL * size) levels.push(top[0]);
    }
  }
  const rows = [bottom];
  for (const level of [...levels.sort((a, b) => a - b), highest]) {
    const from = rows.at(-1)!, count = partsOf(level - from, size);
    if (level - from < THINNEST_ROW * size) continue;
    for (let at = 1; at < count; at++) rows.push(from + (level - from) * at / count);
    rows.push(level);
  }
  return rows;
}
