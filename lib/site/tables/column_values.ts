// The numbers of a table's column, in the unit that the kit uses.

import { InputError, quote } from "../../errors.ts";
import type { Quantity } from "./headings.ts";
import { type DecimalMark, isVoid, isVoidNumber, parseNumeral } from "./numbers.ts";
import { type TableOptions, unitOption } from "./options.ts";
import { type Cell, MOST_COLUMNS, type Row, ROWS_TO_SAMPLE, type Table } from "./sheet.ts";
import { unitNames, unitSize } from "./units.ts";

/** What is known of a quantity beforehand. */
export interface Expectation {
  /** The unit of the result. */
  readonly unit: string;
  /** A value outside these, in that unit, is no measurement. */
  readonly limits: readonly [number, number];
  /** A column whose median is above this has the wrong unit. Default: the upper limit. */
  readonly greatestMedian?: number;
  /** The one unit in which unlabelled numbers of this median and greatest size make sense. */
  guess(median: number, greatest: number): string | undefined;
}

/** A depth, or a level in its place. */
export const EXPECTED_DEPTH: Expectation = {
  unit: "m",
  limits: [-9000, 9000],
  guess: (_, greatest) => greatest <= 150 ? "m" : undefined,
};

/** A column's numbers as they were typed, before the decimal mark and the unit are settled. */
export interface ColumnScan {
  readonly table: Table;
  /** Each row's value if the decimal mark is a point; NaN if it has none. */
  readonly numbers: Float64Array;
  /** The rows, from 0, whose value would be another if the mark were a comma. */
  readonly doubtful: number[];
  /** The decimal marks that its numbers prove. */
  readonly marks: Set<DecimalMark>;
  /** The units typed beside numbers, by row. */
  readonly units: Map<number, string>;
}

export interface ColumnValues {
  /** For each row its value, or NaN. */
  readonly values: Float64Array;
  /** The median of their sizes. */
  readonly median: number;
  /** Why a row has no value. */
  reason(at: number): string;
  /** The heading and the unit that were read. */
  readonly description: string;
  readonly warnings: readonly string[];
}

/** Rounding to 11 decimals undoes a conversion's own error, so that 1234 kPa is just 1.234 MPa. */
const ROUNDING = 1e11;
/** The size of a longer column is judged from this many of its values, evenly spread. */
const VALUES_TO_SAMPLE = 20_000;
/** This quantile stands for a column's greatest value, so that a stray one settles no unit. */
const NEARLY_GREATEST = 0.98;
/** A warning quotes no more values than this. */
const MOST_NAMED = 5;

/** Reads the columns of the quantities `names` in one pass, in which `visit` sees each row too. */
export function scanColumns(
  table: Table,
  names: readonly string[],
  visit?: (cells: readonly Cell[], row: Row, at: number) => void,
): Record<string, ColumnScan> {
  const places = names.map((name) => table.columns[name]!.index);
  const scans = names.map((): ColumnScan => ({
    table,
    numbers: new Float64Array(table.rows.length).fill(NaN),
    doubtful: [],
    marks: new Set(),
    units: new Map(),
  }));
  table.rows.forEach((row, at) => {
    const { cells, fault } = row;
    visit?.(cells, row, at);
    for (let column = 0; column < scans.length && !fault; column++) {
      const numeral = parseNumeral(cells[places[column]]), scan = scans[column];
      if (!numeral) continue;
      scan.numbers[at] = numeral.value["."];
      if (numeral.value["."] !== numeral.value[","]) scan.doubtful.push(at);
      if (numeral.proves) scan.marks.add(numeral.proves);
      if (numeral.unit) scan.units.set(at, numeral.unit);
    }
  });
  return Object.fromEntries(names.map((name, column) => [name, scans[column]]));
}

/** 1,234 or 1.234 is read as the rest of its column shows, or failing that the rest of the table. */
function decimalMark({ table: { rows }, doubtful, marks }: ColumnScan, index: number): DecimalMark {
  if (doubtful.length === 0) return ".";
  const proven = marks.size > 0 ? marks : new Set(
    rows.slice(0, ROWS_TO_SAMPLE).flatMap(({ cells }) =>
      cells.slice(0, MOST_COLUMNS).flatMap((cell) => parseNumeral(cell)?.proves ?? [])
    ),
  );
  if (proven.size === 1) return [...proven][0];
  const withComma = doubtful.find((at) => String(rows[at].cells[index]).includes(","));
  if (proven.size === 0 && withComma === undefined) return ".";
  const { line, cells } = rows[withComma ?? doubtful[0]];
  throw new InputError(
    `Line ${line}: ${quote(cells[index])} may have a decimal mark or a mark of thousands. ` +
      `Give the decimal mark with the option decimal (--decimal).`,
  );
}

function sortedSizes(numbers: Float64Array): Float64Array {
  const sizes = [], count = numbers.reduce((sum, value) => sum + Number(!Number.isNaN(value)), 0);
  const stride = Math.ceil(count / VALUES_TO_SAMPLE);
  for (let at = 0, seen = 0; at < numbers.length; at++) {
    if (!Number.isNaN(numbers[at]) && seen++ % stride === 0) sizes.push(Math.abs(numbers[at]));
  }
  return Float64Array.from(sizes).sort();
}

/** Turns the scan of the quantity `name` into its values, in place. */
export function columnValues(
  scan: ColumnScan,
  name: string,
  { label, dimension }: Quantity,
  expected: Expectation,
  options: TableOptions,
): ColumnValues {
  const { table: { rows, columns }, numbers: values, units } = scan, { voids = [] } = options;
  const { index, heading, unit: headed } = columns[name]!;
  const column = heading ? quote(heading) : `column ${index + 1}`, warnings = [];
  if ((options.decimal ?? decimalMark(scan, index)) === ",") {
    for (const at of scan.doubtful) values[at] = parseNumeral(rows[at].cells[index])!.value[","];
  }
  for (let at = 0; at < values.length; at++) {
    if (isVoidNumber(values[at]) || voids.includes(values[at])) values[at] = NaN;
  }

  const sizes = sortedSizes(values),
    median = sizes[sizes.length >> 1],
    given = options.units?.[name];
  let unit = given ?? headed ?? units.values().next().value;
  if (unit === undefined && sizes.at(-1)) {
    unit = expected.guess(median, sizes[Math.floor(NEARLY_GREATEST * sizes.length)]);
    if (!unit) {
      throw new InputError(
        `The ${label} in ${column} has no unit, and its values, about ${median}, do not settle ` +
          `it. Give ${unitOption(name)}.`,
      );
    }
    warnings.push(
      `The ${label} in ${column} has no unit, and was taken to be in ${unit} from its size. ` +
        `If it is not, give ${unitOption(name)}.`,
    );
  }
  unit ??= expected.unit;
  const factorOf = (written: string): number =>
    (unitSize(written, dimension!) ?? NaN) / unitSize(expected.unit, dimension!)!;
  const factor = factorOf(unit), [least, most] = expected.limits;
  if (Number.isNaN(factor)) {
    throw new InputError(
      `The unit ${quote(unit)} of the ${label} in ${column} is not one of ` +
        `${unitNames(dimension!)}. Give ${unitOption(name)}.`,
    );
  }
  const greatest = given ? most : expected.greatestMedian ?? most;
  // The lower of two middle values, so that one slip in two results does not condemn both.
  if (sizes[(sizes.length - 1) >> 1] * factor > greatest || median * factor < least) {
    throw new InputError(
      `The ${label} in ${column} is about ${median} ${unit}, which cannot be. If the unit or ` +
        `the decimal mark is wrong, give ${unitOption(name)} or decimal (--decimal).`,
    );
  }

  const implausible = new Set<number>(), named = [];
  for (let at = 0; at < values.length; at++) {
    if (Number.isNaN(values[at])) continue;
    const own = given || units.size === 0 ? undefined : units.get(at);
    const value = Math.round(values[at] * (own ? factorOf(own) : factor) * ROUNDING) / ROUNDING + 0;
    const plausible = value >= least && value <= most;
    if (!plausible && implausible.add(at).size <= MOST_NAMED) {
      named.push(`${quote(rows[at].cells[index])} on line ${rows[at].line}`);
    }
    values[at] = plausible ? value : NaN;
  }
  if (named.length > 0) {
    const more = implausible.size > named.length
      ? ` and ${implausible.size - named.length} more`
      : "";
    warnings.push(
      `The ${label} in ${column} cannot be ${named.join(", ")}${more}; that was left out.`,
    );
  }
  const [outside, missing, notANumber] = [
    `not from ${least} to ${most} ${expected.unit}`,
    "missing",
    "not a number",
  ]
    .map((what) => `the ${label} is ${what}`);
  const reason = (at: number): string => {
    const { cells: { [index]: cell }, fault } = rows[at];
    return fault ??
      (implausible.has(at) ? outside : isVoid(cell) || parseNumeral(cell) ? missing : notANumber);
  };
  return {
    values,
    median: median * factor,
    reason,
    description: `${column}, in ${unit}`,
    warnings,
  };
}
