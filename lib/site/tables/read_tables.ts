// From a file to its tables. The format is told from the contents, never from the name.

import { InputError } from "../../errors.ts";
import { decodeText } from "../../files.ts";
import { agsGroups, isAgs, workbookGroups } from "../formats/ags.ts";
import type { AgsGroup } from "../formats/ags_group.ts";
import { gefTables, isGef } from "../formats/gef.ts";
import { isSgf, sgfTables } from "../formats/sgf.ts";
import type { Vocabulary } from "./headings.ts";
import { searchLayouts, textLayouts } from "./layouts.ts";
import { Lines } from "./lines.ts";
import { columnOption, noSuchSheet, type TableOptions } from "./options.ts";
import { NoTableError, type Table } from "./sheet.ts";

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
    if (options.sheet) throw noSuchSheet(options.sheet, "none");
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
  return searchLayouts(textLayouts(lines, vocabulary, options), vocabulary, options);
}
