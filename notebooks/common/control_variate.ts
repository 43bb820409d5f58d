// A coarse model as a control variate. It solves the whole sample, and a small second sample is
// solved by both it and the fine model. Those pairs give the line
//
//     fine FS = a + b·(coarse FS) + ε,
//
// which carries the whole sample over to the fine model, with the pairs' own residuals for ε. The
// mean of the result is the regression estimator of survey sampling, and the coarse model's error
// is gone from it. The scatter of ε costs some precision, which the intervals take in.

import * as statistics from "simple-statistics";
import {
  binomialInterval,
  latinHypercube,
  type Model,
  normalCdf,
  normalQuantile,
  slopeLimitState,
} from "slipfield";
import { progressBar, stored } from "slipfield/notebook";
import { type Risk, riskOf } from "./rows.ts";

/** The margins g = FS − 1 and the other measures of each realisation, and the counts of events. */
export interface Solved {
  readonly columns: Readonly<Record<string, Float64Array>>;
  readonly events: Readonly<Record<string, number>>;
  readonly unsolved: number;
}

/** A sample of the fine model's factors of safety. One that was not solved is NaN. */
export interface Corrected {
  readonly factors: number[];
  /** How much higher the coarse model's FS is, on average. */
  readonly excess: number;
  /** The variance of the correction, as a share of the variance of FS. */
  readonly doubt: number;
}

export type Moments = Readonly<
  Record<"mean" | "meanLow" | "meanHigh" | "sd" | "sdLow" | "sdHigh", number>
>;

const Z_95 = normalQuantile(0.975);
/** Several sweeps pass through the same case. */
const known = new Map<string, Solved>();

/** Solves a Latin hypercube of a model, with its seed. */
export async function solveSample(model: Model, samples: number): Promise<Solved> {
  const inputs = { model, samples }, key = JSON.stringify(inputs);
  const onProgress = progressBar(`${samples} realisations`);
  const solved = known.get(key) ?? await stored(inputs, async ({ model, samples }) => {
    const options = { samples, seed: model.reliability!.seed, keepRealisations: true, onProgress };
    const found = await latinHypercube(await slopeLimitState(model), options);
    return { columns: found.realisations!, events: found.events, unsolved: found.unsolved };
  });
  known.set(key, solved);
  return solved;
}

/** From the margins of the coarse model's sample, and of the pairs by each model. */
export function corrected(all: Float64Array, coarse: Float64Array, fine: Float64Array): Corrected {
  const pairs = Array.from(coarse, (margin, at) => [margin + 1, fine[at] + 1])
    .filter((pair) => pair.every(Number.isFinite));
  const line = statistics.linearRegressionLine(statistics.linearRegression(pairs));
  const residuals = pairs.map(([x, y]) => y - line(x));
  const factors = Array.from(all, (margin, at) => line(margin + 1) + residuals[at % pairs.length]);
  const scatter = statistics.sum(residuals.map((each) => each ** 2)) / (pairs.length - 2);
  const variance = statistics.sampleVariance(factors.filter(Number.isFinite));
  const excess = statistics.mean(pairs.map(([x, y]) => x - y));
  return { factors, excess, doubt: scatter / pairs.length / variance };
}

/** Widens an interval of pf by the error of the line at FS = 1, which lies β deviations out. */
export function widened({ pf, pfLow, pfHigh }: Risk, doubt: number): Risk {
  const [index, low, high] = [pf, pfLow, pfHigh].map((each) => normalQuantile(each));
  const margin = (at: number): number => Z_95 * Math.sqrt(doubt * (1 + at ** 2));
  const moved = (end: number, way: number): number =>
    !Number.isFinite(end)
      ? end
      : Number.isFinite(index)
      ? index + way * Math.hypot(end - index, margin(index))
      : end + way * margin(end);
  return { pf, pfLow: normalCdf(moved(low, -1)), pfHigh: normalCdf(moved(high, 1)) };
}

/** The share that fails. A realisation that was not solved counts as a failure. */
export function counted({ factors, doubt }: Corrected): Risk {
  const failures = factors.filter((fs) => !(fs > 1)).length, { length } = factors;
  return widened(
    riskOf({ pf: failures / length, interval: binomialInterval(failures, length) }),
    doubt,
  );
}

/** The mean and standard deviation of FS, each with its 95% interval. */
export function momentsOf({ factors, doubt }: Corrected): Moments {
  const solved = factors.filter(Number.isFinite), count = solved.length;
  const mean = statistics.mean(solved), sd = statistics.sampleStandardDeviation(solved);
  const [ofMean, ofSd] = [1, 0.5].map((share) => Z_95 * sd * Math.sqrt(share / count + doubt));
  return {
    mean,
    meanLow: mean - ofMean,
    meanHigh: mean + ofMean,
    sd,
    sdLow: sd - ofSd,
    sdHigh: sd + ofSd,
  };
}
