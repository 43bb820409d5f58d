// The pore pressure of still water, in the cells of a realisation's soil.

import { cellCentre, type CellMap } from "../geometry/cell_grid.ts";
import { levelAt } from "../geometry/lines.ts";
import { meanOf } from "../model/material.ts";
import { WATER_UNIT_WEIGHT } from "../model/properties.ts";
import type { Material, Model } from "../model/types/model.ts";
import type { SoilMap } from "../model/types/soil.ts";
import { radians } from "../numerics/angles.ts";

/** What gives a material its pore pressure: its own line or ru, or else the model's. */
function waterOf({ water }: Model, material: Material): Pick<Material, "piezometricLine" | "ru"> {
  return material.piezometricLine || material.ru !== undefined ? material : water ?? {};
}

/** The head of water at a point, in m. */
function headAt(model: Model, material: Material, x: number, y: number): number {
  const { infinite } = model.section, line = waterOf(model, material).piezometricLine;
  if (line) return Math.max(0, levelAt(line, x) - y);
  if (infinite?.waterDepth === undefined) return 0;
  return Math.max(0, -y - infinite.waterDepth) * Math.cos(radians(infinite.angle)) ** 2;
}

/** The pore pressure in kPa at the centre of each cell, or nothing if the slope is dry. */
export function porePressureMap(
  { model, grid, materials, properties }: SoilMap,
): CellMap | undefined {
  const values = materials.map((): number | null => null), { ground } = model.section;
  const waterUnitWeight = model.water?.unitWeight ?? WATER_UNIT_WEIGHT;
  for (let column = 0; column < grid.columns; column++) {
    let stress = 0;
    for (let cell = (grid.rows - 1) * grid.columns + column; cell >= 0; cell -= grid.columns) {
      if (materials[cell] === null) continue;
      const material = model.materials[materials[cell]!], [x, y] = cellCentre(grid, cell);
      const depth = (ground ? levelAt(ground, x) : 0) - y, half = grid.cellSize[1] / 2;
      const { ru = 0 } = waterOf(model, material), { saturatedUnitWeight } = material;
      const excess = ru && saturatedUnitWeight
        ? saturatedUnitWeight - meanOf(material.unitWeight)
        : 0;
      const unitWeight = properties.unitWeight![cell]! + excess;
      stress += unitWeight * Math.max(0, Math.min(half, depth));
      values[cell] = ru * stress + waterUnitWeight * headAt(model, material, x, y);
      stress += unitWeight * Math.max(0, Math.min(half, depth + half));
    }
  }
  return values.some(Boolean) ? { grid, values } : undefined;
}
