// Text whose cells are parted by tabs, semicolons, bars or commas, plain or of full width.

// @ts-types="@types/papaparse"
import Papa from "papaparse";
import { isNumeral } from "../tables/numbers.ts";
import { commonest, isBlank, printable, type Row } from "../tables/sheet.ts";

/** In the order in which they are tried. A comma comes last because it may be a decimal mark. */
export const DELIMITERS: readonly string[] = ["\t", ";", "|", "；", "，", ","];

const MOST_LINES_IN_A_CELL = 10;

export function splitCells(record: string, delimiter: string): string[] {
  if (!record.includes('"')) return record.split(delimiter).map(printable);
  const tight = record.replaceAll(`${delimiter} "`, `${delimiter}"`).replace(/^ +/, "");
  return (Papa.parse<string[]>(tight, { delimiter, newline: "\r" }).data[0] ?? []).map(printable);
}

function hasOpenQuote(line: string): boolean {
  return line.includes('"') && line.split('"').length % 2 === 0;
}

/**
 * The rows of delimited text. A quoted cell may run over a few lines; a quote that is never closed
 * spoils only its own line, where a strict parser would lose the rest of the file.
 */
export function delimitedRows(lines: readonly string[], delimiter: string): Row[] {
  const rows: Row[] = [];
  for (let index = 0; index < lines.length; index++) {
    const text = lines[index], line = index + 1;
    const opens = hasOpenQuote(text) && (text.startsWith('"') || text.includes(`${delimiter}"`));
    const more = opens
      ? lines.slice(line, line + MOST_LINES_IN_A_CELL).findIndex(hasOpenQuote) + 1
      : 0;
    const record = more ? lines.slice(index, line + more).join("\n") : text;
    const row = { line, cells: splitCells(record, delimiter) };
    if (!isBlank(row)) rows.push(row);
    index += more;
  }
  return delimiter === "," ? markStrayCommas(rows) : rows;
}

/** An unquoted 1,234.5 or 12,5 shifts every later cell of its row. */
function markStrayCommas(rows: readonly Row[]): Row[] {
  const usual = commonest(rows.map(({ cells }) => cells.length));
  const widest = rows.reduce(
    (most, { cells }) => cells.length > most && !cells.some(isNumeral) ? cells.length : most,
    usual,
  );
  return rows.map((row) =>
    row.cells.length > widest && isNumeral(row.cells.at(-1))
      ? { ...row, fault: "it has more cells than there are columns" }
      : row
  );
}
