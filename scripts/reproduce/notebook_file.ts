// Jupyter's notebook format, version 4, as far as it is used here.

import { InputError } from "../../lib/errors.ts";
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
  let notebook: Notebook;
  try {
    notebook = JSON.parse(new TextDecoder().decode(Deno.readFileSync(path)));
  } catch (error) {
    throw new InputError(`${path} cannot be read as a notebook: ${(error as Error).message}`);
  }
  if (Array.isArray(notebook?.cells) && notebook.cells.every((cell) => cell?.cell_type)) {
    return notebook;
  }
  throw new InputError(
    `${path} is not a notebook of Jupyter's format 4, which has a list of cells.`,
  );
}

/** The paragraphs of the first cell, if that is prose under a title. */
function openingOf({ cells: [first] }: Notebook): string[] {
  const text = first?.cell_type === "markdown" ? joined(first.source) : "";
  return text.startsWith("# ") ? text.slice(2).replace("\n", "\n\n").split(/\n\s*\n/) : [];
}

export function titleOf(notebook: Notebook): string | undefined {
  return openingOf(notebook)[0]?.trim();
}

/** The paragraph after the title, which in a study cites the paper. It is Markdown. */
export function sourceOf(notebook: Notebook): string {
  return openingOf(notebook)[1] ?? "";
}

/** The Markdown under the heading "What we found". */
export function findingsOf({ cells }: Notebook): string {
  const sections = cells.filter(({ cell_type }) => cell_type === "markdown")
    .flatMap(({ source }) => joined(source).split(/^#+ /m));
  return sections.find((text) => /^What we found\s/.test(text))?.replace(/.*/, "").trim() ?? "";
}

export function outputsOf({ cells }: Notebook): Output[] {
  return cells.flatMap(({ outputs }) => outputs ?? []);
}

/** Writes a notebook with the data of each chart or table on one line, which halves its size. */
export function writeNotebook(path: string, notebook: Notebook): void {
  const charts: string[] = [], marker = crypto.randomUUID();
  const text = JSON.stringify(notebook, (key, value) => {
    if (key !== VEGA_LITE_TYPE && key !== "slipfield") return value;
    charts.push(JSON.stringify(value));
    return marker;
  }, 1);
  Deno.writeTextFileSync(path, text.replaceAll(`"${marker}"`, () => charts.shift()!) + "\n");
}
