// What reliability adds to a result.

import type { Interval } from "../../probability/binomial_interval.ts";
import type { SurrogateSettings } from "./model.ts";
import type { SoilStatistics } from "./soil.ts";

/** A point of the distribution of the factor of safety. */
export interface DistributionPoint {
  /** A factor of safety. */
  readonly fs: number;
  /** The probability of that or less. */
  readonly pf: number;
  /** The lower end of its 95% interval. */
  readonly pfLow: number;
  /** The upper end of its 95% interval. */
  readonly pfHigh: number;
}

/** How near a surrogate comes to the solver, on realisations that it was not trained on. */
export interface SurrogateAccuracy {
  /** 1 − Σ(predicted − solved)²/Σ(solved − their mean)²; null if the solved ones do not vary. */
  readonly rSquared: number | null;
  /** The root mean square of predicted − solved; null if none was solved. */
  readonly rmse: number | null;
  /** The mean of predicted − solved. A positive one errs on the unsafe side. */
  readonly bias: number | null;
  /** The pairs that were compared, as factors of safety. */
  readonly heldOut: { readonly solved: readonly number[]; readonly predicted: readonly number[] };
}

/** What a surrogate cost, and how good it is. */
export interface SurrogateResult extends SurrogateAccuracy {
  /** Its kind. */
  readonly method: SurrogateSettings["method"];
  /** How many times the solver ran, for training and validation together. */
  readonly solves: number;
  /** How many of those trained it. */
  readonly training: number;
  /** How many were held out to test it. */
  readonly validation: number;
  /** How many gave no answer. */
  readonly unsolved: number;
}

/** How well a model's evidence agrees with the rest of it. */
export interface EvidenceResult {
  /** The probability of all the evidence together, before it was known. */
  readonly probability: number;
  /** Its 95% interval. */
  readonly interval: Interval;
  /** The factor of safety of mean soil in each past state. */
  readonly fs: readonly number[];
}

/** What the evidence leaves of the uncertainty. */
export interface Posterior {
  /** How many realisations this was read from. Those of subset simulation resemble each other. */
  readonly samples: number;
  /** The mean and sd of each input that the past shares and that is one number, by its path. */
  readonly inputs: Readonly<Record<string, { readonly mean: number; readonly sd: number }>>;
  /** Maps of the mean and sd of the soil, if it has a field. */
  readonly soil?: SoilStatistics;
}

/** The probability of failure, which by default is that the factor of safety is 1 or less. */
export interface ReliabilityResult {
  /** The probability of failure. */
  readonly pf: number;
  /**
   * Its 95% interval. With no failure seen, the upper end is still a bound. FORM and FOSM draw no
   * sample, and give instead the bounds that follow from β alone.
   */
  readonly interval: Interval;
  /** The reliability index −Φ⁻¹(pf); null where pf is 0 or 1. */
  readonly beta: number | null;
  /** How many realisations were evaluated, by the surrogate if there is one. */
  readonly evaluations: number;
  /** How many of those were not solved. */
  readonly unsolved: number;
  /** Where pf is counted, how many realisations failed. */
  readonly failures?: number;
  /** The mean factor of safety, where the method gives one. */
  readonly mean?: number | null;
  /** The standard deviation of the factor of safety, where the method gives one. */
  readonly sd?: number | null;
  /**
   * With `keepRealisations`: `fs` and other measures of each one; null if it was not solved. For
   * subset simulation, of those in `failing`. With `evidence`, only of those that agree with it,
   * and `realisation` has the index of each.
   */
  readonly realisations?: Readonly<Record<string, readonly (number | null)[]>>;
  /** Where sampled: how many realisations had each thing that the warnings count. */
  readonly events?: Readonly<Record<string, number>>;
  /** Subset simulation: the estimated coefficient of variation of pf between runs. */
  readonly cov?: number | null;
  /** Subset simulation: the factor of safety below which each level after the first lies. */
  readonly thresholds?: readonly number[];
  /** Subset simulation: the distribution of the factor of safety, from its lower tail up. */
  readonly curve?: readonly DistributionPoint[];
  /** Subset simulation, with `keepRealisations`: the normals of each failing realisation. */
  readonly failing?: readonly (readonly number[])[];
  /** FORM: whether it found a design point. */
  readonly converged?: boolean;
  /** FORM: how many gradients it took. */
  readonly iterations?: number;
  /** FORM: the normals of the most likely failure. */
  readonly designPoint?: readonly number[];
  /** FORM: the unit vector α towards failure there. */
  readonly sensitivities?: readonly number[];
  /** FORM: Σα² over the normals of each random property, by its key in the model. */
  readonly importance?: Readonly<Record<string, number>>;
  /** Line sampling: how many lines carry the estimate. */
  readonly effectiveLines?: number;
  /** Present if the method ran on a surrogate. */
  readonly surrogate?: SurrogateResult;
  /** With `evidence`: the estimate without it. */
  readonly prior?: ReliabilityResult;
  /** With `evidence`: how likely that was. */
  readonly evidence?: EvidenceResult;
  /** With `evidence`: the soil that agrees with it. */
  readonly posterior?: Posterior;
}
