import { withSafeTitles } from "./safe_text.ts";

/** A Vega-Lite specification. It keeps to what version 5.6, the one in JupyterLab, can draw. */
export type Chart = Readonly<Record<string, unknown>>;

/** Okabe and Ito's colours, which colour-blind readers can tell apart. */
export const SERIES_COLOURS: readonly string[] = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#cc79a7",
  "#e69f00",
  "#56b4e9",
  "#000000",
  "#999999",
];

/** The scale that colours named series. Beyond eight, they take a ramp. */
export function seriesScale(domain: readonly unknown[]): object {
  const many = domain.length > SERIES_COLOURS.length;
  return { domain, ...many ? { scheme: "viridis" } : { range: SERIES_COLOURS } };
}

export const INK = "#222222";
export const WATER_COLOUR = "#2b8cbe";
export const PHREATIC_COLOUR = "#08306b";
export const SLIP_COLOUR = "#d55e00";
export const SOIL_COLOUR = "#eadfc8";
export const FIRM_GROUND_COLOUR = "#bdbdbd";
/** The thin lines between materials. */
export const BOUNDARY_COLOUR = "#777777";
export const FONT = "DejaVu Sans";

/** The continuous scales of colour for a strength, and for a movement or a strain. */
export const STRENGTH_COLOURS = { scheme: "viridis" };
export const MOVEMENT_COLOURS = {
  range: ["#f7f3e8", "#9ecae1", "#3182bd", "#08306b"],
  interpolate: "rgb",
};

const GRID_COLOUR = "#e8e8e8";
/** Every colour of text is stated, because JupyterLab's dark theme makes the others white. */
const TEXT = {
  labelFontSize: 11,
  labelColor: INK,
  labelLimit: 400,
  titleFontSize: 12,
  titleFontWeight: "normal",
  titleColor: INK,
};

const CONFIG = {
  font: `${FONT}, Verdana, sans-serif`,
  background: "white",
  padding: 10,
  view: { stroke: GRID_COLOUR },
  axis: {
    ...TEXT,
    domainColor: INK,
    tickColor: INK,
    gridColor: GRID_COLOUR,
    labelPadding: 4,
    titlePadding: 8,
    labelFlush: false,
    labelSeparation: 4,
  },
  legend: { ...TEXT, titleLimit: 400, symbolStrokeWidth: 2, symbolOpacity: 1 },
  header: TEXT,
  title: { fontSize: 12, fontWeight: "normal", color: INK, subtitleColor: INK },
  text: { fontSize: 12, color: INK },
  line: { strokeWidth: 1.8 },
  concat: { spacing: 24 },
  range: { category: SERIES_COLOURS, ramp: { scheme: "viridis" }, heatmap: { scheme: "viridis" } },
};

/** Gives a Vega-Lite specification, such as one of your own, the look of all the others. */
export function themed(chart: Chart): Chart {
  return {
    ...withSafeTitles(chart),
    $schema: "https://vega.github.io/schema/vega-lite/v5.json",
    config: CONFIG,
  };
}

/** A chart without the keys that only the outermost chart may have. */
export function asPanel({ $schema: _schema, config: _config, ...panel }: Chart): Chart {
  return panel;
}

/** Lays charts out in rows of `columns`, each with its own axes and legend. */
export function arrange(
  charts: readonly Chart[],
  { columns = charts.length }: { columns?: number } = {},
): Chart {
  const channels = ["color", "fill", "stroke", "shape", "strokeDash"];
  return themed({
    concat: charts.map(asPanel),
    columns,
    resolve: { scale: Object.fromEntries(channels.map((channel) => [channel, "independent"])) },
  });
}
