// Names for parts of the generated types in `model.ts`.

import type { Correlation } from "../../correlation/kernels.ts";
import type { OwnName } from "../../own_parts.ts";
import type { Material, Model, Property, PropertyName, StabilitySettings, Water } from "./model.ts";
import type { SolidCorrelation } from "./solid.ts";

/** The properties of a material that may be random. */
export type SoilProperties = Pick<Material, PropertyName & keyof Material>;

/** A model whose loads, water and other inputs may be distributions too, as its soil may, and whose fields may have three scales. */
export type UncertainModel = Omit<Model<Property>, "materials"> & {
  readonly materials: Readonly<
    Record<
      string,
      Omit<Material<Property>, "correlation"> & {
        readonly correlation?: Correlation | SolidCorrelation;
      }
    >
  >;
};

/** The properties of a material for seepage. */
export type HydraulicProperties = Pick<
  Material,
  | "conductivity"
  | "vanGenuchtenA"
  | "vanGenuchtenN"
  | "gardnerAlpha"
  | "saturatedWaterContent"
  | "residualWaterContent"
  | "compressibility"
>;

/** The keys of a material for strength reduction. */
export type ContinuumProperties = Pick<
  Material,
  "dilationAngle" | "youngsModulus" | "poissonRatio"
>;

/** The keys of `stability` for strength reduction. */
export type ContinuumSettings = Pick<
  StabilitySettings,
  "elementSize" | "solver" | "verdictOnly" | "failureModes"
>;

/** The keys of `stability` for a method of slices. */
export type SliceSettings = Pick<
  StabilitySettings,
  "surface" | "range" | "minimumDepth" | "slices" | "trialSurfaces" | "refine"
>;

/** A method of slices. */
export type SliceMethod = Exclude<
  StabilitySettings["method"],
  "infinite-slope" | "strength-reduction" | OwnName
>;

/** The keys of `water` for seepage. */
export type SeepageSettings = Pick<Water, "reservoir" | "rain" | "initialRain" | "seepage">;
