// Jupyter's notebook format, version 4, as far as it is used here.

import type { Exhibit } from "../../lib/notebook/display.ts";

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

export function writeNotebook(path: string, notebook: Notebook): void {
  Deno.writeTextFileSync(path, JSON.stringify(notebook, null, 1) + "\n");
}
