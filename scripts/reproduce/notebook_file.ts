// Jupyter's notebook format, version 4, as far as it is used here.

import { type Exhibit, VEGA_LITE_TYPE } from "../../lib/notebook/display.ts";

export interface Output {
  output_type: string;
  data?: Record<string, unknown>;
  metadata?: { slipfield?: Exhibit };
  name?: string;
  text?: string | string[];
  ename?: string;
  evalue?: string;
  traceback?: string[];
  execution_count?: number;
}

export interface Cell {
  cell_type: string;
  source: string | string[];
  outputs?: Output[];
  execution_count?: number | null;
}

export interface Notebook {
  cells: Cell[];
}

/** The format stores text either whole or as a list of lines. */
export function joined(text: unknown): string {
  return Array.isArray(text) ? text.join("") : String(text ?? "");
}

export function readNotebook(path: string): Notebook {
  return JSON.parse(Deno.readTextFileSync(path));
}

export function outputsOf({ cells }: Notebook): Output[] {
  return cells.flatMap(({ outputs }) => outputs ?? []);
}

/** Writes a notebook with each chart on one line, which halves the size of its data. */
export function writeNotebook(path: string, notebook: Notebook): void {
  const charts: string[] = [], marker = crypto.randomUUID();
  const text = JSON.stringify(notebook, (key, value) => {
    if (key !== VEGA_LITE_TYPE) return value;
    charts.push(JSON.stringify(value));
    return marker;
  }, 1);
  Deno.writeTextFileSync(path, text.replaceAll(`"${marker}"`, () => charts.shift()!) + "\n");
}
