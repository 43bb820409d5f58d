// Direct sampling: pf is the share of realisations that fail.

import { type Control, CONTROL_KEYS, interruptible } from "../control.ts";
import { InputError, requireInteger, requireKnownKeys } from "../errors.ts";
import { binomialInterval } from "../probability/binomial_interval.ts";
import { MOST_SAMPLES, requireSeed } from "../probability/streams.ts";
import {
  type Estimate,
  eventWarnings,
  fewFailuresWarnings,
  reliabilityIndex,
  unsolvedWarnings,
} from "./estimate.ts";
import type { LimitState } from "./limit_state.ts";
import { summariseSample } from "./sample_chunk.ts";
import { momentsOf, type Tally } from "./tally.ts";

/** The options of Monte Carlo and Latin hypercube sampling. */
export interface SamplingOptions extends Control {
  /** How many realisations. Default 10,000. */
  readonly samples?: number;
  /** Which random numbers. Default 1. */
  readonly seed?: number;
  /** Whether to return every realisation's values, which takes memory. Default false. */
  readonly keepRealisations?: boolean;
}

/** A probability counted from a sample, with the sample's moments. */
export interface CountedEstimate extends Estimate {
  /** How many realisations were solved and failed. */
  readonly failures: number;
  /** The mean of g over the solved realisations; null if there are none. */
  readonly mean: number | null;
  /** The standard deviation of g over them; null if there are fewer than two. */
  readonly sd: number | null;
}

/** The result of Monte Carlo or Latin hypercube sampling. */
export interface SamplingEstimate extends CountedEstimate {
  /** How many realisations had each thing that the limit state reports. */
  readonly events: Readonly<Record<string, number>>;
  /** The same for each part of g, if the limit state has parts. */
  readonly parts?: Readonly<Record<string, CountedEstimate>>;
  /** If kept: `g`, each part and each measure, in the order of the realisations. */
  readonly realisations?: Readonly<Record<string, Float64Array>>;
}

export const DEFAULT_SAMPLES = 10_000;
export const DEFAULT_SEED = 1;
const MOST_KEPT = 2e7;

/** Refuses to keep more realisations than memory is likely to hold. */
export function requireKeepable(samples: number): void {
  if (samples <= MOST_KEPT) return;
  throw new InputError(`samples is ${samples}; keepRealisations allows at most ${MOST_KEPT}.`);
}

/** An unsolved realisation counts as a failure, and the interval allows for its being either. */
export function countedEstimate(tally: Tally): CountedEstimate {
  const { count, failures, unsolved } = tally, pf = (failures + unsolved) / count;
  return {
    pf,
    interval: [
      binomialInterval(failures, count)[0],
      binomialInterval(failures + unsolved, count)[1],
    ],
    beta: reliabilityIndex(pf),
    evaluations: count,
    failures,
    unsolved,
    ...momentsOf(tally),
    warnings: unsolvedWarnings(unsolved, count),
  };
}

async function sample(
  state: LimitState,
  options: SamplingOptions,
  stratified: boolean,
): Promise<SamplingEstimate> {
  requireKnownKeys("options", options, ["samples", "seed", "keepRealisations", ...CONTROL_KEYS]);
  const { samples = DEFAULT_SAMPLES, seed = DEFAULT_SEED, keepRealisations: keep = false } =
    options;
  requireInteger("samples", samples, 1, MOST_SAMPLES);
  requireSeed(seed);
  if (keep) requireKeepable(samples);
  const summary = await summariseSample(
    state,
    { seed, samples, keep, ...stratified && { strata: samples } },
    interruptible(options.signal),
    (done) => options.onProgress?.({ done, total: samples }),
  );

  const estimate = countedEstimate(summary.whole);
  const parts = Object.entries(summary.parts).map(([name, part]) => [name, countedEstimate(part)]);
  return {
    ...estimate,
    events: summary.events,
    warnings: [
      ...estimate.warnings,
      ...fewFailuresWarnings(
        estimate.failures + estimate.unsolved,
        `${samples} samples`,
        estimate.interval,
        "Take more samples, or use subset simulation.",
      ),
      ...eventWarnings(summary.events, samples),
    ],
    ...parts.length > 0 && { parts: Object.fromEntries(parts) },
    ...keep && { realisations: summary.columns },
  };
}

/**
 * Monte Carlo simulation. Realisation i depends on the seed and i alone, so more samples extend a
 * run and never change its beginning.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 * import { limitState } from "slipfield";
 * const state = limitState([{ distribution: "uniform", min: 0, max: 1 }], ([x]) => x - 0.25);
 * const { interval } = await monteCarlo(state, { samples: 10_000, seed: 1 });
 * assert(interval[0] < 0.25 && 0.25 < interval[1]);
 * ```
 */
export function monteCarlo(
  state: LimitState,
  options: SamplingOptions = {},
): Promise<SamplingEstimate> {
  return sample(state, options, false);
}

/**
 * Latin hypercube sampling. It reports Monte Carlo's interval, which errs on the wide side: the
 * variance of n stratified samples is at most that of n − 1 independent ones (Owen 1997).
 */
export function latinHypercube(
  state: LimitState,
  options: SamplingOptions = {},
): Promise<SamplingEstimate> {
  return sample(state, options, true);
}
