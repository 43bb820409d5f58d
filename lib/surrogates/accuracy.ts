import { InputError } from "../errors.ts";

/** How well predictions match true values. Each figure is NaN if there is nothing to compare. */
export interface Accuracy {
  /** 1 − Σ(predicted − true)²/Σ(true − mean)². It is 1 at best, and can be negative. */
  readonly rSquared: number;
  /** The root mean square error, in the units of the values. */
  readonly rmse: number;
  /** The mean of predicted less true. */
  readonly bias: number;
  /** How many pairs were compared: those whose true value is a finite number. */
  readonly count: number;
}

/**
 * Measures predictions against true values, which the surrogate should not have been trained on.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * assertEquals(surrogateAccuracy([1, 2], [0, 3]), { rSquared: 5 / 9, rmse: 1, bias: 0, count: 2 });
 * ```
 */
export function surrogateAccuracy(
  predicted: ArrayLike<number>,
  actual: ArrayLike<number | null>,
): Accuracy {
  if (!(predicted?.length >= 0) || predicted.length !== actual?.length) {
    throw new InputError(
      `There are ${predicted?.length} predictions but ${actual?.length} values.`,
    );
  }
  const pairs = Array.from(actual, (value, at) => [predicted[at], value!])
    .filter(([, value]) => Number.isFinite(value));
  const mean = (term: (guess: number, value: number) => number): number =>
    pairs.reduce((sum, [guess, value]) => sum + term(guess, value), 0) / pairs.length;
  const first = pairs[0]?.[1], level = first + mean((_, value) => value - first);
  const square = mean((guess, value) => (guess - value) ** 2);
  return {
    rSquared: square === 0 ? 1 : 1 - square / mean((_, value) => (value - level) ** 2),
    rmse: Math.sqrt(square),
    bias: mean((guess, value) => guess - value),
    count: pairs.length,
  };
}
