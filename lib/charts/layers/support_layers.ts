// Layers that draw line loads, bars, and the water of single materials.

import { levelAt, type Point } from "../../geometry/lines.ts";
import { loadsOf } from "../../model/loads.ts";
import { materialNames } from "../../model/section_of.ts";
import { INK, WATER_COLOUR } from "../theme.ts";
import { arrow, label } from "./drawing.ts";
import { waterLineLayer } from "./load_layers.ts";
import { linesLayer, type SectionView } from "./section_layers.ts";

/** In pixels: a line load's arrow and its head, and half the plate at a bar's head. */
const ARROW = 34, HEAD = 8, PLATE = 3.5;
const BAR_COLOUR = "#3b3b6d";

export function lineLoadLayers({ model, frame, pixel, section }: SectionView): object[] {
  return loadsOf(model).pointForces.flatMap(({ x, vertical, horizontal }) => {
    const size = Math.hypot(vertical, horizontal), y = levelAt(section.ground, x);
    if (size === 0) return [];
    // The arrow stays in the air: one that lifts starts at the ground, and any other ends there.
    const scale = (vertical < 0 ? -ARROW : ARROW) * pixel / size;
    const far: Point = [x - horizontal * scale, y + vertical * scale];
    const [from, to]: Point[] = vertical < 0 ? [[x, y], far] : [far, [x, y]];
    const text = `${Number(size.toPrecision(3))} kN/m`;
    return [
      ...arrow(frame, from, to, HEAD * pixel),
      label(frame, far, text, { baseline: "bottom", dy: -3, fontSize: 11, color: INK }),
    ];
  });
}

/** Each bar with a plate at its head. A bonded length and a pile are drawn thick. */
export function barLayers({ model, frame, pixel }: SectionView): object[] {
  const thin: Point[][] = [], thick: Point[][] = [];
  for (const { head, tail, shear, bondLength } of loadsOf(model).bars) {
    const [dx, dy] = [tail[0] - head[0], tail[1] - head[1]], length = Math.hypot(dx, dy);
    const [acrossX, acrossY] = [-dy, dx].map((part) => part * PLATE * pixel / length);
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
