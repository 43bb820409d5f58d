import { InputError, quote, requireInteger, requireKnownKeys } from "../errors.ts";
import { spaced } from "../numerics/spacing.ts";
import {
  distribution,
  DISTRIBUTION_NAMES,
  type RandomVariable,
} from "../probability/distribution.ts";
import { sortedSample } from "../probability/sample.ts";
import { safeText } from "./safe_text.ts";
import { type Chart, INK, SERIES_COLOURS, SLIP_COLOUR, themed } from "./theme.ts";

/** What a histogram shows. */
export interface HistogramChartOptions {
  /** The title of the horizontal axis, with symbol and unit. */
  readonly quantity: string;
  /** Densities to draw over the bars, such as the result of `fitDistributions`. */
  readonly fits?: readonly {
    readonly variable: RandomVariable;
    readonly statistic?: number;
    readonly label?: string;
  }[];
  /** A value to mark, such as FS = 1. A bar ends there, and those below it are coloured. */
  readonly limit?: number;
  /** About how many bars. The default suits the size of the sample. */
  readonly bins?: number;
  /** The two ends of the horizontal axis. Default: the range of the data and the limit. */
  readonly domain?: readonly [number, number];
  /** A heading above the chart. */
  readonly title?: string;
  /** In pixels. */
  readonly width?: number;
  /** In pixels. */
  readonly height?: number;
}

const KEYS = ["quantity", "fits", "limit", "bins", "domain", "title", "width", "height"];
const BAR_COLOUR = "#c9ced6";
const MOST_DEFAULT_BINS = 60;
const CURVE_POINTS = 120;
const DASHES = [[1, 0], [6, 3], [2, 2], [8, 3, 2, 3]];

/** The round width (1, 2, 2.5 or 5 times a power of ten) nearest in ratio to `width`. */
function roundWidth(width: number): number {
  const decade = 10 ** Math.floor(Math.log10(width));
  const misfit = (candidate: number): number => Math.abs(Math.log(candidate / width));
  return [1, 2, 2.5, 5, 10].map((multiple) => multiple * decade)
    .reduce((best, candidate) => misfit(candidate) < misfit(best) ? candidate : best);
}

/** The bars that hold a value. Each takes in its upper edge, as failure takes in FS = 1. */
function bars(
  sorted: Float64Array,
  width: number,
  origin: number,
): { from: number; to: number; count: number; density: number }[] {
  const counts = new Map<number, number>();
  for (const value of sorted) {
    const bar = Math.ceil(Number(((value - origin) / width).toPrecision(12)));
    counts.set(bar, (counts.get(bar) ?? 0) + 1);
  }
  const edge = (bar: number): number => Number((origin + bar * width).toPrecision(12));
  return [...counts].map(([bar, count]) => ({
    from: edge(bar - 1),
    to: edge(bar),
    count,
    density: count / (sorted.length * width),
  }));
}

/**
 * A histogram of unit area, with fitted densities over it. Values that are `null` or NaN, as
 * unsolved realisations are, are counted in a note on the chart.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 * import { fitDistributions } from "slipfield";
 * const fs = [0.95, 1.05, 1.12, 1.2, 1.22, 1.31, 1.38, 1.5];
 * const chart = histogramChart(fs, { quantity: "FS", fits: fitDistributions(fs), limit: 1 });
 * assert("layer" in chart);
 * ```
 */
export function histogramChart(
  values: ArrayLike<number | null>,
  options: HistogramChartOptions,
): Chart {
  requireKnownKeys("options", options, KEYS);
  const known = Array.from(values)
    .filter((value): value is number => value !== null && !Number.isNaN(value));
  const sorted = sortedSample(known, 1), missing = values.length - known.length;
  // In the families' own order, so that each has the same colour in every chart.
  const place = ({ variable }: { variable: RandomVariable }): number =>
    DISTRIBUTION_NAMES.findIndex((name) => name === variable.distribution);
  const fits = (options.fits ?? []).toSorted((first, second) => place(first) - place(second));
  const { quantity, limit, title, width = 400, height = 250 } = options;
  // The default is a quarter more bars than the 2·∛n of Rice's rule.
  const { bins = Math.min(MOST_DEFAULT_BINS, Math.ceil(2.5 * Math.cbrt(sorted.length))) } = options;
  requireInteger("bins", bins, 1, 1000);
  const [least, most] = options.domain ?? [sorted[0], sorted.at(-1)!];
  if (options.domain && !(least < most)) {
    throw new InputError(`domain is ${quote(options.domain)}; it must be two rising numbers.`);
  }
  const barWidth = roundWidth((most - least || Math.abs(most) || 1) / bins);
  const rows = bars(sorted, barWidth, limit ?? 0);
  const domain = options.domain ?? [
    Math.min(rows[0].from, limit ?? Infinity) - barWidth / 2,
    Math.max(rows.at(-1)!.to, limit ?? -Infinity) + barWidth / 2,
  ];

  const labels = fits.map(({ variable, statistic, label }) =>
    label ??
      variable.distribution + (statistic === undefined ? "" : `, D = ${statistic.toFixed(3)}`)
  ).map(safeText);
  const curves = fits.flatMap(({ variable }, index) => {
    const { density } = distribution(variable);
    return spaced(domain[0], domain[1], CURVE_POINTS)
      .map((from) => ({ fit: labels[index], from, density: density(from) }))
      .filter((row) => Number.isFinite(row.density));
  });

  const scale = { domain, nice: false, zero: false };
  const axis = { tickCount: 6, grid: false };
  const x = { field: "from", type: "quantitative", title: quantity, scale, axis };
  const y = { field: "density", type: "quantitative", title: "Probability density" };
  const key = (range: readonly unknown[]): object => ({
    field: "fit",
    type: "nominal",
    title: null,
    scale: { domain: labels, range },
    legend: { orient: "top", symbolType: "stroke", symbolSize: 300, columns: width < 380 ? 1 : 2 },
  });
  const barLayer = (shown: object[], fill: string, fillOpacity: number): object => ({
    data: { values: shown },
    mark: { type: "rect", fill, fillOpacity, stroke: "white", strokeWidth: 0.6, clip: true },
    encoding: {
      x,
      x2: { field: "to" },
      y,
      y2: { datum: 0 },
      tooltip: ["from", "to", "count"].map((field) => ({ field })),
    },
  });
  const below = rows.filter(({ from, to }) => (from + to) / 2 < (limit ?? -Infinity));
  const layer = [
    barLayer(rows.slice(below.length), BAR_COLOUR, 1),
    below.length > 0 && barLayer(below, SLIP_COLOUR, 0.45),
    curves.length > 0 && {
      data: { values: curves },
      mark: { type: "line", clip: true },
      encoding: { x, y, color: key(SERIES_COLOURS), strokeDash: key(DASHES) },
    },
    limit !== undefined && {
      data: { values: [{ from: limit }] },
      mark: { type: "rule", color: INK, strokeDash: [4, 3] },
      encoding: { x },
    },
    {
      data: { values: [{ text: `n = ${known.length}${missing ? `, ${missing} missing` : ""}` }] },
      mark: { type: "text", align: "right", baseline: "top", x: width - 6, y: 6, fontSize: 11 },
      encoding: { text: { field: "text" } },
    },
  ].filter(Boolean);
  return themed({ ...title && { title }, width, height, layer });
}
