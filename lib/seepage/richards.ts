// Saturated and unsaturated flow through time: Richards' equation in mixed form,
//
//     ∂θ(h)/∂t = ∇·(K(h) ∇(h + y)).
//
// `control_volumes.ts` divides it in space. A run starts from `steady_state.ts` and goes on by
// `time_steps.ts`, and both solve their equations with `implicit_step.ts`.

import { flowNetwork, type HydraulicSoil, type LoadedNetwork } from "./flow_network.ts";
import { type FlowProblem, type Moment, NO_EXCHANGE } from "./flow_problem.ts";
import type { Effort, Exchange } from "./implicit_step.ts";
import { steadyState } from "./steady_state.ts";
import type { LinkFlows } from "./stream_function.ts";
import { march } from "./time_steps.ts";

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

/** Less than this share of the pore water is no movement at all, for the water balance. */
const STILL = 1e-7;

function sum(values: Float64Array): number {
  return values.reduce((total, value) => total + value, 0);
}

function balanceBetween(start: Moment, end: Moment): WaterBalance {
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
type FlowChanges = Partial<Pick<FlowProblem, "boundary" | "guess">>;

/** Prepares a problem, and gives a function that solves it for one soil. */
export function flowSolver(
  prepared: FlowProblem,
): (soil: HydraulicSoil, changes?: FlowChanges) => Flow {
  const { mesh, zones, days, thinnestLayer = mesh.elementSize } = prepared;
  const laidOut = flowNetwork(mesh, zones, thinnestLayer), { unknownOf, load } = laidOut;
  function byNode(valueOf: (unknown: number) => number): Float64Array {
    const values = new Float64Array(unknownOf.length);
    for (let node = 0; node < values.length; node++) values[node] = valueOf(unknownOf[node]);
    return values;
  }

  return (soil, changes) => {
    const problem = { ...prepared, ...changes };
    const open = problem.boundary.nodes.map((node) => unknownOf[node]);
    const network = load(soil), effort = { iterations: 0 };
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
    const start = steadyState(run, laidOut, soil);
    if (!start) {
      return { states, balance: { ...NO_EXCHANGE, stored: 0, error: 0 }, steps: 0, ...effort };
    }
    let end = start, steps = 0;
    report(start);
    for (end of march(run, start)) {
      steps++;
      report(end);
    }
    return { states, balance: balanceBetween(start, end), steps, ...effort };
  };
}
