// What the levels of a finished run say: pf, and the curve of probability against threshold.

import type { Interval } from "../../probability/binomial_interval.ts";
import { type Level, samplesBelow, samplesWhere, sortedMargins } from "./level.ts";
import type { Measured } from "./uncertainty.ts";

/** A point of the distribution of g. */
export interface CurvePoint {
  /** A value of g. */
  readonly threshold: number;
  /** The probability that g is at most that. */
  readonly pf: number;
  /** Its 95% interval. */
  readonly interval: Interval;
}

type Measure = (level: number, samples: Int32Array) => Measured;

const POINTS_IN_A_DECADE = 8;
/** The curve ends where fewer samples than this would be left. */
const FEWEST_SAMPLES = 10;

/** P(margin ≤ 0). Unsolved samples count in it, but not in the lower end of its interval. */
export function failureOf(measure: Measure, level: number, margins: Float64Array): Measured {
  const all = measure(level, samplesBelow(margins, 0));
  const solved = measure(level, samplesWhere(margins, (margin) => margin <= 0));
  return { ...all, interval: [Math.min(solved.interval[0], all.interval[0]), all.interval[1]] };
}

/** Each level gives the stretch of the curve down to where the next takes over. */
export function curveOf(levels: readonly Level[], measure: Measure): CurvePoint[] {
  const curve: CurvePoint[] = [];
  levels.forEach(({ columns: { g } }, level) => {
    const sorted = sortedMargins(g);
    const fewest = levels[level + 1]?.seeds.length ?? Math.min(FEWEST_SAMPLES, g.length - 1);
    for (let count = g.length; count > fewest; count /= 10 ** (1 / POINTS_IN_A_DECADE)) {
      const threshold = sorted[Math.ceil(count) - 1];
      if (!Number.isFinite(threshold) || threshold >= (curve.at(-1)?.threshold ?? Infinity)) {
        continue;
      }
      const { pf, interval } = measure(level, samplesBelow(g, threshold));
      curve.push({ threshold, pf, interval });
    }
  });
  return curve.reverse();
}
