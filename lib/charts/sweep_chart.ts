import { axisEncoding } from "./axes.ts";
import { curveChart } from "./curve_chart.ts";
import { safeText } from "./safe_text.ts";
import { arrange, type Chart, SERIES_COLOURS, themed } from "./theme.ts";

type Row = Readonly<Record<string, unknown>>;

const FS = { field: "fs", title: "Factor of safety, mean soil" };
const PF = { field: "pf", title: "Probability of failure, with its interval" };
const BAND = ["pfLow", "pfHigh"] as const;
/** An axis turns logarithmic when its values are positive and span more than this ratio. */
const WIDE_RATIO = 50;

function isWide(values: readonly number[]): boolean {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[0] > 0 && sorted.at(-1)! / sorted[0] > WIDE_RATIO;
}

function labelOf(row: Row, keys: readonly string[]): string {
  return keys.map((key) => typeof row[key] === "string" ? row[key] : JSON.stringify(row[key]))
    .join("; ");
}

/** Where no key is a number: a dot for each row, with its interval if it has one. */
function dotChart(rows: readonly Row[], title: string, value: typeof FS, log: boolean): Chart {
  const fields = value === PF ? ["pf", ...BAND] : ["fs"];
  const x = axisEncoding(
    { ...value, log },
    rows.flatMap((row) => fields.map((at) => row[at] as number)),
  );
  const y = { field: "series", type: "nominal", title: null, sort: null };
  const color = SERIES_COLOURS[0];
  const interval = { x: { ...x, field: "pfLow" }, x2: { field: "pfHigh" }, y };
  return themed({
    title,
    width: 440,
    data: { values: rows },
    layer: [
      ...value === PF ? [{ mark: { type: "rule", color }, encoding: interval }] : [],
      { mark: { type: "circle", size: 60, opacity: 1, color }, encoding: { x, y } },
    ],
  });
}

/**
 * FS and pf over a sweep of `keys`. The first key that takes several numbers runs along the axis,
 * and each combination of the others is a curve. The keys become titles, and never field names.
 */
export function sweepChart(
  sweep: readonly object[],
  keys: readonly string[],
  title?: string,
): Chart {
  const all = sweep as readonly Row[];
  const along = keys.find((key) =>
    all.every((row) => typeof row[key] === "number") && all.some((row) => row[key] !== all[0][key])
  );
  const others = keys.filter((key) => key !== along), legend = others.join("; ");
  const rows = all.map((row) =>
    ({
      x: along ? row[along] as number : 0,
      series: safeText(labelOf(row, others)),
      ...Object.fromEntries(["fs", "pf", ...BAND].map((field) => [field, row[field]])),
    }) as Row & { x: number }
  );
  const risks = rows.filter(({ pf }) => pf !== undefined);

  function panel(shown: typeof rows, value: typeof FS): Chart {
    const ends = shown.map((row) => row[along ? "pf" : "pfLow"] as number);
    const log = value === PF && isWide(ends);
    if (!along) return dotChart(shown, legend, value, log);
    return curveChart(shown.toSorted((a, b) => a.x - b.x), {
      x: { field: "x", title: along, log: isWide(shown.map(({ x }) => x)) },
      y: { ...value, log },
      points: true,
      ...others.length > 0 && { series: { field: "series", title: legend } },
      ...value === PF && { band: BAND },
    });
  }
  const panels = [panel(rows, FS), ...risks.length > 0 ? [panel(risks, PF)] : []];
  return themed({ ...arrange(panels, { columns: 1 }), ...title && { title } });
}
