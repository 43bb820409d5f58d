import type { Importance } from "../analysis/importance.ts";
import { InputError, requireKnownKeys } from "../errors.ts";
import { safeText } from "./safe_text.ts";
import { type Chart, INK, SERIES_COLOURS, themed } from "./theme.ts";

const TITLES = {
  "form": "FORM's importance factor α²",
  "total-effect": "Total-effect index of failure, with its 95% interval",
};
/** In pixels. */
const ROW_HEIGHT = 26;

/** A bar for each random input, as `importance` ranks them. */
export function importanceChart(
  importance: Importance,
  options: { readonly title?: string; readonly width?: number } = {},
): Chart {
  requireKnownKeys("options", options, ["title", "width"]);
  if (!Array.isArray(importance?.inputs)) {
    throw new InputError("importanceChart draws what importance gives.");
  }
  const { title, width = 340 } = options, { measure, inputs } = importance;
  const values = inputs.map(({ input, index, interval }) => ({
    input: safeText(input.replace(/^materials\./, "")),
    index,
    ...interval && { low: interval[0], high: interval[1] },
  }));
  const y = { field: "input", type: "nominal", sort: null, title: null, axis: { ticks: false } };
  const along = { type: "quantitative", scale: { domain: [0, 1] }, title: TITLES[measure] };
  const bars = {
    mark: { type: "bar", color: SERIES_COLOURS[0], height: { band: 0.7 } },
    encoding: { y, x: { field: "index", ...along }, tooltip: [{ field: "index", format: ".3f" }] },
  };
  const intervals = {
    mark: { type: "rule", color: INK, strokeWidth: 1.5 },
    encoding: { y, x: { field: "low", ...along }, x2: { field: "high" } },
  };
  return themed({
    ...title && { title },
    width,
    height: ROW_HEIGHT * values.length,
    data: { values },
    layer: measure === "form" ? [bars] : [bars, intervals],
  });
}
