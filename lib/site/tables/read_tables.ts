// From a file to its tables. The format is told from the contents, never from the name.

import { InputError, quote } from "../../errors.ts";
import { decodeText } from "../../files.ts";
import { agsSheets, isAgs } from "../formats/ags.ts";
import { delimitedRows, DELIMITERS } from "../formats/delimited.ts";
import { fixedWidthRows } from "../formats/fixed_width.ts";
import { gefSheets, isGef } from "../formats/gef.ts";
import { findTables, headingTest, type Table } from "./find_tables.ts";
import { sameHeading, type Vocabulary } from "./headings.ts";
import { isNumeral } from "./numbers.ts";
import { columnOption, type TableOptions } from "./options.ts";
import { commonest, MOST_LINES, ROWS_TO_SAMPLE, type Sheet } from "./sheet.ts";

/** A file was read, but it holds no table of the kind that was sought. */
export class NoTableError extends InputError {}

function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((letter, index) => bytes[index] === letter.charCodeAt(0));
}

/** The ways in which the file might be laid out, the likeliest first. */
async function* layouts(
  bytes: Uint8Array,
  vocabulary: Vocabulary,
  options: TableOptions,
): AsyncGenerator<Sheet[]> {
  if (startsWith(bytes, "PK\x03\x04")) {
    return yield await (await import("../formats/workbook.ts")).workbookSheets(bytes);
  }
  if (startsWith(bytes, "\xd0\xcf\x11\xe0")) {
    throw new InputError("This is an old .xls or a locked workbook; save it as .xlsx or CSV.");
  }
  const text = await decodeText(bytes, options.encoding),
    lines = text.split(/\r\n|\r|\n/, MOST_LINES + 1);
  if (lines.length > MOST_LINES) {
    throw new InputError(`The limit is ${MOST_LINES} lines; split the file.`);
  }
  if (!text.trim()) throw new InputError("The file is empty.");
  if (/^\s*(<\?xml|<html|<!doctype|%PDF)/i.test(text)) {
    throw new InputError("This is XML, HTML or PDF; give GEF, AGS, .xlsx or a table as text.");
  }
  if (isGef(lines)) return yield gefSheets(lines);
  if (isAgs(lines)) return yield agsSheets(lines);
  for (const delimiter of DELIMITERS) {
    if (text.includes(delimiter)) yield [{ rows: delimitedRows(lines, delimiter) }];
  }
  const mayHead = headingTest(vocabulary, options);
  yield [{ rows: fixedWidthRows(lines, (words) => words.some(mayHead)) }];
  yield [{ rows: delimitedRows(lines, "\n") }]; // A single column.
}

/** A single column of numbers such as 12,5, taken apart at its commas. */
function isSplitColumn({ rows, width }: Table): boolean {
  return width === 1 && rows.some(({ cells }) => isNumeral(cells[1]));
}

/** More cells than headings may mean that each cell is under the wrong heading. */
function checkWidth({ rows, width }: Table, { columns = {} }: TableOptions): void {
  const data = rows.slice(0, ROWS_TO_SAMPLE).filter(({ cells }) => cells.some(isNumeral));
  const usual = commonest(data.map(({ cells }) => cells.findLastIndex(isNumeral) + 1));
  if (!width || usual <= width || Object.values(columns).some(Number.isInteger)) return;
  const whole = data.every(({ cells }) => cells.every((cell) => /^[+-]?\d*$/.test(String(cell))));
  if (whole) {
    throw new InputError(
      `Line ${data[0].line} has ${usual} whole numbers under ${width} headings, as when commas ` +
        "are both separator and decimal mark. Save the file with semicolons or decimal points.",
    );
  }
  if (data.every(({ cells }, index) => Number(cells[0]) === Number(data[0].cells[0]) + index)) {
    throw new InputError(
      `Line ${data[0].line} has ${usual} cells under ${width} headings, and the first seems to ` +
        "count the rows. Give it a heading, or give the columns by number with the option " +
        "columns (--column).",
    );
  }
}

function noTable(sheets: readonly Sheet[], vocabulary: Vocabulary, options: TableOptions): never {
  const { quantities, needs } = vocabulary, mayHead = headingTest(vocabulary, options);
  const wanted = needs.map((names) => names.map((name) => quantities[name].label).join(" and "));
  const rows = sheets.flatMap((sheet) => sheet.rows);
  const likeliest = rows.filter(({ cells }) => cells.some((cell) => mayHead(String(cell))))
    .reduce((best, row) => row.cells.length > best.cells.length ? row : best, rows[0]);
  const seen = likeliest?.cells.filter((cell) => cell !== "").slice(0, 12).map(quote).join(", ");
  throw new NoTableError(
    `There is no table with numbers under headings for ${wanted.join(" or ")}. ` +
      (seen ? `Line ${likeliest.line} has ${seen}. ` : "") +
      `If the headings are missing or unusual, give ${
        needs.flat().map(columnOption).join(" and ")
      }.`,
  );
}

/** The tables in a file that have what `vocabulary` needs, and a warning of sheets that do not. */
export async function readTables(
  bytes: Uint8Array,
  vocabulary: Vocabulary,
  options: TableOptions,
): Promise<{ tables: Table[]; warnings: string[] }> {
  const tried: Sheet[] = [];
  for await (const all of layouts(bytes, vocabulary, options)) {
    const wanted = options.sheet, names = all.flatMap(({ name }) => name ?? []);
    const sheets = all.filter(({ name = "" }) => !wanted || sameHeading(name, String(wanted)));
    if (wanted && sheets.length === 0) {
      throw new InputError(
        `sheet is ${quote(wanted)}; the file has ${names.join(", ") || "none"}.`,
      );
    }
    const tables = sheets.flatMap((sheet) => findTables(sheet, vocabulary, options));
    if (tables.every(isSplitColumn)) {
      sheets.forEach((sheet) => tried.push({ rows: sheet.rows.slice(0, ROWS_TO_SAMPLE) }));
      continue;
    }
    for (const table of tables) checkWidth(table, options);
    for (const [name, chosen] of Object.entries(options.columns ?? {})) {
      if (chosen === undefined || tables.some(({ columns }) => columns[name])) continue;
      throw new InputError(`columns.${name} is ${quote(chosen)}, but there is no such column.`);
    }
    const read = new Set(tables.map(({ sheet }) => sheet));
    const unread = sheets.filter((sheet) => sheet.rows.length > 0 && !read.has(sheet))
      .map(({ name, test }) => quote(name ?? test ?? "unnamed"));
    const warnings = unread.length ? [`No such table is in ${unread.join(", ")}.`] : [];
    return { tables, warnings };
  }
  noTable(tried, vocabulary, options);
}
