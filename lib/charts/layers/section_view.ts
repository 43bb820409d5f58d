// The view of a section at true scale, in which all its layers are drawn.

import { InputError, quote } from "../../errors.ts";
import type { CrossSection } from "../../geometry/cross_section.ts";
import { levelAt } from "../../geometry/lines.ts";
import { loadsOf } from "../../model/loads.ts";
import { sectionOf } from "../../model/section_of.ts";
import type { Model } from "../../model/types/model.ts";
import { atMeans } from "../../model/uncertain.ts";
import { stretchesOf } from "../../model/water.ts";
import { metreEncoding, trueScale } from "../axes.ts";
import { type Chart, themed } from "../theme.ts";
import type { Frame } from "./drawing.ts";

export interface SectionView {
  /** The model with its loads and water at their means. */
  readonly model: Model;
  readonly section: CrossSection;
  readonly frame: Frame;
  /** In pixels. */
  readonly width: number;
  readonly height: number;
  /** The length of a pixel, in m. */
  readonly pixel: number;
  /** The sides of the view, in m. */
  readonly left: number;
  readonly right: number;
  readonly top: number;
}

/** The room above ground and water for the label, and for loads as well, in pixels. */
const HEADROOM = 22, HEADROOM_WITH_LOADS = 62;
/** The limits of a width or a height, in pixels. */
const SMALLEST = 80, LARGEST = 10_000;

/** A view no larger than `width` by `height` pixels that holds the soil, its water and its loads. */
export function sectionView(
  given: Model,
  { width = 560, height = 340 }: { width?: number; height?: number } = {},
): SectionView {
  for (const [key, size] of Object.entries({ width, height })) {
    if (size >= SMALLEST && size <= LARGEST) continue;
    throw new InputError(`${key} is ${quote(size)}; it must be from ${SMALLEST} to ${LARGEST}.`);
  }
  const model = atMeans(given), section = sectionOf(model), { ground, bottom } = section;
  const [left, right] = [ground[0][0], ground.at(-1)![0]];
  const lines = [model.water, ...Object.values(model.materials)]
    .map((part) => part?.piezometricLine).filter((line) => line !== undefined);
  const highest = [
    ...ground,
    ...lines.flat().filter(([x]) => x > left && x < right),
    ...lines.flatMap((line) => [left, right].map((x) => [x, levelAt(line, x)])),
    ...stretchesOf(model).flatMap(({ on, levels = [] }) => on === "ground" ? levels : []),
  ].reduce((most, [, y]) => Math.max(most, y), bottom);
  const { tractions, pointForces } = loadsOf(model);
  const headroom = tractions.length + pointForces.length ? HEADROOM_WITH_LOADS : HEADROOM;
  const pixel = Math.max((right - left) / width, (highest - bottom) / (height - headroom));
  const top = highest + headroom * pixel;
  const view = trueScale([left, right], [bottom, top], { width, height });
  const axis = (field: "x" | "y", ticks: number): object =>
    metreEncoding(field, view[field], {
      tickCount: Math.max(2, Math.round(ticks)),
      format: "~f",
      zindex: 1,
    });
  const frame = { x: axis("x", view.width / 75), y: axis("y", view.height / 45) };
  return { model, section, frame, width: view.width, height: view.height, pixel, left, right, top };
}

export function sectionDrawing(view: SectionView, layer: readonly object[], title?: string): Chart {
  const { width, height } = view;
  return themed({ ...title && { title }, width, height, view: { stroke: null }, layer });
}
