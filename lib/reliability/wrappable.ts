// Users wrap a limit state as `{ ...state, evaluate }`, or assign to it. That copies `distribute`
// and `secondMoment` too, which know only the margin that they were made with, and would silently
// bypass the wrapper. So a changed state runs in the caller's thread, and for FOSM the wrapper is
// called while the original `evaluate` within it takes every variable as normal.

import type { Distribute, LimitState } from "./limit_state.ts";

/** What a worker takes from its own copy of a limit state, and not from the caller's. */
const WORKER_KEYS = ["evaluate", "dimension", "differenceStep", "batchSize"] as const;

/** For each `distribute` of the library's, the limit state as it was when that was made. */
const originals = new WeakMap<Distribute, LimitState>();

function isUnchanged(state: LimitState, original: LimitState): boolean {
  return WORKER_KEYS.every((key) => state[key] === original[key]);
}

/** Whether `state` can spread its work, and what would run elsewhere is its own margin. */
export function canDistribute(state: LimitState): boolean {
  if (!state.distribute) return false;
  const original = originals.get(state.distribute);
  return !original || isUnchanged(state, original);
}

/** Makes a limit state of the library's safe to wrap. */
export function wrappable<State extends LimitState & { secondMoment(): LimitState }>(
  state: State,
): State {
  /** The limit state that a wrapper reaches when it calls the original `evaluate`. */
  let reached: LimitState = state;
  const original: State = {
    ...state,
    evaluate: (normals) => reached.evaluate(normals),
    secondMoment(this: LimitState | undefined): LimitState {
      const normal = state.secondMoment();
      if (!this || isUnchanged(this, original)) return normal;
      const { dimension, batchSize, chunkSize, differenceStep } = this;
      return {
        ...{ dimension, batchSize, chunkSize, differenceStep },
        evaluate: (normals) => {
          reached = normal;
          try {
            return this.evaluate(normals);
          } finally {
            reached = state;
          }
        },
      };
    },
  };
  if (state.distribute) originals.set(state.distribute, original);
  return { ...original };
}
