// Every format is first turned into sheets of cells, so that units and voids are settled in one place.

import { InputError, quote } from "../../errors.ts";
import type { Match } from "./headings.ts";

/** A file was read, but it holds no table of the kind that was sought. */
export class NoTableError extends InputError {}

/** Text as it was typed, or a number that a workbook stored as one. */
export type Cell = string | number;

export interface Row {
  /** The line of the file, or the row of the worksheet, from 1. */
  readonly line: number;
  readonly cells: readonly Cell[];
  /** Why its cells cannot be told apart, if they cannot. */
  readonly fault?: string;
}

/** What a file says of a sounding beside its readings. */
export interface SoundingFacts {
  readonly position?: readonly [easting: number, northing: number];
  readonly groundLevel?: number;
  readonly areaRatio?: number;
}

export interface Sheet {
  /** The name of a worksheet or of an AGS group. */
  readonly name?: string;
  /** The name that the format gives to the sounding on this sheet. */
  readonly sounding?: string;
  /** The rows that are not blank. */
  readonly rows: readonly Row[];
  readonly warnings?: readonly string[];
  /** What the format says of the sounding of this name. */
  facts?(name?: string): SoundingFacts;
  /** The depth in m that was dug or drilled out before the test. */
  readonly preExcavated?: number;
  /** Whether the rows are those of one sounding, in any order. */
  readonly unordered?: boolean;
}

export interface Heading {
  readonly heading: string;
  readonly unit?: string;
}

export interface Column extends Match {
  /** From 0. */
  readonly index: number;
  readonly heading: string;
  /** The places of the other columns whose headings fit as well. */
  readonly rivals?: readonly number[];
}

export interface Table {
  readonly sheet: Sheet;
  /** The column of each quantity that it has. */
  readonly columns: Readonly<Record<string, Column | undefined>>;
  /** How many columns have a heading; 0 if no headings were searched for. */
  readonly width: number;
  /** Every column's heading, and its unit if a row gives those. */
  readonly headings?: readonly Heading[];
  /** The rows between the top of the sheet, or the table before, and the headings. */
  readonly preamble: readonly Row[];
  readonly rows: readonly Row[];
  /** Its place from 0 among tables that stand side by side. */
  readonly place: number;
  /** The text over it, if it stands beside others. */
  readonly title?: string;
  readonly warnings?: readonly string[];
}

/** Headings are sought no further to the right. */
export const MOST_COLUMNS = 1000;
/** Enough rows to show how a table is written. */
export const ROWS_TO_SAMPLE = 500;

// deno-lint-ignore no-control-regex
const UNPRINTABLE = /\x1b\[[\d;]*m|[\x00-\x08\x0b-\x1f\x7f-\x9f\u200b\ufeff\u202a-\u202e]/g;

/** The text on one line, without what a terminal would obey or a reader could not see. */
export function printable(text: string): string {
  if (!/[^ -~]| {2}/.test(text)) return text.trim();
  return text.replace(UNPRINTABLE, "").replace(/\s+/g, " ").trim().normalize("NFC");
}

export function isBlank(row: Row): boolean {
  return row.cells.every((cell) => cell === "");
}

/** A column as a message names it. */
export function columnText({ heading, index }: { heading: Cell; index: number }): string {
  return `${quote(heading)} (column ${index + 1})`;
}

/** At most `most` of the items, evenly spread. */
export function evenSample<Item>(items: readonly Item[], most: number): Item[] {
  const stride = Math.ceil(items.length / most);
  return items.filter((_, at) => at % stride === 0);
}

/** The value that occurs most often; of equals, the greatest. */
export function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}
