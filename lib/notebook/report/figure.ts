import { Buffer } from "node:buffer";
import type { Chart } from "../../charts/theme.ts";
import { renderSvg } from "../render.ts";
import { escapeHtml } from "../text.ts";

export function paragraph(text: string): string {
  return `<p>${escapeHtml(text)}</p>`;
}

/** A chart as an image inside the page, where it can run nothing and shares no ids with others. */
export async function figure(chart: Chart, caption: string): Promise<string> {
  const svg = Buffer.from(await renderSvg(chart)).toString("base64");
  const text = escapeHtml(caption);
  return `<figure><img src="data:image/svg+xml;base64,${svg}" alt="${text}">` +
    `<figcaption>${text}</figcaption></figure>`;
}
