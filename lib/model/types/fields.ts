// What random fields add to a model.

import type { GeneratorSettings } from "../../fields/generator.ts";
import type { PropertyName } from "./model.ts";

/** How random fields are generated. */
export interface FieldSettings extends GeneratorSettings {
  /** The width and height of a cell, in m. The default is the mesh's, or else suits the scales. */
  readonly cellSize?: readonly [number, number];
}

/** A value measured at a point, on which the field is conditioned. */
export interface Measurement {
  /** What was measured. */
  readonly property: PropertyName;
  /** In m. */
  readonly x: number;
  /** In m. */
  readonly y: number;
  /** In the property's unit. */
  readonly value: number;
  /** The standard deviation of the measurement's error, in the same unit. Default 0. */
  readonly sd?: number;
}
