// An estimate of the factor of safety for dilation 0. The iteration is the same, but a stress
// returns to the cone at constant mean stress, so that the soil flows without swelling. The problem
// is no longer convex: F never settles, but wanders by about 1%, and its median is taken.
// docs/methods/strength-reduction.md gives its agreement with the viscoplastic solver.

import type { Run, Start, Steps } from "./run.ts";

/** The penalty ρ, which is not steered. */
const PENALTY = 0.12;
/** Over-relaxation would bias F downwards by some 3%. */
const RELAXATION = 1;

const ITERATIONS = 60;
/** After n iterations, the estimate has seldom been more than this over n above its last value. */
const EARLY_EXCESS = 1.6;
const FEWEST_ITERATIONS = 4;

/** The median of the later half. In very uneven soil F dives at first, which would spoil a mean. */
function laterMedian(factors: readonly number[]): number {
  const later = factors.slice(factors.length >> 1).sort((a, b) => a - b);
  return (later[(later.length - 1) >> 1] + later[later.length >> 1]) / 2;
}

/** Readies a run for `nonDilatingFactor`, from `start` or else from the elastic stresses. */
export function* startNonDilating(run: Run, start?: Start): Steps<void> {
  run.setFlow(false, RELAXATION);
  if (start) run.resume(start);
  else yield* run.fromRest(PENALTY);
}

/** With `verdictOnly`, it ends early for a slope that clearly stands. */
export function* nonDilatingFactor(run: Run, verdictOnly: boolean): Steps<number> {
  const factors: number[] = [];
  while (factors.length < ITERATIONS) {
    if (!(yield* run.advance()).finite) return NaN;
    factors.push(run.factor);
    const mayEnd = verdictOnly && factors.length >= FEWEST_ITERATIONS;
    if (mayEnd && laterMedian(factors) > 1 + EARLY_EXCESS / factors.length) break;
  }
  return laterMedian(factors);
}
