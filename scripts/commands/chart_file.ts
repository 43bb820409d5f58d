import type { Chart } from "../../lib/charts/theme.ts";
import { InputError } from "../../lib/errors.ts";
import { renderPng, renderSvg } from "../../lib/notebook/render.ts";
import { writeOutput } from "./output_files.ts";

/** Refuses, before any work is done, a name that says no format. */
export function claimChart(path: string | undefined): void {
  if (path === undefined || /\.(svg|png)$/i.test(path)) return;
  throw new InputError(`${path} must end in .svg or .png.`);
}

export async function writeChart(path: string, chart: Chart): Promise<void> {
  writeOutput(path, /\.svg$/i.test(path) ? await renderSvg(chart) : (await renderPng(chart)).bytes);
}
