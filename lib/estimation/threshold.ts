// Under a threshold T, a method sees the margin FS/T − 1, and so reports FS/T. This restores FS.

import type { ReliabilityResult, SurrogateResult } from "../model/types/reliability.ts";
import type { ReliabilityOutcome } from "./estimate_reliability.ts";

export function atThreshold(outcome: ReliabilityOutcome, threshold: number): ReliabilityOutcome {
  if (threshold === 1) return outcome;
  const times = <Value extends number | null>(value: Value): Value =>
    (value === null ? null : value * threshold) as Value;
  const isFactor = (name: string): boolean => name === "fs" || name in (outcome.parts ?? {});

  function ofSurrogate({ rmse, bias, heldOut, ...rest }: SurrogateResult): SurrogateResult {
    const [solved, predicted] = [heldOut.solved.map(times), heldOut.predicted.map(times)];
    return { ...rest, rmse: times(rmse), bias: times(bias), heldOut: { solved, predicted } };
  }
  function restored(result: ReliabilityResult): ReliabilityResult {
    const { mean, sd, thresholds, curve, realisations, surrogate, prior } = result;
    const columns = Object.entries(realisations ?? {})
      .map(([name, values]) => [name, isFactor(name) ? values.map(times) : values]);
    return {
      ...result,
      ...mean !== undefined && { mean: times(mean) },
      ...sd !== undefined && { sd: times(sd) },
      ...thresholds && { thresholds: thresholds.map(times) },
      ...curve && { curve: curve.map((point) => ({ ...point, fs: times(point.fs) })) },
      ...realisations && { realisations: Object.fromEntries(columns) },
      ...prior && { prior: restored(prior) },
      ...surrogate && { surrogate: ofSurrogate(surrogate) },
    };
  }
  const parts = Object.entries(outcome.parts ?? {}).map(([name, part]) => [name, restored(part)]);
  return {
    ...outcome,
    reliability: restored(outcome.reliability),
    ...outcome.parts && { parts: Object.fromEntries(parts) },
  };
}
