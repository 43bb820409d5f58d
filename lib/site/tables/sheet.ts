// Every format is first turned into sheets of cells, so that one reader serves them all.

/** Text as it was typed, or a number that a workbook stored as one. */
export type Cell = string | number;

export interface Row {
  /** The line of the file, or the row of the worksheet, from 1. */
  readonly line: number;
  readonly cells: readonly Cell[];
  /** Why its cells cannot be told apart, if they cannot. */
  readonly fault?: string;
}

export interface Sheet {
  /** The name of a worksheet or of an AGS group. */
  readonly name?: string;
  /** The name that the format gives to the test on this sheet. */
  readonly test?: string;
  /** The rows that are not blank. */
  readonly rows: readonly Row[];
  readonly warnings?: readonly string[];
}

/** A longer file is refused, because its rows would not fit in a laptop's memory. */
export const MOST_LINES = 500_000;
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

/** The value that occurs most often; of equals, the greatest. */
export function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}
