import { Buffer } from "node:buffer";
import type { Chart } from "../charts/theme.ts";
import { InputError, quote, requireKnownKeys } from "../errors.ts";
import { display, underReproduce, VEGA_LITE_TYPE } from "./display.ts";
import { renderPng } from "./render.ts";
import { tableHtml, tableText } from "./table.ts";
import { escapeHtml } from "./text.ts";

/** How a figure or table is named and described. */
export interface Caption {
  /** The name of its files under `reproduce`, by the paper's numbers: `figure-15a`, `table-2`. */
  readonly name?: string;
  /** A sentence on what it shows. */
  readonly caption?: string;
}

/** Refuses a name that is not safe as the name of a file. */
export function requireExhibitName(name: string): void {
  if (!/^[a-z0-9][a-z0-9-]*$/.test(name)) {
    throw new InputError(`name is ${quote(name)}; use small letters, digits and hyphens.`);
  }
}

/** "figure-15a" becomes "Figure 15a", and "table-a1" becomes "Table A1". */
export function headingOf(name: string): string {
  return name.replaceAll("-", " ").replaceAll(
    /^.|\b[a-z](?=\d)/g,
    (letter) => letter.toUpperCase(),
  );
}

function captionOf({ name, caption = "" }: Caption): { html: string; text: string } {
  if (name !== undefined) requireExhibitName(name);
  const heading = name ? `${headingOf(name)}. ` : "";
  const html = `<p>${heading && `<b>${heading}</b>`}${escapeHtml(caption)}</p>`;
  return { html: heading + caption && html, text: heading + caption };
}

/** Shows a chart: live in JupyterLab, and as a picture in viewers that run no scripts. */
export async function show(chart: Chart, options: Caption = {}): Promise<void> {
  requireKnownKeys("options", options, ["name", "caption"]);
  const { html, text } = captionOf(options);
  const png = underReproduce() ? undefined : await renderPng(chart);
  await display({
    [VEGA_LITE_TYPE]: chart,
    ...png && { "image/png": Buffer.from(png.bytes).toString("base64") },
    "text/plain": "A chart. Outside a notebook, write it to a file with saveChart.",
  }, {
    ...png && { "image/png": { width: png.width, height: png.height } },
    slipfield: { kind: "figure", ...options },
  });
  if (html) await display({ "text/html": html, "text/plain": text });
}

/** Shows rows as a table, with numbers to `digits` significant digits (default 4). */
export async function showTable(
  rows: readonly object[],
  options: Caption & { readonly digits?: number } = {},
): Promise<void> {
  requireKnownKeys("options", options, ["name", "caption", "digits"]);
  const { digits, ...caption } = options, { html, text } = captionOf(caption);
  await display({
    "text/html": html + tableHtml(rows, digits),
    "text/plain": `${text}\n${tableText(rows, digits)}`.trimStart(),
  }, { slipfield: { kind: "table", ...caption, rows } });
}
