// The geometry and loads of a model.

import type { Point, Polyline } from "../../geometry/lines.ts";

/** A long slope of one material over firm ground. */
export interface InfiniteSlope {
  /** The slope angle β, in degrees. */
  readonly angle: number;
  /** The vertical depth to firm ground, in m. */
  readonly depth: number;
  /** A key of `materials`. */
  readonly material: string;
  /** How many cells the depth is cut into. Each is checked at its base. Default 100. */
  readonly cells?: number;
  /** The vertical depth, in m, below which water seeps parallel to the slope. Default: dry. */
  readonly waterDepth?: number;
}

/** The soil below a line, down to the next layer. */
export interface Layer {
  /** A key of `materials`. */
  readonly material: string;
  /** Its top, which runs level beyond its ends. The first layer has none. */
  readonly top?: Polyline;
}

/** The soil inside a polygon. Where regions overlap, the later one wins. */
export interface Region {
  /** A key of `materials`. */
  readonly material: string;
  /** Its corners, either way round. */
  readonly polygon: readonly Point[];
}

/** The geometry: `ground`, `bottom` and either `layers` or `regions`; or else `infinite`. */
export interface Section {
  /** The ground surface, from left to right. */
  readonly ground?: Polyline;
  /** The level of the rigid base, in m. */
  readonly bottom?: number;
  /** From the top down. */
  readonly layers?: readonly Layer[];
  /** Instead of layers. */
  readonly regions?: readonly Region[];
  /** An infinite slope. */
  readonly infinite?: InfiniteSlope;
}

/** A vertical pressure on the ground. */
export interface Surcharge {
  /** The x at which it starts, in m. */
  readonly from: number;
  /** The x at which it ends, in m. */
  readonly to: number;
  /** At `from`, in kPa. */
  readonly pressure: number;
  /** At `to`, in kPa. Default: the same. */
  readonly pressureTo?: number;
}
