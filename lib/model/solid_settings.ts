// How a slope that has a length is cut into slices, with the defaults filled in.

import type { Correlation } from "../correlation/kernels.ts";
import type { CrossSection } from "../geometry/cross_section.ts";
import { defaultElementSize, estimateElementCount } from "../geometry/mesh/size.ts";
import { slicesWithWalls, type Slicing, transformable } from "../stability/solid/problem.ts";
import { randomProperties } from "./properties.ts";
import { materialsOf } from "./section_of.ts";
import type { Model } from "./types/model.ts";

export const DEFAULT_ENDS = "rough";

/** The most elements in all, which take about a gigabyte; the most in the section; the most slices. */
export const SOLID_LIMITS = { elements: 400_000, section: 20_000, slices: 2000 } as const;

/** The finer default mesh's elements and slices, as multiples of the plane's `defaultElementSize`. */
export const ELEMENT_MULTIPLE = 2;
const THICKNESS_MULTIPLE = 4;
/** Its slices across a scale of fluctuation. */
export const ACROSS_SCALE = 4;
/** Its fewest slices between rough ends, and its most if the soil is the same all along. */
const ROUGH_SLICES = [20, 44];
const FEWEST_SLICES = 4;

/** The correlations of the materials that are fields. */
export function correlationsOf(model: Model): Correlation[] {
  return materialsOf(model)
    .flatMap((material) => randomProperties(material).length && material.correlation || []);
}

/** The scale of fluctuation along the slope, in m. */
export function scaleAlongSlope({ scales }: Correlation): number {
  return scales.at(2) ?? scales[0];
}

function slicing({ section: { length, ends = DEFAULT_ENDS } }: Model, wanted: number): Slicing {
  const slices = Math.max(FEWEST_SLICES, Math.round(wanted));
  const canSearch = ends === "smooth" && slices <= SOLID_LIMITS.slices;
  return { length: length!, ends, slices: canSearch ? transformable(slices) : slices };
}

/** The slices for elements of a stated size, in m. */
export function slicingAt(model: Model, size: number): Slicing {
  return slicing(model, model.section.length! / size);
}

/** The slices of the coarser default mesh. They decide the random numbers, so no solution does. */
export function coarseSlicing(model: Model, section: CrossSection): Slicing {
  const scales = correlationsOf(model).map(scaleAlongSlope), { length, ends } = model.section;
  const thickness = Math.min(
    THICKNESS_MULTIPLE * defaultElementSize(section),
    ...scales.map((scale) => scale / ACROSS_SCALE),
  );
  const [fewest, most] = ends === "smooth" ? [0, 0] : ROUGH_SLICES, wanted = length! / thickness;
  return slicing(model, Math.max(fewest, scales.length ? wanted : Math.min(most, wanted)) / 2);
}

/** The slices of the model's finest mesh, which are also those of its fields. */
export function slicingOf(model: Model, section: CrossSection): Slicing {
  const { elementSize } = model.stability;
  if (elementSize) return slicingAt(model, elementSize);
  const coarse = coarseSlicing(model, section);
  return { ...coarse, slices: 2 * coarse.slices };
}

/** Whether a section of so many elements, in these slices, is within the limits. */
export function fits(elements: number, slicing: Slicing): boolean {
  return elements <= SOLID_LIMITS.section && slicing.slices <= SOLID_LIMITS.slices &&
    elements * slicesWithWalls(slicing) <= SOLID_LIMITS.elements;
}

/** The end of a sentence about a mesh that is past the limits, with the least size that would fit. */
export function tooLarge(model: Model, section: CrossSection, elements: number): string {
  const { slices } = slicingOf(model, section), { section: across, slices: along } = SOLID_LIMITS;
  let size = model.stability.elementSize ?? defaultElementSize(section);
  while (!fits(estimateElementCount(section, size), slicingAt(model, size))) {
    size = Number((size + 10 ** (Math.floor(Math.log10(size) + 1e-9) - 1)).toPrecision(2));
  }
  return `makes about ${
    elements * slices
  } elements, as ${elements} in each of ${slices} slices. The ` +
    `most is ${SOLID_LIMITS.elements} with the ends, ${across} in a slice, and ${along} slices. A ` +
    `stability.elementSize of ${size} m would fit.`;
}
