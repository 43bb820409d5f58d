import { InputError, quote, requireKnownKeys } from "../errors.ts";
import { type Axis, axisEncoding, type Column, safeField } from "./axes.ts";
import { dotLayer } from "./layers/dot_layer.ts";
import { safeText } from "./safe_text.ts";
import { type Chart, INK, SERIES_COLOURS, seriesScale, themed } from "./theme.ts";

/** Further rows to draw over the curves. One with no series or panel column is black, in all. */
export interface Overlay {
  /** Its name in the legend. */
  readonly label: string;
  /** Rows with the chart's x and y columns. A line's row with only one of them spans the chart. */
  readonly rows: readonly object[];
}

/** What a curve chart shows. */
export interface CurveChartOptions {
  /** The column along the horizontal axis. */
  readonly x: Axis;
  /** The column along the vertical axis. */
  readonly y: Axis;
  /** One curve for each value of this column. */
  readonly series?: Column;
  /** One panel for each value of this column. */
  readonly panels?: Column;
  /** The two columns that bound an interval around y, such as `["pfLow", "pfHigh"]`. */
  readonly band?: readonly [string, string];
  /** Whether to mark each computed point. Default false. */
  readonly points?: boolean;
  /** Dashed lines, such as a closed form or a limit. */
  readonly lines?: readonly Overlay[];
  /** Open symbols, such as a paper's values. */
  readonly marks?: readonly Overlay[];
  /** Clouds of small dots beneath the curves, such as samples. The first is grey. */
  readonly dots?: readonly Overlay[];
  /** A heading above the chart. */
  readonly title?: string;
  /** The width of one panel, in pixels. */
  readonly width?: number;
  /** The height of one panel, in pixels. */
  readonly height?: number;
}

type Row = Record<string, unknown>;

const KEYS = "x y series panels band points lines marks dots title width height".split(" ");
const DASHES = [[6, 4], [2, 3], [8, 3, 2, 3], [12, 4]];
const SHAPES = ["diamond", "square", "triangle-up", "circle", "triangle-down", "cross"];
const MOST_PANELS_IN_A_ROW = 3;

function labelOf(value: unknown): string {
  return typeof value === "number" ? String(value).replace(/^-/, "−") : safeText(String(value));
}

/** The columns that the chart shows, under safe names, with the row's place along its curve. */
function tidy(rows: readonly object[], source: string, options: CurveChartOptions): Row[] {
  const { x, y, series, panels, band = [] } = options;
  const fields = [panels?.field, series?.field, x.field, y.field, ...band];
  return (rows as Row[]).map((row, order) => ({
    source: safeText(source),
    ...Object.fromEntries(
      fields.filter((field) => field !== undefined && row[field] !== undefined)
        .map((field) => [safeField(field!), row[field!]]),
    ),
    _order: order,
    ...series && row[series.field] !== undefined && { _series: labelOf(row[series.field]) },
  }));
}

function seriesColour(rows: readonly Row[], { field, title = field }: Column): object {
  const domain = [...new Set(rows.flatMap((row) => row._series ?? []))];
  return {
    field: "_series",
    type: "nominal",
    title,
    scale: seriesScale(domain),
    legend: { symbolType: "stroke" },
  };
}

/** The legend that tells overlays apart. Vega-Lite merges the legends that share a field. */
function overlayKey(field: string, overlays: readonly Overlay[], range: unknown[]): object {
  const scale = { domain: overlays.map(({ label }) => safeText(label)), range };
  const legend = { symbolStrokeColor: INK, symbolFillColor: "transparent", symbolStrokeWidth: 1.4 };
  return { field, type: "nominal", title: null, scale, legend };
}

function panelLayers(
  all: readonly Row[],
  rows: readonly Row[],
  options: CurveChartOptions,
): object[] {
  const { series, band, lines = [], marks = [], dots = [] } = options;
  const numbers = (...fields: string[]): number[] =>
    all.flatMap((row) => fields.map((field) => row[safeField(field)] as number));
  const x = axisEncoding(options.x, numbers(options.x.field));
  const y = axisEncoding(options.y, numbers(options.y.field, ...band ?? []));
  const [xField, yField] = [x.field, y.field] as string[];
  const colour = series ? seriesColour(all, series) : { value: SERIES_COLOURS[0] };
  const tooltip = [
    ...series ? [{ field: "_series", title: series.title ?? series.field }] : [],
    ...[x, y].map(({ field, title }) => ({ field, title, format: ".4~g" })),
  ];
  const order = { field: "_order", type: "quantitative" };
  const drawable = rows.filter((row) =>
    !(options.x.log && (row[xField] as number) <= 0) &&
    !(options.y.log && (row[yField] as number) <= 0)
  );
  const from = (source: string): Row[] => drawable.filter((row) => row.source === safeText(source));
  const layer = (values: Row[], mark: object, encoding: object): object[] =>
    values.length ? [{ data: { values }, mark: { clip: true, ...mark }, encoding }] : [];

  /** Overlay rows take their series' colour if they name one, and are black if not. */
  const overlay = (values: Row[], mark: object, encoding: object): object[] => [
    ...layer(values.filter((row) => row._series), mark, { ...encoding, color: colour }),
    ...layer(values.filter((row) => !row._series), { ...mark, color: INK }, encoding),
  ];
  const bandLayers = (low: string, high: string): object[] => {
    // An interval that reaches 0 runs to the foot of a logarithmic axis.
    const foot = options.y.log ? (y.scale as { domain: number[] }).domain[0] : -Infinity;
    const values = rows.filter((row) => row.source === "computed")
      .map((row) => ({ ...row, _low: Math.max(foot, row[low] as number) }));
    // Vega-Lite 5.6 would add up the x of rows that share a lower bound.
    const encoding = {
      x: { ...x, stack: null },
      y: { ...y, field: "_low", stack: null },
      y2: { field: high },
      color: colour,
    };
    return layer(values, { type: "area", opacity: 0.2 }, encoding);
  };
  const strokeDash = overlayKey("source", lines, DASHES),
    shape = overlayKey("_mark", marks, SHAPES);
  const thin = { strokeWidth: 1.2 };
  const clouds = dots.map(({ label }) => ({
    label,
    points: from(label).map((row) => [row[xField], row[yField]] as [number, number])
      .filter((point) => point.every(Number.isFinite)),
  }));
  return [
    ...clouds.length > 0 ? [dotLayer(clouds, x, y)] : [],
    ...band ? bandLayers(safeField(band[0]), safeField(band[1])) : [],
    ...layer(from("computed"), { type: "line" }, { x, y, order, color: colour }),
    ...layer(
      from("computed"),
      {
        type: "circle",
        size: 28,
        opacity: options.points ? 1 : 0,
        clip: Boolean(options.x.domain ?? options.y.domain),
      },
      { x, y, color: colour, tooltip },
    ),
    ...lines.flatMap(({ label }) => {
      const having = (hasX: boolean, hasY: boolean): Row[] =>
        from(label).filter((row) => xField in row === hasX && yField in row === hasY);
      return [
        ...overlay(having(true, true), { type: "line", ...thin }, { x, y, order, strokeDash }),
        ...overlay(having(true, false), { type: "rule", ...thin }, { x, strokeDash }),
        ...overlay(having(false, true), { type: "rule", ...thin }, { y, strokeDash }),
      ];
    }),
    ...marks.flatMap(({ label }) =>
      overlay(
        from(label).map((row) => ({ ...row, _mark: row.source })),
        { type: "point", size: 70, strokeWidth: 1.4, opacity: 1, clip: false },
        { x, y, shape, tooltip },
      )
    ),
  ];
}

/**
 * Curves through the rows of a table, such as a sweep's, in the order of the rows.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 * const rows = [{ angle: 20, fs: 1.5 }, { angle: 30, fs: 1.1 }];
 * const chart = curveChart(rows, { x: { field: "angle", title: "β (°)" }, y: { field: "fs" } });
 * assert("layer" in chart);
 * ```
 */
export function curveChart(rows: readonly object[], options: CurveChartOptions): Chart {
  requireKnownKeys("options", options, KEYS);
  const { x, y, series, panels, band = [], lines = [], marks = [], dots = [], title } = options;
  if (rows.length === 0) throw new InputError("A chart needs at least one row.");
  for (const field of [x.field, y.field, series?.field, panels?.field, ...band]) {
    if (field === undefined || rows.some((row) => field in row)) continue;
    throw new InputError(
      `No row has ${quote(field)}; they have ${Object.keys(rows[0]).join(", ")}.`,
    );
  }
  const all = [{ label: "computed", rows }, ...lines, ...marks, ...dots]
    .flatMap((each) => tidy(each.rows, each.label, options));
  if (!panels) {
    const { width = 440, height = 290 } = options;
    return themed({ ...title && { title }, width, height, layer: panelLayers(all, all, options) });
  }

  const field = safeField(panels.field),
    values = [...new Set(all.flatMap((row) => row[field] ?? []))];
  const columns = values.length === 4 ? 2 : Math.min(values.length, MOST_PANELS_IN_A_ROW);
  const { width = columns > 2 ? 215 : 310, height = columns > 2 ? 215 : 240 } = options;
  const concat = values.map((value, index) => ({
    title: `(${String.fromCharCode(97 + index % 26)}) ` +
      (typeof value === "number" ? `${panels.title ?? panels.field} = ` : "") + labelOf(value),
    width,
    height,
    layer: panelLayers(all, all.filter((row) => (row[field] ?? value) === value), options),
  }));
  return themed({ ...title && { title }, columns, concat, resolve: { scale: { y: "shared" } } });
}
