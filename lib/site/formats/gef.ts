// The Geotechnical Exchange Format, GEF-CPT-Report 1.0 and 1.1: lines of "#KEYWORD= values" up to
// "#EOH=", then one record for each reading. A column is known by its quantity number.

import { InputError, quote } from "../../errors.ts";
import { parseNumeral } from "../tables/numbers.ts";
import { commonest, printable, type Row, type Sheet } from "../tables/sheet.ts";

const QUANTITIES: Readonly<Record<number, string>> = {
  1: "penetration length",
  2: "cone resistance",
  3: "sleeve friction",
  11: "corrected depth",
  13: "corrected cone resistance",
};
/** The number of the #MEASUREMENTVAR that gives the depth dug or drilled before the test. */
const PRE_EXCAVATED = 13;

type Header = Map<string, string[]>;

export function isGef(lines: readonly string[]): boolean {
  return lines.some((line) => /^\s*#\s*(GEFID|COLUMNINFO)\s*=/i.test(line));
}

function fieldsOf(header: Header, keyword: string): string[][] {
  return (header.get(keyword) ?? []).map((value) => value.split(",").map(printable));
}

/** A heading for each column, from "#COLUMNINFO= column, unit, name, quantity number". */
function headings(header: Header): string[] {
  const cells: string[] = [];
  for (const fields of fieldsOf(header, "COLUMNINFO")) {
    const [column, unit, name] = fields, index = Number(column) - 1;
    if (!Number.isInteger(index) || index < 0 || index >= 250 || !name && fields.length < 4) {
      throw new InputError(
        `#COLUMNINFO= ${quote(fields.join(", "))} must give a column, a unit, a name and a number.`,
      );
    }
    const number = fields.slice(3).findLast((field) => /^\d+$/.test(field));
    const quantity = number ? QUANTITIES[Number(number)] ?? `quantity ${number}` : name;
    cells[index] = `${quantity} [${unit.replace(/\(.*/, "").trim().replace(/^-$/, "")}]`;
  }
  if (cells.length === 0) throw new InputError("The GEF header has no #COLUMNINFO.");
  return Array.from(cells, (cell) => cell ?? "");
}

function records(header: Header, lines: readonly string[], first: number, width: number): Row[] {
  const separator = header.get("COLUMNSEPARATOR")?.[0][0], end = header.get("RECORDSEPARATOR")?.[0];
  const split = (record: string): string[] =>
    (separator && record.includes(separator) ? record.split(separator) : record.split(/[\s;]+/))
      .map(printable);
  const ended = end && lines.some((text) => text.includes(end));
  const rows: Row[] = [];
  let pending = "";
  for (const [index, text] of lines.entries()) {
    const parts = ended ? `${pending} ${text}`.split(end) : [text];
    // With a record separator, a record may go on over several lines.
    pending = ended && split(parts.at(-1)!.trim()).filter(Boolean).length < width &&
        index < lines.length - 1 && parts.at(-1)!.length < 1000
      ? parts.pop()!
      : "";
    for (const part of parts) {
      if (printable(part)) rows.push({ line: first + index, cells: split(part.trim()) });
    }
  }
  return rows;
}

function sheetOf(header: Header, lines: readonly string[], first: number): Sheet {
  const [report = ""] = [...fieldsOf(header, "REPORTCODE"), ...fieldsOf(header, "PROCEDURECODE")]
    .map(([code]) => code);
  if (/bore|diss|siev/i.test(report)) {
    throw new InputError(`This is a ${quote(report)}, not a cone penetration test.`);
  }
  const cells = headings(header), read = records(header, lines, first, cells.length);
  const voids = new Map(
    fieldsOf(header, "COLUMNVOID").map(([column, value]) => [Number(column) - 1, Number(value)]),
  );
  const width = commonest(read.map((row) => row.cells.length));
  const usual = Math.min(cells.length, width);
  while (cells.length < width) cells.push(""); // The header need not describe every column.
  const rows = read.map((row): Row => ({
    line: row.line,
    cells: row.cells.map((cell, column) => {
      const value = parseNumeral(cell)?.value[cell.toString().includes(",") ? "," : "."];
      return value === undefined ? cell : value === voids.get(column) ? "" : value;
    }),
    ...row.cells.length < usual && { fault: `it has fewer than ${usual} values` },
  }));

  const warnings = [], stated = Number(header.get("LASTSCAN")?.[0]);
  if (stated > 0 && stated !== rows.length) {
    warnings.push(`#LASTSCAN announces ${stated} records, but there are ${rows.length}.`);
  }
  const dug = Number(
    fieldsOf(header, "MEASUREMENTVAR").find(([number]) => Number(number) === PRE_EXCAVATED)?.[1],
  );
  if (dug > 0) warnings.push(`The top ${dug} m was dug out first; readings there are not of soil.`);
  const test = printable(header.get("TESTID")?.[0] ?? "") || undefined;
  return { test, rows: [{ line: first - 1, cells }, ...rows], warnings };
}

/** One sheet for each report in the text; files that were joined end to end have several. */
export function gefSheets(lines: readonly string[]): Sheet[] {
  const sheets: Sheet[] = [];
  for (let index = 0; index < lines.length;) {
    const header: Header = new Map();
    while (!header.has("EOH")) {
      if (index === lines.length) throw new InputError("The GEF header does not end in #EOH=.");
      const [, word, value] = /^\s*#\s*(\w+)\s*=?(.*)/.exec(lines[index++]) ?? [];
      if (!word) continue;
      const keyword = word.toUpperCase();
      if (!header.has(keyword)) header.set(keyword, []);
      header.get(keyword)!.push(value.trim());
    }
    const start = index;
    while (index < lines.length && !/^\s*#\s*GEFID/i.test(lines[index])) index++;
    sheets.push(sheetOf(header, lines.slice(start, index), start + 1));
  }
  return sheets;
}
