// The format of the Association of Geotechnical and Geoenvironmental Specialists. In AGS4 each line
// is quoted, comma-separated, and starts with what it is: GROUP, HEADING, UNIT, TYPE or DATA. AGS3
// marks a group with "**", headings with "*", units with "<UNITS>" and a row's rest with "<CONT>".

import { type Lines, rowsOnDemand } from "../tables/lines.ts";
import { printable, type Row, type Sheet } from "../tables/sheet.ts";
import type { AgsGroup } from "./ags_group.ts";
import { hasOpenQuote, splitCells, withoutEndSpaces } from "./delimited.ts";

/** The quotes may be gone and the commas changed, if a spreadsheet saved the file again. */
const GROUP = /^\s?"?GROUP"?\s?([,;\t])\s?"?(\w{4})"?[,;\s"]*$|^\s?"?\*\*\??(\w{4})"?[,;\s"]*$/;
const DESCRIPTOR = /^\s?"?(HEADING|UNIT|TYPE|DATA|<UNITS>|<CONT>|\*)/;

export function isAgs({ text }: Lines): boolean {
  return /^\s?"?(GROUP"?\s?[,;\t]\s?"?|\*\*\??)\w{4}"?[,;\s"]+(HEADING|\*)/m.test(text);
}

function checkedRow(line: number, cells: readonly string[], width: number): Row {
  const fits = cells.length >= width && cells.findLastIndex(Boolean) < width;
  return fits
    ? { line, cells }
    : { line, cells, fault: "its fields do not match the group's headings" };
}

/** Files often leave a quote inside a field single, as in 6" pipe, which derails a CSV parser. */
function fieldsOf(text: string, delimiter: string, width: number): string[] {
  const parts = text[0] === '"' && text.endsWith('"')
    ? text.slice(1, -1).split(`"${delimiter}"`)
    : [];
  if (parts.length !== width || width === 0) return splitCells(text, delimiter);
  return /[^!-~]|[^,]""[^,]/.test(text)
    ? parts.map((part) => printable(part.replaceAll('""', '"')))
    : parts;
}

function withoutTrailingBlanks(cells: readonly string[]): string[] {
  return cells.slice(0, cells.findLastIndex(Boolean) + 1);
}

/** The group whose lines run from `first` to `last`. `delimiter` is that of AGS4, or none for AGS3. */
function groupOf(
  lines: Lines,
  name: string,
  [first, last]: number[],
  delimiter?: string,
): AgsGroup {
  const isAgs3 = !delimiter, names: string[] = [], units: string[] = [], rows: Row[] = [];
  const textAt = (line: number): string => withoutEndSpaces(lines.at(line));
  const fields = (text: string): string[] => fieldsOf(text, delimiter!, names.length);
  const rowAt = rowsOnDemand((line) => checkedRow(line, fields(textAt(line)), names.length));
  for (let line = first; line <= last; line++) {
    let text = textAt(line);
    if (!/[^\s,;"]/.test(text)) continue;
    delimiter ??= /[,;\t]/.exec(text)?.[0] ?? ",";
    const kind = DESCRIPTOR.exec(text)?.[1];
    if (kind === "HEADING" || (kind === "*" && rows.length === 0)) {
      if (!isAgs3) names.length = 0;
      for (const cell of withoutTrailingBlanks(splitCells(text, delimiter))) {
        names.push(cell.replace(/^[*?]+/, "").toUpperCase());
      }
    } else if (kind === (isAgs3 ? "<UNITS>" : "UNIT")) {
      // AGS3 breaks a long line of units after a comma.
      while (isAgs3 && text.endsWith('",') && line < last && fields(text).length <= names.length) {
        text += textAt(++line);
      }
      fields(text).forEach((unit, at) => units[at] = at === 0 ? "" : unit);
    } else if (kind === "<CONT>" && rows.length > 0) {
      const above = rows.pop()!, rest = fields(text);
      const cells = above.cells.map((cell, at) => `${cell}${at === 0 ? "" : rest[at] ?? ""}`);
      rows.push(checkedRow(above.line, cells, names.length));
    } else if (
      !isAgs3 && kind === "DATA" && line < last && !text.endsWith('"') && hasOpenQuote(text)
    ) {
      // A remark may hold line breaks, though the rules forbid them.
      const start = line;
      while (line < last && !DESCRIPTOR.test(textAt(line + 1))) text += ` ${textAt(++line)}`;
      rows.push(checkedRow(start, fields(text.trim()), names.length));
    } else if (isAgs3 || kind !== "TYPE") rows.push(rowAt(line));
  }
  const headings = names.map((heading, at) => ({ heading, unit: units[at] || undefined }));
  return { name, headings, rows };
}

export function agsGroups(lines: Lines): AgsGroup[] {
  const starts: { line: number; name: string; delimiter?: string }[] = [];
  for (let line = 1; line <= lines.length; line++) {
    const found = GROUP.exec(lines.at(line));
    if (found) {
      starts.push({ line, name: (found[2] ?? found[3]).toUpperCase(), delimiter: found[1] });
    }
  }
  return starts.map(({ line, name, delimiter }, at) =>
    groupOf(lines, name, [line + 1, (starts[at + 1]?.line ?? lines.length + 1) - 1], delimiter)
  );
}

/** The groups of an AGS4 file that was turned into a workbook, with a worksheet for each. */
export function workbookGroups(sheets: readonly Sheet[]): AgsGroup[] {
  return sheets.flatMap(({ name = "", rows }) => {
    const cellsOf = (kind: string): Row["cells"] | undefined =>
      rows.slice(0, 4).find(({ cells }) => cells[0] === kind)?.cells;
    const names = cellsOf("HEADING"), units = cellsOf("UNIT");
    if (!names || !/^[A-Z]\w{3}\b/.test(name)) return [];
    return {
      name: name.slice(0, 4),
      headings: names.map((heading, at) => ({
        heading: String(heading),
        unit: String(units?.[at] ?? "") || undefined,
      })),
      rows: rows.filter(({ cells }) => cells[0] === "DATA"),
    };
  });
}
