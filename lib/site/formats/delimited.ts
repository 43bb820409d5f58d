// Text whose cells are parted by tabs, semicolons, bars or commas, plain or of full width.

// @ts-types="@types/papaparse"
import Papa from "papaparse";
import { type Lines, rowsOnDemand } from "../tables/lines.ts";
import { isNumeral } from "../tables/numbers.ts";
import { commonest, isBlank, printable, type Row } from "../tables/sheet.ts";

/** In the order in which they are tried. A comma comes last because it may be a decimal mark. */
export const DELIMITERS: readonly string[] = ["\t", ";", "|", "；", "，", ","];

const MOST_LINES_IN_A_CELL = 10;

export function withoutEndSpaces(text: string): string {
  let end = text.length;
  while (text[end - 1] === " ") end--;
  return text.slice(0, end);
}

export function splitCells(record: string, delimiter: string): string[] {
  const parts = record.split(delimiter);
  if (!record.includes('"')) return /[^!-~]/.test(record) ? parts.map(printable) : parts;
  // Setting up the parser costs ten times as much as a line whose quotes hide nothing.
  if (parts.every((part) => /^("[^"]*"|[^"]*)$/.test(part))) {
    return parts.map((part) => printable(part[0] === '"' ? part.slice(1, -1) : part));
  }
  const tight = withoutEndSpaces(record).replaceAll(`${delimiter} "`, `${delimiter}"`).replace(
    /^ +/,
    "",
  );
  return (Papa.parse<string[]>(tight, { delimiter, newline: "\r" }).data[0] ?? []).map(printable);
}

function occurrences(text: string, sign: string): number {
  let count = 0;
  for (let at = text.indexOf(sign); at >= 0; at = text.indexOf(sign, at + 1)) count++;
  return count;
}

export function hasOpenQuote(line: string): boolean {
  return occurrences(line, '"') % 2 === 1;
}

/** The line on which a record ends: a later one if it opens a quoted cell that is soon closed. */
function lastLineOf(lines: Lines, line: number, text: string, delimiter: string): number {
  if (!hasOpenQuote(text) || !(text.startsWith('"') || text.includes(`${delimiter}"`))) return line;
  for (let next = line + 1; next <= line + MOST_LINES_IN_A_CELL; next++) {
    if (hasOpenQuote(lines.at(next))) return next;
  }
  return line;
}

/**
 * The rows of delimited text. A quoted cell may run over a few lines; a quote that is never closed
 * spoils only its own line, where a strict parser would lose the rest of the file.
 */
export function delimitedRows(lines: Lines, delimiter: string): Row[] {
  const rowAt = rowsOnDemand((line) => ({ line, cells: splitCells(lines.at(line), delimiter) }));
  const rows: Row[] = [], widths: number[] = [];
  for (let line = 1; line <= lines.length; line++) {
    const text = lines.at(line), last = lastLineOf(lines, line, text, delimiter);
    let row = rowAt(line);
    if (last > line) {
      const record = Array.from({ length: last - line + 1 }, (_, at) => lines.at(line + at));
      row = { line, cells: splitCells(record.join("\n"), delimiter) };
      line = last;
    }
    if (!/^["\w]\w|^\d/.test(text) && isBlank(row)) continue;
    rows.push(row);
    if (delimiter !== ",") continue;
    widths.push(text.includes('"') ? row.cells.length : occurrences(text, ",") + 1);
  }
  return delimiter === "," ? markStrayCommas(rows, widths) : rows;
}

/** An unquoted 1,234.5 or 12,5 shifts every later cell of its row. */
function markStrayCommas(rows: Row[], widths: readonly number[]): Row[] {
  const widest = widths.reduce(
    (most, width, at) => width > most && !rows[at].cells.some(isNumeral) ? width : most,
    commonest(widths),
  );
  widths.forEach((width, at) => {
    if (width <= widest || !isNumeral(rows[at].cells.at(-1))) return;
    const { line, cells } = rows[at];
    rows[at] = { line, cells, fault: "it has more cells than there are columns" };
  });
  return rows;
}
