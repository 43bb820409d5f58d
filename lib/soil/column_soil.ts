// The soil of an infinite slope, which varies with depth alone.

import { type FieldGenerator, SINGLE_VALUE } from "../fields/generator.ts";
import { subdivision1d } from "../fields/subdivision_1d.ts";
import { randomProperties } from "../model/properties.ts";
import { DEFAULT_CELLS } from "../model/schema/infinite_slope.ts";
import type { Material, Model } from "../model/types/model.ts";
import { atMeans } from "../model/uncertain.ts";
import type { PlacedMaterial } from "./soil.ts";

/** The vertical scale of fluctuation in m, if anything varies in space. */
export function fieldScale(material: Material): number | undefined {
  return randomProperties(material).length ? material.correlation?.scales[1] : undefined;
}

/** The column's material, with the generator of its field. */
export function columnMaterial(model: Model): PlacedMaterial {
  const name = model.section.infinite!.material, material = model.materials[name];
  // If the depth is random, the field stretches with it.
  const { depth, cells = DEFAULT_CELLS } = atMeans(model).section.infinite!,
    scale = fieldScale(material);
  const generator: FieldGenerator = scale === undefined
    ? SINGLE_VALUE
    : subdivision1d({ kernel: material.correlation!.kernel, scale, length: depth, cells });
  return { name, material, generator };
}
