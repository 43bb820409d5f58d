// The format of the Association of Geotechnical and Geoenvironmental Specialists. In AGS4 each line
// is quoted, comma-separated, and starts with what it is: GROUP, HEADING, UNIT, TYPE or DATA. AGS3
// marks a group with "**", headings with "*" and units with "<UNITS>".

import { isBlank, type Row, type Sheet } from "../tables/sheet.ts";
import { splitCells } from "./delimited.ts";

/** The quotes may be gone and the commas changed, if a spreadsheet saved the file again. */
const GROUP = /^\s*"?GROUP"?\s?([,;\t])\s?"?\w{4}"?[,;\s"]*$|^"\*\*\??\w{4}"[,\s]*$/;

export function isAgs(lines: readonly string[]): boolean {
  return lines.some((line, index) =>
    GROUP.test(line) &&
    lines.slice(index + 1, index + 3).some((next) => /^\s*"?(HEADING|\*)/.test(next))
  );
}

/** One sheet for each group: a row of headings, a row of units, and the data. */
export function agsSheets(lines: readonly string[]): Sheet[] {
  const sheets: { name: string; rows: Row[] }[] = [];
  let delimiter = ",", version = 4;
  for (let index = 0; index < lines.length; index++) {
    let text = lines[index];
    const line = index + 1, group = GROUP.exec(text);
    if (group) {
      [delimiter, version] = group[1] ? [group[1], 4] : [",", 3];
      const name = splitCells(text, delimiter)[version === 4 ? 1 : 0].replace(/\W/g, "");
      sheets.push({ name, rows: [] });
      continue;
    }
    const rows = sheets.at(-1)?.rows;
    if (!rows) continue;
    // AGS3 breaks a long line of headings or units after a comma.
    while (version === 3 && rows.length < 2 && text.endsWith(",") && index + 1 < lines.length) {
      text += lines[++index];
    }
    const cells = splitCells(text, delimiter), [descriptor] = cells, row = { line, cells };
    if (isBlank(row) || descriptor === "TYPE" || descriptor === "<CONT>") continue;
    const width = (rows[0] ?? row).cells.findLastIndex(Boolean) + 1;
    const fits = cells.length >= width && !cells.slice(width).some(Boolean);
    rows.push(fits ? row : { ...row, fault: "its fields do not match the group's headings" });
  }
  return sheets;
}
