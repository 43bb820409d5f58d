import { checkpoint } from "../control.ts";
import { latinHypercubeNormals } from "../probability/latin_hypercube.ts";
import { standardNormals } from "../probability/streams.ts";
import { addEvents } from "./estimate.ts";
import { batchSize } from "./limit_state.ts";
import { ranges, type Task } from "./perform.ts";
import { combine, EMPTY_TALLY, type Tally, tally } from "./tally.ts";

/** Which realisations of which sample. */
export interface SampleRequest {
  readonly seed: number;
  /** The size of the Latin hypercube. Without it, realisations are independent. */
  readonly strata?: number;
  readonly first: number;
  readonly count: number;
  /** Whether to return each realisation's values too. */
  readonly keep: boolean;
}

export interface SampleSummary {
  whole: Tally;
  readonly parts: Record<string, Tally>;
  readonly events: Record<string, number>;
  /** If kept: g, each part and each measure, by name. */
  readonly columns: Record<string, Float64Array>;
}

export function emptySummary(): SampleSummary {
  return { whole: EMPTY_TALLY, parts: {}, events: {}, columns: {} };
}

/** Adds `more`, the next realisations in order, to a `summary` that will come to hold `total`. */
export function extendSummary(summary: SampleSummary, more: SampleSummary, total: number): void {
  for (const [name, values] of Object.entries(more.columns)) {
    (summary.columns[name] ??= new Float64Array(total).fill(NaN)).set(values, summary.whole.count);
  }
  for (const [name, part] of Object.entries(more.parts)) {
    summary.parts[name] = combine(summary.parts[name] ?? EMPTY_TALLY, part);
  }
  summary.whole = combine(summary.whole, more.whole);
  addEvents(summary.events, more.events);
}

/** Draws and evaluates a run of realisations, and sums them up. */
export const SAMPLE: Task<SampleRequest, SampleSummary> = {
  name: "sample",
  run(state, { seed, strata, first, count, keep }) {
    const summary = emptySummary();
    for (const batch of ranges(count, batchSize(state))) {
      checkpoint();
      const rows = { first: first + batch.first, count: batch.count, dimension: state.dimension };
      const { g, parts = {}, measures, events = {} } = state.evaluate(
        strata ? latinHypercubeNormals({ seed }, rows, strata) : standardNormals({ seed }, rows),
      );
      extendSummary(summary, {
        whole: tally(g),
        parts: Object.fromEntries(Object.entries(parts).map(([name, g]) => [name, tally(g)])),
        events,
        columns: keep ? { g, ...parts, ...measures } : {},
      }, count);
    }
    return summary;
  },
};
