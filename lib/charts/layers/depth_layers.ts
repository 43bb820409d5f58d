// What the charts of soundings share: readings against depth, and the layers of soil beside them.

import type { Sounding } from "../../site/read_soundings.ts";
import { safeText } from "../safe_text.ts";
import { BOUNDARY_COLOUR, INK, seriesScale } from "../theme.ts";

/** A layer of a chart, with its rows in view so that an empty one can be left out. */
interface DepthLayer {
  readonly data: { readonly values: readonly object[] };
  readonly mark: object;
  readonly encoding: object;
}

export const DEPTH = { field: "depth", type: "quantitative" };
/** The encodings that join the rows of `trace` into lines. */
export const TRACE_ENCODING = { order: DEPTH, detail: { field: "piece" } };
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

/**
 * The rows of one sounding's line, with `values` multiplied by `factor`. A new piece starts after
 * each gap, and each value that is missing or that a `log` axis cannot show, so that no line is
 * drawn across it.
 */
export function trace(
  sounding: Pick<Sounding, "name" | "depth"> & Partial<Pick<Sounding, "gaps">>,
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

/** The encoding that gives each sounding its colour. */
export function soundingColour(soundings: readonly { readonly name: string }[]): object {
  const scale = seriesScale(soundings.map(({ name }) => safeText(name)));
  return { field: "sounding", type: "nominal", title: null, scale };
}

/** A line across the panel at each of `depths`, in m. */
export function depthRuleLayer(depths: readonly number[], y: object): DepthLayer {
  return {
    data: { values: depths.map((depth) => ({ depth })) },
    mark: { type: "rule", color: BOUNDARY_COLOUR, strokeWidth: 0.7 },
    encoding: { y },
  };
}

/** The name of each layer of soil, to the right of a panel that is `width` pixels wide. */
export function soilNameLayer(
  layers: readonly { readonly name: string; readonly top: number; readonly bottom: number }[],
  y: object,
  width: number,
): DepthLayer {
  const values = layers.map(({ name, top, bottom }) => ({
    name: safeText(name),
    depth: (top + bottom) / 2,
  }));
  return {
    data: { values },
    mark: { type: "text", x: width + 6, align: "left", color: INK, fontSize: 11, limit: 90 },
    encoding: { y, text: { field: "name" } },
  };
}
