// An estimate of the factor of safety for dilation 0. The iteration is the same, but a stress
// returns to the cone at constant mean stress, so that the soil flows without swelling. The problem
// is no longer convex: F never settles, but wanders by about 1%, and its mean is taken.
// docs/methods/strength-reduction.md gives its agreement with the viscoplastic solver.

import type { Run, Steps } from "./run.ts";

export const NON_DILATING_PENALTY = 0.12;
/** Over-relaxation would bias F downwards by some 3%. */
export const NON_DILATING_RELAXATION = 1;

const ITERATIONS = 60;

/** The mean of the later half of `factors`. */
function laterMean(factors: readonly number[]): number {
  const later = factors.slice(factors.length >> 1);
  return later.reduce((sum, factor) => sum + factor) / later.length;
}

export function* nonDilatingFactor(run: Run, verdictOnly: boolean): Steps<number> {
  const factors: number[] = [];
  while (factors.length < ITERATIONS) {
    if (!(yield* run.advance()).finite) return NaN;
    factors.push(run.factor);
  }
  return laterMean(factors);
}
