// A material or layer that the model names, and that has no part in the section.

import { quote } from "../../errors.ts";
import { crossSection } from "../../geometry/cross_section.ts";
import type { Look } from "./doubt.ts";

export function absentMaterials({ model: { section, materials } }: Look): string[] {
  if (section.infinite) return [];
  const { ground, bottom, layers, regions } = section, parts = layers ?? regions!;
  // Each layer is numbered apart, so that one is missed even where another has the same soil.
  const { strips } = crossSection({
    ground: ground!,
    bottom: bottom!,
    layers: layers?.map((layer, material) => ({ ...layer, material })),
    regions: regions?.map((region, material) => ({ ...region, material })),
  });
  const present = new Set(strips.flatMap(({ bands }) => bands.map(({ material }) => material)));
  const cause = layers
    ? "Its top is below the bottom, or a later layer's top is above it. A top is a level, not a depth."
    : "It lies outside the ground, or under later regions.";
  const hidden = parts.flatMap(({ material }, index) => {
    if (present.has(index)) return [];
    const key = `section.${layers ? "layers" : "regions"}[${index}]`;
    return `${key}, of ${quote(material)}, has an area of 0 m² in the section. ${cause}`;
  });
  const unused = Object.keys(materials)
    .filter((name) => !parts.some(({ material }) => material === name))
    .map((name) => `materials.${name} is in no layer or region, and so has no part in FS.`);
  return [...hidden, ...unused];
}
