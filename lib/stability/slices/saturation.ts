// The saturated unit weight under seepage, where the water table differs in every realisation. The
// section is divided into columns, and each has a table of the excess weight above each level.

import { materialAt } from "../../geometry/cross_section.ts";
import { levelAt } from "../../geometry/lines.ts";
import { pointLocator } from "../../geometry/mesh/points.ts";
import { SATURATION_COLUMNS as COLUMNS, SATURATION_LEVELS as LEVELS } from "./kernel/record.ts";
import { hasOwnWater, type Problem } from "./problem.ts";

/**
 * The table's size in pairs. The first holds the left end and the width of a column, in m. Each
 * column then has one for its levels per m, and at each level the weight above it and ∫ y dW.
 */
export const SATURATION_PAIRS = 1 + COLUMNS * (LEVELS + 2);

/** A function that fills the table from the pore pressure at a mesh's nodes, if a table is needed. */
export function saturationTable(
  { mesh, section, waters }: Problem,
): ((pressure: Float64Array | undefined, table: Float64Array) => void) | undefined {
  const excess = waters.map((water) => hasOwnWater(water) ? 0 : water.excessWeight);
  if (!mesh || !excess.some((weight) => weight > 0)) return undefined;
  const { ground, bottom } = section, left = ground[0][0], locate = pointLocator(mesh);
  const width = (ground.at(-1)![0] - left) / COLUMNS;
  const columns = Array.from({ length: COLUMNS }, (_, column) => {
    const x = left + (column + 0.5) * width, step = (levelAt(ground, x) - bottom) / LEVELS;
    return {
      step,
      points: Array.from({ length: LEVELS + 1 }, (_, level) => locate(x, bottom + level * step)),
      excess: Array.from(
        { length: LEVELS },
        (_, level) => excess[materialAt(section, x, bottom + (level + 0.5) * step)] ?? 0,
      ),
    };
  });

  return (pressure, table) => {
    table.fill(0).set([left, width]);
    if (!pressure) return;
    columns.forEach(({ step, points, excess }, column) => {
      const start = 2 * (2 + column * (LEVELS + 2));
      table[start - 2] = step > 0 ? 1 / step : 0;
      for (let level = LEVELS, above = 0; level >= 0; level--) {
        const { nodes, weights } = points[level], at = start + 2 * level;
        let here = 0;
        for (let corner = 0; corner < nodes.length; corner++) {
          here += weights[corner] * pressure[nodes[corner]];
        }
        if (level < LEVELS) {
          // The pressure is linear between two levels, and the soil is saturated where it is positive.
          const most = Math.max(here, above), least = Math.min(here, above, 0);
          const weight = most > 0 ? excess[level] * step * most / (most - least) : 0;
          table[at] = table[at + 2] + weight;
          table[at + 1] = table[at + 3] + weight * (level + 0.5) * step;
        }
        above = here;
      }
    });
  };
}
