// A probability of failure given some evidence (Straub, Papaioannou and Betz 2016, J. Comput. Phys.
// 314). The evidence is a region h(u) ≤ 0 of the same normals as the margin g(u), so
//
//     P(failure | evidence) = P(g ≤ 0 and h ≤ 0)/P(h ≤ 0)
//
// One margin serves for both. It is g inside the region, and outside it is above every g and falls
// with h. So subset simulation is led first into the region, and then on to failure.

import type { Interval } from "../../probability/binomial_interval.ts";
import type { Estimate } from "../estimate.ts";
import type { Evaluation } from "../limit_state.ts";
import type { CurvePoint } from "../subset/report.ts";

/** A joint margin at or below this lies in the region of the evidence. */
export const REGION = 1e6;

/**
 * The names of two parts of a joint margin. The first is −1 inside the region and 1 outside it, so
 * its "failures" count the realisations that agree. The second is g inside, and +∞ outside.
 */
export const EVIDENCE_PART = "evidence", GIVEN_PART = "given";
/** The parts of g itself have this in front of their names, which tells them from its measures. */
const PART_PREFIX = "given ";

/** An estimate given some evidence. */
export interface UpdatedEstimate extends Estimate {
  /** The moments of g given the evidence. */
  readonly mean: number | null;
  readonly sd: number | null;
  readonly events?: Readonly<Record<string, number>>;
  readonly parts?: Readonly<Record<string, UpdatedEstimate>>;
  readonly realisations?: Readonly<Record<string, Float64Array>>;
  readonly failures?: number;
  readonly cov?: number | null;
  readonly thresholds?: readonly number[];
  readonly curve?: readonly CurvePoint[];
  readonly failing?: readonly (readonly number[])[];
}

export interface Update {
  /** Absent if no sample agreed with the evidence, or if only the posterior was asked for. */
  readonly estimate?: UpdatedEstimate;
  readonly evaluations: number;
  /** How likely the evidence was beforehand, with its 95% interval. */
  readonly evidence: { readonly probability: number; readonly interval: Interval };
  /** The normals of up to `most` realisations that agree with the evidence. */
  posterior(most: number): Float64Array[];
}

/**
 * The joint margin of a batch whose evidence has the margins `h`. `evaluate` is asked for g in some
 * of its rows. If the evidence of a row was not solved, the row counts only if that raises pf.
 */
export function jointMargin(
  h: Float64Array,
  evaluate: (rows: readonly number[]) => Evaluation,
): Evaluation {
  const rows = [...h.keys()].filter((row) => !(h[row] > 0));
  const found: Evaluation = rows.length > 0 ? evaluate(rows) : { g: new Float64Array() };
  const isInside = (at: number): boolean => h[rows[at]] <= 0 || !(found.g[at] > 0);

  function inAllRows(values: Float64Array, outside: number): Float64Array {
    const all = new Float64Array(h.length).fill(outside);
    rows.forEach((row, at) => {
      if (isInside(at)) all[row] = Number.isNaN(h[row]) ? NaN : values[at];
    });
    return all;
  }
  const parts = Object.entries(found.parts ?? {})
    .map(([name, values]) => [PART_PREFIX + name, inAllRows(values, Infinity)]);
  const measures = Object.entries(found.measures ?? {})
    .map(([name, values]) => [name, inAllRows(values, NaN)]);
  const given = inAllRows(found.g, Infinity), evidence = new Float64Array(h.length).fill(1);
  rows.forEach((row, at) => evidence[row] = isInside(at) ? -1 : 1);
  return {
    g: given.map((g, row) =>
      evidence[row] < 0 ? Math.min(g, REGION) : REGION * (2 + (h[row] || 0))
    ),
    parts: { [EVIDENCE_PART]: evidence, [GIVEN_PART]: given, ...Object.fromEntries(parts) },
    measures: Object.fromEntries(measures),
    events: found.events,
  };
}

/** Takes the columns or tallies of a joint margin to those of g and of its parts and measures. */
export function ofMargin<Value>(named: Readonly<Record<string, Value>>): Record<string, Value> {
  const { g: _joint, [EVIDENCE_PART]: _evidence, [GIVEN_PART]: g, ...others } = named;
  const renamed = Object.entries(others).map((
    [name, each],
  ) => [name.replace(PART_PREFIX, ""), each]);
  return { g, ...Object.fromEntries(renamed) };
}

/** The names of the parts of g, from the `columns` of some realisations inside the region. */
export function partsOfMargin(columns: Readonly<Record<string, Float64Array>>): string[] {
  return Object.keys(columns).filter((name) => name.startsWith(PART_PREFIX))
    .map((name) => name.slice(PART_PREFIX.length));
}
