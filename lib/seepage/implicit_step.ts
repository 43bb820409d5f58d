// One implicit step: the heads at which the water balances at every node, by Newton's method.
//
// An open node with no given head is a seepage face. Either it is unsaturated and takes all its
// supply, or its pressure is held at zero and it takes less, or gives water out.

import type { LoadedNetwork } from "./flow_network.ts";

/** What holds at the open nodes at one time. */
export interface Conditions {
  /** Each one's pressure head in m, or NaN where it is a seepage face. */
  readonly heads: ArrayLike<number>;
  /** The water offered to each seepage face, in m³ per m a day. */
  readonly supply: ArrayLike<number>;
}

/** Water that crosses the boundary, in m³ per m, or that much a day. */
export interface Exchange {
  inflow: number;
  outflow: number;
  /** Supply that the ground could not take. */
  runoff: number;
}

export interface Step {
  /** In 1/day: the gain of water over `history`, times this, is the net inflow. 0 if steady. */
  readonly rate: number;
  readonly conditions: Conditions;
  /** The last correction to any head, times its saturation, must be less than this, in m. */
  readonly headTolerance: number;
  /** The water that may go unaccounted for beyond the step's own share, in m³ per m a day. */
  readonly allowance: number;
}

/** How much work has been done, in iterations of Newton's method. */
export interface Effort {
  iterations: number;
}

/** The share of the flow across the boundary that a step may lose. */
export const BALANCE_TOLERANCE = 2e-7;
/** Sums of flows are good to about this share of their terms. */
const ROUNDING = 2e-16;
const MOST_ITERATIONS = 40;
/** A factorisation is used again while each iteration cuts the residual to this share. */
const GOOD_CONTRACTION = 0.25;
/** A correction that raises the residual is halved, down to this share of itself. */
const SHORTEST_STRIDE = 1 / 16;

/** How far the network's heads are from a solution. */
interface Imbalance extends Exchange {
  /** The open nodes whose heads are fixed for now. */
  readonly held: number[];
  /** The root of the sum of the squared residuals of the other nodes. */
  norm: number;
  /** The sum of those residuals: the water that is unaccounted for. */
  lost: number;
}

/** Evaluates the network at its heads, and settles which seepage faces are held. */
function assess(network: LoadedNetwork, open: Int32Array, { rate, conditions }: Step): Imbalance {
  const { heads, residuals } = network;
  for (let at = 0; at < open.length; at++) {
    const given = conditions.heads[at];
    heads[open[at]] = Number.isNaN(given) ? Math.min(0, heads[open[at]]) : given;
  }
  network.evaluate(rate);
  const imbalance: Imbalance = { held: [], norm: 0, lost: 0, inflow: 0, outflow: 0, runoff: 0 };
  for (let at = 0; at < open.length; at++) {
    const node = open[at], demand = residuals[node], face = Number.isNaN(conditions.heads[at]);
    const supply = face ? conditions.supply[at] : 0;
    const held = !face || heads[node] === 0 && demand <= supply, taken = held ? demand : supply;
    if (held) imbalance.held.push(node);
    residuals[node] = demand - taken;
    imbalance.inflow += Math.max(0, taken);
    imbalance.outflow += Math.max(0, -taken);
    if (face) imbalance.runoff += supply - Math.max(0, taken);
  }
  let squares = 0, lost = 0;
  for (let node = 0; node < residuals.length; node++) {
    squares += residuals[node] ** 2;
    lost += residuals[node];
  }
  imbalance.norm = Math.sqrt(squares);
  imbalance.lost = lost;
  return imbalance;
}

/** The largest of the network's `changes` of head, each times its node's saturation, in m. */
function largestChange({ changes, water, pores }: LoadedNetwork): number {
  let largest = 0;
  for (let node = 0; node < changes.length; node++) {
    largest = Math.max(largest, Math.abs(changes[node]) * Math.min(1, water[node] / pores[node]));
  }
  return largest;
}

/** The flow, in m³ per m a day, that rounding alone can make of the heads and the water. */
function roundingFlow({ heads, water, conductance }: LoadedNetwork, rate: number): number {
  let highest = 1, stored = 0;
  for (let node = 0; node < heads.length; node++) {
    highest = Math.max(highest, heads[node]);
    stored += water[node];
  }
  return ROUNDING * (conductance * highest + rate * stored);
}

/**
 * Moves the network's heads from a guess to the solution, and gives the flows across the `open`
 * nodes; or nothing, if it does not converge. The last factorisation stays in the network.
 */
export function implicitStep(
  network: LoadedNetwork,
  open: Int32Array,
  step: Step,
  effort: Effort,
): Exchange | undefined {
  const { heads, residuals, changes } = network, before = new Float64Array(heads.length);
  let imbalance = assess(network, open, step), needsFactorising = true;
  const noise = roundingFlow(network, step.rate);
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    effort.iterations++;
    if (needsFactorising) network.linearise(step.rate, imbalance.held);
    for (let node = 0; node < heads.length; node++) changes[node] = -residuals[node];
    network.solve();
    for (const node of imbalance.held) changes[node] = 0;
    const correction = largestChange(network), last = imbalance;
    if (!Number.isFinite(correction)) return undefined;
    network.restrain(step.rate);
    before.set(heads);
    let stride = 1;
    while (true) {
      for (let node = 0; node < heads.length; node++) {
        heads[node] = before[node] + stride * changes[node];
      }
      imbalance = assess(network, open, step);
      if (imbalance.norm < last.norm + noise || stride <= SHORTEST_STRIDE) break;
      stride /= 2;
    }
    const sameHeld = imbalance.held.length === last.held.length &&
      imbalance.held.every((node, at) => node === last.held[at]);
    const allowed = BALANCE_TOLERANCE * (imbalance.inflow + imbalance.outflow) + step.allowance +
      noise;
    const settled = sameHeld && correction < step.headTolerance || imbalance.norm <= noise;
    if (settled && Math.abs(imbalance.lost) <= allowed) return imbalance;
    needsFactorising = !sameHeld || imbalance.norm > GOOD_CONTRACTION * last.norm;
  }
  return undefined;
}
