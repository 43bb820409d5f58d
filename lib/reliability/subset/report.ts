// What the levels of a finished run say: pf, and the curve of probability against threshold.

import type { Interval } from "../../probability/binomial_interval.ts";
import {
  type Estimate,
  fewFailuresWarnings,
  reliabilityIndex,
  unsolvedWarnings,
} from "../estimate.ts";
import { type Moments, momentsOf, type Tally } from "../tally.ts";
import type { Descent } from "./descend.ts";
import { type Level, samplesBelow, samplesWhere, sortedMargins } from "./level.ts";
import type { Run } from "./run.ts";
import type { LevelEstimate, LevelEstimator } from "./uncertainty.ts";

/** A point of the distribution of g. */
export interface CurvePoint {
  /** A value of g. */
  readonly threshold: number;
  /** The probability that g is at most that. */
  readonly pf: number;
  /** Its 95% interval. */
  readonly interval: Interval;
}

const POINTS_IN_A_DECADE = 8;
/** The curve ends where fewer samples than this would be left. */
const FEWEST_SAMPLES = 10;

/**
 * P(margin ≤ 0) from the `margins` of the last level, whose number is `level`, with the moments of
 * the tally `whole`. Unsolved samples count in pf, but not in the lower end of its interval.
 */
export function failureEstimate(
  { evaluations, unsolved }: Run,
  estimator: LevelEstimator,
  { level, margins, whole }: { level: number; margins: Float64Array; whole: Tally },
): Estimate & LevelEstimate & Moments {
  const { pf, interval: [low, high], cov } = estimator(level, samplesBelow(margins, 0));
  const solved = estimator(level, samplesWhere(margins, (margin) => margin <= 0));
  return {
    pf,
    interval: [Math.min(solved.interval[0], low), high],
    cov,
    beta: reliabilityIndex(pf),
    evaluations,
    unsolved,
    ...momentsOf(whole),
    warnings: unsolvedWarnings(unsolved, evaluations),
  };
}

/** The descent's own warnings, each of which says that pf is rough; or else one if few failed. */
export function roughnessWarnings(
  { level, reached, warnings }: Descent,
  interval: Interval,
): string[] {
  if (warnings.length > 0) return warnings;
  const among = `${level.chains.length} samples of the last level`;
  return fewFailuresWarnings(reached.length, among, interval, "Take more samples.");
}

/** Each column's values at some samples. */
export function columnsAt(
  columns: Level["columns"],
  samples: Int32Array,
): Record<string, Float64Array> {
  return Object.fromEntries(
    Object.entries(columns)
      .map(([name, values]) => [name, Float64Array.from(samples, (sample) => values[sample])]),
  );
}

/** Each level gives the stretch of the curve down to where the next takes over. */
export function curveOf(levels: readonly Level[], estimator: LevelEstimator): CurvePoint[] {
  const curve: CurvePoint[] = [];
  levels.forEach(({ columns: { g } }, level) => {
    const sorted = sortedMargins(g);
    const fewest = levels[level + 1]?.seeds.length ?? Math.min(FEWEST_SAMPLES, g.length - 1);
    for (let count = g.length; count > fewest; count /= 10 ** (1 / POINTS_IN_A_DECADE)) {
      const threshold = sorted[Math.ceil(count) - 1];
      if (!Number.isFinite(threshold) || threshold >= (curve.at(-1)?.threshold ?? Infinity)) {
        continue;
      }
      const { pf, interval } = estimator(level, samplesBelow(g, threshold));
      curve.push({ threshold, pf, interval });
    }
  });
  return curve.reverse();
}
