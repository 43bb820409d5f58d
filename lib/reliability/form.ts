// The first-order reliability method (Hasofer and Lind 1974).

import { type Control, CONTROL_KEYS, interruptible } from "../control.ts";
import { requireKnownKeys } from "../errors.ts";
import { normalCdf } from "../probability/normal.ts";
import { gammainc } from "../probability/special_functions.ts";
import { findDesignPoint } from "./design_point.ts";
import { type Estimate, eventWarnings } from "./estimate.ts";
import type { LimitState } from "./limit_state.ts";

/** The result of FORM. */
export interface FormEstimate extends Estimate {
  /** Whether the search found a design point. If not, the rest describes where it stopped. */
  readonly converged: boolean;
  /** How many gradients it took. */
  readonly iterations: number;
  /** The standard normals u* of the most likely failure. */
  readonly designPoint: Float64Array;
  /** The unit vector α = −∇g/|∇g| there. αᵢ² is variable i's share of the variance of g. */
  readonly sensitivities: Float64Array;
}

const APPROXIMATION = "FORM takes the limit state as a plane through one design point, and " +
  "misses curvature and other ways to fail. Its interval spans every shape with that nearest " +
  "point; sample for a narrower one.";

/** P(χ² > x), or a little more where that is too small to be told from 1 − P(χ² ≤ x). */
function chiSquaredTail(x: number, freedom: number): number {
  const tail = 1 - gammainc(x / 2, freedom / 2);
  // Chernoff's bound
  return tail > 1e-12 ? tail : Math.exp((freedom * Math.log(x / freedom) + freedom - x) / 2);
}

/**
 * FORM: finds the point u* of g = 0 that is nearest the origin, and gives pf = Φ(−β), β = α·u*.
 *
 * Nothing is sampled, so the interval says instead what β alone can promise: if nothing nearer
 * fails, pf is at most the chance that a χ² variable exceeds β². In many dimensions that is 1.
 *
 * @example
 * ```ts
 * import { assertAlmostEquals } from "@std/assert";
 * import { limitState } from "slipfield";
 * const resistance = { distribution: "normal", mean: 30, sd: 4 } as const;
 * const load = { distribution: "normal", mean: 20, sd: 3 } as const;
 * const { beta, sensitivities } = await form(limitState([resistance, load], ([r, s]) => r - s));
 * assertAlmostEquals(beta!, 2);
 * assertAlmostEquals(sensitivities[0], -0.8);
 * ```
 */
export async function form(state: LimitState, options: Control = {}): Promise<FormEstimate> {
  requireKnownKeys("options", options, CONTROL_KEYS);
  const { point, direction, beta, problem, iterations, evaluations, unsolved, events } =
    await findDesignPoint(state, interruptible(options.signal), options.onProgress);
  options.onProgress?.({ done: evaluations, total: evaluations });

  const pf = normalCdf(-beta);
  const outside = problem ? 1 : chiSquaredTail(beta * beta, state.dimension);
  return {
    pf,
    interval: beta > 0 ? [0, outside] : [1 - outside, 1],
    beta: Number.isFinite(beta) ? beta : null,
    evaluations,
    unsolved,
    converged: !problem,
    iterations,
    designPoint: point,
    sensitivities: direction,
    warnings: [
      problem
        ? `FORM did not converge: ${problem}. Its pf means little; sample instead.`
        : APPROXIMATION,
      ...unsolved ? [`${unsolved} of FORM's ${evaluations} points were not solved.`] : [],
      ...eventWarnings(events, evaluations),
    ],
  };
}
