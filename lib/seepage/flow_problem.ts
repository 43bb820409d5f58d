// What a run of seepage is asked, and what its steady state and its steps in time share.

import type { Mesh } from "../geometry/mesh/mesh.ts";
import type { LoadedNetwork, Zones } from "./flow_network.ts";
import type { Conditions, Effort, Exchange } from "./implicit_step.ts";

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
  /** Whether to take one backward Euler step to each of those days and each break, whatever its error. */
  readonly fixedSteps?: boolean;
  /** The thickness of the elements along the ground, in m. Default: the mesh's element size. */
  readonly thinnestLayer?: number;
  /** Whether a steady state that is not found at once is sought by way of gentler curves. */
  readonly continuation?: boolean;
  /** Whether each state is to have its `detail`. Default false. */
  readonly detailed?: boolean;
}

/** The end of a step. Arrays go by unknown. */
export interface Moment {
  readonly day: number;
  readonly heads: Float64Array;
  readonly water: Float64Array;
  /** The rate of change of `water`, a day. */
  readonly gain: Float64Array;
  /** What crosses the boundary, a day. */
  readonly flows: Exchange;
  /** All that has crossed the boundary since day 0. */
  readonly totals: Exchange;
}

/** One run: a soil in the network, and what is asked of it. */
export interface Run {
  readonly problem: FlowProblem;
  readonly network: LoadedNetwork;
  /** The unknowns of the open nodes. */
  readonly open: Int32Array;
  readonly effort: Effort;
}

/** Newton's last correction to a head must be less than this share of the problem's tolerance. */
export const NEWTON_SHARE = 0.3;

export const NO_EXCHANGE: Exchange = { inflow: 0, outflow: 0, runoff: 0 };
