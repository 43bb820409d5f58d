// The start of a run of subset simulation, and what it carries from level to level.

import type { LimitState } from "../limit_state.ts";
import { sampleNormals, type SampleSummary, summariseSample } from "../sample_chunk.ts";
import type { CurrentLevel } from "./level.ts";
import type { Sampler } from "./proposals.ts";
import { FIRST_SCALE } from "./tuning.ts";

/** What stays the same throughout a run. */
interface RunSettings {
  readonly state: LimitState;
  /** How many samples each level has. */
  readonly samples: number;
  readonly seed: number;
  readonly sampler: Sampler;
  readonly signal: AbortSignal;
  /** Told how many evaluations have been made so far, each time that there are more. */
  readonly onEvaluated: (evaluations: number) => void;
}

export interface Run extends RunSettings {
  /** The factor λ on the spread of conditional sampling. */
  scale: number;
  evaluations: number;
  unsolved: number;
  readonly events: Record<string, number>;
}

/** Draws the first level, which is plain Monte Carlo, and gives that sample's summary too. */
export async function openRun(
  settings: RunSettings,
): Promise<{ run: Run; first: CurrentLevel; summary: SampleSummary }> {
  const { state, samples, seed, signal, onEvaluated } = settings, { dimension } = state;
  const summary = await summariseSample(state, { seed, samples, keep: true }, signal, onEvaluated);
  const { columns, events, whole: { unsolved } } = summary;
  return {
    run: { ...settings, scale: FIRST_SCALE, evaluations: samples, unsolved, events },
    first: {
      probability: 1,
      columns,
      chains: Int32Array.from(columns.g.keys()),
      seeds: new Int32Array(),
      normalsOf: (wanted) =>
        Array.from(wanted, (first) => sampleNormals({ seed }, { first, count: 1, dimension })),
    },
    summary,
  };
}
