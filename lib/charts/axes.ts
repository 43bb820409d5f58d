// Axes: for a column of a table, and for a drawing in metres.

/** A column, and how to show it. */
export interface Column {
  /** The column's name in the rows. */
  readonly field: string;
  /** What a reader sees, with symbol and unit. Default: the name. */
  readonly title?: string;
}

/** A column along an axis. */
export interface Axis extends Column {
  /** Whether the axis is logarithmic. Points at or below 0 are then left out. */
  readonly log?: boolean;
  /** The two ends. What lies outside is cut off. Default: the range of the data. */
  readonly domain?: readonly [number, number];
  /** Whether values grow downwards or to the left, as depths do. */
  readonly reverse?: boolean;
}

/** The least and the greatest of some values. */
export function rangeOf(values: readonly number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** A whole number in raised digits. */
export function superscript(power: number): string {
  return [...String(power)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)] ?? "⁻").join("");
}

/** Round ticks that enclose the range: 1, 2, 5 in each decade if it is short, else powers of 10. */
function logTicks(low: number, high: number): number[] {
  const first = Math.floor(Math.log10(low)), last = Math.ceil(Math.log10(high));
  const multiples = high / low < 5
    ? [1, 1.5, 2, 3, 4, 5, 6, 8]
    : high / low < 500
    ? [1, 2, 5]
    : [1];
  const ticks = Array.from({ length: last - first + 1 }, (_, index) => first + index)
    .flatMap((power) => multiples.map((multiple) => Number(`${multiple}e${power}`)));
  return ticks.slice(
    ticks.findLastIndex((tick) => tick <= low),
    ticks.findIndex((tick) => tick >= high) + 1,
  );
}

function tickLabel(tick: number, plain: boolean): string {
  if (plain) return String(tick);
  const [multiple, power] = tick.toExponential().split("e").map(Number);
  return `${multiple === 1 ? "" : `${multiple}×`}10${superscript(power)}`;
}

/** The Vega-Lite encoding of `axis`, which is to show `values`. Its field must be a plain word. */
export function axisEncoding(axis: Axis, values: readonly number[]): Record<string, unknown> {
  const { field, title = field, log = false, reverse = false, domain } = axis;
  const encoding = { field, type: "quantitative", title };
  if (!log) {
    return {
      ...encoding,
      scale: { zero: false, reverse, ...domain && { domain } },
      axis: { tickCount: 6 },
    };
  }
  const shown = (domain ?? values).filter((value) => value > 0).toSorted((a, b) => a - b);
  const [low = 0.1, high = 1] = [shown[0], shown.at(-1)];
  const ticks = low < high ? logTicks(low, high) : logTicks(low / 2, high * 2);
  const plain = ticks[0] >= 1e-3 && ticks.at(-1)! <= 1e4;
  const labels = ticks.map((tick) => tickLabel(tick, plain));
  return {
    ...encoding,
    scale: { type: "log", reverse, nice: false, domain: domain ?? [ticks[0], ticks.at(-1)] },
    axis: {
      values: ticks,
      labelExpr: `${JSON.stringify(labels)}[indexof(${JSON.stringify(ticks)}, datum.value)]`,
      labelOverlap: "parity",
    },
  };
}

/** The size in pixels and the scales of a view in which a metre is the same across as up. */
export function trueScale(
  across: readonly [number, number],
  up: readonly [number, number],
  { width: mostWidth, height: mostHeight }: { width: number; height: number },
): { width: number; height: number; x: object; y: object } {
  const spans = [across[1] - across[0], up[1] - up[0]];
  const pixelsPerMetre = Math.min(mostWidth / spans[0], mostHeight / spans[1]);
  const [width, height] = spans.map((span) => Math.max(1, Math.round(span * pixelsPerMetre)));
  const scale = (domain: readonly number[]): object => ({ domain, nice: false, zero: false });
  return { width, height, x: scale(across), y: scale(up) };
}

/** The encoding of x or y in m, on a scale of `trueScale`. `axis` has any settings of its ticks. */
export function metreEncoding(field: "x" | "y", scale: object, axis: object): object {
  return {
    field,
    type: "quantitative",
    scale,
    title: `${field} (m)`,
    axis: { grid: false, ...axis },
  };
}
