// From a file to its tables. The format is told from the contents, never from the name.

import { InputError, quote } from "../../errors.ts";
import { decodeText } from "../../files.ts";
import { agsGroups, isAgs, workbookGroups } from "../formats/ags.ts";
import type { AgsGroup } from "../formats/ags_group.ts";
import { delimitedRows, DELIMITERS } from "../formats/delimited.ts";
import { fixedWidthRows } from "../formats/fixed_width.ts";
import { gefTables, isGef } from "../formats/gef.ts";
import { isSgf, sgfTables } from "../formats/sgf.ts";
import { findTables, headingTest } from "./find_tables.ts";
import { parseHeading, sameHeading, type Vocabulary } from "./headings.ts";
import { Lines } from "./lines.ts";
import { isNumeral } from "./numbers.ts";
import { columnOption, type TableOptions } from "./options.ts";
import {
  commonest,
  NoTableError,
  type Row,
  ROWS_TO_SAMPLE,
  type Sheet,
  type Table,
} from "./sheet.ts";
import { unitSize } from "./units.ts";

/** The tables of a file, or the groups of an AGS file, which each reader takes in its own way. */
export interface Contents {
  readonly tables: readonly Table[];
  readonly groups?: readonly AgsGroup[];
  readonly warnings: readonly string[];
}

/** The formats that hold nothing but soundings, and are known by a signature. */
const SOUNDING_FORMATS: readonly {
  readonly name: string;
  has(lines: Lines): boolean;
  tables(lines: Lines, options: TableOptions): Table[] | Promise<Table[]>;
}[] = [
  {
    name: "XML",
    has: ({ text }) => /^\s*<(\?xml|!doctype|!--|html|[\w:]+\s+xmlns)/i.test(text),
    tables: async ({ text }, options) =>
      (await import("../formats/bro.ts")).broTables(text, options),
  },
  { name: "GEF", has: isGef, tables: gefTables },
  { name: "SGF", has: isSgf, tables: sgfTables },
];

function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((letter, index) => bytes[index] === letter.charCodeAt(0));
}

/** The ways in which plain text might be laid out, the likeliest first. */
function* layouts(lines: Lines, vocabulary: Vocabulary, options: TableOptions): Generator<Sheet[]> {
  for (const delimiter of DELIMITERS) {
    if (lines.text.includes(delimiter)) yield [{ rows: delimitedRows(lines, delimiter) }];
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

/** For each quantity that is needed, the columns whose unit would suit it. */
function candidatesText(
  [headings, units]: readonly Row[],
  { quantities, needs }: Vocabulary,
): string {
  return needs.flat().map((name) => {
    const { label, dimension } = quantities[name];
    const suited = headings.cells.flatMap((cell, index) => {
      const unit = parseHeading(String(cell).slice(0, 120)).unit ??
        String(units?.cells[index] ?? "");
      return unitSize(unit, dimension!) ? `${quote(cell)} (column ${index + 1})` : [];
    });
    return suited.length
      ? `By its unit, the ${label} could be ${suited.slice(0, 6).join(" or ")}. `
      : "";
  }).join("");
}

function noTable(sheets: readonly Sheet[], vocabulary: Vocabulary, options: TableOptions): never {
  const { quantities, needs } = vocabulary, mayHead = headingTest(vocabulary, options);
  const wanted = needs.map((names) => names.map((name) => quantities[name].label).join(" and "));
  const rows = sheets.flatMap((sheet) => sheet.rows);
  const promise = ({ cells }: Row): number =>
    cells.slice(0, 100).map(String).filter((cell) =>
      mayHead(cell) || parseHeading(cell.slice(0, 120)).unit && !isNumeral(cell)
    )
      .length * cells.filter((cell) => cell !== "").length;
  const promises = rows.map(promise),
    at = promises.indexOf(promises.reduce((a, b) => Math.max(a, b), 0));
  const likeliest = rows[at];
  const seen = likeliest?.cells.filter((cell) => cell !== "").slice(0, 12).map(quote).join(", ");
  throw new NoTableError(
    `There is no table with numbers under headings for ${wanted.join(" or ")}. ` +
      (seen
        ? `Line ${likeliest.line} has ${seen}. ${
          candidatesText(rows.slice(at, at + 2), vocabulary)
        }`
        : "") +
      `If the headings are missing or unusual, give ${
        needs.flat().map(columnOption).join(" and ")
      }.`,
  );
}

/** The tables of the first layout that has what `vocabulary` needs, and a warning of sheets that do not. */
function searchLayouts(
  layouts: Iterable<Sheet[]>,
  vocabulary: Vocabulary,
  options: TableOptions,
): Contents {
  const tried: Sheet[] = [];
  for (const all of layouts) {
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
    const read = new Set(tables.map(({ sheet }) => sheet));
    const unread = sheets.filter((sheet) => sheet.rows.length > 0 && !read.has(sheet))
      .map(({ name, test }) => quote(name ?? test ?? "unnamed"));
    const warnings = unread.length ? [`No such table is in ${unread.join(", ")}.`] : [];
    return { tables, warnings };
  }
  noTable(tried, vocabulary, options);
}

/** A format with a signature goes to its own reader. Only the rest is searched for headings. */
export async function readTables(
  bytes: Uint8Array,
  vocabulary: Vocabulary,
  options: TableOptions,
): Promise<Contents> {
  if (startsWith(bytes, "PK\x03\x04")) {
    const sheets = await (await import("../formats/workbook.ts")).workbookSheets(bytes);
    const groups = workbookGroups(sheets);
    return groups.length
      ? { tables: [], groups, warnings: [] }
      : searchLayouts([sheets], vocabulary, options);
  }
  if (startsWith(bytes, "\xd0\xcf\x11\xe0")) {
    throw new InputError("This is an old .xls or a locked workbook; save it as .xlsx or CSV.");
  }
  if (startsWith(bytes, "%PDF")) {
    throw new InputError("This is a PDF; give the file of readings behind it.");
  }
  const lines = new Lines(await decodeText(bytes, options.encoding));
  if (!/\S/.test(lines.text)) throw new InputError("The file is empty.");
  const format = SOUNDING_FORMATS.find(({ has }) => has(lines));
  if (format && !vocabulary.quantities.coneResistance) {
    throw new NoTableError(`This is ${format.name}, from which only soundings are read.`);
  }
  if (format) {
    if (options.sheet) throw new InputError(`sheet is ${quote(options.sheet)}; the file has none.`);
    const tables = (await format.tables(lines, options)).filter(({ columns }) =>
      columns.depth && columns.coneResistance
    );
    if (tables.length > 0) return { tables, warnings: [] };
    throw new InputError(
      `This ${format.name} file has no column of depth, or none of cone resistance. If one is ` +
        `under another name, give ${columnOption("depth")} or ${columnOption("coneResistance")}.`,
    );
  }
  if (isAgs(lines)) return { tables: [], groups: agsGroups(lines), warnings: [] };
  return searchLayouts(layouts(lines, vocabulary, options), vocabulary, options);
}
