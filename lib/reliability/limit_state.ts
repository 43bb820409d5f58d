import { InputError, quote, within } from "../errors.ts";
import { distribution, type RandomVariable } from "../probability/distribution.ts";
import { type Distribution, secondMomentOf } from "../probability/families.ts";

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
  /** Spreads work over other threads. Without it, work runs in the caller's thread. */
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

function ofMarginals(marginals: readonly Distribution[], g: (x: number[]) => number): LimitState {
  const dimension = marginals.length;
  return {
    dimension,
    evaluate(normals) {
      const margins = new Float64Array(normals.length / dimension);
      for (let row = 0; row < margins.length; row++) {
        const start = row * dimension;
        const margin = g(marginals.map((each, at) => each.fromStandardNormal(normals[start + at])));
        if (typeof margin !== "number") {
          throw new InputError(`g returned ${quote(margin)}; it must return a number.`);
        }
        margins[row] = margin;
      }
      return { g: margins };
    },
    secondMoment: () => ofMarginals(marginals.map(secondMomentOf), g),
  };
}

/**
 * The limit state of independent `variables`, which fails where `g` ≤ 0.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * const resistance = { distribution: "normal", mean: 4, sd: 1 } as const;
 * const load = { distribution: "normal", mean: 2, sd: 1 } as const;
 * const state = limitState([resistance, load], (x) => x[0] - x[1]);
 * assertEquals(state.evaluate(Float64Array.of(0, 0)).g[0], 2);
 * ```
 */
export function limitState(
  variables: readonly (RandomVariable | Distribution)[],
  g: (x: number[]) => number,
): LimitState {
  if (!Array.isArray(variables) || variables.length === 0) {
    throw new InputError(`variables is ${quote(variables)}; it must list at least one variable.`);
  }
  if (typeof g !== "function") throw new InputError(`g is ${quote(g)}; it must be a function.`);
  const marginals = variables.map((variable, index) =>
    variable?.fromStandardNormal
      ? variable
      : within(`variables[${index}]`, () => distribution(variable))
  );
  return ofMarginals(marginals, g);
}
