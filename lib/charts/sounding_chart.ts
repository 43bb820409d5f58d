import { InputError, requireKnownKeys } from "../errors.ts";
import type { Sounding } from "../site/read_soundings.ts";
import type { SiteLayer, SoundingFluctuation } from "../site/site_statistics.ts";
import { safeText } from "./safe_text.ts";
import { type Chart, INK, seriesScale, themed } from "./theme.ts";

/** What a chart of soundings shows beside the readings. */
export interface SoundingChartOptions {
  /** Layers to mark. Those from `siteStatistics` bring their trends, which are drawn dashed. */
  readonly layers?:
    readonly (SiteLayer & { readonly fluctuations?: readonly SoundingFluctuation[] })[];
  /** Whether the resistances are on logarithmic axes, which suits clay over sand. Default false. */
  readonly log?: boolean;
  /** A heading above the chart. */
  readonly title?: string;
  /** The width of one panel, in pixels. */
  readonly width?: number;
  /** In pixels. */
  readonly height?: number;
}

/** As much of a sounding as a chart needs. */
export type DrawnSounding =
  & Pick<Sounding, "name" | "depth" | "coneResistance" | "sleeveFriction">
  & Partial<Pick<Sounding, "gaps">>;

const QUANTITIES = [
  { quantity: "coneResistance", title: "Cone resistance qc (MPa)", factor: 1 },
  { quantity: "sleeveFriction", title: "Sleeve friction fs (kPa)", factor: 1000 },
] as const;
/** More points than this on one trace would fall on the same pixels. */
const MOST_POINTS = 1000;

/** The readings to draw: of each run of them the least and the greatest, so that no peak is lost. */
function keptReadings(values: readonly (number | null)[]): number[] {
  const run = Math.ceil(2 * values.length / MOST_POINTS), kept = [];
  for (let first = 0; first < values.length; first += run) {
    const order = values.slice(first, first + run).map((_, at) => first + at)
      .sort((a, b) => (values[a] ?? -Infinity) - (values[b] ?? -Infinity));
    kept.push(...new Set([order[0], order.at(-1)!].sort((a, b) => a - b)));
  }
  return kept;
}

/** A new piece starts after each gap or missing value, so that no line is drawn across it. */
export function trace(
  sounding: Pick<DrawnSounding, "name" | "depth" | "gaps">,
  values: readonly (number | null)[],
  factor: number,
  log: boolean,
): object[] {
  const { name, depth, gaps = [] } = sounding;
  let breaks = 0;
  return keptReadings(values).flatMap((at) => {
    const value = values[at];
    if (value === null || (log && value <= 0)) return breaks++, [];
    const piece = breaks + gaps.filter(([, to]) => to <= depth[at]).length;
    return {
      sounding: safeText(name),
      piece,
      depth: depth[at],
      value: Number((factor * value).toPrecision(5)),
    };
  });
}

/**
 * Cone resistance and sleeve friction against depth, one colour for each sounding.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 * import { readSoundings } from "slipfield";
 * assert("concat" in soundingChart(await readSoundings("data/site/synthetic-soundings.csv")));
 * ```
 */
export function soundingChart(
  soundings: readonly DrawnSounding[],
  options: SoundingChartOptions = {},
): Chart {
  requireKnownKeys("options", options, ["layers", "log", "title", "width", "height"]);
  if (!(soundings?.length > 0)) throw new InputError("The chart needs a list of soundings.");
  const { layers = [], log = false, title, width = 230, height = 440 } = options;
  const names = soundings.map(({ name }) => name);
  const deepest = Math.max(...soundings.map(({ depth }) => depth.at(-1) ?? 0));
  const scale = { domain: [0, deepest], reverse: true, nice: false };
  const y = {
    field: "depth",
    type: "quantitative",
    title: "Depth (m)",
    scale,
    axis: { grid: false },
  };
  const color = {
    field: "sounding",
    type: "nominal",
    title: null,
    scale: seriesScale(names.map(safeText)),
  };
  const order = { field: "depth", type: "quantitative" }, detail = { field: "piece" };
  const marked = layers.filter(({ top, bottom }) =>
    (top ?? bottom) !== undefined && (top ?? 0) < deepest
  );
  const edges = marked.flatMap(({ top, bottom }) => [top, bottom])
    .filter((depth) => depth! > 0 && depth! < deepest).map((depth) => ({ depth }));
  const labels = marked
    .map(({ name, top = 0, bottom = deepest }) => ({
      name: safeText(name),
      depth: (top + Math.min(bottom, deepest)) / 2,
    }));

  const shown = QUANTITIES.filter(({ quantity }) => soundings.some((each) => each[quantity]));
  const concat = shown.map(({ quantity, title, factor }, panel) => {
    const x = {
      field: "value",
      type: "quantitative",
      title,
      scale: log ? { type: "log", nice: false, padding: 8 } : {},
      axis: { tickCount: 5, orient: "top" },
    };
    const readings = soundings.flatMap((each) => trace(each, each[quantity] ?? [], factor, log));
    const trends = layers.flatMap(({ fluctuations = [] }, piece) =>
      fluctuations.filter((each) => each.quantity === quantity && names.includes(each.sounding))
        .flatMap(({ sounding, trend }) =>
          trend.filter(({ value }) => value > 0)
            .map(({ depth, value }) => ({
              sounding: safeText(sounding),
              piece,
              depth,
              value: factor * value,
            }))
        )
    );
    const tooltip = [{ field: "sounding" }, { field: "depth" }, { field: "value", title }];
    const layer = [
      {
        data: { values: edges },
        mark: { type: "rule", color: "#777777", strokeWidth: 0.7 },
        encoding: { y },
      },
      {
        data: { values: readings },
        mark: { type: "line", strokeWidth: 0.9, clip: true },
        encoding: { x, y, order, detail, color, tooltip },
      },
      {
        data: { values: trends },
        mark: { type: "line", strokeWidth: 1.3, strokeDash: [5, 3], clip: true },
        encoding: { x, y, order, detail, color },
      },
      {
        data: { values: panel === shown.length - 1 ? labels : [] },
        mark: { type: "text", x: width + 6, align: "left", color: INK, fontSize: 11, limit: 90 },
        encoding: { y, text: { field: "name" } },
      },
    ].filter(({ data }) => data.values.length > 0);
    return { width, height, layer };
  });
  return themed({ ...title && { title }, concat, columns: 2 });
}
