// The limit state of a function of independent random variables.

import { InputError, quote, within } from "../errors.ts";
import { distribution, type RandomVariable } from "../probability/distribution.ts";
import { type Distribution, secondMomentOf } from "../probability/families.ts";
import type { LimitState } from "./limit_state.ts";
import { wrappable } from "./wrappable.ts";

function ofMarginals(marginals: readonly Distribution[], g: (x: number[]) => number): LimitState {
  const dimension = marginals.length;
  return wrappable({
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
  });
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
