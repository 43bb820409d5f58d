import { type Control, CONTROL_KEYS, interruptible, pause } from "../control.ts";
import { InputError, requireKnownKeys } from "../errors.ts";
import { distributedLimitState } from "../estimation/distributed.ts";
import {
  estimateReliability,
  type ReliabilityOutcome,
  requireRealisations,
} from "../estimation/estimate_reliability.ts";
import { importanceOf } from "../estimation/importance.ts";
import type { JobState } from "../estimation/job_state.ts";
import { partsOf } from "../estimation/own/parts_of.ts";
import { atThreshold } from "../estimation/threshold.ts";
import { checkModel } from "../model/check_model.ts";
import { doubtsAbout } from "../model/doubts.ts";
import { thresholdOf } from "../model/schema/failure.ts";
import type { UncertainModel } from "../model/types/aliases.ts";
import type { Model } from "../model/types/model.ts";
import type { Result } from "../model/types/result.ts";
import { atMeans } from "../model/uncertain.ts";
import type { LimitState } from "../reliability/limit_state.ts";
import type { MethodOptions } from "../reliability/methods.ts";
import { type Placement, PLACEMENT_KEYS, usesStore, workerCount } from "../runs/run_chunks.ts";
import { secondLooks } from "../solvers/doubts.ts";
import { slidingOf } from "../solvers/earthquake/sliding.ts";
import { prepareSlope } from "../solvers/prepare.ts";
import { VERSION } from "../version.ts";

/** The options of `analyse`. None of them changes a number in the result. */
export interface AnalyseOptions extends Control, Placement {
  /**
   * Whether to return each sampled realisation's factor of safety or, from subset simulation, the
   * failing realisations. Default false.
   */
  readonly keepRealisations?: boolean;
}

async function reliabilityOf(
  model: Model,
  state: JobState,
  placement: Placement,
  options: MethodOptions & { signal: AbortSignal },
): Promise<ReliabilityOutcome> {
  const found = model.evidence?.length
    ? await (await import("../estimation/evidence/update.ts"))
      .estimateWithEvidence(model, state, placement, options)
    : model.reliability!.surrogate
    ? await (await import("../estimation/on_surrogate.ts"))
      .estimateOnSurrogate(model, state, placement, options)
    : await estimateReliability(state, model.reliability!, options);
  const outcome = atThreshold(found, thresholdOf(model));
  const { sensitivities } = outcome.reliability;
  if (!sensitivities) return outcome;
  const importance = importanceOf(state.slope, sensitivities);
  return { ...outcome, reliability: { ...outcome.reliability, importance } };
}

/**
 * The factor of safety of a slope with every property at its mean and, if the model has
 * `reliability`, its probability of failure. A bad model is refused with an `InputError`.
 *
 * @example
 * ```ts
 * import { assertAlmostEquals } from "@std/assert";
 * const { fs } = await analyse({
 *   version: 1,
 *   section: { infinite: { angle: 45, depth: 2, material: "clay" } },
 *   materials: { clay: { unitWeight: 20, cohesion: 30, frictionAngle: 0 } },
 *   stability: { method: "infinite-slope" },
 * });
 * assertAlmostEquals(fs, 1.5);
 * ```
 */
export async function analyse(
  model: UncertainModel,
  options: AnalyseOptions = {},
): Promise<Result> {
  requireKnownKeys("options", options, ["keepRealisations", ...CONTROL_KEYS, ...PLACEMENT_KEYS]);
  const { signal: ownSignal, onProgress, keepRealisations, ...placement } = options;
  const checked = checkModel(model), signal = interruptible(ownSignal);
  workerCount(placement);
  if (keepRealisations && checked.reliability) requireRealisations(checked.reliability);
  await pause(signal);

  let computed = false;
  const { versions, placement: allowed, warnings: unstored } = partsOf(checked, placement);
  async function compute(): Promise<Result> {
    computed = true;
    const result = await resultOf(checked, placement, { signal, onProgress, keepRealisations });
    return { ...result, warnings: [...result.warnings, ...unstored] };
  }
  // An infinite slope is prepared faster than its result could be read.
  if (checked.section.infinite || !usesStore(allowed)) return await compute();
  const { storedValue } = await import("../runs/stored_value.ts");
  const inputs = [checked, Boolean(keepRealisations), versions ?? {}];
  const result = await storedValue(new URL(import.meta.url), inputs, placement, compute);
  if (!computed) onProgress?.({ done: 1, total: 1 });
  return result;
}

async function resultOf(
  checked: Model,
  placement: Placement,
  { signal, onProgress, keepRealisations }: MethodOptions & { signal: AbortSignal },
): Promise<Result> {
  const slope = await prepareSlope(checked);
  const state = checked.reliability && distributedLimitState(checked, slope, placement);
  const solution = slope.solve(), { settings, warnings, ...meanSlope } = solution;
  const doubts = [...doubtsAbout(checked), ...await secondLooks(checked, solution)];
  const { warnings: shaken, ...sliding } = await slidingOf(atMeans(checked), solution);
  const outcome = state &&
    await reliabilityOf(checked, state, placement, { signal, onProgress, keepRealisations });
  if (!outcome) onProgress?.({ done: 1, total: 1 });
  const { seed, ...methodSettings } = outcome?.settings ?? {};
  return {
    version: 1,
    slipfield: VERSION,
    ...meanSlope,
    ...sliding,
    ...meanSlope.times && outcome?.parts && {
      times: meanSlope.times.map((time) => ({
        ...time,
        reliability: outcome.parts![`day ${time.day}`],
      })),
    },
    ...outcome && { reliability: outcome.reliability },
    warnings: [
      ...new Set(
        [doubts, warnings, shaken, state?.warnings ?? [], outcome?.warnings ?? []].flat(),
      ),
    ],
    ...seed !== undefined && { seed },
    settings: { ...settings, ...state?.settings, ...methodSettings },
    model: checked,
  };
}

/**
 * The model's limit state g = FS − 1, or FS/T − 1 under a threshold T, for any reliability method.
 * Its work runs on workers. If the model names a surrogate, this trains it and gives its limit state.
 */
export async function slopeLimitState(
  model: UncertainModel,
  placement: Placement = {},
): Promise<LimitState> {
  requireKnownKeys("options", placement, PLACEMENT_KEYS);
  const checked = checkModel(model);
  if (checked.evidence?.length) {
    throw new InputError("A limit state cannot carry evidence. Remove it, or use analyse.");
  }
  const state = distributedLimitState(checked, await prepareSlope(checked), placement);
  if (!checked.reliability?.surrogate) return state;
  const { train } = await import("../estimation/train.ts"), control = { signal: interruptible() };
  return (await train(checked, state, { placement, secondMoment: false }, control)).state;
}
