// Layers that draw the boundaries of seepage: their ponds, and a marked line along each.

import type { Point, Polyline } from "../../geometry/lines.ts";
import { stretchesOf } from "../../model/water.ts";
import { levelsOn } from "../../seepage/boundaries.ts";
import { groundPieces, pondLine, type Stretch, submerged } from "../../seepage/stretches.ts";
import { INK, WATER_COLOUR } from "../theme.ts";
import { label, polyline } from "./drawing.ts";
import type { SectionView } from "./section_view.ts";
import { pondLayer } from "./water_layers.ts";

const DRAIN_COLOUR = "#009e73";
const TEXT = { fontSize: 11, baseline: "bottom", dy: -3 };

/** The open water on `day`, to be drawn behind the soil. */
export function boundaryPondLayers(view: SectionView, day: number): object[] {
  if (!view.model.water?.boundaries) return [];
  return [pondLayer(view, pondLine(view.section, stretchesOf(view.model), day))];
}

/** The line of a stretch. On a side it rises to `level`, or to the ground. */
function lineOf(
  view: SectionView,
  stretches: readonly Stretch[],
  at: number,
  level: number,
): Polyline {
  const { section, section: { ground, bottom } } = view, { on, from, to } = stretches[at];
  if (on === "bottom") return [[from, bottom], [to, bottom]];
  if (on === "ground") {
    return groundPieces(section, stretches).filter(({ stretch }) => stretch === at)
      .flatMap(({ ends }) => ends);
  }
  const [x, top] = ground.at(on === "left" ? 0 : -1)!;
  return [[x, bottom], [x, level > -Infinity ? Math.max(bottom, Math.min(level, top)) : top]];
}

function stretchLayers(
  view: SectionView,
  stretches: readonly Stretch[],
  at: number,
  level: number,
): object[] {
  const { frame, section } = view, { on, sealed, levels } = stretches[at];
  const line = lineOf(view, stretches, at, level), [[x0, y0], [x1, y1]] = [line[0], line.at(-1)!];
  const beside =
    { left: { align: "left", dx: 6 }, right: { align: "right", dx: -6 } }[on as string];
  // A label on a slope stands on its open side.
  const slanted = Math.abs(y1 - y0) > 3 * view.pixel && { align: y1 < y0 ? "left" : "right" };
  const marked = (colour: string, text: string, place: Point): object[] => [
    polyline(frame, line, { stroke: colour, strokeWidth: 4, clip: false }),
    label(frame, place, text, { ...TEXT, color: colour, dy: -5, ...slanted, ...beside }),
  ];
  const middle: Point = [(x0 + x1) / 2, (y0 + y1) / 2], metres = `${Number(level.toFixed(2))} m`;
  if (!levels) {
    return sealed ? marked(INK, "sealed", middle) : marked(DRAIN_COLOUR, "drain", middle);
  }
  if (on === "bottom") return marked(WATER_COLOUR, `head ${metres}`, middle);
  const text = `▽ ${metres}`;
  if (on !== "ground") return marked(WATER_COLOUR, text, [x1, y1]);
  // Water that stands level with the ground is a pond too.
  const ponds = submerged(section, stretches, at, level + view.pixel / 100);
  return [
    ...sealed ? marked(INK, "sealed", middle) : [],
    ...ponds.flatMap(([from, to]) => [
      polyline(frame, [[from, level], [to, level]], { stroke: WATER_COLOUR, strokeWidth: 1.6 }),
      label(frame, [(from + to) / 2, level], text, { ...TEXT, color: WATER_COLOUR }),
    ]),
  ];
}

/** Each of `water.boundaries` with its level on `day`, to be drawn over the soil. */
export function boundaryLayers(view: SectionView, day: number): object[] {
  if (!view.model.water?.boundaries) return [];
  const stretches = stretchesOf(view.model);
  return levelsOn(stretches, day).flatMap((level, at) => stretchLayers(view, stretches, at, level));
}
