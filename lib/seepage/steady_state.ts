// The steady flow of day 0, from which a run starts. Newton's method usually finds it at once, but
// it can lose its way on a sharp soil–water curve, as where water falls from a dam's core through
// its shell. Two kinds of continuation then bring it nearer: through gentler curves, each of whose
// states is a good start for a sharper one, and through ever longer steps in time.

import { checkpoint } from "../control.ts";
import type { FlowNetwork, HydraulicSoil } from "./flow_network.ts";
import { type Moment, NEWTON_SHARE, NO_EXCHANGE, type Run } from "./flow_problem.ts";
import { type Exchange, implicitStep } from "./implicit_step.ts";

/** The shares of the soil's α that are solved in turn. */
const SHARPNESSES = [0.03, 0.1, 0.3];
/** Each start has this share of the last state's αψ, since the method does best from wet. */
const WETTER = 0.5;
/** In m. The states of the gentler curves are only a guide. */
const GUIDE_TOLERANCE = 0.003;
const MOST_STEPS = 200;
/** The steady state is tried again after every so many steps in time. */
const STEPS_BETWEEN_TRIALS = 5;
/** The next step in time is this many times longer after one that is solved, or else shorter. */
const LONGER = 3, SHORTER = 5;

/** Heads near the steady state of `soil`, by way of gentler curves. It leaves `soil` loaded. */
function throughGentlerCurves(
  { problem, open, effort }: Run,
  { load }: FlowNetwork,
  soil: HydraulicSoil,
  guess: Float64Array,
): Float64Array {
  const conditions = problem.boundary.at(0);
  let last = { heads: guess, sharpness: 1 };
  const startFor = (sharpness: number): Float64Array =>
    last.heads.map((head) => head < 0 ? WETTER * head * last.sharpness / sharpness : head);
  for (const sharpness of SHARPNESSES) {
    checkpoint();
    const network = load({ ...soil, alpha: Array.from(soil.alpha, (alpha) => sharpness * alpha) });
    network.heads.set(startFor(sharpness));
    const headTolerance = GUIDE_TOLERANCE / sharpness;
    const step = { rate: 0, conditions, headTolerance, allowance: Infinity };
    if (implicitStep(network, open, step, effort)) {
      last = { heads: network.heads.slice(), sharpness };
    }
  }
  load(soil);
  return startFor(1);
}

/** The steady state of the run, whose network is `soil` in `laidOut`; nothing if none is found. */
export function steadyState(
  run: Run,
  laidOut: FlowNetwork,
  soil: HydraulicSoil,
): Moment | undefined {
  const { problem, network, open, effort } = run;
  const conditions = problem.boundary.at(0), headTolerance = NEWTON_SHARE * problem.tolerance;
  function stepFrom(heads: Float64Array, rate: number): Exchange | undefined {
    checkpoint();
    network.heads.set(heads);
    network.evaluate(0);
    network.history.set(network.water);
    return implicitStep(network, open, { rate, conditions, headTolerance, allowance: 0 }, effort);
  }
  let heads: Float64Array = new Float64Array(laidOut.unknownOf.length);
  laidOut.unknownOf.forEach((unknown, node) => heads[unknown] = problem.guess[node]);
  // The first step is of the order of the time that water takes to fill an element's pores.
  let length = network.pores.reduce((sum, pores) => sum + pores, 0) / network.conductance;
  for (let step = 0; step < MOST_STEPS; step++) {
    let flows = step % STEPS_BETWEEN_TRIALS ? undefined : stepFrom(heads, 0);
    if (!flows && step === 0 && problem.continuation) {
      heads = throughGentlerCurves(run, laidOut, soil, heads);
      flows = stepFrom(heads, 0);
    }
    if (flows) {
      const water = network.water.slice(), gain = new Float64Array(water.length);
      return { day: 0, heads: network.heads.slice(), water, gain, flows, totals: NO_EXCHANGE };
    }
    if (stepFrom(heads, 1 / length)) {
      heads = network.heads.slice();
      length *= LONGER;
    } else length /= SHORTER;
  }
  return undefined;
}
