// Draws a notebook's charts in this process, while its kernel goes on computing.

import { Buffer } from "node:buffer";
import { setTimeout as sleep } from "node:timers/promises";
import type { Chart } from "../../lib/charts/theme.ts";
import { VEGA_LITE_TYPE } from "../../lib/notebook/display.ts";
import { pngOf, renderSvg } from "../../lib/notebook/render.ts";
import type { Placement } from "../../lib/runs/placement.ts";
import { storedValue } from "../../lib/runs/stored_value.ts";
import type { Cell, Output } from "./notebook_file.ts";

const RENDERER = new URL("../../lib/notebook/render.ts", import.meta.url);

export interface Painter {
  /** Starts to draw those of the cell's charts that are not yet drawn. */
  begin(cell: Cell): void;
  /** Waits for all. It gives each chart's SVG, and adds an error to a cell that has a bad chart. */
  finish(): Promise<Map<Output, string>>;
}

/** With `png`, each chart's output also gains a picture for viewers that run no scripts. */
export function painter(placement: Placement, png: boolean): Painter {
  const begun = new Set<Output>(), pictures = new Map<Output, string>();
  let queue = Promise.resolve();

  async function draw(output: Output): Promise<void> {
    await sleep(0); // Lets the next cell go to the kernel first.
    const chart = output.data![VEGA_LITE_TYPE] as Chart;
    const { svg, picture } = await storedValue(RENDERER, [chart, png], placement, async () => {
      const svg = await renderSvg(chart);
      return { svg, picture: png ? await pngOf(svg) : undefined };
    });
    pictures.set(output, svg);
    if (!picture) return;
    const { bytes, width, height } = picture;
    output.data!["image/png"] = Buffer.from(bytes).toString("base64");
    Object.assign(output.metadata!, { "image/png": { width, height } });
  }

  return {
    begin({ outputs = [] }) {
      for (const output of outputs) {
        if (output.metadata?.slipfield?.kind !== "figure" || begun.has(output)) continue;
        begun.add(output);
        queue = queue.then(() => draw(output)).catch(({ name, message }) => {
          const evalue = `A chart could not be drawn: ${message}`;
          outputs.push({ output_type: "error", ename: name, evalue, traceback: [] });
        });
      }
    },
    finish: () => queue.then(() => pictures),
  };
}
