// Runs the reliability method that a model names, and restates its result in terms of FS = g + 1.

import type { Control } from "../control.ts";
import { InputError } from "../errors.ts";
import type { Estimate } from "../reliability/estimate.ts";
import { form } from "../reliability/form.ts";
import { fosm } from "../reliability/fosm.ts";
import type { LimitState } from "../reliability/limit_state.ts";
import { DEFAULT_LINES, lineSampling } from "../reliability/line_sampling.ts";
import {
  DEFAULT_SAMPLES,
  DEFAULT_SEED,
  latinHypercube,
  monteCarlo,
} from "../reliability/sampling.ts";
import { SUBSET_DEFAULTS, subsetSimulation } from "../reliability/subset/subset_simulation.ts";
import type { ReliabilityResult, ReliabilitySettings } from "../model/types/reliability.ts";

export interface ReliabilityOutcome {
  readonly reliability: ReliabilityResult;
  /** The same for each part of g. */
  readonly parts?: Readonly<Record<string, ReliabilityResult>>;
  /** The settings that the method used, defaults included. */
  readonly settings: { readonly seed?: number; readonly [name: string]: unknown };
  readonly warnings: readonly string[];
}

export interface EstimateOptions extends Control {
  readonly keepRealisations?: boolean;
}

/** An estimate whose other keys are already as a result has them. */
interface MarginEstimate extends Estimate, Omit<ReliabilityResult, "realisations"> {
  readonly parts?: Readonly<Record<string, MarginEstimate>>;
  readonly realisations?: Readonly<Record<string, Float64Array>>;
}

function outcome(
  estimate: MarginEstimate,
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
  const eachPart = Object.entries(parts ?? {})
    .map(([name, part]) => [name, outcome(part, {}).reliability]);
  return { reliability, ...parts && { parts: Object.fromEntries(eachPart) }, settings, warnings };
}

async function bySubsets(
  state: LimitState,
  given: Omit<ReliabilitySettings, "method" | "surrogate">,
  options: EstimateOptions,
): Promise<ReliabilityOutcome> {
  const settings = { ...SUBSET_DEFAULTS, seed: DEFAULT_SEED, ...given };
  const { thresholds, curve, failing, realisations, ...estimate } = await subsetSimulation(state, {
    ...settings,
    ...options,
  });
  return outcome({
    ...estimate,
    thresholds: thresholds.map((g) => g + 1),
    curve: curve.map(({ threshold, pf, interval: [pfLow, pfHigh] }) => ({
      fs: threshold + 1,
      pf,
      pfLow,
      pfHigh,
    })),
    ...options.keepRealisations && { realisations, failing: failing.map((row) => [...row]) },
  }, settings);
}

/** Refuses `keepRealisations` for a method that has none to keep. */
export function requireRealisations({ method }: ReliabilitySettings): void {
  if (["monte-carlo", "latin-hypercube", "subset"].includes(method)) return;
  throw new InputError(
    `keepRealisations needs monte-carlo, latin-hypercube or subset, not ${method}.`,
  );
}

export async function estimateReliability(
  state: LimitState,
  { method, surrogate: _, ...given }: ReliabilitySettings,
  options: EstimateOptions,
): Promise<ReliabilityOutcome> {
  const control = { signal: options.signal, onProgress: options.onProgress };
  switch (method) {
    case "monte-carlo":
    case "latin-hypercube": {
      const sample = method === "monte-carlo" ? monteCarlo : latinHypercube;
      const settings = { samples: DEFAULT_SAMPLES, seed: DEFAULT_SEED, ...given };
      return outcome(await sample(state, { ...settings, ...options }), settings);
    }
    case "subset":
      return bySubsets(state, given, options);
    case "line-sampling": {
      const settings = { samples: DEFAULT_LINES, seed: DEFAULT_SEED, ...given };
      const { direction: _, ...estimate } = await lineSampling(state, { ...settings, ...control });
      return outcome(estimate, settings);
    }
    case "form": {
      const { designPoint, sensitivities, ...estimate } = await form(state, control);
      return outcome({
        ...estimate,
        designPoint: [...designPoint],
        sensitivities: [...sensitivities],
      }, {});
    }
    case "fosm":
      return outcome(await fosm(state, control), {});
  }
}
