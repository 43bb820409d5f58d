// The probability of failure given a model's evidence, beside the one without it.

import { within } from "../../errors.ts";
import { pastModels } from "../../model/evidence.ts";
import type { Model } from "../../model/types/model.ts";
import type { EvidenceResult } from "../../model/types/reliability.ts";
import { type MethodOptions, RELIABILITY_METHODS } from "../../reliability/methods.ts";
import { type CountingOptions, updateByCounting } from "../../reliability/updating/by_counting.ts";
import { updateBySubsets } from "../../reliability/updating/by_subsets.ts";
import type { Update, UpdatedEstimate } from "../../reliability/updating/given.ts";
import type { Placement } from "../../runs/run_chunks.ts";
import { sampledModel } from "../../solvers/earthquake/sampled_model.ts";
import { prepareSlope } from "../../solvers/prepare.ts";
import { distributedLimitState } from "../distributed.ts";
import {
  estimateReliability,
  outcomeOf,
  type ReliabilityOutcome,
} from "../estimate_reliability.ts";
import type { JobState } from "../job_state.ts";
import { stage } from "../stage.ts";
import { posteriorOf } from "./posterior_soil.ts";

type Options = MethodOptions & { signal: AbortSignal };

/** Evidence that was less likely than this beforehand says more of the model than of the soil. */
const ALL_BUT_IMPOSSIBLE = 1e-3;
/** The prior's share of the progress, in %. It solves one state, and the update at least two. */
const PRIOR_SHARE = 30;

/** Runs the model's method on `state`, which is the joint margin of its slope and its past. */
export function runUpdate(
  model: Model,
  state: JobState,
  { posteriorOnly, ...options }: Options & { posteriorOnly?: boolean },
): Promise<Update> {
  const { method, failure: _failure, ...given } = model.reliability!;
  const { defaults, counts, stratified } = RELIABILITY_METHODS[method];
  const settings = { ...defaults, ...given, ...options };
  if (!counts) return updateBySubsets(state, { ...settings, posteriorOnly });
  const strata = stratified && { strata: settings.samples };
  return updateByCounting(state, { ...settings, ...strata } as CountingOptions);
}

export function unlikelyWarnings({ estimate, evidence, evaluations }: Update): string[] {
  const [probability, most] = [evidence.probability, evidence.interval[1]]
    .map((value) => Number(value.toPrecision(2)));
  const advice = "Check the evidence, and whether the soil's mean and cov or the model factor " +
    "are too sure.";
  if (!estimate) {
    return [
      `None of ${evaluations} realisations agrees with the evidence, whose probability under the ` +
      `prior is below ${most}: it is all but impossible, or needs more samples or subset ` +
      `simulation. The posterior pf is unknown, and is given as 1. ${advice}`,
    ];
  }
  if (probability >= ALL_BUT_IMPOSSIBLE) return [];
  return [
    `The evidence is all but impossible under the prior, with a probability of ${probability}, so ` +
    `the posterior rests on the far tails of the distributions. ${advice}`,
  ];
}

/** The factor of safety of mean soil in each past state, and what the solver warns of there. */
async function pastSlopes(
  model: Model,
): Promise<Pick<EvidenceResult, "fs"> & { warnings: string[] }> {
  const fs = [], warnings = [];
  for (const [index, past] of pastModels(model).entries()) {
    const place = `With evidence[${index}]`, slope = await prepareSlope(past);
    const solution = within(place, () => slope.solve());
    fs.push(solution.fs);
    warnings.push(...solution.warnings.map((warning) => `${place}: ${warning}`));
  }
  return { fs, warnings };
}

export async function estimateWithEvidence(
  model: Model,
  state: JobState,
  placement: Placement,
  options: Options,
): Promise<ReliabilityOutcome> {
  const { signal, onProgress } = options, { evidence: _evidence, ...withoutEvidence } = model;
  const pasts = await pastSlopes(model);
  const prior = await estimateReliability(
    distributedLimitState(withoutEvidence, await prepareSlope(withoutEvidence), placement),
    model.reliability!,
    { signal, onProgress: stage(options, 0, PRIOR_SHARE) },
  );
  const update = await runUpdate(model, state, {
    ...options,
    onProgress: stage(options, PRIOR_SHARE, 99),
  });
  const posterior = await posteriorOf(sampledModel(model), state.slope, update, { signal });
  onProgress?.({ done: 100, total: 100 });

  const { evaluations } = update, { dimension } = state.slope.inputs();
  const unknown = { pf: 1, interval: [0, 1], beta: null, mean: null, sd: null } as const;
  const { failing, ...estimate }: UpdatedEstimate = update.estimate ??
    { ...unknown, evaluations, unsolved: 0, warnings: [] };
  const updated = outcomeOf(estimate, prior.settings);
  return {
    ...updated,
    reliability: {
      ...updated.reliability,
      ...failing && { failing: failing.map((row) => row.slice(0, dimension)) },
      prior: prior.reliability,
      evidence: { ...update.evidence, fs: pasts.fs },
      ...posterior && { posterior },
    },
    warnings: [
      ...unlikelyWarnings(update),
      ...updated.warnings,
      ...prior.warnings.map((warning) => `Without the evidence: ${warning}`),
      ...pasts.warnings,
    ],
  };
}
