// What reliability adds to a model and to its result.

import type { Interval } from "../../probability/binomial_interval.ts";

/** How the probability of failure is found. */
export interface ReliabilitySettings {
  /** The method. */
  readonly method: "monte-carlo" | "latin-hypercube" | "fosm";
  /** How many realisations. Default 10,000. */
  readonly samples?: number;
  /** Which random numbers. Default 1. */
  readonly seed?: number;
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
