// The variables of response surfaces: each cell of each random property, as a solver sees it.

import { marginalOf } from "../../model/material.ts";
import { PROPERTIES, randomProperties } from "../../model/properties.ts";
import { materialNames } from "../../model/section_of.ts";
import type { Model } from "../../model/types/model.ts";
import { radians } from "../../numerics/angles.ts";
import type { SectionSoil } from "../../soil/section_soil.ts";
import type { MaterialBatch, SoilBatch } from "../../soil/soil.ts";
import type { PropertyValues } from "../../surrogates/least_response.ts";

/** A random property, with the three values at which its cells are analysed. */
export interface SoilVariable {
  readonly material: number;
  readonly name: keyof MaterialBatch;
  readonly cells: number;
  readonly low: number;
  readonly mean: number;
  readonly high: number;
}

/** Low and high lie this many standard deviations from the mean, or at a physical bound. */
const SPAN = 2;

export function soilVariables(model: Model, { cells }: SectionSoil): SoilVariable[] {
  return materialNames(model).flatMap((materialName, material) =>
    randomProperties(model.materials[materialName]).map((property) => {
      const { mean, sd } = marginalOf(model.materials[materialName], property, false);
      const [least, most] = PROPERTIES[property].bounds, isAngle = property === "frictionAngle";
      // Rounding lets families with the same moments share their surfaces.
      const [low, centre, high] = [mean - SPAN * sd, mean, mean + SPAN * sd]
        .map((value) => Number(Math.min(Math.max(value, least), most).toPrecision(12)))
        .map((value) => isAngle ? Math.tan(radians(value)) : value);
      const name = isAngle ? "tanFrictionAngle" : property;
      return { material, name, cells: cells[material], low, mean: centre, high };
    })
  );
}

export function valuesOf(variables: readonly SoilVariable[], batch: SoilBatch): PropertyValues[] {
  return variables.map(({ material, name, cells, mean }) => ({
    values: batch.materials[material][name] as Float64Array,
    cells,
    mean,
  }));
}
