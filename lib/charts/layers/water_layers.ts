// Layers that draw ponds and piezometric lines.

import { levelAt, type Point, type Polyline } from "../../geometry/lines.ts";
import { materialNames } from "../../model/section_of.ts";
import { WATER_COLOUR } from "../theme.ts";
import { between, label, polygon, polyline } from "./drawing.ts";
import type { SectionView } from "./section_view.ts";

const POND_COLOUR = "#d5ebf5", WATER_TEXT_COLOUR = "#08415f";
/** About how many pixels the name of the water's line takes, across and up. */
const LABEL_WIDTH = 90, LABEL_HEIGHT = 16;

/** All below the water's level. The soil, drawn over it, leaves the pond. */
export function pondLayer({ frame, left, right, section }: SectionView, water: Polyline): object {
  const { bottom } = section;
  const outline: Point[] = [...between(water, left, right), [right, bottom], [left, bottom]];
  return polygon(frame, outline, POND_COLOUR);
}

export function waterLineLayer(
  { frame, left, right }: SectionView,
  water: Polyline,
  style: object = {},
): object {
  const line = between(water, left, right);
  return polyline(frame, line, { stroke: WATER_COLOUR, strokeWidth: 1.6, ...style });
}

/** Names the water's line, just below it at one side of the section. */
export function waterLabelLayer(
  view: SectionView,
  water: Polyline,
  text: string,
  onLeft: boolean,
): object {
  const ends = between(water, view.left, view.right), inward = onLeft ? 1 : -1;
  const [x, y] = onLeft ? ends[0] : ends.at(-1)!;
  const level = Math.min(y, levelAt(water, x + inward * LABEL_WIDTH * view.pixel));
  return label(
    view.frame,
    [x, Math.max(level, view.section.bottom + LABEL_HEIGHT * view.pixel)],
    text,
    {
      align: onLeft ? "left" : "right",
      baseline: "top",
      dx: 5 * inward,
      dy: 3,
      fontSize: 10,
      color: WATER_TEXT_COLOUR,
    },
  );
}

/** Each material's own piezometric line, dashed and named. */
export function materialWaterLayers(view: SectionView): object[] {
  const { model, frame, right } = view;
  return materialNames(model).flatMap((name) => {
    const line = model.materials[name].piezometricLine;
    if (!line) return [];
    const style = { align: "right", baseline: "bottom", dx: -4, dy: -2, fontSize: 10 };
    return [
      waterLineLayer(view, line, { strokeDash: [7, 3], strokeWidth: 1.3 }),
      label(frame, [right, levelAt(line, right)], `Head in ${name}`, {
        ...style,
        color: WATER_COLOUR,
      }),
    ];
  });
}
