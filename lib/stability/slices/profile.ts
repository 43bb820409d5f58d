// A section as a mass that slides one way sees it. In a profile's frame the mass slides towards
// +x, and the origin is at the foot of the section's upslope end. So a slope and its mirror image
// run through the same arithmetic, and survey coordinates lose no digits.

import { LENGTH_TOLERANCE, levelIn, stripAt } from "../../geometry/cross_section.ts";
import { levelAt, type Point, type Polyline } from "../../geometry/lines.ts";
import { loadBreaks, tractionAt } from "../../geometry/loads.ts";
import type { Problem } from "./problem.ts";
import type { SoilTable } from "./soil_table.ts";

/** A vertical strip in which every boundary and load is linear. Levels are at its left side. */
export interface Column {
  readonly left: number;
  readonly right: number;
  /** The top of each band from the ground down, and then the bottom. */
  readonly levels: Float64Array;
  readonly slopes: Float64Array;
  /** The material of each band. */
  readonly materials: Int32Array;
  /** The piezometric level; far below the bottom when dry. */
  readonly water: number;
  readonly waterSlope: number;
  /** In kPa. */
  readonly surcharge: number;
  readonly surchargeSlope: number;
  /** The level of the nearest pond here or further on; −Infinity if there is none. */
  pond: number;
}

export interface Profile {
  readonly problem: Problem;
  readonly soil: SoilTable;
  /** 1 if the mass slides to the section's right, and −1 if to its left. */
  readonly direction: number;
  /** The section's x at the origin. */
  readonly originX: number;
  readonly columns: readonly Column[];
  readonly ground: Polyline;
  /** The station of each point of the ground: its distance along the ground, in m. */
  readonly stations: Float64Array;
  /** The stations between which a searched surface must end. */
  readonly reach: readonly [number, number];
  /** From the bottom to the highest ground, in m. */
  readonly height: number;
}

type Frame = Pick<Profile, "problem" | "direction" | "originX">;

/** The level of the water where there is none. */
export const DRY = -1e9;
/** Water shallower than this share of the section's height is a wet surface, and not a pond. */
const SHALLOWEST_POND = 1e-3;

export function toProfile({ problem, direction, originX }: Frame, [x, y]: Point): Point {
  return [direction * (x - originX), y - problem.section.bottom];
}

export function toSection({ problem, direction, originX }: Frame, [x, y]: Point): Point {
  return [originX + direction * x, y + problem.section.bottom];
}

/** A line of the section in a profile's frame, again from left to right. */
export function lineInProfile(frame: Frame, line: Polyline): Point[] {
  const points = line.map((point) => toProfile(frame, point));
  return frame.direction > 0 ? points : points.reverse();
}

/** A line of a profile in the section's frame, again from left to right. */
export function lineInSection(frame: Frame, line: Polyline): Point[] {
  const points = line.map((point) => toSection(frame, point));
  return frame.direction > 0 ? points : points.reverse();
}

/** A stretch of the section's x, as a stretch of a profile's. */
export function spanInProfile(frame: Frame, from: number, to: number): number[] {
  return lineInProfile(frame, [[from, 0], [to, 0]]).map(([x]) => x);
}

/** A stretch of a profile's x, as a stretch of the section's. */
export function spanInSection(frame: Frame, from: number, to: number): number[] {
  return lineInSection(frame, [[from, 0], [to, 0]]).map(([x]) => x);
}

/** A line without the points that repeat the one before. */
export function withoutRepeats(line: Polyline): Point[] {
  return line.filter(([x, y], at) => at === 0 || x !== line[at - 1][0] || y !== line[at - 1][1]);
}

/** The level at a column's left side, and the slope, of a line that has no corner within it. */
export function lineAcross(
  frame: Frame,
  { left, right }: Column,
  line: Polyline,
): [number, number] {
  const [near, far] = [0.25, 0.75].map((share) =>
    levelAt(line, toSection(frame, [left + share * (right - left), 0])[0])
  );
  return [
    near - (far - near) / 2 - frame.problem.section.bottom,
    2 * (far - near) / (right - left),
  ];
}

/** The column whose upslope and downslope sides are at the section's `from` and `to`. */
function columnBetween(frame: Frame, from: number, to: number): Column {
  const { section, loads } = frame.problem, width = Math.abs(to - from);
  const strip = stripAt(section, (from + to) / 2);
  const boundaries = [
    ...strip.bands.map(({ top }) => top),
    [section.bottom, section.bottom] as const,
  ];
  const [levels, ends] = [from, to].map((x) =>
    Float64Array.from(boundaries, (boundary) => levelIn(strip, boundary, x) - section.bottom)
  );
  // Sampling inside the column keeps clear of steps at its sides.
  const linear = (valueAt: (x: number) => number): [number, number] => {
    const near = valueAt(from + (to - from) / 4), far = valueAt(to - (to - from) / 4);
    return [near - (far - near) / 2, 2 * (far - near) / width];
  };
  const line = loads.piezometricLine;
  const [water, waterSlope] = line ? linear((x) => levelAt(line, x) - section.bottom) : [DRY, 0];
  const [surcharge, surchargeSlope] = linear((x) => tractionAt(loads, x));
  return {
    left: toProfile(frame, [from, 0])[0],
    right: toProfile(frame, [to, 0])[0],
    levels,
    slopes: ends.map((end, index) => (end - levels[index]) / width),
    materials: Int32Array.from(strip.bands, ({ material }) => material),
    water,
    waterSlope,
    surcharge,
    surchargeSlope,
    pond: -Infinity,
  };
}

function columnsOf(frame: Frame, height: number): Column[] {
  const { section, loads, waters } = frame.problem, { ground } = section;
  const ownCorners = waters.flatMap(({ piezometricLine = [] }) => piezometricLine.map(([x]) => x))
    .filter((x) => x > ground[0][0] && x < ground.at(-1)![0]);
  const clearOfStrips = (x: number): boolean => {
    const { left, right } = stripAt(section, x);
    return Math.min(x - left, right - x) > LENGTH_TOLERANCE;
  };
  const breaks = [
    section.strips[0].left,
    ...section.strips.map(({ right }) => right),
    ...[...loadBreaks(ground, loads), ...ownCorners].sort((a, b) => a - b)
      .filter((x, at, all) => clearOfStrips(x) && !(x - all[at - 1] < LENGTH_TOLERANCE)),
  ].sort((a, b) => frame.direction * (a - b));
  const columns = breaks.slice(1).map((to, index) => columnBetween(frame, breaks[index], to));
  let pond = -Infinity;
  for (const column of columns.toReversed()) {
    const middle = (column.right - column.left) / 2;
    const water = column.water + column.waterSlope * middle;
    if (water - groundIn(column, column.left + middle) > SHALLOWEST_POND * height) pond = water;
    column.pond = pond;
  }
  return columns;
}

/** The level of the ground at x, within a column. */
export function groundIn(column: Column, x: number): number {
  return column.levels[0] + column.slopes[0] * (x - column.left);
}

/** The number of the column that holds x, or of the nearest. */
export function columnAt({ columns }: Profile, x: number): number {
  let low = 0, high = columns.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (columns[middle].right <= x) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The first station at x, or with `last` the last: they differ at a vertical face. */
export function stationAt(
  { ground, stations }: Pick<Profile, "ground" | "stations">,
  x: number,
  last: boolean = false,
): number {
  const next = ground.findIndex(([corner]) => last ? corner > x : corner >= x);
  if (next <= 0) return next === 0 ? 0 : stations.at(-1)!;
  const share = (x - ground[next - 1][0]) / (ground[next][0] - ground[next - 1][0]);
  return stations[next - 1] + share * (stations[next] - stations[next - 1]);
}

/** The point of the ground at a station. */
export function groundAt({ ground, stations }: Profile, station: number): Point {
  let low = 0, high = stations.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (stations[middle] <= station) low = middle;
    else high = middle;
  }
  const share = (station - stations[low]) / (stations[high] - stations[low]);
  const from = ground[low], to = ground[high];
  return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
}

export function profileOf(problem: Problem, soil: SoilTable, direction: number): Profile {
  const originX = problem.section.ground.at(direction > 0 ? 0 : -1)![0];
  const frame = { problem, direction, originX };
  const ground = withoutRepeats(lineInProfile(frame, problem.section.ground));
  const stations = new Float64Array(ground.length);
  for (let at = 1; at < ground.length; at++) {
    const [x, y] = ground[at], [lastX, lastY] = ground[at - 1];
    stations[at] = stations[at - 1] + Math.hypot(x - lastX, y - lastY);
  }
  const [from, to] = spanInProfile(frame, ...problem.range);
  const height = Math.max(...ground.map(([, y]) => y));
  return {
    problem,
    soil,
    direction,
    originX,
    columns: columnsOf(frame, height),
    ground,
    stations,
    reach: [stationAt({ ground, stations }, from), stationAt({ ground, stations }, to, true)],
    height,
  };
}
