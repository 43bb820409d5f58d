// Excel workbooks (.xlsx).

import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { InputError } from "../../errors.ts";
import { type Cell, isBlank, printable, type Sheet } from "../tables/sheet.ts";

const MOST_UNPACKED_BYTES = 200e6;
const MOST_CELLS = 20e6, MOST_ROWS = 500_000;
/** Sheets that hold a chart or a dialog in place of cells. */
const WITHOUT_CELLS = /^xl\/(chart|dialog)sheets\/[^/]+\.xml$/;
const EMPTY_WORKSHEET = "<worksheet><sheetData/></worksheet>";

/** Drops what is only formatting, which may run to the last row, and bounds what is left. */
function trimmedWorksheet(xml: string): string {
  const trimmed = xml
    .replace(/<(\w+:)?(dimension|c|row)\b[^<>]*\/>|<(\w+:)?c\b[^<>]*><\/(\w+:)?c>/g, "")
    .replace(/<(\w+:)?row\b[^<>]*><\/(\w+:)?row>/g, "");
  let rows = 0, columns = 1;
  for (const [, letters, digits] of trimmed.matchAll(/\sr=["']([A-Z]*)(\d+)["']/g)) {
    const column = [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);
    [rows, columns] = [Math.max(rows, Number(digits)), Math.max(columns, column)];
  }
  if (rows * columns > MOST_CELLS || rows > MOST_ROWS) {
    throw new InputError(
      `A worksheet spans ${rows} rows and ${columns} columns; the limit is ` +
        `${MOST_ROWS} rows and ${MOST_CELLS} cells.`,
    );
  }
  return trimmed;
}

/** The workbook's XML alone, packed again, once it is known to be of a size that can be read. */
function bounded(bytes: Uint8Array): ArrayBuffer {
  let size = 0;
  const parts = unzipSync(bytes, {
    filter({ name, originalSize }): boolean {
      if (!/\.(xml|rels)$/.test(name)) return false;
      size += originalSize;
      if (size <= MOST_UNPACKED_BYTES) return true;
      throw new InputError(`The workbook unpacks to more than ${MOST_UNPACKED_BYTES / 1e6} MB.`);
    },
  });
  if (!parts["xl/workbook.xml"]) {
    throw new InputError("This is an archive, but not an .xlsx workbook; save it as .xlsx or CSV.");
  }
  for (const name of Object.keys(parts)) {
    const xml = strFromU8(parts[name]);
    // The library reads worksheets alone, so each other sheet becomes an empty one.
    if (name === "xl/_rels/workbook.xml.rels") {
      parts[name] = strToU8(xml.replace(/\/(chart|dialog)sheet(?=["'])/g, "/worksheet"));
    } else if (WITHOUT_CELLS.test(name)) parts[name] = strToU8(EMPTY_WORKSHEET);
    else if (xml.includes("sheetData")) parts[name] = strToU8(trimmedWorksheet(xml));
  }
  return zipSync(parts, { level: 0 }).slice().buffer;
}

function cellOf(value: unknown): Cell {
  if (typeof value === "number" && Number.isFinite(value)) return value;
  if (value instanceof Date) return "a date";
  return printable(String(value ?? ""));
}

export async function workbookSheets(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    return (await readWorkbook(bounded(bytes))).map(({ sheet, data }) => ({
      name: printable(sheet),
      rows: data.map((cells, index) => ({ line: index + 1, cells: Array.from(cells, cellOf) }))
        .filter((row) => !isBlank(row)),
    }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`The workbook is damaged: ${printable(String((error as Error).message))}`);
  }
}
