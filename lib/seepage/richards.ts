// Saturated and unsaturated flow through time: Richards' equation in mixed form,
//
//     ∂θ(h)/∂t = ∇·(K(h) ∇(h + y)),
//
// by the two-step backward difference formula (BDF2), which conserves water since it steps θ itself
// (Celia, Bouloutas and Zarba 1990). Backward Euler takes over where the past is no guide.

import { checkpoint } from "../control.ts";
import type { Mesh } from "../geometry/mesh/mesh.ts";
import { headsByContinuation } from "./continuation.ts";
import { flowNetwork, type HydraulicSoil, type LoadedNetwork, type Zones } from "./flow_network.ts";
import {
  BALANCE_TOLERANCE,
  type Conditions,
  type Effort,
  type Exchange,
  implicitStep,
} from "./implicit_step.ts";
import type { LinkFlows } from "./stream_function.ts";

/** Where water may cross the edge of the mesh. The rest of it is sealed. */
export interface Boundary {
  /** The open nodes. */
  readonly nodes: Int32Array;
  /** The days on which the conditions jump or bend. A step ends on each. */
  readonly breaks: readonly number[];
  /** The conditions on a day, and at a jump those before it. Day 0 sets the steady state. */
  at(day: number): Conditions;
}

export interface FlowProblem {
  readonly mesh: Mesh;
  readonly zones: Zones;
  readonly boundary: Boundary;
  /** The pressure head at each node in m, from which the steady state of day 0 is sought. */
  readonly guess: ArrayLike<number>;
  /** The days to report, in rising order from 0 on. */
  readonly days: readonly number[];
  /** The root-mean-square error that a step may add to pressure head times saturation, in m. */
  readonly tolerance: number;
  /** In days. Default: no limit. */
  readonly longestStep?: number;
  /** Whether to take one backward Euler step to each day of note, whatever its error. */
  readonly fixedSteps?: boolean;
  /** The thickness of the elements along the ground, in m. Default: the mesh's element size. */
  readonly finest?: number;
  /** Whether a steady state that is not found at once is sought by way of gentler curves. */
  readonly continuation?: boolean;
  /** Whether each state is to have its `detail`. Default false. */
  readonly detailed?: boolean;
}

/** The water in the mesh on one day. */
export interface FlowState {
  /** The pressure head at each node, in m. */
  readonly heads: Float64Array;
  /** The effective saturation at each node. */
  readonly saturation: Float64Array;
  /** The flows across the boundary at that moment, in m³ per m a day. */
  readonly flows: Exchange;
  /** In that unit, what each node takes in from outside, and on day 0 each link's flow. */
  readonly detail?: { readonly links?: LinkFlows; readonly taken: Float64Array };
}

/** The account of the water from the first day to the last, in m³ per m along the slope. */
export interface WaterBalance {
  /** What entered the ground. */
  readonly inflow: number;
  /** What left it. */
  readonly outflow: number;
  /** Rain that it could not take. */
  readonly runoff: number;
  /** The rise of the water that it holds. */
  readonly stored: number;
  /** |stored − inflow + outflow| as a share of inflow + outflow. */
  readonly error: number;
}

export interface Flow extends Effort {
  /** One for each day. If the solver gave up, only for those that it reached. */
  readonly states: FlowState[];
  readonly balance: WaterBalance;
  readonly steps: number;
}

/** The end of a step. Arrays go by unknown. */
interface Moment {
  readonly day: number;
  readonly heads: Float64Array;
  readonly water: Float64Array;
  /** The rate of change of `water`, a day. */
  readonly gain: Float64Array;
  readonly flows: Exchange;
  /** All that has crossed the boundary since day 0. */
  readonly totals: Exchange;
}

/** One run: a soil in the network, and what is asked of it. */
interface Run {
  readonly problem: FlowProblem;
  readonly network: LoadedNetwork;
  readonly open: Int32Array;
  readonly effort: Effort;
}

const NO_EXCHANGE: Exchange = { inflow: 0, outflow: 0, runoff: 0 };
/** Newton's last correction, as a share of the tolerance of a step. */
const NEWTON_SHARE = 0.3;
/** BDF2 is stable while steps grow by less than 1 + √2. */
const MOST_GROWTH = 2.4;
/** A step is taken again if its error is this many times the tolerance. */
const WORST_ERROR = 4;
/** The first step after a break, as a share of the time to the next day of note. */
const FIRST_STEP = 0.1;
/** A step this short, as such a share, stands whatever its error: it has met a jump. */
const SHORTEST_STEP = 1e-4;
/** The solver gives up if Newton's method fails this often within a hundredth of such a time. */
const MOST_FAILURES = 60;
const MOST_STEADY_ATTEMPTS = 200;
/** Less than this share of the pore water is no movement at all, for the water balance. */
const STILL = 1e-7;

function sum(values: Float64Array): number {
  return values.reduce((total, value) => total + value, 0);
}

/**
 * Newton's method finds the steady state at once, or from the `betterGuess` if there is one, or else
 * after ever longer steps towards it.
 */
function steadyState(
  { problem, network, open, effort }: Run,
  guess: Float64Array,
  betterGuess?: () => Float64Array,
): Moment | undefined {
  const conditions = problem.boundary.at(0), headTolerance = NEWTON_SHARE * problem.tolerance;
  function stepFrom(heads: Float64Array, rate: number): Exchange | undefined {
    checkpoint();
    network.heads.set(heads);
    network.evaluate(0);
    network.history.set(network.water);
    return implicitStep(network, open, { rate, conditions, headTolerance, allowance: 0 }, effort);
  }
  let heads = guess, length = sum(network.pores) / network.conductance;
  for (let attempt = 0; attempt < MOST_STEADY_ATTEMPTS; attempt++) {
    let flows = attempt % 5 ? undefined : stepFrom(heads, 0);
    if (!flows && attempt === 0 && betterGuess) flows = stepFrom(heads = betterGuess(), 0);
    if (flows) {
      const water = network.water.slice(), gain = new Float64Array(water.length);
      return { day: 0, heads: network.heads.slice(), water, gain, flows, totals: NO_EXCHANGE };
    }
    if (stepFrom(heads, 1 / length)) {
      heads = network.heads.slice();
      length *= 3;
    } else length /= 5;
  }
  return undefined;
}

/**
 * One step from `now` to `day`, and an estimate of its error in m. With ω the ratio of this step
 * to the last, BDF2 is
 *
 *     θ − θₙ − γ·(θₙ − θₙ₋₁) = β·Δt·(net inflow),   γ = ω²/(1 + 2ω),   β = (1 + ω)/(1 + 2ω),
 *
 * and without `past`, ω = 0 makes it backward Euler. The boundary's totals follow the same rule.
 */
function stepTo(
  run: Run,
  day: number,
  now: Moment,
  past: Moment | undefined,
): { next: Moment; error: number } | undefined {
  const { problem, network, open, effort } = run, { heads, water, history, changes } = network;
  const length = day - now.day, ratio = past ? length / (now.day - past.day) : 0, old = past ?? now;
  const memory = ratio ** 2 / (1 + 2 * ratio), rate = (1 + 2 * ratio) / (1 + ratio) / length;
  for (let node = 0; node < heads.length; node++) {
    history[node] = now.water[node] + memory * (now.water[node] - old.water[node]);
    if (history[node] < 0) return stepTo(run, day, now, undefined);
    const head = now.heads[node], trend = head + ratio * (head - old.heads[node]);
    heads[node] = head < 0 ? Math.min(trend, head / 2) : trend; // a wetting front slows abruptly
  }
  for (const node of open) if (now.heads[node] >= 0) heads[node] = 0; // wet ground goes on seeping
  const flows = implicitStep(network, open, {
    rate,
    conditions: problem.boundary.at(day),
    headTolerance: NEWTON_SHARE * problem.tolerance,
    allowance: BALANCE_TOLERANCE * (now.totals.inflow + now.totals.outflow) / problem.days.at(-1)!,
  }, effort);
  if (!flows) return undefined;

  // The error is a known share of the gap between the step and an explicit forecast of the same
  // order. The factorised derivatives turn it from water into head (Hosea and Shampine 1996).
  const gain = new Float64Array(heads.length), share = past ? (1 + ratio) / (2 + 3 * ratio) : 0.5;
  for (let node = 0; node < heads.length; node++) {
    const straight = length * now.gain[node];
    const bend = ratio * straight - ratio ** 2 * (now.water[node] - old.water[node]);
    changes[node] = rate * share * (water[node] - now.water[node] - straight - bend);
    gain[node] = rate * (water[node] - history[node]);
  }
  network.solve();
  let squares = 0;
  for (let node = 0; node < heads.length; node++) {
    squares += (changes[node] * Math.min(1, water[node] / network.pores[node])) ** 2;
  }
  const total = (key: keyof Exchange): number =>
    now.totals[key] + memory * (now.totals[key] - old.totals[key]) + flows[key] / rate;
  const totals = { inflow: total("inflow"), outflow: total("outflow"), runoff: total("runoff") };
  const next = { day, heads: heads.slice(), water: water.slice(), gain, flows, totals };
  return { next, error: Math.sqrt(squares / heads.length) };
}

/** Steps from the steady state through each day of note, and yields the end of every step. */
function* march(run: Run, start: Moment): Generator<Moment> {
  const { days, boundary, tolerance, longestStep = Infinity, fixedSteps } = run.problem;
  const breaks = new Set([0, ...boundary.breaks.filter((day) => day < days.at(-1)!)]);
  let now = start, past: Moment | undefined, length = Infinity;
  for (const stop of new Set([...days, ...breaks].sort((a, b) => a - b))) {
    const span = stop - now.day;
    if (span > 0 && breaks.has(now.day)) {
      past = undefined;
      length = Math.min(length, FIRST_STEP * span);
    }
    if (fixedSteps) [past, length] = [undefined, Infinity];
    for (let failures = 0, since = now.day; now.day < stop;) {
      checkpoint();
      const left = stop - now.day, steps = Math.ceil(left / Math.min(1.2 * length, longestStep));
      const day = steps > 1 ? now.day + left / steps : stop, taken = day - now.day;
      if (past && taken > 1.25 * MOST_GROWTH * (now.day - past.day)) past = undefined;
      const outcome = stepTo(run, day, now, past);
      if (!outcome) {
        if (now.day - since > span / 100) [failures, since] = [0, now.day];
        if (++failures > MOST_FAILURES || taken < 1e-12 * stop) return;
        past = undefined;
        length = taken / 4;
        continue;
      }
      const growth = (tolerance / outcome.error) ** (past ? 1 / 3 : 1 / 2);
      const proposed = taken * Math.max(0.2, Math.min(0.9 * growth, MOST_GROWTH));
      length = Math.max(proposed, Math.min(MOST_GROWTH * taken, SHORTEST_STEP * span));
      const tooRough = !fixedSteps && outcome.error > WORST_ERROR * tolerance;
      if (tooRough && taken > 2 * SHORTEST_STEP * span) continue;
      [past, now] = [now, outcome.next];
      yield now;
    }
  }
}

function balanceOf(start: Moment, end: Moment): WaterBalance {
  const { inflow, outflow, runoff } = end.totals;
  const stored = sum(end.water.map((water, node) => water - start.water[node]));
  const moved = Math.max(inflow + outflow, STILL * sum(start.water), Number.MIN_VALUE);
  return { inflow, outflow, runoff, stored, error: Math.abs(stored - inflow + outflow) / moved };
}

/** A node takes in from outside what it stores and what it passes on. */
function detailOf(network: LoadedNetwork, stored: Float64Array, day: number): FlowState["detail"] {
  const links = network.linkFlows(), taken = stored.slice();
  links.flow.forEach((flow, link) => {
    taken[links.from[link]] += flow;
    taken[links.to[link]] -= flow;
  });
  return { taken, ...day === 0 && { links } };
}

/** What may change from one soil to the next. */
export type FlowChanges = Partial<Pick<FlowProblem, "boundary" | "guess" | "detailed">>;

/** Prepares a problem, and gives a function that solves it for one soil. */
export function flowSolver(
  prepared: FlowProblem,
): (soil: HydraulicSoil, changes?: FlowChanges) => Flow {
  const { mesh, zones, days, finest = mesh.elementSize } = prepared;
  const laidOut = flowNetwork(mesh, zones, finest), { unknownOf, load } = laidOut;
  function byNode(valueOf: (unknown: number) => number): Float64Array {
    const values = new Float64Array(unknownOf.length);
    for (let node = 0; node < values.length; node++) values[node] = valueOf(unknownOf[node]);
    return values;
  }

  return (soil, changes) => {
    const problem = { ...prepared, ...changes };
    const open = problem.boundary.nodes.map((node) => unknownOf[node]);
    const guess = new Float64Array(unknownOf.length);
    unknownOf.forEach((unknown, node) => guess[unknown] = problem.guess[node]);
    const network = load(soil), effort = { iterations: 0, factorisations: 0 };
    const run = { problem, network, open, effort }, states: FlowState[] = [];
    function report({ day, heads, water, gain, flows: { inflow, outflow, runoff } }: Moment): void {
      if (day !== days[states.length]) return;
      states.push({
        heads: byNode((unknown) => heads[unknown]),
        saturation: byNode((unknown) => Math.min(1, water[unknown] / network.pores[unknown])),
        flows: { inflow, outflow, runoff },
        ...problem.detailed &&
          { detail: detailOf(network, byNode((unknown) => gain[unknown]), day) },
      });
    }
    const betterGuess = (): Float64Array =>
      headsByContinuation(
        laidOut,
        soil,
        { open, conditions: problem.boundary.at(0), guess },
        effort,
      );
    const start = steadyState(run, guess, problem.continuation ? betterGuess : undefined);
    if (!start) {
      return { states, balance: { ...NO_EXCHANGE, stored: 0, error: 0 }, steps: 0, ...effort };
    }
    let end = start, steps = 0;
    report(start);
    for (end of march(run, start)) {
      steps++;
      report(end);
    }
    return { states, balance: balanceOf(start, end), steps, ...effort };
  };
}
