// What the charts of a slope in three dimensions share: their options, and how they read a slide.

import { InputError, quote } from "../../errors.ts";
import type { Result } from "../../model/types/result.ts";
import type { Slide } from "../../model/types/solid.ts";
import { speedsBetween } from "../../stability/solid/sliding_mass.ts";
import { rangeOf } from "../axes.ts";
import type { MeshView } from "../layers/mesh_layers.ts";
import type { MechanismChartOptions } from "../mesh_charts.ts";
import { propertyTitle } from "../properties.ts";
import { MOVEMENT_COLOURS, STRENGTH_COLOURS } from "../theme.ts";

/** What `analyse` or `realisation` gives for a model with `section.length`. */
export type SlideSource = Pick<Result, "slide" | "model">;

/** The options of the charts that colour the soil of a slope in three dimensions. */
export interface SlideChartOptions extends MechanismChartOptions {
  /** What colours the elements. The default is the strength if that varies, and else the speed. */
  readonly shade?: "cohesion" | "frictionAngle" | "shearStrain" | "speed";
}

/** A slide, with what every view of it needs. A slice is one layer of elements across the slope. */
export interface SlideView extends Slide {
  /** The length of the slope, and the thickness of a slice, in m. */
  readonly slopeLength: number;
  readonly thickness: number;
  /** For each slice, the speed of each element. */
  readonly speed: readonly Float64Array[];
  /** 1 if the slide moves towards +x, and else −1. */
  readonly facing: number;
}

const SHADES = {
  cohesion: { title: propertyTitle("cohesion"), colours: STRENGTH_COLOURS },
  frictionAngle: { title: propertyTitle("frictionAngle"), colours: STRENGTH_COLOURS },
  shearStrain: { title: "Shear strain rate (1/m)", colours: MOVEMENT_COLOURS },
  speed: { title: "Relative speed", colours: MOVEMENT_COLOURS },
};

export function slideView(source: SlideSource): SlideView {
  if (!source?.slide) throw new InputError("This has no slide to draw; it needs section.length.");
  const { slide } = source,
    { elements, velocity } = slide,
    slopeLength = source.model.section.length!;
  const speed = velocity.slice(1).map((ahead, k) => speedsBetween(elements, velocity[k], ahead));
  const thickness = slopeLength / speed.length, middle = velocity[Math.round(slide.z / thickness)];
  const across = middle.reduce((sum, value, at) => at % 3 === 0 ? sum + value : sum, 0);
  return { ...slide, slopeLength, thickness, speed, facing: across < 0 ? -1 : 1 };
}

/** The values that colour a chart, for each slice and element, with their legend. */
export function shadeOf(
  view: SlideView,
  { shade }: SlideChartOptions,
): { values: readonly ArrayLike<number>[]; title: string; colours: object } {
  shade ??=
    (["cohesion", "frictionAngle"] as const).find((name) =>
      view[name].some((slice) => slice.some((value) => value !== view[name][0][0]))
    ) ?? "speed";
  if (Object.hasOwn(SHADES, shade)) return { values: view[shade], ...SHADES[shade] };
  throw new InputError(`shade is ${quote(shade)}; it must be ${Object.keys(SHADES).join(" or ")}.`);
}

/** The elements that the vertical at `x` passes through, from the base up, with their levels in m. */
export function crossings(
  { nodes, elements }: Slide,
  x: number,
): { element: number; low: number; high: number }[] {
  return elements.flatMap((corners, element) => {
    const levels = corners.flatMap((from, at) => {
      const [[x0, y0], [x1, y1]] = [nodes[from], nodes[corners[(at + 1) % corners.length]]];
      return x0 <= x === x1 <= x ? [] : y0 + (y1 - y0) * (x - x0) / (x1 - x0);
    });
    if (levels.length === 0) return [];
    const [low, high] = rangeOf(levels);
    return high > low ? { element, low, high } : [];
  }).sort((a, b) => a.low - b.low);
}

/** The same view, with other encodings for some of its axes. */
export function withAxes(view: MeshView, x: object, y: object = {}): MeshView {
  return { ...view, frame: { x: { ...view.frame.x, ...x }, y: { ...view.frame.y, ...y } } };
}

export const Z_AXIS = { title: "z, along the slope (m)" };

export const rounded = (value: number): number => Number(value.toPrecision(3));

export function slideTitle({ length, volume }: Slide): string {
  return `The slide is ${rounded(length)} m long, and holds ${rounded(volume)} m³`;
}
