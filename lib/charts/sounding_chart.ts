import { InputError, requireKnownKeys } from "../errors.ts";
import type { Sounding } from "../site/read_soundings.ts";
import type { SiteLayer, SoundingFluctuation } from "../site/site_statistics.ts";
import {
  DEPTH,
  depthRuleLayer,
  soilNameLayer,
  soundingColour,
  trace,
  TRACE_ENCODING,
} from "./layers/depth_layers.ts";
import { safeText } from "./safe_text.ts";
import { type Chart, themed } from "./theme.ts";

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
  const y = { ...DEPTH, title: "Depth (m)", scale, axis: { grid: false } };
  const color = soundingColour(soundings);
  const marked = layers
    .filter(({ top, bottom }) => (top ?? bottom) !== undefined && (top ?? 0) < deepest)
    .map(({ name, top = 0, bottom = deepest }) => ({
      name,
      top,
      bottom: Math.min(bottom, deepest),
    }));
  const edges = marked.flatMap(({ top, bottom }) => [top, bottom])
    .filter((depth) => depth > 0 && depth < deepest);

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
      depthRuleLayer(edges, y),
      {
        data: { values: readings },
        mark: { type: "line", strokeWidth: 0.9, clip: true },
        encoding: { x, y, ...TRACE_ENCODING, color, tooltip },
      },
      {
        data: { values: trends },
        mark: { type: "line", strokeWidth: 1.3, strokeDash: [5, 3], clip: true },
        encoding: { x, y, ...TRACE_ENCODING, color },
      },
      soilNameLayer(panel === shown.length - 1 ? marked : [], y, width),
    ].filter(({ data }) => data.values.length > 0);
    return { width, height, layer };
  });
  return themed({ ...title && { title }, concat, columns: 2 });
}
