// Sending output to a notebook cell, or to the console outside a notebook.

import { inNotebook } from "../jupyter.ts";

export const VEGA_LITE_TYPE = "application/vnd.vegalite.v5+json";

/** What `reproduce` needs to know of an output. It travels in the output's metadata. */
export type Exhibit =
  | { kind: "figure"; name?: string; caption?: string }
  | { kind: "table"; name?: string; caption?: string; rows: readonly object[] }
  | { kind: "claims"; claims: readonly object[] }
  | { kind: "exercise"; values: object }
  | { kind: "scale"; scale: string }
  | { kind: "progress" };

/** `reproduce` sets this in its kernels. It draws their charts itself, and waits for late outputs. */
export const REPRODUCE_VARIABLE = "SLIPFIELD_REPRODUCE";

export function underReproduce(): boolean {
  return inNotebook() && Deno.env.has(REPRODUCE_VARIABLE);
}

/** The kernel can report a cell finished before its last output is out, and viewers then drop it. */
const MILLISECONDS_TO_FLUSH = 30;

/** Shows `data`, which has one entry for each media type, `text/plain` among them. */
export async function display(
  data: Record<string, unknown>,
  metadata: { slipfield?: Exhibit } & Record<string, unknown> = {},
): Promise<void> {
  if (!inNotebook()) return console.log(data["text/plain"]);
  await Deno.jupyter.broadcast("display_data", { data, metadata, transient: {} });
  if (underReproduce()) return;
  await new Promise((resolve) => setTimeout(resolve, MILLISECONDS_TO_FLUSH));
}
