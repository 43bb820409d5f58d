// What `analyse` returns, as types. It is plain JSON.

import type { Interval } from "../probability/binomial_interval.ts";
import type { Model } from "./model.ts";

/** The critical slip surface. */
export interface Surface {
  /** In an infinite slope, the vertical depth of the slip plane, in m. */
  readonly depth?: number;
}

/** The slope with every property at its mean. */
export interface MeanSlope {
  /** The factor of safety. */
  readonly fs: number;
  /** The surface that gives it. */
  readonly surface: Surface;
  /** What the solver used where the model left it a choice. */
  readonly settings: Readonly<Record<string, unknown>>;
  /** Whatever an engineer should know. */
  readonly warnings: readonly string[];
}

/** The probability that the factor of safety is 1 or less. */
export interface ReliabilityResult {
  /** The probability of failure. */
  readonly pf: number;
  /** Its 95% interval. With no failure seen, the upper end is still a bound. */
  readonly interval: Interval;
  /** The reliability index −Φ⁻¹(pf); null where pf is 0 or 1. */
  readonly beta: number | null;
  /** How many realisations were evaluated. */
  readonly evaluations: number;
  /** How many of those were not solved. */
  readonly unsolved: number;
  /** Where pf is counted, how many realisations failed. */
  readonly failures?: number;
  /** The mean factor of safety, where the method gives one. */
  readonly mean?: number | null;
  /** The standard deviation of the factor of safety, where the method gives one. */
  readonly sd?: number | null;
  /** With `keepRealisations`: `fs` and other measures of each one; null if it was not solved. */
  readonly realisations?: Readonly<Record<string, readonly (number | null)[]>>;
}

/** The result of an analysis, with all that is needed to repeat it. */
export interface Result extends MeanSlope {
  /** The version of this format. */
  readonly version: 1;
  /** The release of slipfield that computed it. */
  readonly slipfield: string;
  /** The seed, if anything was sampled. */
  readonly seed?: number;
  /** Present if the model asks for it. */
  readonly reliability?: ReliabilityResult;
  /** The model that was analysed. */
  readonly model: Model;
}
