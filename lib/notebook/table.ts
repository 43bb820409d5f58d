// @ts-types="@types/papaparse"
import Papa from "papaparse";
import { escapeHtml, formatValue } from "./text.ts";

type Row = Record<string, unknown>;

/** The names of the rows' columns, in the order in which they first appear. */
export function columnsOf(rows: readonly object[]): string[] {
  return [...new Set(rows.flatMap((row) => Object.keys(row)))];
}

export function tableHtml(rows: readonly object[], digits?: number): string {
  const columns = columnsOf(rows);
  const numeric = columns.map((name) =>
    (rows as Row[]).every((row) => typeof row[name] !== "string")
  );
  const line = (tag: string, cells: string[]): string => {
    const html = cells.map((cell, index) => {
      const style = numeric[index] ? "text-align:right;white-space:nowrap" : "text-align:left";
      return `<${tag} style="${style}">${escapeHtml(cell)}</${tag}>`;
    });
    return `<tr>${html.join("")}</tr>`;
  };
  const body = (rows as Row[])
    .map((row) => line("td", columns.map((name) => formatValue(row[name], digits))));
  return `<table><thead>${line("th", columns)}</thead><tbody>${body.join("")}</tbody></table>`;
}

export function tableText(rows: readonly object[], digits?: number): string {
  const columns = columnsOf(rows);
  const lines = [
    columns,
    ...(rows as Row[]).map((row) => columns.map((name) => formatValue(row[name], digits))),
  ];
  const widths = columns.map((_, at) =>
    lines.reduce((most, line) => Math.max(most, line[at].length), 0)
  );
  return lines.map((line) => line.map((cell, at) => cell.padEnd(widths[at])).join("  ").trimEnd())
    .join("\n");
}

/**
 * Rows as CSV, with numbers in full. Text that a spreadsheet would run as a formula gets a leading
 * apostrophe.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * assertEquals(toCsv([{ name: "=A1", kv: -0.1 }]), `name,kv\n"'=A1",-0.1\n`);
 * ```
 */
export function toCsv(rows: readonly object[]): string {
  const fields = columnsOf(rows);
  const data = (rows as Row[]).map((row) =>
    fields.map((name) =>
      typeof row[name] === "object" && row[name] ? JSON.stringify(row[name]) : row[name]
    )
  );
  return Papa.unparse({ fields, data }, { escapeFormulae: /^[=+\-@\t\r]/, newline: "\n" }) + "\n";
}
