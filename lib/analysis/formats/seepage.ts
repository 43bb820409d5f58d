// What seepage adds to a model and to its result.

import type { Property } from "../model.ts";
import type { ReliabilityResult } from "./reliability.ts";
import type { Surface } from "../result.ts";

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
  /** In 1/kPa. Default 0. */
  readonly compressibility?: Property;
}

/** Open water whose level changes. */
export interface Reservoir {
  /** Pairs of day and level in m. Seepage starts steady at the first, and the last holds. */
  readonly levels: readonly (readonly [day: number, level: number])[];
  /** The days on which to find the factor of safety. */
  readonly days: readonly number[];
}

/** The keys of `water` for seepage. */
export interface SeepageSettings {
  /** The reservoir. */
  readonly reservoir?: Reservoir;
  /** Pairs of day and rain in mm a day. */
  readonly rain?: readonly (readonly [day: number, rate: number])[];
}

/** The slope on one day. */
export interface Moment {
  /** The day. */
  readonly day: number;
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
}
