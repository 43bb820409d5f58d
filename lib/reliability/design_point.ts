// The search for the point of g = 0 that is nearest the origin: the iteration of Hasofer, Lind,
// Rackwitz and Fiessler, with the line search of Zhang and Der Kiureghian (1995).
// `lib/textbook/form.ts` has the plain form.

import type { Control } from "../control.ts";
import { dot } from "../numerics/rows.ts";
import { standardNormals } from "../probability/streams.ts";
import { addEvents } from "./estimate.ts";
import { evaluatePoints } from "./evaluate_points.ts";
import { gradientAt } from "./gradient.ts";
import { differenceStep, type LimitState } from "./limit_state.ts";
import { moved, norm } from "./vectors.ts";

const MOST_ITERATIONS = 100;
/** In standard deviations. A margin that is nearly flat would otherwise send a step far away. */
const LONGEST_STEP = 8;
/** Φ(−β) underflows beyond this distance. */
const FARTHEST = 37;
const MOST_HALVINGS = 12;
/** The share of the merit's first-order fall that a step must achieve. */
const SUFFICIENT_FALL = 0.1;
/** Where noise or a kink stops the search, a point this near convergence, in β, is accepted. */
const LOOSE_TOLERANCE = 0.02;

/** A point with its margin. */
interface Position {
  readonly point: Float64Array;
  readonly g: number;
}

/** The plane that touches g at a point. */
interface Tangent {
  /** α = −∇g/|∇g|, or zeros where there is no gradient. */
  readonly direction: Float64Array;
  /** |∇g| */
  readonly slope: number;
  /** The signed distance from the origin to the plane's zero. */
  readonly beta: number;
}

export interface DesignPoint extends Position, Tangent {
  /** Why the search did not converge, if it did not. */
  readonly problem?: string;
  readonly iterations: number;
  readonly evaluations: number;
  readonly unsolved: number;
  readonly events: Record<string, number>;
}

function tangentOf({ point, g }: Position, gradient: Float64Array): Tangent {
  const slope = norm(gradient);
  if (!(slope > 0 && Number.isFinite(slope + g))) {
    return { direction: point.map(() => 0), slope: 0, beta: g > 0 ? Infinity : -Infinity };
  }
  const direction = gradient.map((each) => 0 - each / slope);
  return { direction, slope, beta: dot(direction, point) + g / slope };
}

/** How far β may yet move: the distance to g = 0, and the excess of |u| over its part along α. */
function remainingError({ point, g }: Position, { direction, slope }: Tangent): number {
  return Math.max(Math.abs(g) / slope, norm(point) - Math.abs(dot(direction, point)));
}

/** Steps towards β·α, as far as lowers the merit ½|u|² + c·|g|. Undefined if no step does. */
async function stepFrom(
  { point, g }: Position,
  { direction, slope, beta }: Tangent,
  positionOf: (point: Float64Array) => Promise<Position>,
): Promise<Position | undefined> {
  const step = moved(point.map((each) => -each), beta, direction);
  // The step goes downhill in merit whenever c > |u|/|∇g|.
  const penalty = 2 * Math.max(norm(point), Math.min(Math.abs(beta), FARTHEST)) / slope;
  const merit = (at: Position): number => dot(at.point, at.point) / 2 + penalty * Math.abs(at.g);
  const start = merit({ point, g }), descent = dot(point, step) - penalty * Math.abs(g);
  let share = Math.min(1, LONGEST_STEP / norm(step));
  for (let halving = 0; halving <= MOST_HALVINGS; halving++, share /= 2) {
    const trial = await positionOf(moved(point, share, step));
    if (merit(trial) < start + SUFFICIENT_FALL * share * descent) return trial;
  }
}

export async function findDesignPoint(
  state: LimitState,
  signal: AbortSignal,
  onProgress?: Control["onProgress"],
): Promise<DesignPoint> {
  const { dimension } = state, tolerance = differenceStep(state) / 100;
  const cost = { iterations: 0, evaluations: 0, unsolved: 0, events: {} };

  async function positionOf(point: Float64Array): Promise<Position> {
    const { g: [g], events } = await evaluatePoints(state, 1, (_, row) => row.set(point), signal);
    cost.evaluations++;
    if (Number.isNaN(g)) cost.unsolved++;
    addEvents(cost.events, events);
    return { point, g };
  }

  async function tangentAt(position: Position): Promise<Tangent> {
    const { gradient, unsolved, events } = await gradientAt(state, position, signal);
    cost.iterations++;
    cost.evaluations += 2 * dimension;
    cost.unsolved += unsolved;
    addEvents(cost.events, events);
    onProgress?.({ done: cost.evaluations, total: cost.evaluations + 4 * dimension });
    return tangentOf(position, gradient);
  }

  let position = await positionOf(new Float64Array(dimension)), tangent = await tangentAt(position);
  if (tangent.slope === 0) {
    // A margin that is symmetric about the origin has no gradient there, but has one nearby.
    const offset = standardNormals({ seed: 0, purpose: "design point" }, { count: 1, dimension });
    const nearby = await positionOf(moved(position.point, 1 / norm(offset), offset));
    const itsTangent = await tangentAt(nearby);
    if (itsTangent.slope > 0) [position, tangent] = [nearby, itsTangent];
  }
  const finish = (problem?: string): DesignPoint => ({ ...position, ...tangent, ...cost, problem });
  const finishIfNear = (problem: string): DesignPoint =>
    finish(remainingError(position, tangent) < LOOSE_TOLERANCE ? undefined : problem);

  while (true) {
    if (tangent.slope === 0) return finish("the margin is flat or unsolved where the search came");
    if (remainingError(position, tangent) <= tolerance) return finish();
    if (norm(position.point) > FARTHEST) return finish(`g is not 0 within β = ${FARTHEST}`);
    if (cost.iterations >= MOST_ITERATIONS) {
      return finishIfNear(`it was still moving after ${MOST_ITERATIONS} iterations`);
    }
    const next = await stepFrom(position, tangent, positionOf);
    if (!next) return finishIfNear("no step brings it nearer to a design point");
    [position, tangent] = [next, await tangentAt(next)];
  }
}
