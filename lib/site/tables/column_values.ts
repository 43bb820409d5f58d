// The numbers of a table's column, in the unit that the kit uses.

import { InputError, quote } from "../../errors.ts";
import type { Table } from "./find_tables.ts";
import type { Quantity } from "./headings.ts";
import { type DecimalMark, isVoid, isVoidNumber, type Numeral, parseNumeral } from "./numbers.ts";
import { type TableOptions, unitOption } from "./options.ts";
import { MOST_COLUMNS, ROWS_TO_SAMPLE } from "./sheet.ts";
import { unitNames, unitSize } from "./units.ts";

/** What is known of a quantity beforehand. */
export interface Expectation {
  /** The unit of the result. */
  readonly unit: string;
  /** A value outside these, in that unit, is no measurement. */
  readonly limits: readonly [number, number];
  /** The one unit in which unlabelled numbers of this median and greatest size make sense. */
  guess(median: number, greatest: number): string | undefined;
}

export interface ColumnValues {
  /** For each row its value, or else why it has none. */
  readonly values: readonly (number | string)[];
  /** The heading and the unit that were read. */
  readonly description: string;
  readonly warnings: readonly string[];
}

function provenMarks(numerals: readonly (Numeral | undefined)[]): DecimalMark[] {
  return [...new Set(numerals.map((numeral) => numeral?.proves))].filter((mark) => !!mark);
}

/** 1,234 or 1.234 is read as the rest of its column shows, or failing that the rest of the table. */
function decimalMark(table: Table, index: number, numerals: (Numeral | undefined)[]): DecimalMark {
  const doubtful = table.rows
    .filter((_, at) => numerals[at] && numerals[at].value["."] !== numerals[at].value[","]);
  if (doubtful.length === 0) return ".";
  let marks = provenMarks(numerals);
  if (marks.length === 0) {
    const sample = table.rows.slice(0, ROWS_TO_SAMPLE);
    marks = provenMarks(
      sample.flatMap(({ cells }) => cells.slice(0, MOST_COLUMNS).map(parseNumeral)),
    );
  }
  if (marks.length === 1) return marks[0];
  const withComma = doubtful.find(({ cells }) => String(cells[index]).includes(","));
  if (marks.length === 0 && !withComma) return ".";
  const { line, cells } = withComma ?? doubtful[0];
  throw new InputError(
    `Line ${line}: ${quote(cells[index])} may have a decimal mark or a mark of thousands. ` +
      `Give the decimal mark with the option decimal (--decimal).`,
  );
}

/** Reads the column of the quantity `name`, which the table has. */
export function columnValues(
  table: Table,
  name: string,
  { label, dimension }: Quantity,
  expected: Expectation,
  options: TableOptions,
): ColumnValues {
  const { index, heading, unit: headed } = table.columns[name]!, { voids = [] } = options;
  const column = heading ? quote(heading) : `column ${index + 1}`, warnings = [];
  const numerals = table.rows.map(({ cells, fault }) =>
    fault ? undefined : parseNumeral(cells[index])
  );
  const mark = options.decimal ?? decimalMark(table, index, numerals);
  const numbers = numerals.map((numeral) => {
    const value = numeral?.value[mark];
    return value === undefined || isVoidNumber(value) || voids.includes(value) ? undefined : value;
  });

  const sizes = Float64Array.from(numbers.filter((value) => value !== undefined), Math.abs).sort();
  const median = sizes[sizes.length >> 1], given = options.units?.[name];
  let unit = given ?? headed ?? numerals.find((numeral) => numeral?.unit)?.unit;
  if (unit === undefined && sizes.at(-1)) {
    unit = expected.guess(median, sizes[Math.floor(0.98 * sizes.length)]);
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
  if (median * factor > most || median * factor < least) {
    throw new InputError(
      `The ${label} in ${column} is about ${median} ${unit}, which cannot be. If the unit or ` +
        `the decimal mark is wrong, give ${unitOption(name)} or decimal (--decimal).`,
    );
  }

  const values = table.rows.map(({ cells, fault }, at) => {
    if (fault) return fault;
    const number = numbers[at], own = numerals[at]?.unit;
    if (number === undefined) {
      return `the ${label} is ${numerals[at] || isVoid(cells[index]) ? "missing" : "not a number"}`;
    }
    // Rounding undoes the conversion's own error, so that 1234 kPa is the same as 1.234 MPa.
    const value = Number((number * (own && !given ? factorOf(own) : factor)).toPrecision(12)) + 0;
    return value >= least && value <= most
      ? value
      : `the ${label} is not from ${least} to ${most} ${expected.unit}`;
  });
  return { values, description: `${column}, in ${unit}`, warnings };
}
