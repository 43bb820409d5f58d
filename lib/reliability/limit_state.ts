/** What a limit state finds for a batch of realisations. */
export interface Evaluation {
  /** The margin of each realisation: failure is g ≤ 0, and NaN means that it was not solved. */
  readonly g: Float64Array;
  /** Where g is the least of several margins, such as one for each day, each of those by name. */
  readonly parts?: Readonly<Record<string, Float64Array>>;
  /** Other quantities of each realisation by name, such as the depth of its slip surface. */
  readonly measures?: Readonly<Record<string, Float64Array>>;
  /** Things that an engineer should hear of, with the number of realisations that had each. */
  readonly events?: Readonly<Record<string, number>>;
}

/** Runs the named task on each input elsewhere, and hands the outputs to `collect` in order. */
export type Distribute = (
  task: string,
  inputs: Iterable<unknown>,
  collect: (output: unknown) => void,
  signal: AbortSignal,
) => Promise<void>;

/** All that a reliability method sees of a problem: a margin g of independent standard normals. */
export interface LimitState {
  /** How many standard normals one realisation takes. At least 1. */
  readonly dimension: number;
  /**
   * Evaluates a batch, given as rows of `dimension` normals. It leaves `normals` unchanged, and
   * copies any that it wants to keep, since the array may be filled again for the next batch.
   */
  evaluate(normals: Float64Array): Evaluation;
  /** How many realisations `evaluate` should be given at once. By default, what fits the cache. */
  readonly batchSize?: number;
  /** How many realisations make one chunk of work: some tens of milliseconds. Default 4096. */
  readonly chunkSize?: number;
  /** The step in u for finite differences, large enough to clear a solver's noise. Default 1e-4. */
  readonly differenceStep?: number;
  /** The same problem with each variable normal, of the same mean and sd, as FOSM needs it. */
  secondMoment?(): LimitState;
  /**
   * Spreads work over other threads. Without it, work runs in the caller's thread, as it also does
   * once a model's limit state has been given another `evaluate`.
   */
  readonly distribute?: Distribute;
}

/** The number of realisations in one chunk of work. It never depends on the number of workers. */
export function chunkSize(state: LimitState): number {
  return state.chunkSize ?? 4096;
}

/** The number of realisations in one call of `evaluate`. */
export function batchSize(state: LimitState): number {
  return state.batchSize ?? Math.min(chunkSize(state), 2 * Math.ceil(4096 / state.dimension));
}

/** The step in u for finite differences. */
export function differenceStep(state: LimitState): number {
  return state.differenceStep ?? 1e-4;
}
