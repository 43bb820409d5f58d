// What seepage adds to a result.

import type { Point, Polyline } from "../../geometry/lines.ts";
import type { WaterBalance } from "../../seepage/richards.ts";
import type { Model } from "./model.ts";
import type { ReliabilityResult } from "./reliability.ts";
import type { Surface } from "./surface.ts";

/** The slope on one day. */
export interface Moment {
  /** The day. */
  readonly day: number;
  /** The reservoir's level, or the highest of the boundaries', or else the first water table's, in m. */
  readonly level: number;
  /** The factor of safety. */
  readonly fs: number;
  /** The surface that gives it. */
  readonly surface: Surface;
  /** The probability of failure on this day, where it was sampled. */
  readonly reliability?: ReliabilityResult;
}

/** What seepage adds to a solution. */
export interface SeepageSolution {
  /** With seepage through time, the slope on each of its days. */
  readonly times?: readonly Moment[];
  /** The day with the lowest factor of safety, which the rest of the solution describes. */
  readonly criticalDay?: number;
  /** The account of the water from day 0 to the last day. */
  readonly waterBalance?: WaterBalance;
  /** With steady seepage, the water that flows through, in m³/s for each m along the slope. */
  readonly discharge?: number;
}

/** The water in a section on one day. */
export interface SeepageMoment {
  /** The day. */
  readonly day: number;
  /** The reservoir's level, or the highest of the boundaries', or else the first water table's, in m. */
  readonly level: number;
  /** At each node, in kPa. Suction is negative. */
  readonly porePressure: readonly number[];
  /** The effective saturation Sₑ = (θ − θr)/(θs − θr) at each node. */
  readonly saturation: readonly number[];
  /** The lines on which pore pressure is zero. There are several where water is perched. */
  readonly phreaticLines: readonly Polyline[];
  /** The water entering the ground, in m³ a day for each m along the slope. */
  readonly inflow: number;
  /** The water leaving it, in the same unit. */
  readonly outflow: number;
  /** The water leaving it, in m³/s for each m along the slope. */
  readonly discharge: number;
  /** What leaves through each of `water.boundaries`, in m³/s for each m. What enters is negative. */
  readonly boundaryDischarges: readonly number[];
  /** Where the flow is steady, as on day 0: the stream function at each node, in m³/s for each m. */
  readonly streamFunction?: readonly number[];
}

/** The water in a section, steady or through time. */
export interface SeepageResult {
  /** The nodes of the mesh. */
  readonly nodes: readonly Point[];
  /** The three or four nodes of each element, anticlockwise. */
  readonly elements: readonly (readonly number[])[];
  /** One for each day. Steady flow has the one day 0. */
  readonly times: readonly SeepageMoment[];
  /** The water that leaves in steady flow, or else on the last day, in m³/s for each m. */
  readonly discharge: number;
  /** The account of the water from day 0 to the last day, or over one day of steady flow. */
  readonly waterBalance: WaterBalance;
  /** The element size and tolerance that were used, and the number of elements and of steps. */
  readonly settings: Readonly<Record<string, unknown>>;
  /** Whatever an engineer should know. */
  readonly warnings: readonly string[];
  /** The model that was solved, with any random loads and levels at the values that were used. */
  readonly model: Model;
}

/** A `SeepageResult` without its discharges, which a chart of pore pressure does not need. */
export type PoreWater = Omit<SeepageResult, "discharge" | "times"> & {
  readonly times: readonly Omit<SeepageMoment, "discharge" | "boundaryDischarges">[];
};
