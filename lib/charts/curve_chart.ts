import { InputError, quote, requireKnownKeys } from "../errors.ts";
import { type Axis, axisEncoding, type Column } from "./axes.ts";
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
/** The fields that the chart adds to its rows. */
const OWN_FIELDS = ["source", "_order", "_series", "_mark", "_low"];
const DASHES = [[6, 4], [2, 3], [8, 3, 2, 3], [12, 4]];
const SHAPES = ["diamond", "square", "triangle-up", "circle", "triangle-down", "cross"];
const MOST_PANELS_IN_A_ROW = 3;

function labelOf(value: unknown): string {
  return typeof value === "number" ? String(value).replace(/^-/, "−") : safeText(String(value));
}

/** A name for each field that Vega cannot read as a path or as code, and that nothing else has. */
function safeNames(fields: readonly string[]): Map<string, string> {
  const names = new Map<string, string>(), taken = new Set(OWN_FIELDS);
  for (const field of new Set(fields)) {
    let name = field.replaceAll(/[^\p{L}\p{N}_]/gu, "_");
    while (taken.has(name)) name += "_";
    taken.add(name);
    names.set(field, name);
  }
  return names;
}

/** The options with each column under its safe name, and with its own as the default title. */
function renamed(
  options: CurveChartOptions,
  names: ReadonlyMap<string, string>,
): CurveChartOptions {
  const { x, y, series, panels, band } = options;
  const column = ({ field, title = field, ...more }: Axis): Axis => ({
    ...more,
    field: names.get(field)!,
    title,
  });
  return {
    ...options,
    x: column(x),
    y: column(y),
    series: series && column(series),
    panels: panels && column(panels),
    band: band && [names.get(band[0])!, names.get(band[1])!],
  };
}

/** The columns that the chart shows, under their `names`, with each row's place along its curve. */
function tidy(
  { label, rows }: Overlay,
  names: ReadonlyMap<string, string>,
  series?: Column,
): Row[] {
  return (rows as Row[]).map((row, order) => ({
    source: safeText(label),
    ...Object.fromEntries(
      [...names].filter(([field]) => row[field] !== undefined).map((
        [field, name],
      ) => [name, row[field]]),
    ),
    _order: order,
    ...series && row[series.field] !== undefined && { _series: labelOf(row[series.field]) },
  }));
}

function seriesColour(rows: readonly Row[], { title }: Column): object {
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

/** `all` has the rows of every panel. `rowsOf` gives this one's, of the curves or of an overlay. */
function panelLayers(
  all: readonly Row[],
  rowsOf: (overlay?: Overlay) => Row[],
  options: CurveChartOptions,
): object[] {
  const { series, band, lines = [], marks = [], dots = [] } = options;
  const numbers = (...fields: string[]): number[] =>
    all.flatMap((row) => fields.map((field) => row[field] as number));
  const x = axisEncoding(options.x, numbers(options.x.field));
  const y = axisEncoding(options.y, numbers(options.y.field, ...band ?? []));
  const [xField, yField] = [options.x.field, options.y.field];
  const colour = series ? seriesColour(all, series) : { value: SERIES_COLOURS[0] };
  const tooltip = [
    ...series ? [{ field: "_series", title: series.title }] : [],
    ...[x, y].map(({ field, title }) => ({ field, title, format: ".4~g" })),
  ];
  const order = { field: "_order", type: "quantitative" };
  const drawable = (overlay?: Overlay): Row[] =>
    rowsOf(overlay).filter((row) =>
      !(options.x.log && (row[xField] as number) <= 0) &&
      !(options.y.log && (row[yField] as number) <= 0)
    );
  const layer = (values: Row[], mark: object, encoding: object): object[] =>
    values.length ? [{ data: { values }, mark: { clip: true, ...mark }, encoding }] : [];

  /** Overlay rows take their series' colour if they name one, and are black if not. */
  const overlayLayers = (values: Row[], mark: object, encoding: object): object[] => [
    ...layer(values.filter((row) => row._series), mark, { ...encoding, color: colour }),
    ...layer(values.filter((row) => !row._series), { ...mark, color: INK }, encoding),
  ];
  const bandLayers = (low: string, high: string): object[] => {
    // An interval that reaches 0 runs to the foot of a logarithmic axis.
    const foot = options.y.log ? (y.scale as { domain: number[] }).domain[0] : -Infinity;
    const values = rowsOf().map((row) => ({ ...row, _low: Math.max(foot, row[low] as number) }));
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
  const clouds = dots.map((each) => ({
    label: each.label,
    points: drawable(each).map((row) => [row[xField], row[yField]] as [number, number])
      .filter((point) => point.every(Number.isFinite)),
  }));
  return [
    ...clouds.length > 0 ? [dotLayer(clouds, x, y)] : [],
    ...band ? bandLayers(...band) : [],
    ...layer(drawable(), { type: "line" }, { x, y, order, color: colour }),
    ...layer(
      drawable(),
      {
        type: "circle",
        size: 28,
        opacity: options.points ? 1 : 0,
        clip: Boolean(options.x.domain ?? options.y.domain),
      },
      { x, y, color: colour, tooltip },
    ),
    ...lines.flatMap((each) => {
      const having = (hasX: boolean, hasY: boolean): Row[] =>
        drawable(each).filter((row) => xField in row === hasX && yField in row === hasY);
      return [
        ...overlayLayers(having(true, true), { type: "line", ...thin }, {
          x,
          y,
          order,
          strokeDash,
        }),
        ...overlayLayers(having(true, false), { type: "rule", ...thin }, { x, strokeDash }),
        ...overlayLayers(having(false, true), { type: "rule", ...thin }, { y, strokeDash }),
      ];
    }),
    ...marks.flatMap((each) =>
      overlayLayers(
        drawable(each).map((row) => ({ ...row, _mark: row.source })),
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
  const fields = [panels?.field, series?.field, x.field, y.field, ...band]
    .filter((field) => field !== undefined);
  for (const field of fields) {
    if (rows.some((row) => field in row)) continue;
    throw new InputError(
      `No row has ${quote(field)}; they have ${Object.keys(rows[0]).join(", ")}.`,
    );
  }
  const names = safeNames(fields),
    safe = renamed(options, names),
    curves = { label: "computed", rows };
  const tables = new Map(
    [curves, ...lines, ...marks, ...dots].map((each) => [each, tidy(each, names, series)]),
  );
  const all = [...tables.values()].flat();
  const layersOf = (isInPanel: (row: Row) => boolean): object[] =>
    panelLayers(all, (overlay = curves) => tables.get(overlay)!.filter(isInPanel), safe);
  if (!safe.panels) {
    const { width = 440, height = 290 } = options;
    return themed({ ...title && { title }, width, height, layer: layersOf(() => true) });
  }

  const { field, title: quantity } = safe.panels;
  const values = [...new Set(all.flatMap((row) => row[field] ?? []))];
  const columns = values.length === 4 ? 2 : Math.min(values.length, MOST_PANELS_IN_A_ROW);
  const { width = columns > 2 ? 215 : 310, height = columns > 2 ? 215 : 240 } = options;
  const concat = values.map((value, index) => ({
    title: `(${String.fromCharCode(97 + index % 26)}) ` +
      (typeof value === "number" ? `${quantity} = ` : "") + labelOf(value),
    width,
    height,
    layer: layersOf((row) => (row[field] ?? value) === value),
  }));
  return themed({ ...title && { title }, columns, concat, resolve: { scale: { y: "shared" } } });
}
