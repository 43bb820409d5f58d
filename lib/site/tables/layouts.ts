// A file with no signature is cut into cells in one way after another, until a table is found.

import { InputError, quote } from "../../errors.ts";
import { delimitedRows, DELIMITERS } from "../formats/delimited.ts";
import { fixedWidthRows } from "../formats/fixed_width.ts";
import { findTables, headingTest } from "./find_tables.ts";
import { LONGEST_HEADING, parseHeading, sameHeading, type Vocabulary } from "./headings.ts";
import type { Lines } from "./lines.ts";
import { isNumeral } from "./numbers.ts";
import { columnOption, noSuchSheet, type TableOptions } from "./options.ts";
import {
  type Cell,
  columnText,
  commonest,
  NoTableError,
  type Row,
  ROWS_TO_SAMPLE,
  type Sheet,
  type Table,
} from "./sheet.ts";
import { unitSize } from "./units.ts";

/** The ways in which plain text might be laid out, the likeliest first. */
export function* textLayouts(
  lines: Lines,
  vocabulary: Vocabulary,
  options: TableOptions,
): Generator<Sheet[]> {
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

function unitIn(heading: Cell): string | undefined {
  return parseHeading(String(heading).slice(0, LONGEST_HEADING)).unit;
}

/** For each quantity that is needed, the columns whose unit would suit it. */
function candidatesText(
  [headings, units]: readonly Row[],
  { quantities, needs }: Vocabulary,
): string {
  return needs.flat().map((name) => {
    const { label, dimension } = quantities[name];
    const suited = headings.cells.flatMap((cell, index) => {
      const unit = unitIn(cell) ??
        String(units?.cells[index] ?? "");
      return unitSize(unit, dimension!) ? columnText({ heading: cell, index }) : [];
    });
    return suited.length
      ? `By its unit, the ${label} could be ${suited.slice(0, 6).join(" or ")}. `
      : "";
  }).join("");
}

/** Refuses the file, quoting the row that looks most like headings. */
function noTable(sheets: readonly Sheet[], vocabulary: Vocabulary, options: TableOptions): never {
  const { quantities, needs } = vocabulary, mayHead = headingTest(vocabulary, options);
  const wanted = needs.map((names) => names.map((name) => quantities[name].label).join(" and "));
  const rows = sheets.flatMap((sheet) => sheet.rows);
  const likeness = ({ cells }: Row): number =>
    cells.slice(0, 100).map(String).filter((cell) =>
      mayHead(cell) || unitIn(cell) && !isNumeral(cell)
    )
      .length * cells.filter((cell) => cell !== "").length;
  const likenesses = rows.map(likeness),
    at = likenesses.indexOf(likenesses.reduce((a, b) => Math.max(a, b), 0));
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
export function searchLayouts(
  layouts: Iterable<Sheet[]>,
  vocabulary: Vocabulary,
  options: TableOptions,
): { tables: Table[]; warnings: string[] } {
  const tried: Sheet[] = [];
  for (const all of layouts) {
    const wanted = options.sheet, names = all.flatMap(({ name }) => name ?? []);
    const sheets = all.filter(({ name = "" }) => !wanted || sameHeading(name, String(wanted)));
    if (wanted && sheets.length === 0) throw noSuchSheet(wanted, names.join(", ") || "none");
    const tables = sheets.flatMap((sheet) => findTables(sheet, vocabulary, options));
    if (tables.length === 0 || tables.every(isSplitColumn)) {
      sheets.forEach((sheet) => tried.push({ rows: sheet.rows.slice(0, ROWS_TO_SAMPLE) }));
      continue;
    }
    for (const table of tables) checkWidth(table, options);
    const read = new Set(tables.map(({ sheet }) => sheet));
    const unread = sheets.filter((sheet) => sheet.rows.length > 0 && !read.has(sheet))
      .map(({ name }) => quote(name));
    const warnings = unread.length ? [`No such table is in ${unread.join(", ")}.`] : [];
    return { tables, warnings };
  }
  noTable(tried, vocabulary, options);
}
