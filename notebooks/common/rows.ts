// Looking things up in the rows of a sweep, and putting numbers into sentences.

import type { Interval } from "slipfield";
import { curvesOf } from "slipfield/notebook";

/** A probability with its 95% interval, as a row of a sweep has it. */
export type Risk = Readonly<Record<"pf" | "pfLow" | "pfHigh", number>>;

/** The columns of that interval, for a chart. */
export const band = ["pfLow", "pfHigh"] as const;
export const pfAxis = { field: "pf", title: "Probability of failure" };

/** A claim needs a case that was not computed, as happens once a reader changes a sweep. */
export class MissingCase extends Error {}

export function where<Row extends object>(rows: readonly Row[], wanted: Partial<Row>): Row[] {
  const conditions = Object.entries(wanted) as [keyof Row, unknown][];
  return rows.filter((row) => conditions.every(([key, value]) => row[key] === value));
}

export function find<Row extends object>(rows: readonly Row[], wanted: Partial<Row>): Row {
  const [row] = where(rows, wanted);
  if (!row) throw new MissingCase(`there is no case with ${JSON.stringify(wanted)}`);
  return row;
}

export function greatest<Row>(rows: readonly Row[], measure: (row: Row) => number): Row {
  return rows.reduce((best, row) => measure(row) > measure(best) ? row : best);
}

/** A probability as a claim takes it. */
export function ours({ pf, pfLow, pfHigh }: Risk): { ours: number; interval: Interval } {
  return { ours: pf, interval: [pfLow, pfHigh] };
}

export function riskOf({ pf, interval }: { pf: number; interval: Interval }): Risk {
  return { pf, pfLow: interval[0], pfHigh: interval[1] };
}

/** The curves of a column with their intervals, which are its columns `…Low` and `…High`. */
export function sampled<Row extends object>(
  rows: readonly Row[],
  column: keyof Row & string,
  by: readonly (keyof Row)[] = [],
): { curves: number[][]; intervals: Interval[][] } {
  const [curves, lows, highs] = ["", "Low", "High"]
    .map((ending) => curvesOf(rows, (column + ending) as keyof Row, by));
  const intervals = lows.map((curve, at) =>
    curve.map((low, point): Interval => [low, highs[at][point]])
  );
  return { curves, intervals };
}

/** Whether the first probability is above the second; null if their intervals overlap. */
export function isAbove(first: Risk, second: Risk): boolean | null {
  return first.pfLow > second.pfHigh ? true : first.pfHigh < second.pfLow ? false : null;
}

/** False if any test fails, and otherwise null if any is undecided. */
export function allHold(tests: readonly (boolean | null)[]): boolean | null {
  return tests.includes(false) ? false : tests.includes(null) ? null : true;
}

/** The ratio of two probabilities. Their errors add as independent errors of the logarithm. */
export function ratioOf(first: Risk, second: Risk): { ours: number; interval: Interval } {
  const ours = first.pf / second.pf;
  const down = Math.hypot(Math.log(first.pf / first.pfLow), Math.log(second.pfHigh / second.pf));
  const up = Math.hypot(Math.log(first.pfHigh / first.pf), Math.log(second.pf / second.pfLow));
  return { ours, interval: [ours / Math.exp(down), ours * Math.exp(up)] };
}

export function rounded(value: number, digits: number = 2): string {
  const short = Number(value.toPrecision(digits));
  return short && Math.abs(short) < 1e-4 ? short.toExponential() : String(short);
}

export function span(values: readonly number[], digits: number = 2): string {
  if (values.length === 0) return "none seen";
  return `${rounded(Math.min(...values), digits)} to ${rounded(Math.max(...values), digits)}`;
}

/** For example, "0.08 (0.07 to 0.09)". */
export function withInterval({ pf, pfLow, pfHigh }: Risk): string {
  return `${rounded(pf)} (${span([pfLow, pfHigh])})`;
}
