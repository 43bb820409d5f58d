// What seepage adds to a model and to its result.

import type { Point, Polyline } from "../../geometry/lines.ts";
import type { WaterBalance } from "../../seepage/richards.ts";
import type { Model, Property } from "./model.ts";
import type { ReliabilityResult } from "./reliability.ts";
import type { Surface } from "./result.ts";

/** The properties of a material for seepage. */
export interface HydraulicProperties {
  /** The saturated conductivity, in m/s. */
  readonly conductivity?: Property;
  /** Van Genuchten's a, in kPa. */
  readonly vanGenuchtenA?: Property;
  /** Van Genuchten's n. */
  readonly vanGenuchtenN?: Property;
  /** Gardner's α in 1/m, instead of the two van Genuchten keys. */
  readonly gardnerAlpha?: Property;
  /** By volume. */
  readonly saturatedWaterContent?: Property;
  /** By volume. */
  readonly residualWaterContent?: Property;
  /** The rise of water content with positive pore pressure, in 1/kPa. Default 0. */
  readonly compressibility?: Property;
}

/** Open water whose level changes. A level below the ground is a water table. */
export interface Reservoir {
  /** Pairs of day and level in m. Seepage starts steady at the first, and the last holds. */
  readonly levels: readonly (readonly [day: number, level: number])[];
  /** The days on which to find the factor of safety, in rising order. */
  readonly days: readonly number[];
}

/** How finely seepage is solved. */
export interface SeepageAccuracy {
  /** In m. The default gives about 2,400 elements. */
  readonly elementSize?: number;
  /** The root-mean-square error of pressure head that one step may add, in m. Default 0.01. */
  readonly tolerance?: number;
  /** In days. Default: no limit. */
  readonly longestStep?: number;
}

/** The keys of `water` for seepage. */
export interface SeepageSettings {
  /** The reservoir. */
  readonly reservoir?: Reservoir;
  /** Pairs of day and rain in mm a day. Each rate holds from its day until the next. */
  readonly rain?: readonly (readonly [day: number, rate: number])[];
  /** The steady rain before the first of those, in mm a day. Default 0. */
  readonly initialRain?: number;
  /** The mesh and the steps. */
  readonly seepage?: SeepageAccuracy;
}

/** The slope on one day. */
export interface Moment {
  /** The day. */
  readonly day: number;
  /** The reservoir's level, in m. */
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
  /** With a reservoir, the slope on each of its days. */
  readonly times?: readonly Moment[];
  /** The day with the lowest factor of safety, which the rest of the solution describes. */
  readonly criticalDay?: number;
  /** The account of the water from day 0 to the last day. */
  readonly waterBalance?: WaterBalance;
}

/** The water in a section on one day. */
export interface SeepageMoment {
  /** The day. */
  readonly day: number;
  /** The reservoir's level, in m. */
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
}

/** The water in a section through time. */
export interface SeepageResult {
  /** The nodes of the mesh. */
  readonly nodes: readonly Point[];
  /** The three or four nodes of each element, anticlockwise. */
  readonly elements: readonly (readonly number[])[];
  /** One for each of the reservoir's days. */
  readonly times: readonly SeepageMoment[];
  /** The account of the water from day 0 to the last day. */
  readonly waterBalance: WaterBalance;
  /** The element size and tolerance that were used, and the number of elements and of steps. */
  readonly settings: Readonly<Record<string, unknown>>;
  /** Whatever an engineer should know. */
  readonly warnings: readonly string[];
  /** The model that was solved. */
  readonly model: Model;
}
