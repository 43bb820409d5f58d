// The first-order second-moment method (Cornell 1969).

import { type Control, CONTROL_KEYS, interruptible } from "../control.ts";
import { InputError, requireKnownKeys } from "../errors.ts";
import { normalCdf } from "../probability/normal.ts";
import { addEvents, type Estimate, eventWarnings } from "./estimate.ts";
import { evaluatePoints } from "./evaluate_points.ts";
import { gradientAt } from "./gradient.ts";
import type { LimitState } from "./limit_state.ts";
import { norm } from "./vectors.ts";

/** The result of FOSM. */
export interface FosmEstimate extends Estimate {
  /** g with every variable at its mean. */
  readonly mean: number;
  /** The standard deviation of g, linearised there. */
  readonly sd: number;
}

const APPROXIMATION = "FOSM takes the margin as linear about the means, and as normal. Its " +
  "interval spans every distribution with that mean and sd; it does not cover the linearisation.";

/**
 * FOSM: mean = g(means), sd² = Σ(∂g/∂xᵢ·sdᵢ)², β = mean/sd and pf = Φ(−β).
 *
 * Nothing is sampled, so the interval says instead what two moments alone can promise: by
 * Cantelli's inequality, no distribution has more than 1/(1 + β²) beyond β standard deviations.
 *
 * @example
 * ```ts
 * import { assertAlmostEquals } from "@std/assert";
 * import { limitState } from "slipfield";
 * const state = limitState([{ distribution: "gamma", mean: 10, sd: 2 }], ([x]) => x - 4);
 * assertAlmostEquals((await fosm(state)).beta!, 3);
 * ```
 */
export async function fosm(state: LimitState, options: Control = {}): Promise<FosmEstimate> {
  requireKnownKeys("options", options, CONTROL_KEYS);
  const linear = state.secondMoment?.() ?? state;
  const signal = interruptible(options.signal), evaluations = 2 * linear.dimension + 1;
  const centre = await evaluatePoints(linear, 1, () => {}, signal), mean = centre.g[0];
  const { gradient, irregular, events } = await gradientAt(linear, {
    point: new Float64Array(linear.dimension),
    g: mean,
  }, signal);
  addEvents(events, centre.events);
  options.onProgress?.({ done: evaluations, total: evaluations });
  if (irregular > 0 || !Number.isFinite(mean)) {
    throw new InputError("FOSM needs a finite margin at and beside the means; sample instead.");
  }

  const sd = norm(gradient);
  const common = { evaluations, unsolved: 0, mean, sd };
  const warnings = [APPROXIMATION, ...eventWarnings(events, evaluations)];
  if (sd === 0) {
    warnings.push("The margin is flat at the means, so FOSM learns nothing of pf; sample instead.");
    return { pf: mean > 0 ? 0 : 1, interval: [0, 1], beta: null, ...common, warnings };
  }
  const beta = mean / sd, beyond = 1 / (1 + beta * beta);
  const interval = beta > 0 ? [0, beyond] as const : [1 - beyond, 1] as const;
  return { pf: normalCdf(-beta), interval, beta, ...common, warnings };
}
