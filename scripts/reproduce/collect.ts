// Saves what an executed notebook showed, as files named by the paper's own numbers.

import { join } from "node:path";
import type { Chart } from "../../lib/charts/theme.ts";
import type { Claim } from "../../lib/notebook/claims.ts";
import { VEGA_LITE_TYPE } from "../../lib/notebook/display.ts";
import { requireExhibitName } from "../../lib/notebook/show.ts";
import { toCsv } from "../../lib/notebook/table.ts";
import { type Notebook, type Output, outputsOf } from "./notebook_file.ts";

/** The distinct rows of data anywhere in a chart, without the columns that only serve drawing. */
export function chartRows(chart: Chart): object[] {
  const rows = new Map<string, object>();
  function visit(node: unknown): void {
    if (typeof node !== "object" || node === null) return;
    const { data, config: _config, ...rest } = node as Record<string, { values?: object[] }>;
    for (const values of data?.values ?? []) {
      const row = Object.fromEntries(Object.entries(values).filter(([name]) => name[0] !== "_"));
      rows.set(JSON.stringify(row), row);
    }
    Object.values(rest).forEach(visit);
  }
  visit(chart);
  return [...rows.values()];
}

export function claimsIn({ metadata }: Output): Claim[] {
  return metadata?.slipfield?.kind === "claims" ? metadata.slipfield.claims as Claim[] : [];
}

export function claimsOf(notebook: Notebook): Claim[] {
  return outputsOf(notebook).flatMap(claimsIn);
}

/** The figures and tables that a notebook shows, with their names. One without a name gets one. */
export function exhibitsOf(notebook: Notebook): Map<Output, string> {
  const exhibits = new Map<Output, string>(), unnamed = { figure: 0, table: 0 };
  for (const output of outputsOf(notebook)) {
    const exhibit = output.metadata?.slipfield;
    if (exhibit?.kind !== "figure" && exhibit?.kind !== "table") continue;
    const name = exhibit.name ?? `unnamed-${exhibit.kind}-${++unnamed[exhibit.kind]}`;
    requireExhibitName(name);
    exhibits.set(output, name);
  }
  return exhibits;
}

export function exhibitNames(notebook: Notebook): string[] {
  return [...exhibitsOf(notebook).values()];
}

/** Writes the data of each exhibit, the picture of each figure that has one, and the claims. */
export function saveExhibits(
  notebook: Notebook,
  pictures: ReadonlyMap<Output, string>,
  folder: string,
): void {
  const write = (name: string, text: string): void =>
    Deno.writeTextFileSync(join(folder, name), text);
  for (const [output, name] of exhibitsOf(notebook)) {
    const exhibit = output.metadata!.slipfield!;
    const rows = "rows" in exhibit
      ? exhibit.rows
      : chartRows(output.data![VEGA_LITE_TYPE] as Chart);
    write(`${name}.csv`, toCsv(rows));
    if (pictures.has(output)) write(`${name}.svg`, pictures.get(output)!);
  }
  write("claims.json", JSON.stringify(claimsOf(notebook), null, 2) + "\n");
}
