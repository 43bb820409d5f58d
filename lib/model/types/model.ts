// The model file, as types. `schema/` checks it, and docs/model-file.md describes it.

import type { Correlation } from "../../correlation/kernels.ts";
import type { Polyline } from "../../geometry/lines.ts";
import type { RandomVariable } from "../../probability/distribution.ts";
import type { ContinuumProperties, ContinuumSettings } from "./continuum.ts";
import type { FieldSettings, Measurement } from "./fields.ts";
import type { ReliabilitySettings } from "./reliability.ts";
import type { Section, Surcharge } from "./section.ts";
import type { HydraulicProperties, SeepageSettings } from "./seepage.ts";
import type { SliceMethod, SliceSettings, TensionCrack } from "./slices.ts";

/** A soil property: a fixed value, or a random one. */
export type Property = number | RandomVariable;

/** The properties of a material that may be random. */
export interface SoilProperties extends HydraulicProperties {
  /** The total unit weight γ, in kN/m³. */
  readonly unitWeight: Property;
  /** The cohesion c′, or the undrained strength, at the ground surface, in kPa. */
  readonly cohesion: Property;
  /** The friction angle φ′, in degrees. Give this or `tanFrictionAngle`. */
  readonly frictionAngle?: Property;
  /** tan φ′. Give this or `frictionAngle`. */
  readonly tanFrictionAngle?: Property;
}

/** The name of a property that may be random. */
export type PropertyName = keyof SoilProperties;

/** The correlation between the normals that underlie two properties of a material. */
export interface CrossCorrelation {
  /** The two properties. */
  readonly between: readonly [PropertyName, PropertyName];
  /** From −1 to 1. */
  readonly value: number;
}

/** A Mohr–Coulomb soil. */
export interface Material extends SoilProperties, ContinuumProperties {
  /** The rise of mean cohesion, in kPa per m below ground. A random cohesion scales with it. */
  readonly cohesionGradient?: number;
  /** How the random properties vary in space. Without it, each has one value throughout. */
  readonly correlation?: Correlation;
  /** Pairs that are not listed are independent. */
  readonly crossCorrelation?: readonly CrossCorrelation[];
  /** Values measured in this material. */
  readonly measurements?: readonly Measurement[];
}

/** Pore water. */
export interface Water extends SeepageSettings {
  /** The level to which water rises. Above the ground it is a pond. */
  readonly piezometricLine?: Polyline;
  /** Pore pressure as a share of the vertical stress of the soil above. */
  readonly ru?: number;
  /** In kN/m³. Default 9.81. */
  readonly unitWeight?: number;
}

/** Pseudo-static earthquake loads, as shares of the weight. */
export interface Seismic {
  /** Horizontal, in the direction of sliding. Default 0. */
  readonly kh?: number;
  /** Vertical, positive downwards. Default 0. */
  readonly kv?: number;
}

/** How the factor of safety is found. */
export interface StabilitySettings extends SliceSettings, ContinuumSettings {
  /** The method. */
  readonly method: "infinite-slope" | SliceMethod | "strength-reduction";
}

/** A slope, and what to compute for it. Units are m, kPa, kN/m³ and degrees. */
export interface Model {
  /** Where an editor finds the JSON Schema. It has no effect on the analysis. */
  readonly $schema?: string;
  /** The version of the format. */
  readonly version: 1;
  /** A name for people to read. */
  readonly title?: string;
  /** The geometry. */
  readonly section: Section;
  /** The soils, by name. */
  readonly materials: Readonly<Record<string, Material>>;
  /** Pore water. */
  readonly water?: Water;
  /** Earthquake loads. */
  readonly seismic?: Seismic;
  /** Loads on the ground. */
  readonly surcharges?: readonly Surcharge[];
  /** A tension crack. */
  readonly tensionCrack?: TensionCrack;
  /** How random fields are generated. */
  readonly fields?: FieldSettings;
  /** How the factor of safety is found. */
  readonly stability: StabilitySettings;
  /** How the probability of failure is found. Without it, only the mean slope is solved. */
  readonly reliability?: ReliabilitySettings;
}
