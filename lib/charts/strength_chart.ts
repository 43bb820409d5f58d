import { InputError, requireKnownKeys } from "../errors.ts";
import { PROPERTY_LABELS, PROPERTY_UNITS } from "../site/site_material.ts";
import type { LayerStatistics } from "../site/site_statistics.ts";
import { histogramChart } from "./histogram_chart.ts";
import { safeText } from "./safe_text.ts";
import { arrange, type Chart, SERIES_COLOURS } from "./theme.ts";

const SIZE = { width: 270, height: 190 };

function axisTitle(property: keyof typeof PROPERTY_LABELS): string {
  const label = PROPERTY_LABELS[property];
  return `${label[0].toUpperCase()}${label.slice(1)} (${PROPERTY_UNITS[property]})`;
}

/**
 * A layer's laboratory results: a histogram of each property with its fits, and cohesion against
 * friction angle.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 * import { readLaboratory, siteStatistics } from "slipfield";
 * const { specimens } = await readLaboratory("data/site/synthetic-laboratory.csv");
 * assert("concat" in strengthChart(siteStatistics({ specimens }).layers[0]));
 * ```
 */
export function strengthChart(
  layer: LayerStatistics,
  options: { readonly title?: string } = {},
): Chart {
  requireKnownKeys("options", options, ["title"]);
  if (!(layer?.properties?.length > 0)) {
    throw new InputError("The layer has no specimens to chart.");
  }
  const panels = layer.properties.map(({ property, values, fits }) =>
    histogramChart(values, { ...SIZE, quantity: axisTitle(property), fits })
  );
  const pair = layer.crossCorrelations
    .find(({ between }) => between.join() === "cohesion,frictionAngle");
  if (pair) {
    const [x, y] = pair.between.map((field) => ({
      field,
      type: "quantitative",
      title: axisTitle(field),
      scale: { zero: false, padding: 8 },
      axis: { tickCount: 6 },
    }));
    panels.push({
      ...SIZE,
      title: `r = ${pair.value.toFixed(2).replace("-", "−")}`,
      data: {
        values: layer.specimens.map(({ cohesion, frictionAngle }) => ({ cohesion, frictionAngle })),
      },
      mark: { type: "circle", color: SERIES_COLOURS[0], opacity: 0.7, tooltip: true },
      encoding: { x, y },
    });
  }
  const { title = layer.name } = options;
  return { ...arrange(panels, { columns: 2 }), title: safeText(title) };
}
