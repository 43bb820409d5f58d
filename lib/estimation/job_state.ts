import type { PreparedSlope, SlopeState } from "../solvers/prepared_slope.ts";

/** What a task may use: the limit state, and the slope behind it. */
export interface JobState extends SlopeState {
  readonly slope: PreparedSlope;
}

/** The name of the task that fits response surfaces, whose chunks are all known at once. */
export const FIT_SURFACES = "response surfaces";
