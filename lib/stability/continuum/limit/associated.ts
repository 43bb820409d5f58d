// When to stop the iteration for associated flow, and how to steer its penalty.
//
// A steady F proves nothing: with a small weak patch it can rest on another mechanism's value for
// many iterations. The overstress does. If stresses that are in equilibrium exceed no element's
// strength by more than 2%, then by the lower-bound theorem no mechanism, however small, is much
// weaker than the one found.

import {
  GREATEST_FS,
  LEAST_FS,
  type Reading,
  type Run,
  type Start,
  type Steered,
  type Steps,
} from "./run.ts";

/** The penalty that settles an ordinary slope soonest. */
const FIRST_PENALTY = 0.07;
/** Over-relaxation ω. The iteration converges for any from 0 to 2. */
const RELAXATION = 1.65;

/** A large penalty nears FS slowly from above, and a small one slowly from below. */
const PENALTY_RANGE = [1e-4, 2];
/** The most that each error may be at the end. Drift is that of FS over the last quarter of the run. */
const TOLERANCE = { mechanism: 0.01, overstress: 0.02, drift: 0.002 };
const MOST_ITERATIONS = 2000;
/** The penalty changes this often, and by less and less after `SETTLING` iterations. */
const INTERVAL = 5, SETTLING = 60;
/** A slope that stays at the least factor for this many iterations stands at none. */
const HOPELESS = 20;
/** A slope stands if it is within the tolerance of overstress at this factor. */
const SURELY_STANDS = 1.02;
/** A slope fails if FS is below this by more than its error, which is at most so many residuals. */
const SURELY_FAILS = 0.99, FS_ERROR_PER_RESIDUAL = 1.5;
/** The share of the run from which drift is measured. An earlier start is safer, and slower. */
const DRIFT_FROM = 0.75;
/** The penalty moves by this power of the imbalance. A higher one reacts sooner, and oscillates. */
const BALANCING_POWER = 0.2, MOST_RESCALING = 2;
/** An overstress below this share of its tolerance is no reason to raise the penalty further. */
const LEAST_OVERSTRESS = 0.5;

/** The errors of an iteration, each as a multiple of its tolerance. */
interface Errors {
  readonly mechanism: number;
  readonly overstress: number;
  /** Positive while FS rises. NaN at first. */
  readonly drift: number;
}

function errorsOf({ fs, residual, overstress, sensitivity }: Reading, past: number[]): Errors {
  const earlier = past[Math.min(past.length - INTERVAL, Math.floor(DRIFT_FROM * past.length))];
  return {
    mechanism: residual / Math.sqrt(Math.min(1, sensitivity)) / TOLERANCE.mechanism,
    overstress: overstress / TOLERANCE.overstress,
    drift: (fs / earlier - 1) / TOLERANCE.drift,
  };
}

/**
 * What to multiply the penalty by. A large one settles the mechanism sooner and a small one the
 * stresses, so it moves to help whichever lags (residual balancing: He, Yang and Wang 2000).
 */
function rescaling(errors: Errors, penalty: number, iteration: number): number {
  const lag = Math.max(errors.mechanism, errors.drift || 0) /
    Math.max(errors.overstress, LEAST_OVERSTRESS);
  const wanted = lag ** (BALANCING_POWER * Math.min(1, SETTLING / iteration)) || 1;
  const next = penalty * Math.min(MOST_RESCALING, Math.max(1 / MOST_RESCALING, wanted));
  return Math.min(PENALTY_RANGE[1], Math.max(PENALTY_RANGE[0], next)) / penalty;
}

/** FS is below 1 by more than the mechanism's error can explain. */
function surelyFails({ fs }: Reading, errors: Errors): boolean {
  return fs > 0 &&
    fs < SURELY_FAILS - FS_ERROR_PER_RESIDUAL * TOLERANCE.mechanism * errors.mechanism;
}

/** Readies a run for `associatedFactor`, from `start` or else from the elastic stresses. */
export function* startAssociated(run: Run<Steered>, start?: Start): Steps<void> {
  run.setFlow(true, RELAXATION);
  if (start) run.resume(start);
  else yield* run.fromRest(FIRST_PENALTY);
}

/** Iterates until the factor of safety is known, or which side of 1 it is on. NaN if it never is. */
export function* associatedFactor(run: Run<Steered>, verdictOnly: boolean): Steps<number> {
  const past: number[] = [];
  const enough = run.checkedFactor = verdictOnly ? SURELY_STANDS : GREATEST_FS;
  for (
    let iteration = 1, rescale = 1, timesAtLeastFs = 0;
    iteration <= MOST_ITERATIONS;
    iteration++
  ) {
    const reading = yield* run.advance(rescale), errors = errorsOf(reading, past);
    if (!reading.finite) return NaN;
    if (errors.overstress < 1) {
      if (run.factor >= enough) return run.factor;
      if (errors.mechanism < 1 && Math.abs(errors.drift) < 1) return Math.max(0, reading.fs);
    }
    if (verdictOnly && iteration >= INTERVAL && surelyFails(reading, errors)) return reading.fs;
    timesAtLeastFs = run.factor <= LEAST_FS ? timesAtLeastFs + 1 : 0;
    if (timesAtLeastFs === HOPELESS) return 0;
    past.push(reading.fs);
    const due = iteration % INTERVAL === 0 && iteration > INTERVAL;
    rescale = due ? rescaling(errors, run.penalty, iteration) : 1;
  }
  return NaN;
}
