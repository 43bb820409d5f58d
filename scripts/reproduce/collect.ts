// Saves what an executed notebook showed, as files named by the paper's own numbers.

import { join } from "node:path";
import type { Chart } from "../../lib/charts/theme.ts";
import type { Claim } from "../../lib/notebook/claims.ts";
import { VEGA_LITE_TYPE } from "../../lib/notebook/display.ts";
import { renderSvg } from "../../lib/notebook/render.ts";
import { requireExhibitName } from "../../lib/notebook/show.ts";
import { toCsv } from "../../lib/notebook/table.ts";
import { type Notebook, outputsOf } from "./notebook_file.ts";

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

export function claimsOf(notebook: Notebook): Claim[] {
  return outputsOf(notebook).flatMap(({ metadata }) =>
    metadata?.slipfield?.kind === "claims" ? metadata.slipfield.claims as Claim[] : []
  );
}

/** The names of the figures and tables that a notebook shows. */
export function exhibitNames(notebook: Notebook): string[] {
  return outputsOf(notebook).flatMap(({ metadata }) => {
    const exhibit = metadata?.slipfield;
    if (!exhibit || !("name" in exhibit) || !exhibit.name) return [];
    requireExhibitName(exhibit.name);
    return exhibit.name;
  });
}

export async function saveExhibits(notebook: Notebook, folder: string): Promise<void> {
  const names = exhibitNames(notebook);
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated) throw new Error(`Two outputs are named ${repeated}.`);
  const write = (name: string, text: string): void =>
    Deno.writeTextFileSync(join(folder, name), text);
  for (const { metadata, data } of outputsOf(notebook)) {
    const exhibit = metadata?.slipfield;
    if (exhibit?.kind === "table" && exhibit.name) {
      write(`${exhibit.name}.csv`, toCsv(exhibit.rows));
    }
    if (exhibit?.kind === "figure" && exhibit.name) {
      const chart = data![VEGA_LITE_TYPE] as Chart;
      write(`${exhibit.name}.svg`, await renderSvg(chart));
      write(`${exhibit.name}.csv`, toCsv(chartRows(chart)));
    }
  }
  write("claims.json", JSON.stringify(claimsOf(notebook), null, 2) + "\n");
}
