// Layers that draw the water and the loads of a section.

import { levelAt, type Point, type Polyline } from "../../geometry/lines.ts";
import type { Traction } from "../../geometry/loads.ts";
import { loadsOf } from "../../model/loads.ts";
import { INK, WATER_COLOUR } from "../theme.ts";
import { label, polygon, polyline } from "./drawing.ts";
import { linesLayer, type SectionView } from "./section_layers.ts";

const POND_COLOUR = "#d5ebf5", WATER_TEXT_COLOUR = "#08415f";
/** In pixels: the arrows of the greatest pressure, the gap between arrows, and an arrow's head. */
const LONGEST_ARROW = 24, ARROW_SPACING = 14, HEAD = 5;
/** About how many pixels the name of the water's line takes. */
const LABEL_WIDTH = 90;

/** The part of a line between two x, carried on level beyond its ends. */
export function between(line: Polyline, from: number, to: number): Point[] {
  const inner = line.filter(([x]) => x > from && x < to), margin = 1e-7 * (to - from);
  return [[from, levelAt(line, from + margin)], ...inner, [to, levelAt(line, to - margin)]];
}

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
  return label(view.frame, [x, Math.max(level, view.section.bottom + 16 * view.pixel)], text, {
    align: onLeft ? "left" : "right",
    baseline: "top",
    dx: 5 * inward,
    dy: 3,
    fontSize: 10,
    color: WATER_TEXT_COLOUR,
  });
}

function tractionDrawing(view: SectionView, load: Traction, greatest: number): object[] {
  const { frame, pixel, section: { ground } } = view, { pressure, pressureTo } = load;
  const from = Math.max(view.left, load.from), to = Math.min(view.right, load.to);
  const raised = ([x, y]: Point): Point => {
    const here = pressure + (pressureTo - pressure) * (x - load.from) / (load.to - load.from);
    return [x, y + LONGEST_ARROW * pixel * here / greatest];
  };
  const foot = between(ground, from, to), roof = foot.map(raised);
  const gaps = Math.max(1, Math.round((to - from) / pixel / ARROW_SPACING));
  const arrows = Array.from({ length: gaps + 1 }, (_, at): Polyline => {
    const x = from + (to - from) * at / gaps, y = levelAt(foot, x), tail = raised([x, y]);
    const head = Math.min(HEAD * pixel, tail[1] - y);
    return [tail, [x, y], [x - head / 2, y + head], [x, y], [x + head / 2, y + head]];
  });
  const text = `${pressure}${pressureTo === pressure ? "" : `–${pressureTo}`} kPa`;
  const peak = roof.reduce((most, [, y]) => Math.max(most, y), -Infinity);
  return [
    linesLayer(frame, [roof, ...arrows].map((points) => ({ points })), {
      stroke: INK,
      strokeWidth: 0.9,
      strokeJoin: "round",
    }),
    label(frame, [(from + to) / 2, peak], text, { baseline: "bottom", dy: -3, fontSize: 11 }),
  ];
}

/** Each pressure on the ground as arrows, whose lengths are in proportion to the pressure. */
export function surchargeLayers(view: SectionView): object[] {
  const { tractions } = loadsOf(view.model);
  const greatest = Math.max(
    ...tractions.map(({ pressure, pressureTo }) => Math.max(pressure, pressureTo)),
  );
  return tractions.flatMap((load) => tractionDrawing(view, load, greatest || 1));
}

/** The level down to which the soil may crack. */
export function crackLayers({ model, frame, section }: SectionView): object[] {
  const depth = model.tensionCrack?.depth;
  if (!depth) return [];
  const foot = section.ground.map(([x, y]): Point => [x, y - depth]);
  return [polyline(frame, foot, { stroke: "#777777", strokeWidth: 0.8, strokeDash: [2, 3] })];
}
