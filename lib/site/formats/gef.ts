// The Geotechnical Exchange Format, GEF-CPT-Report 1.0 and 1.1: lines of "#KEYWORD= values" up to
// "#EOH=", then one record for each reading. A column is known by its quantity number.

import { InputError, quote } from "../../errors.ts";
import { matchHeading } from "../tables/headings.ts";
import { type Lines, rowsOnDemand } from "../tables/lines.ts";
import { loneNumber } from "../tables/numbers.ts";
import type { TableOptions } from "../tables/options.ts";
import {
  commonest,
  type Heading,
  printable,
  type Row,
  ROWS_TO_SAMPLE,
  type Table,
} from "../tables/sheet.ts";
import { unitSize } from "../tables/units.ts";
import { SOUNDING_VOCABULARY } from "../vocabulary.ts";
import { knownTable, statedNumber, statedPosition } from "./known_table.ts";

const QUANTITIES: Readonly<Record<number, string>> = {
  1: "penetration length",
  2: "cone resistance",
  3: "sleeve friction",
  6: "pore pressure u2",
  11: "corrected depth",
  13: "corrected cone resistance",
};
/** For each of our quantities, the format's numbers for it, the best first. */
const NUMBERS = {
  depth: [1, 11],
  coneResistance: [2, 13],
  correctedResistance: [13],
  sleeveFriction: [3],
  porePressure: [6],
};
/** The numbers of #MEASUREMENTVAR for the cone's net area ratio, and the depth dug or drilled first. */
const AREA_RATIO = 3, PRE_EXCAVATED = 13;
/** The code in #XYID for latitude and longitude, which are no distances. */
const GEOGRAPHIC = 1;
const MOST_COLUMNS = 250;
/** In characters. A longer record is taken to end with its line. */
const LONGEST_RECORD = 1000;

type Header = Map<string, string[]>;

interface GefColumn extends Heading {
  readonly number?: number;
}

export function isGef({ text }: Lines): boolean {
  return /^[ \t]*#[ \t]*(GEFID|COLUMNINFO)[ \t]*=/im.test(text);
}

function fieldsOf(header: Header, keyword: string): string[][] {
  return (header.get(keyword) ?? []).map((value) => value.split(",").map(printable));
}

/** A heading for each column, from "#COLUMNINFO= column, unit, name, quantity number". */
function headings(header: Header): GefColumn[] {
  const cells: GefColumn[] = [];
  for (const fields of fieldsOf(header, "COLUMNINFO")) {
    const [column, unit, name] = fields, index = Number(column) - 1;
    if (
      !Number.isInteger(index) || index < 0 || index >= MOST_COLUMNS || !name && fields.length < 4
    ) {
      throw new InputError(
        `#COLUMNINFO= ${quote(fields.join(", "))} must give a column, a unit, a name and a number.`,
      );
    }
    const number = fields.slice(3).findLast((field) => /^\d+$/.test(field));
    const quantity = number ? QUANTITIES[Number(number)] ?? `quantity ${number}` : name;
    const bare = unit.replace(/\(.*/, "").trim().replace(/^-$/, "");
    cells[index] = {
      heading: `${quantity} [${bare}]`,
      unit: bare || undefined,
      number: statedNumber(number),
    };
  }
  if (cells.length === 0) throw new InputError("The GEF header has no #COLUMNINFO.");
  return Array.from(cells, (cell) => cell ?? { heading: "" });
}

/** The records on the lines from `first` to `last`, with each void as an empty cell. */
function records(header: Header, lines: Lines, [first, last]: number[], width: number): Row[] {
  const separator = header.get("COLUMNSEPARATOR")?.[0][0], end = header.get("RECORDSEPARATOR")?.[0];
  const voids = new Map(
    fieldsOf(header, "COLUMNVOID").map(([column, value]) => [Number(column) - 1, Number(value)]),
  );
  const split = (record: string): string[] =>
    separator && record.includes(separator) ? record.split(separator) : record.split(/[\s;]+/);
  // How many values a whole record has. It is 0 until the records have been sampled, below.
  let usualCount = 0;
  const rowOf = (line: number, record: string): Row => {
    const cells = split(record.trim()).map((text, column) => {
      const value = statedNumber(text) ??
        loneNumber(printable(text));
      return value === undefined ? printable(text) : value === voids.get(column) ? "" : value;
    });
    return cells.length < usualCount
      ? { line, cells, fault: `it has fewer than ${usualCount} values` }
      : { line, cells };
  };
  const rowAt = rowsOnDemand((line) =>
    rowOf(line, end ? lines.at(line).split(end)[0] : lines.at(line))
  );

  let usesEnd = false, pending = "";
  for (let line = first; end && !usesEnd && line <= last; line++) {
    usesEnd = lines.at(line).includes(end);
  }
  const rows: Row[] = [], joined = new Map<number, string>();
  for (let line = first; line <= last; line++) {
    const text = lines.at(line).trim();
    if (!pending && (!usesEnd || text.indexOf(end!) === text.length - end!.length)) {
      if (/^[-\d]/.test(text) || printable(end ? text.replace(end, "") : text)) {
        rows.push(rowAt(line));
      }
      continue;
    }
    // With a record separator, a line may hold several records, and a record may go on over lines.
    const parts = `${pending} ${text}`.split(end!), rest = parts.at(-1)!.trim();
    const goesOn = split(rest).filter(Boolean).length < width && line < last &&
      rest.length < LONGEST_RECORD;
    pending = goesOn ? parts.pop()!.trim() : "";
    for (const part of parts.filter(printable)) joined.set(rows.push(rowOf(line, part)) - 1, part);
  }
  const sample = rows.slice(0, ROWS_TO_SAMPLE);
  usualCount = Math.min(width, commonest(sample.map(({ cells }) => cells.length)));
  for (const [at, record] of joined) rows[at] = rowOf(rows[at].line, record);
  return rows;
}

/** A column with no quantity number, which the rules forbid, is known by its name. */
function placesOf(columns: readonly GefColumn[]): Record<string, number[]> {
  return Object.fromEntries(
    Object.entries(NUMBERS).map(([name, numbers]) => [name, [
      ...numbers.map((wanted) => columns.findIndex(({ number }) => number === wanted)),
      columns.findIndex(({ heading, number }) =>
        number === undefined && matchHeading(heading, SOUNDING_VOCABULARY.quantities[name])
      ),
    ]]),
  );
}

function tableOf(header: Header, lines: Lines, range: number[], options: TableOptions): Table {
  const [report = ""] = [...fieldsOf(header, "REPORTCODE"), ...fieldsOf(header, "PROCEDURECODE")]
    .map(([code]) => code);
  if (/bore|diss|siev/i.test(report)) {
    throw new InputError(`This is a ${quote(report)}, not a cone penetration test.`);
  }
  const columns = headings(header), rows = records(header, lines, range, columns.length);
  // The header need not describe every column.
  while (columns.length < rows[0]?.cells.length) columns.push({ heading: "" });
  const warnings = [], stated = Number(header.get("LASTSCAN")?.[0]);
  if (stated > 0 && stated !== rows.length) {
    warnings.push(`#LASTSCAN announces ${stated} records, but there are ${rows.length}.`);
  }
  const variable = (wanted: number): string[] =>
    fieldsOf(header, "MEASUREMENTVAR").find(([number]) => Number(number) === wanted) ?? [];
  const [, dug, unit = "m"] = variable(PRE_EXCAVATED);
  const preExcavated = (statedNumber(dug) ?? 0) * (unitSize(unit, "length") ?? 1);
  if (preExcavated > 0) {
    warnings.push(`The top ${preExcavated} m was dug out first; any readings there were left out.`);
  }
  const [[system, east, north] = []] = fieldsOf(header, "XYID");
  const facts = {
    position: Number(system) === GEOGRAPHIC ? undefined : statedPosition(east, north),
    groundLevel: statedNumber(fieldsOf(header, "ZID")[0]?.[1]),
    areaRatio: statedNumber(variable(AREA_RATIO)[1]),
  };
  const sounding = printable(header.get("TESTID")?.[0] ?? "") || undefined;
  const sheet = { sounding, rows, warnings, preExcavated, facts: () => facts };
  return knownTable(sheet, columns, placesOf(columns), options);
}

/** One table for each report in the text; files that were joined end to end have several. */
export function gefTables(lines: Lines, options: TableOptions): Table[] {
  const tables: Table[] = [];
  for (let line = 1; line <= lines.length;) {
    const header: Header = new Map();
    while (!header.has("EOH")) {
      if (line > lines.length) throw new InputError("The GEF header does not end in #EOH=.");
      const [, word, value] = /^\s*#\s*(\w+)\s*=?(.*)/.exec(lines.at(line++)) ?? [];
      if (!word) continue;
      const keyword = word.toUpperCase();
      if (!header.has(keyword)) header.set(keyword, []);
      header.get(keyword)!.push(value.trim());
    }
    const first = line;
    while (line <= lines.length && !/^\s*#\s*GEFID/i.test(lines.at(line))) line++;
    tables.push(tableOf(header, lines, [first, line - 1], options));
  }
  return tables;
}
