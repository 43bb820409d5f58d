// Line sampling (Koutsourelakis, Pradlwarter and Schuëller 2004).

import { type Control, CONTROL_KEYS, interruptible } from "../control.ts";
import { InputError, requireInteger, requireKnownKeys } from "../errors.ts";
import { binomialInterval, type Interval } from "../probability/binomial_interval.ts";
import { normalCdf, normalQuantile } from "../probability/normal.ts";
import { requireSeed } from "../probability/streams.ts";
import { studentQuantile } from "../probability/student.ts";
import { type DesignPoint, findDesignPoint } from "./design_point.ts";
import {
  addEvents,
  type Estimate,
  eventWarnings,
  FEW_FAILURES,
  reliabilityIndex,
  unsolvedWarnings,
} from "./estimate.ts";
import { chunkSize, type LimitState } from "./limit_state.ts";
import { crossingTolerance, LINES } from "./line_search.ts";
import { perform, ranges } from "./perform.ts";
import { DEFAULT_SEED } from "./sampling.ts";
import { tally } from "./tally.ts";
import { norm } from "./vectors.ts";

/** The options of line sampling. */
export interface LineSamplingOptions extends Control {
  /** How many lines. Each takes about five evaluations. Default 200. */
  readonly samples?: number;
  /** Which random numbers. Default 1. */
  readonly seed?: number;
  /** The normals of a typical failure, towards which the lines run. Default: the design point. */
  readonly towards?: ArrayLike<number>;
}

/** The result of line sampling. */
export interface LineSamplingEstimate extends Estimate {
  /** The unit vector along which the lines ran. */
  readonly direction: Float64Array;
  /** (Σp)²/Σp²: how many lines carry the estimate. The interval needs some tens. */
  readonly effectiveLines: number;
}

export const DEFAULT_LINES = 200;
export const LINES_RANGE = [2, 1e7] as const;
const EVALUATIONS_FOR_A_LINE = 5;
/** The β at which lines are first tried, if a search that did not converge has left it anywhere. */
const USUAL_BETA = 3;
const FEWEST_EFFECTIVE_LINES = 20;
/** A few lines suffice if they agree, so that the ends of the interval are within this ratio. */
const ROUGH_RATIO = 2;
const ONE_DIRECTION = "Line sampling looks in one direction. Its interval may miss a quite " +
  "different way to fail, which subset simulation would find.";

/** The direction of the lines, a guess at where they cross, and what it cost to find these. */
type Aim = Omit<DesignPoint, "point" | "g" | "iterations">;

function aimAt(towards: ArrayLike<number>, dimension: number): Aim {
  const point = Float64Array.from(towards ?? []), beta = norm(point);
  if (point.length !== dimension || !(beta > 0 && beta < Infinity)) {
    throw new InputError(`towards must be ${dimension} finite numbers, not all 0.`);
  }
  const direction = point.map((each) => each / beta);
  return { direction, beta, slope: 0, evaluations: 0, unsolved: 0, events: {} };
}

/**
 * The mean of the lines' probabilities. They are skewed, so the interval is Student's on the
 * logarithm of whichever of p and 1 − p is smaller, with only the lines that matter as its freedom.
 */
function meanOfLines(
  probabilities: Float64Array,
): { mean: number; interval: Interval; effective: number } {
  const { mean, count } = tally(probabilities);
  if (mean > 0.5) {
    const { interval: [low, high], effective } = meanOfLines(probabilities.map((p) => 1 - p));
    return { mean, interval: [1 - high, 1 - low], effective };
  }
  if (mean === 0) return { mean, interval: binomialInterval(0, count), effective: 0 };
  const { squares } = tally(probabilities.map((p) => p / mean));
  const effective = count / (1 + squares / count), cov = Math.sqrt(squares / count / (count - 1));
  const factor = Math.exp(studentQuantile(Math.min(effective, count - 1)) * cov);
  return { mean, interval: [mean / factor, Math.min(1, mean * factor)], effective };
}

/**
 * Line sampling. Random lines run parallel to FORM's direction α. One that crosses into failure at
 * distance c fails with probability Φ(−c), and pf is the mean over the lines. It is exact for a
 * plane and very efficient for one gently curved way of failing, in any number of dimensions. For
 * a slope with many, use subset simulation.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 * import { limitState } from "slipfield";
 * const unit = { distribution: "normal", mean: 0, sd: 1 } as const;
 * const state = limitState([unit, unit], ([x, y]) => 2.5 - x + 0.2 * y * y);
 * const { interval } = await lineSampling(state);
 * assert(interval[0] < 0.004207 && 0.004207 < interval[1]);
 * ```
 */
export async function lineSampling(
  state: LimitState,
  options: LineSamplingOptions = {},
): Promise<LineSamplingEstimate> {
  requireKnownKeys("options", options, ["samples", "seed", "towards", ...CONTROL_KEYS]);
  const { samples = DEFAULT_LINES, seed = DEFAULT_SEED, towards, onProgress } = options;
  requireInteger("samples", samples, ...LINES_RANGE);
  requireSeed(seed);
  const signal = interruptible(options.signal);
  const aim = towards === undefined
    ? await findDesignPoint(state, signal)
    : aimAt(towards, state.dimension);
  const { direction, slope, events } = aim;
  if (norm(direction) === 0) {
    throw new InputError(
      `Line sampling has no direction, because ${aim.problem}. Use subset simulation.`,
    );
  }

  const guess = { beta: aim.problem ? USUAL_BETA * Math.sign(aim.beta) : aim.beta, slope };
  const requests = ranges(samples, Math.ceil(chunkSize(state) / EVALUATIONS_FOR_A_LINE))
    .map((range) => ({ seed, direction, ...guess, ...range }));
  const probabilities = new Float64Array(samples), ofSolvedLines = new Float64Array(samples);
  let { evaluations, unsolved } = aim, done = 0;
  await perform(state, LINES, requests, (lines) => {
    lines.probabilities.forEach((probability, line) => {
      probabilities[done] = probability;
      ofSolvedLines[done++] = lines.unsolved[line] ? 0 : probability;
      unsolved += lines.unsolved[line];
    });
    evaluations += lines.evaluations;
    addEvents(events, lines.events);
    onProgress?.({ done, total: samples });
  }, signal);

  const { mean: pf, interval, effective } = meanOfLines(probabilities), warnings = [];
  // Each crossing is known only to a tolerance, by which β may be out either way.
  const shifted = (p: number, way: number): number =>
    normalCdf(normalQuantile(p) + way * crossingTolerance(state));
  if (aim.problem) warnings.push(`The lines' direction may be poor: ${aim.problem}.`);
  const isRough = effective < FEW_FAILURES && interval[1] > ROUGH_RATIO * interval[0];
  if (isRough || effective < Math.min(FEWEST_EFFECTIVE_LINES, samples / 2)) {
    warnings.push(
      `About ${Math.round(effective)} of ${samples} lines carry the estimate, so pf and its ` +
        "interval may be too low. Take more lines, or use subset simulation.",
    );
  }
  return {
    pf,
    interval: [shifted(meanOfLines(ofSolvedLines).interval[0], -1), shifted(interval[1], 1)],
    beta: reliabilityIndex(pf),
    evaluations,
    unsolved,
    direction,
    effectiveLines: effective,
    warnings: [
      ...warnings,
      ONE_DIRECTION,
      ...unsolvedWarnings(unsolved, evaluations),
      ...eventWarnings(events, evaluations),
    ],
  };
}
