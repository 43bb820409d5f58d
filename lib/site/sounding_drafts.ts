// Tells which rows of a file's tables belong to which sounding.

import { InputError } from "../errors.ts";
import { type Readings, tableReadings } from "./readings.ts";
import type { TableOptions } from "./tables/options.ts";
import type { SoundingFacts, Table } from "./tables/sheet.ts";
import { groupSkips, type Skip, skippedText } from "./tables/skipped.ts";
import { factsAbove, titleOf } from "./titles.ts";

/** Some rows of one table, from 0, that belong to one sounding. */
export interface Part {
  readonly readings: Readings;
  readonly rows: readonly number[];
}

/** A sounding whose rows have been found, but not yet put together. */
export interface Draft {
  readonly name?: string;
  readonly parts: Part[];
  readonly skips: Skip[];
  readonly warnings: Set<string>;
  /** Its latest page, if the file has levels. */
  page?: LevelPage;
}

/** With a smaller share of its readings in order, a table is one shuffled sounding. */
const LEAST_SHARE_IN_ORDER = 0.66;
/** Falling values that start above 0 are levels if more than this share of them are negative. */
const LEAST_SHARE_BELOW_DATUM = 0.05;

export function countOf<Item>(
  items: readonly Item[],
  test: (item: Item, at: number) => boolean,
): number {
  return items.reduce((count, item, at) => count + Number(test(item, at)), 0);
}

/** Where the sounding stands: by its own columns, its format, or the lines above it. */
export function factsOf(
  { readings: { table, columns }, rows }: Part,
  name?: string,
): SoundingFacts {
  const first = (quantity: string): number | undefined => {
    const values = columns[quantity]?.values,
      row = values && rows.find((at) => !Number.isNaN(values[at]));
    return row === undefined ? undefined : values[row];
  };
  const stated = table.sheet.facts?.(name) ?? factsAbove(table);
  const [east, north] = [first("easting"), first("northing")], { areaRatio = 0 } = stated;
  const position = east !== undefined && north !== undefined
    ? [east, north] as const
    : stated.position;
  const groundLevel = first("groundLevel") ?? stated.groundLevel;
  return {
    ...position && { position },
    ...groundLevel !== undefined && { groundLevel: groundLevel + 0 },
    ...areaRatio > 0 && areaRatio <= 1 && { areaRatio },
  };
}

/** Where a page of levels ended, and the level from which its depths were measured, in m. */
interface LevelPage {
  readonly lowest: number;
  readonly datum: number;
}

/**
 * Makes the depths of `rows` positive downwards, in place, and turns a record that starts at the
 * bottom. Levels that go on down from those of the page `before` keep its datum.
 */
function downwards(
  rows: number[],
  { table, columns }: Readings,
  { groundLevel, before }: { groundLevel?: number; before?: LevelPage },
  warnings: Set<string>,
): { rows: number[]; page?: LevelPage } {
  const depth = columns.depth.values, column = table.columns.depth!;
  const falling = countOf(rows, (row, at) => at > 0 && depth[row] < depth[rows[at - 1]]) >
    countOf(rows, (row, at) => at > 0 && depth[row] > depth[rows[at - 1]]);
  const top = rows.reduce((most, row) => Math.max(most, depth[row]), -Infinity);
  const negative = countOf(rows, (row) => depth[row] < 0) / rows.length;
  const goesOn = before !== undefined && groundLevel === undefined && top < before.lowest;
  const isLevel = goesOn || column.kind === "level" ||
    /nap|taw|\ba?od\b|m[ao]+d/i.test(column.unit ?? "") ||
    (falling && top > 0 && negative > LEAST_SHARE_BELOW_DATUM);
  const datum = goesOn ? before.datum : Math.max(top, groundLevel ?? top);
  const lowest = rows.reduce((least, row) => Math.min(least, depth[row]), Infinity);
  if (isLevel) {
    const from = datum === groundLevel ? "the ground" : "the highest";
    if (!goesOn) warnings.add(`The file has levels; depths are measured from ${from}, ${datum} m.`);
  } else if (negative > 0.5) warnings.add("The file's negative depths were made positive.");
  else return { rows: falling ? rows.reverse() : rows };
  for (const row of rows) {
    depth[row] = Math.round(((isLevel ? datum : 0) - depth[row]) * 1e9) / 1e9 + 0;
  }
  return { rows: falling ? rows : rows.reverse(), ...isLevel && { page: { lowest, datum } } };
}

/** Cuts where the depth starts again: it goes over half the way back, and carries on from there. */
function cutAtRestarts(rows: number[], depth: Float64Array): number[][] {
  const starts = [0], z = (at: number): number => depth[rows[at]];
  for (let at = 2; at + 1 < rows.length; at++) {
    const start = starts.at(-1)!;
    if (at - start < 2 || z(at) > (z(start) + z(at - 2)) / 2) continue;
    if (z(at) < z(at + 1) && z(at + 1) <= z(at - 1)) starts.push(at);
  }
  const inOrder = countOf(rows, (_, at) => at === 0 || z(at) >= z(at - 1));
  if (starts.length === 1 || inOrder < LEAST_SHARE_IN_ORDER * rows.length) return [rows];
  return starts.map((start, at) => rows.slice(start, starts[at + 1]));
}

export function draftsOf(tables: readonly Table[], options: TableOptions): Draft[] {
  const drafts: Draft[] = [], latest = new Map<number, Draft>(), orphans: Skip[] = [];
  for (const table of tables) {
    const readings = tableReadings(table, options), depth = readings.columns.depth.values;
    const { sheet } = table,
      title = sheet.sounding ?? titleOf(table),
      own: { draft: Draft; line: number }[] = [];
    for (const [label, group] of readings.rowsByName) {
      const notes = new Set([...sheet.warnings ?? [], ...readings.warnings]), name = label ?? title;
      const { groundLevel } = factsOf({ readings, rows: group }, name);
      // Headings that are repeated on each page do not start a new sounding.
      const last = own.length === 0 ? latest.get(table.place) : undefined, end = last?.parts.at(-1);
      const before =
        last && end!.readings.table.sheet === sheet && (name ?? last.name) === last.name
          ? last
          : undefined;
      const { rows: ordered, page } = sheet.unordered
        ? { rows: group.sort((first, second) => depth[first] - depth[second]), page: undefined }
        : downwards(group, readings, { groundLevel, before: before?.page }, notes);
      for (const rows of sheet.unordered ? [ordered] : cutAtRestarts(ordered, depth)) {
        const goesOn = before && own.length === 0 &&
          depth[rows[0]] > end!.readings.columns.depth.values[end!.rows.at(-1)!];
        const draft: Draft = goesOn ? before : { name, parts: [], skips: [], warnings: new Set() };
        if (!goesOn) drafts.push(draft);
        draft.page = page;
        draft.parts.push({ readings, rows });
        notes.forEach((note) => draft.warnings.add(note));
        own.push({ draft, line: table.rows[rows[0]].line });
        latest.set(table.place, draft);
      }
    }
    // A skipped line is reported with the sounding that was being read.
    readings.skips.forEach((skip) => orphans.push(skip));
    if (own.length === 0) continue;
    let at = 0;
    for (const skip of orphans.splice(0)) {
      while (own[at + 1]?.line < skip.line) at++;
      own[at].draft.skips.push(skip);
    }
  }
  if (drafts.length === 0) {
    const reasons = groupSkips(orphans).map(skippedText).join(" ");
    throw new InputError(`No line has both a depth and a cone resistance. ${reasons}`);
  }
  orphans.forEach((skip) => drafts.at(-1)!.skips.push(skip));
  return drafts;
}
