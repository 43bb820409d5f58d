// Updating by direct sampling: the realisations that agree with the evidence are a sample of the
// posterior, and pf is the share of them that fail.

import { type Control, interruptible } from "../../control.ts";
import { binomialInterval } from "../../probability/binomial_interval.ts";
import { addEvents, eventWarnings, fewFailuresWarnings } from "../estimate.ts";
import { chunkSize, type LimitState } from "../limit_state.ts";
import { perform, ranges } from "../perform.ts";
import { SAMPLE, type Sample, sampleNormals } from "../sample_chunk.ts";
import { countedEstimate, requireKeepable } from "../sampling.ts";
import { combine, EMPTY_TALLY, type Tally } from "../tally.ts";
import { EVIDENCE_PART, ofMargin, type Update } from "./given.ts";

export interface CountingOptions extends Control, Sample {
  readonly samples: number;
  /** Whether to return the realisations that agree with the evidence, each with its index. */
  readonly keepRealisations?: boolean;
}

/** The posterior soil is read from those that agree among the first this many realisations. */
const LISTED = 1e6;

/** `state` has the joint margin of `given.ts`. */
export async function updateByCounting(
  state: LimitState,
  { samples, keepRealisations = false, signal, onProgress, ...sample }: CountingOptions,
): Promise<Update> {
  if (keepRealisations) requireKeepable(samples);
  const requests = ranges(samples, chunkSize(state))
    .map((range) => ({ ...sample, ...range, keep: keepRealisations || range.first < LISTED }));
  const tallies: Record<string, Tally> = {}, events = {}, agreeing: number[] = [];
  const kept: Record<string, number[]> = {};
  let done = 0;
  await perform(state, SAMPLE, requests, (chunk) => {
    for (const [name, part] of Object.entries(chunk.parts)) {
      tallies[name] = combine(tallies[name] ?? EMPTY_TALLY, part);
    }
    addEvents(events, chunk.events);
    const columns = keepRealisations ? Object.entries(ofMargin(chunk.columns)) : [];
    chunk.columns[EVIDENCE_PART]?.forEach((margin, row) => {
      if (margin > 0) return;
      // A chunk may lack a measure that others have, so each value goes to its own place.
      for (const [name, values] of columns) (kept[name] ??= [])[agreeing.length] = values[row];
      agreeing.push(done + row);
    });
    onProgress?.({ done: done += chunk.whole.count, total: samples });
  }, interruptible(signal));

  const count = tallies[EVIDENCE_PART].failures, { dimension } = state;
  const update: Update = {
    evaluations: samples,
    evidence: { probability: count / samples, interval: binomialInterval(count, samples) },
    posterior: (most) =>
      agreeing.slice(0, most).map((first) => sampleNormals(sample, { first, count: 1, dimension })),
  };
  if (count === 0) return update;

  const { g: whole, ...parts } = Object.fromEntries(
    Object.entries(ofMargin(tallies)).map(([name, tally]) => [
      name,
      { ...countedEstimate({ ...tally, count }), evaluations: samples },
    ]),
  );
  const realisations = Object.entries({ ...kept, realisation: agreeing });
  const warnings = [
    ...whole.warnings,
    ...fewFailuresWarnings(
      whole.failures + whole.unsolved,
      `${count} samples that agree with the evidence`,
      whole.interval,
      "Take more samples, or use subset simulation.",
    ),
    ...eventWarnings(events, samples),
  ];
  const estimate = {
    ...whole,
    events,
    warnings,
    ...Object.keys(parts).length > 0 && { parts },
    ...keepRealisations && {
      realisations: Object.fromEntries(
        realisations.map((
          [name, values],
        ) => [name, Float64Array.from(agreeing, (_, at) => values[at] ?? NaN)]),
      ),
    },
  };
  return { ...update, estimate };
}
