import type { CrossSection } from "../geometry/cross_section.ts";
import { closedSection } from "../geometry/rounded_regions.ts";
import type { Material, Model } from "./types/model.ts";

/** The names of the materials that the section uses. A material's number is its place here. */
export function materialNames({ section }: Model): string[] {
  const { infinite, layers = [], regions = [] } = section;
  if (infinite) return [infinite.material];
  return [...new Set([...layers, ...regions].map(({ material }) => material))];
}

/** Those materials, by their numbers. */
export function materialsOf(model: Model): Material[] {
  return materialNames(model).map((name) => model.materials[name]);
}

/** The geometry of a model that is not an infinite slope. */
export function sectionOf(model: Model): CrossSection {
  const { ground, bottom, layers, regions } = model.section, names = materialNames(model);
  return closedSection({
    ground: ground!,
    bottom: bottom!,
    layers: layers?.map((layer) => ({ ...layer, material: names.indexOf(layer.material) })),
    regions: regions?.map((region) => ({ ...region, material: names.indexOf(region.material) })),
  });
}
