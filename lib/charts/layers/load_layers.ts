// Layers that draw surcharges, line loads and bars.

import { levelAt, type Point, type Polyline } from "../../geometry/lines.ts";
import type { Traction } from "../../geometry/loads.ts";
import { loadsOf } from "../../model/loads.ts";
import { INK } from "../theme.ts";
import { arrow, between, label, linesLayer } from "./drawing.ts";
import type { SectionView } from "./section_view.ts";

/** In pixels: the arrows of the greatest pressure, the gap between arrows, and an arrow's head. */
const LONGEST_ARROW = 24, ARROW_SPACING = 14, PRESSURE_HEAD = 5;
/** In pixels: a line load's arrow and its head, and half the plate at a bar's head. */
const FORCE_ARROW = 34, FORCE_HEAD = 8, HALF_PLATE = 3.5;
const BAR_COLOUR = "#3b3b6d";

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
    const head = Math.min(PRESSURE_HEAD * pixel, tail[1] - y);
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

export function lineLoadLayers({ model, frame, pixel, section }: SectionView): object[] {
  return loadsOf(model).pointForces.flatMap(({ x, vertical, horizontal }) => {
    const size = Math.hypot(vertical, horizontal), y = levelAt(section.ground, x);
    if (size === 0) return [];
    // The arrow stays in the air: one that lifts starts at the ground, and any other ends there.
    const scale = (vertical < 0 ? -FORCE_ARROW : FORCE_ARROW) * pixel / size;
    const far: Point = [x - horizontal * scale, y + vertical * scale];
    const [from, to]: Point[] = vertical < 0 ? [[x, y], far] : [far, [x, y]];
    const text = `${Number(size.toPrecision(3))} kN/m`;
    return [
      ...arrow(frame, from, to, FORCE_HEAD * pixel),
      label(frame, far, text, { baseline: "bottom", dy: -3, fontSize: 11, color: INK }),
    ];
  });
}

/** Each bar with a plate at its head. A bonded length and a pile are drawn thick. */
export function barLayers({ model, frame, pixel }: SectionView): object[] {
  const thin: Point[][] = [], thick: Point[][] = [];
  for (const { head, tail, shear, bondLength } of loadsOf(model).bars) {
    const [dx, dy] = [tail[0] - head[0], tail[1] - head[1]], length = Math.hypot(dx, dy);
    const [acrossX, acrossY] = [-dy, dx].map((part) => part * HALF_PLATE * pixel / length);
    const bonded = shear === undefined ? bondLength / length : 1;
    thin.push([head, tail]);
    if (bonded <= 1) thick.push([[tail[0] - bonded * dx, tail[1] - bonded * dy], tail]);
    thin.push([[head[0] - acrossX, head[1] - acrossY], [head[0] + acrossX, head[1] + acrossY]]);
  }
  return ([[thin, 1.5], [thick, 4]] as const).filter(([lines]) => lines.length > 0)
    .map(([lines, strokeWidth]) =>
      linesLayer(frame, lines.map((points) => ({ points })), { stroke: BAR_COLOUR, strokeWidth })
    );
}
