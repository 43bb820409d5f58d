// Runs the reliability method that a model names, and restates its result in terms of FS = g + 1.

import { InputError } from "../errors.ts";
import type { ReliabilitySettings } from "../model/types/model.ts";
import type { ReliabilityResult } from "../model/types/reliability.ts";
import type { Estimate } from "../reliability/estimate.ts";
import type { LimitState } from "../reliability/limit_state.ts";
import { type MethodOptions, RELIABILITY_METHODS } from "../reliability/methods.ts";
import type { CurvePoint } from "../reliability/subset/report.ts";

export interface ReliabilityOutcome {
  readonly reliability: ReliabilityResult;
  /** The same for each part of g. */
  readonly parts?: Readonly<Record<string, ReliabilityResult>>;
  /** The settings that the method used, defaults included. */
  readonly settings: { readonly seed?: number; readonly [name: string]: unknown };
  readonly warnings: readonly string[];
}

/** An estimate whose other keys are already as a result has them. */
interface MarginEstimate extends Estimate, Omit<ReliabilityResult, "realisations" | "curve"> {
  readonly curve?: readonly CurvePoint[];
  readonly parts?: Readonly<Record<string, MarginEstimate>>;
  readonly realisations?: Readonly<Record<string, Float64Array>>;
}

/** An estimate for the margin g, restated for FS = g + 1. */
export function outcomeOf(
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
    ...rest as Omit<typeof rest, "curve">,
    ...rest.thresholds && { thresholds: rest.thresholds.map((g) => g + 1) },
    ...rest.curve && {
      curve: rest.curve.map(({ threshold, pf, interval: [pfLow, pfHigh] }) => ({
        fs: threshold + 1,
        pf,
        pfLow,
        pfHigh,
      })),
    },
    ...mean !== undefined && { mean: mean === null ? null : mean + 1 },
    ...realisations && { realisations: Object.fromEntries(columns) },
  };
  const eachPart = Object.entries(parts ?? {})
    .map(([name, part]) => [name, outcomeOf(part, {}).reliability]);
  return { reliability, ...parts && { parts: Object.fromEntries(eachPart) }, settings, warnings };
}

/** Refuses `keepRealisations` for a method that has none to keep. */
export function requireRealisations({ method }: ReliabilitySettings): void {
  if (RELIABILITY_METHODS[method].keeps) return;
  const able = Object.entries(RELIABILITY_METHODS).flatMap(([name, row]) => row.keeps ? name : []);
  throw new InputError(
    `keepRealisations needs ${able.slice(0, -1).join(", ")} or ${able.at(-1)}, not ${method}.`,
  );
}

export async function estimateReliability(
  state: LimitState,
  { method, surrogate: _, failure: _failure, ...given }: ReliabilitySettings,
  { keepRealisations, ...control }: MethodOptions,
): Promise<ReliabilityOutcome> {
  const { defaults, run } = RELIABILITY_METHODS[method];
  // A method that draws nothing ignores the seed, which is then a surrogate's.
  const settings = "seed" in defaults ? { ...defaults, ...given } : defaults;
  const options = { ...settings, ...control, ...keepRealisations && { keepRealisations } };
  return outcomeOf(await run(state, options), settings);
}
