// Runs the reliability method that a model names, and restates its result in terms of FS = g + 1.

import type { Control } from "../control.ts";
import { InputError } from "../errors.ts";
import type { Estimate } from "../reliability/estimate.ts";
import { fosm } from "../reliability/fosm.ts";
import type { LimitState } from "../reliability/limit_state.ts";
import {
  DEFAULT_SAMPLES,
  DEFAULT_SEED,
  latinHypercube,
  monteCarlo,
  type SamplingEstimate,
} from "../reliability/sampling.ts";
import type { ReliabilityResult, ReliabilitySettings } from "./formats/reliability.ts";

export interface ReliabilityOutcome {
  readonly reliability: ReliabilityResult;
  /** The same for each part of g. */
  readonly parts?: Readonly<Record<string, ReliabilityResult>>;
  /** The settings that the method used, defaults included. */
  readonly settings: { readonly seed?: number; readonly samples?: number };
  readonly warnings: readonly string[];
}

function outcome(
  estimate: Estimate & Partial<SamplingEstimate>,
  settings: ReliabilityOutcome["settings"],
): ReliabilityOutcome {
  const { warnings, mean, parts, realisations, ...rest } = estimate;
  const columns = Object.entries(realisations ?? {}).map(([name, values]) => [
    name === "g" ? "fs" : name,
    Array.from(
      values,
      (value) => !Number.isFinite(value) ? null : name === "g" || parts?.[name] ? value + 1 : value,
    ),
  ]);
  const reliability = {
    ...rest,
    ...mean !== undefined && { mean: mean === null ? null : mean + 1 },
    ...realisations && { realisations: Object.fromEntries(columns) },
  };
  const eachPart = Object.entries(parts ?? {}).map((
    [name, part],
  ) => [name, outcome(part, {}).reliability]);
  return { reliability, ...parts && { parts: Object.fromEntries(eachPart) }, settings, warnings };
}

export async function estimateReliability(
  state: LimitState,
  { method, samples = DEFAULT_SAMPLES, seed = DEFAULT_SEED }: ReliabilitySettings,
  { keepRealisations, ...control }: Control & { keepRealisations?: boolean },
): Promise<ReliabilityOutcome> {
  if (method === "monte-carlo" || method === "latin-hypercube") {
    const sample = method === "monte-carlo" ? monteCarlo : latinHypercube;
    const settings = { samples, seed };
    return outcome(await sample(state, { ...settings, keepRealisations, ...control }), settings);
  }
  if (keepRealisations) {
    throw new InputError(`keepRealisations needs monte-carlo or latin-hypercube, not ${method}.`);
  }
  return outcome(await fosm(state, control), {});
}
