import { InputError, quote, requireKnownKeys } from "../../errors.ts";
import type { Vocabulary } from "./headings.ts";
import type { Table } from "./sheet.ts";
import { unitNames, unitSize } from "./units.ts";

/** The strengths c′ and φ′ in terms of effective stress, or the undrained strength su. */
export type StrengthKind = "effective" | "undrained";

/** What settles an ambiguous file. A refusal names the option that it needs. */
export interface TableOptions<Name extends string = string> {
  /** The column of a quantity, by its heading or by its number from 1. */
  readonly columns?: { readonly [Key in Name]?: string | number };
  /** The unit of a quantity, such as "kPa". It overrules the file's. */
  readonly units?: { readonly [Key in Name]?: string };
  /** The decimal mark, where the numbers do not show it. */
  readonly decimal?: "." | ",";
  /** Numbers that stand for a missing value, beside the usual ones such as −9999. */
  readonly voids?: readonly number[];
  /** The one worksheet or AGS group to read. Default: all that hold such a table. */
  readonly sheet?: string;
  /** The encoding, such as "shift_jis", if it is not UTF-8, UTF-16, GBK or Latin-1. */
  readonly encoding?: string;
  /** Which laboratory results to read. Default: the effective ones, if there are any. */
  readonly strength?: StrengthKind;
}

/** How a message names the option that picks a column, for a program and for the command line. */
export function columnOption(name: string): string {
  return `the option columns.${name} (--column ${name}=HEADING or NUMBER)`;
}

export function unitOption(name: string): string {
  return `the option units.${name} (--unit ${name}=UNIT)`;
}

export function noSuchColumn(name: string, chosen: string | number): InputError {
  return new InputError(`columns.${name} is ${quote(chosen)}, but there is no such column.`);
}

/** `names` says which sheets the file does have. */
export function noSuchSheet(sheet: string, names: string): InputError {
  return new InputError(`sheet is ${quote(sheet)}; the file has ${names}.`);
}

export function requireStrengthKind(name: string, value: unknown): void {
  if (value === undefined || value === "effective" || value === "undrained") return;
  throw new InputError(`${name} is ${quote(value)}; it must be "effective" or "undrained".`);
}

export function requireChosenColumns(tables: readonly Table[], options: TableOptions): void {
  for (const [name, chosen] of Object.entries(options.columns ?? {})) {
    if (chosen === undefined || tables.some(({ columns }) => columns[name])) continue;
    throw noSuchColumn(name, chosen);
  }
}

export function checkTableOptions(options: TableOptions, { quantities }: Vocabulary): void {
  requireKnownKeys(
    "options",
    options,
    "columns units decimal voids sheet encoding strength".split(" "),
  );
  const { columns = {}, units = {}, decimal = ".", voids = [] } = options;
  requireStrengthKind("strength", options.strength);
  const names = Object.keys(quantities);
  requireKnownKeys("columns", columns, names);
  requireKnownKeys("units", units, names.filter((name) => quantities[name].dimension));
  for (const [name, column = 1] of Object.entries(columns)) {
    if (typeof column === "string" ? column.trim() : Number.isInteger(column) && column > 0) {
      continue;
    }
    throw new InputError(`columns.${name} is ${quote(column)}; give a heading or a number from 1.`);
  }
  for (const [name, unit] of Object.entries(units)) {
    const dimension = quantities[name].dimension!;
    if (unit === undefined || unitSize(String(unit), dimension)) continue;
    throw new InputError(`units.${name} is ${quote(unit)}; it may be ${unitNames(dimension)}.`);
  }
  if (decimal !== "." && decimal !== ",") {
    throw new InputError(`decimal is ${quote(decimal)}; it must be "." or ",".`);
  }
  if (!Array.isArray(voids) || !voids.every(Number.isFinite)) {
    throw new InputError(`voids is ${quote(voids)}; it must be a list of numbers.`);
  }
}
