// Subset simulation (Au and Beck 2001): a small probability as a product of larger ones,
//   pf = P(g ≤ b₁)·P(g ≤ b₂ | g ≤ b₁)···P(g ≤ 0 | g ≤ bₘ).
// `lib/textbook/subset_simulation.ts` has the plain form.

import { type Control, CONTROL_KEYS, interruptible } from "../../control.ts";
import { InputError, quote, requireInteger, requireKnownKeys } from "../../errors.ts";
import { normalCdf, normalQuantile } from "../../probability/normal.ts";
import { requireSeed } from "../../probability/streams.ts";
import { type Estimate, eventWarnings } from "../estimate.ts";
import type { LimitState } from "../limit_state.ts";
import { DEFAULT_SEED } from "../sampling.ts";
import type { Tally } from "../tally.ts";
import { descend, seedsWanted, thinned } from "./descend.ts";
import type { Level } from "./level.ts";
import { type Sampler, SAMPLERS } from "./proposals.ts";
import {
  columnsAt,
  curveOf,
  type CurvePoint,
  failureEstimate,
  roughnessWarnings,
} from "./report.ts";
import { openRun } from "./run.ts";
import { levelEstimator } from "./uncertainty.ts";

/** The options of subset simulation. */
export interface SubsetOptions extends Control {
  /** How many samples each level has. Default 2,000. */
  readonly samples?: number;
  /** Which random numbers. Default 1. */
  readonly seed?: number;
  /** The share p₀ of a level that seeds the next, from 0.01 to 0.5. Default 0.1. */
  readonly levelProbability?: number;
  /** How the chains move. Default `conditional`, which adapts its step. */
  readonly sampler?: Sampler;
  /** No level is rarer than this; below it, only a bound on pf is given. Default 1e-20. */
  readonly leastProbability?: number;
  /** Whether `failing` holds every failing sample, however many. Default false: up to 100. */
  readonly keepRealisations?: boolean;
}

/** A probability from subset simulation. */
export interface SubsetProbability extends Estimate {
  /** The estimated coefficient of variation of pf between runs; null if pf is 0. */
  readonly cov: number | null;
  /** The mean of g at the first level, which is plain Monte Carlo. */
  readonly mean: number | null;
  /** The standard deviation of g there. */
  readonly sd: number | null;
}

/** The result of subset simulation. */
export interface SubsetEstimate extends SubsetProbability {
  /** The thresholds b₁, b₂, … of the levels after the first. */
  readonly thresholds: readonly number[];
  /** The distribution of g, from its lower tail up. */
  readonly curve: readonly CurvePoint[];
  /** The normals of failing realisations. Neighbours may be alike or the same, as in any chain. */
  readonly failing: readonly Float64Array[];
  /** `g`, each part and each measure of those realisations. */
  readonly realisations: Readonly<Record<string, Float64Array>>;
  /** How many evaluations had each thing that the limit state reports. */
  readonly events: Readonly<Record<string, number>>;
  /** The probability for each part of g, if the limit state has parts. */
  readonly parts?: Readonly<Record<string, SubsetProbability>>;
}

export const SUBSET_DEFAULTS = {
  samples: 2000,
  levelProbability: 0.1,
  sampler: "conditional",
  leastProbability: 1e-20,
} as const;

/** The least and greatest value of each setting. */
export const SUBSET_RANGES = {
  samples: [10, 1e7],
  levelProbability: [0.01, 0.5],
  leastProbability: [1e-100, 0.1],
} as const;

const FAILING_BY_DEFAULT = 100;
/** A first guess at how many levels a run takes, for its progress alone. */
const USUAL_LEVELS = 4;

export function settingsOf(options: SubsetOptions): Required<Omit<SubsetOptions, keyof Control>> {
  const keys = [...Object.keys(SUBSET_DEFAULTS), "seed", "keepRealisations", ...CONTROL_KEYS];
  requireKnownKeys("options", options, keys);
  const given = Object.fromEntries(Object.entries(options).filter(([, it]) => it !== undefined));
  const settings = { ...SUBSET_DEFAULTS, seed: DEFAULT_SEED, keepRealisations: false, ...given };
  requireInteger("samples", settings.samples, ...SUBSET_RANGES.samples);
  requireSeed(settings.seed);
  for (const name of ["levelProbability", "leastProbability"] as const) {
    const value = settings[name], [least, most] = SUBSET_RANGES[name];
    if (typeof value === "number" && value >= least && value <= most) continue;
    throw new InputError(`${name} is ${quote(value)}; it must be from ${least} to ${most}.`);
  }
  if (!SAMPLERS.includes(settings.sampler)) {
    const choices = SAMPLERS.map(quote).join(" or ");
    throw new InputError(`sampler is ${quote(settings.sampler)}; it must be ${choices}.`);
  }
  return settings;
}

/** A guess at pf, for the progress alone, as if g were normal with P(g ≤ threshold) as given. */
function guessedProbability(mean: number, threshold: number, probability: number): number {
  return normalCdf(normalQuantile(probability) * mean / (mean - threshold));
}

/**
 * Subset simulation. Each level keeps the share p₀ of its samples that have the least g, and grows
 * Markov chains from them that never rise above that threshold, until the threshold reaches 0. A
 * probability of p₀ᵐ so costs about m levels. The interval allows for the dependence between
 * samples, within levels and across them. Where no failure is reached, pf is 0 with an upper bound.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 * import { limitState } from "slipfield";
 * const state = limitState([{ distribution: "normal", mean: 0, sd: 1 }], ([x]) => 5 - x);
 * const { beta, evaluations } = await subsetSimulation(state, { samples: 2000, seed: 1 });
 * assert(Math.abs(beta! - 5) < 0.2 && evaluations < 20_000);
 * ```
 */
export async function subsetSimulation(
  state: LimitState,
  options: SubsetOptions = {},
): Promise<SubsetEstimate> {
  const { samples, seed, levelProbability, sampler, leastProbability, keepRealisations } =
    settingsOf(options);
  const signal = interruptible(options.signal);
  let expected = USUAL_LEVELS * samples;
  const onEvaluated = (done: number): void =>
    options.onProgress?.({ done, total: Math.max(expected, done + 1) });
  const { run, first, summary } = await openRun({
    state,
    samples,
    seed,
    sampler,
    signal,
    onEvaluated,
  });

  function onThreshold(threshold: number, probability: number): void {
    const guess = guessedProbability(summary.whole.mean, threshold, probability) || 0;
    const share = Math.max(leastProbability, guess) / probability;
    const levelsLeft = 1 + Math.max(0, Math.floor(Math.log(share) / Math.log(levelProbability)));
    expected = run.evaluations + levelsLeft * (samples - seedsWanted(samples, levelProbability));
  }
  const levels: Level[] = [], settings = { levelProbability, leastProbability, onThreshold };
  const descent = await descend(run, levels, first, 0, settings);
  const { level, reached, thresholds } = descent, { evaluations, events } = run;
  options.onProgress?.({ done: evaluations, total: evaluations });

  const estimator = levelEstimator(levels), last = levels.length - 1;
  const probabilityOf = (name: string, whole: Tally): SubsetProbability =>
    failureEstimate(run, estimator, { level: last, margins: level.columns[name], whole });
  const estimate = probabilityOf("g", summary.whole);
  const parts = Object.entries(summary.parts)
    .map(([name, part]) => [name, probabilityOf(name, part)]);
  const kept = thinned(reached, keepRealisations ? Infinity : FAILING_BY_DEFAULT);
  return {
    ...estimate,
    events,
    thresholds,
    curve: curveOf(levels, estimator),
    failing: level.normalsOf(kept),
    realisations: columnsAt(level.columns, kept),
    ...parts.length > 0 && { parts: Object.fromEntries(parts) },
    warnings: [
      ...roughnessWarnings(descent, estimate.interval),
      ...estimate.warnings,
      ...eventWarnings(events, evaluations),
    ],
  };
}
