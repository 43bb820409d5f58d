// A reliability method run on a surrogate, with the surrogate's cost and error beside its result.

import type { Model } from "../model/types/model.ts";
import type { ReliabilityResult, SurrogateAccuracy } from "../model/types/reliability.ts";
import { binomialInterval } from "../probability/binomial_interval.ts";
import { addEvents, eventWarnings } from "../reliability/estimate.ts";
import { methodOf, type MethodOptions } from "../reliability/methods.ts";
import { sampleColumns } from "../reliability/sample_columns.ts";
import type { Placement } from "../runs/run_chunks.ts";
import { surrogateAccuracy } from "../surrogates/accuracy.ts";
import { estimateReliability, type ReliabilityOutcome } from "./estimate_reliability.ts";
import type { JobState } from "./job_state.ts";
import { stage } from "./stage.ts";
import { train } from "./train.ts";

/** Below this R², a surrogate is called poor. */
const FAIR_FIT = 0.95;
/** The progress, in %, at the end of training and of validation. */
const TRAINED = 40, VALIDATED = 50;

function accuracyOf(
  predictedMargins: Float64Array,
  solvedMargins: Float64Array,
): SurrogateAccuracy {
  const rows = [...solvedMargins.keys()].filter((row) => Number.isFinite(solvedMargins[row]));
  const [predicted, solved] = [predictedMargins, solvedMargins]
    .map((margins) => rows.map((row) => margins[row] + 1));
  const found = surrogateAccuracy(predicted, solved);
  const [rSquared, rmse, bias] = [found.rSquared, found.rmse, found.bias]
    .map((figure) => Number.isFinite(figure) ? figure : null);
  return { rSquared, rmse, bias, heldOut: { solved, predicted } };
}

function accuracyWarning({ rSquared, rmse, heldOut }: SurrogateAccuracy): string {
  const scope = "The interval of pf does not cover the surrogate's error.";
  if (rmse === null) return `${scope} No held-out realisation was solved, so that is unknown.`;
  const error = `${scope} On ${heldOut.solved.length} held-out realisations that is ` +
    `${Number(rmse.toPrecision(2))} in FS (root mean square), and it may be more in the tail.`;
  return rSquared !== null && rSquared < FAIR_FIT
    ? `${error} The fit is poor, with R² = ${rSquared.toFixed(3)}: check pf without the surrogate.`
    : error;
}

export async function estimateOnSurrogate(
  model: Model,
  slopeState: JobState,
  placement: Placement,
  options: MethodOptions & { signal: AbortSignal },
): Promise<ReliabilityOutcome> {
  const { signal } = options, secondMoment = methodOf(model.reliability)!.secondMoment ?? false;
  const solver = secondMoment ? slopeState.secondMoment!() as JobState : slopeState;
  const trained = await train(model, solver, { placement, secondMoment }, {
    signal,
    onProgress: stage(options, 0, TRAINED),
  });
  const { state, seed, settings } = trained, { method, training, validation } = settings;

  const heldOut = { seed, purpose: "validation", samples: validation, stratified: false };
  const solved = await sampleColumns(
    solver,
    heldOut,
    signal,
    (done) => stage(options, TRAINED, VALIDATED)({ done, total: validation }),
  );
  const predicted = await sampleColumns({ ...state, distribute: undefined }, heldOut, signal);
  const unsolved = trained.unsolved + solved.g.filter(Number.isNaN).length;
  const drawn = trained.drawn + validation;
  const cost = { method, solves: training + validation, training, validation, unsolved };

  /** The surrogate knows nothing of the soils that were not solved, so they may all fail. */
  function withSurrogate(
    result: ReliabilityResult,
    accuracy: SurrogateAccuracy,
  ): ReliabilityResult {
    const [low, high] = result.interval, unknown = unsolved && binomialInterval(unsolved, drawn)[1];
    const interval = [low, Math.min(1, high + unknown)] as const;
    return { ...result, interval, surrogate: { ...cost, ...accuracy } };
  }

  const outcome = await estimateReliability(state, model.reliability!, {
    ...options,
    onProgress: stage(options, VALIDATED, 100),
  });
  const accuracy = accuracyOf(predicted.g, solved.g), events = { ...trained.events };
  addEvents(events, solved.events);
  // Response surfaces draw the soil themselves, and so have counted its events on a larger sample.
  for (const event of Object.keys(outcome.reliability.events ?? {})) delete events[event];
  const parts = outcome.parts && Object.entries(outcome.parts).map(([name, part]) => [
    name,
    withSurrogate(part, accuracyOf(predicted.parts![name], solved.parts![name])),
  ]);
  const unsolvedWarning = `${unsolved} of the ${drawn} realisations that trained or tested the ` +
    "surrogate gave no factor of safety. The upper end of the interval allows for their failing.";
  return {
    reliability: withSurrogate(outcome.reliability, accuracy),
    ...parts && { parts: Object.fromEntries(parts) },
    settings: { ...outcome.settings, seed, surrogate: settings },
    warnings: [
      accuracyWarning(accuracy),
      ...unsolved ? [unsolvedWarning] : [],
      ...outcome.warnings,
      ...eventWarnings(events, drawn),
    ],
  };
}
