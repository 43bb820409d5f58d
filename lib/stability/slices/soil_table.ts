// The soil of one realisation as the kernel reads it: a table of pairs of values. A slice's
// strength, weight and pore pressure are each a weighted sum of entries, whatever the soil.

import type { CellGrid } from "../../geometry/cell_grid.ts";
import { soilValues } from "./kernel/workspace.ts";
import type { MaterialLayout, SoilLayout, Soils, Values } from "./problem.ts";

export interface MaterialEntries extends MaterialLayout {
  /** The first of its pairs (c, tan φ). */
  readonly strength: number;
  /**
   * For a variable unit weight, the pair (γ, γ). For a field, the first of the pairs
   * (∫ γ dy, ∫ γ y dy) from the foot of the grid to each grid line, a column after another.
   */
  readonly weight: number;
  /** If it has a field, its own cell for each cell of the grid. */
  readonly cells?: Int32Array;
}

export interface SoilTable {
  readonly materials: readonly MaterialEntries[];
  readonly grid?: CellGrid;
  /** The first of the pairs (u, unused) of a mesh's nodes. */
  readonly pressure: number;
  /** Makes one row of a batch the present soil, with the pore pressure in kPa at each node. */
  load(soils: Soils, row: number, pressure?: Float64Array): void;
}

function cellsOf({ grid, cellAt }: SoilLayout, material: number): Int32Array {
  const { left, bottom, cellSize: [width, height], columns, rows } = grid!;
  return Int32Array.from({ length: columns * rows }, (_, cell) => {
    const column = cell % columns, row = (cell - column) / columns;
    return cellAt!(material, left + (column + 0.5) * width, bottom + (row + 0.5) * height);
  });
}

/** Writes one row of `values` into every second entry of `table`, from `start`. */
function spread(
  table: Float64Array,
  start: number,
  cells: number,
  values: Values,
  row: number,
): void {
  if (typeof values === "number") {
    for (let cell = 0; cell < cells; cell++) table[start + 2 * cell] = values;
  } else {
    for (let cell = 0; cell < cells; cell++) table[start + 2 * cell] = values[row * cells + cell];
  }
}

/** `foot` is the level of the grid's lower side above the section's bottom. */
function integrateColumns(
  table: Float64Array,
  { weight, cells }: MaterialEntries,
  { columns, rows, cellSize: [, height] }: CellGrid,
  unitWeights: Float64Array,
  foot: number,
): void {
  for (let column = 0, at = 2 * weight; column < columns; column++, at += 2) {
    table[at] = table[at + 1] = 0;
    for (let row = 0; row < rows; row++, at += 2) {
      const stress = unitWeights[cells![row * columns + column]] * height;
      table[at + 2] = table[at] + stress;
      table[at + 3] = table[at + 1] + stress * (foot + (row + 0.5) * height);
    }
  }
}

/** `bottom` is the section's, and `nodes` counts the pore pressures that come from outside. */
export function soilTable(layout: SoilLayout, bottom: number, nodes: number): SoilTable {
  const { grid } = layout;
  let size = 0;
  const take = (pairs: number): number => (size += pairs) - pairs;
  const materials = layout.materials.map((material, index): MaterialEntries => {
    const { strengthCells, unitWeight } = material;
    return {
      ...material,
      strength: take(strengthCells),
      weight: take(
        unitWeight === "field"
          ? grid!.columns * (grid!.rows + 1)
          : unitWeight === "variable"
          ? 1
          : 0,
      ),
      cells: strengthCells > 1 || unitWeight === "field" ? cellsOf(layout, index) : undefined,
    };
  });
  const firstNode = take(nodes);

  function load(soils: Soils, row: number, pressure?: Float64Array): void {
    const table = soilValues(size);
    materials.forEach((entries, index) => {
      const { cohesion, tanFrictionAngle, unitWeight } = soils.materials[index];
      spread(table, 2 * entries.strength, entries.strengthCells, cohesion, row);
      spread(table, 2 * entries.strength + 1, entries.strengthCells, tanFrictionAngle, row);
      if (entries.unitWeight === "variable") {
        spread(table, 2 * entries.weight, 1, unitWeight, row);
        spread(table, 2 * entries.weight + 1, 1, unitWeight, row);
      } else if (entries.unitWeight === "field") {
        const all = unitWeight as Float64Array, cells = all.length / soils.count;
        integrateColumns(table, entries, grid!, all.subarray(row * cells), grid!.bottom - bottom);
      }
    });
    spread(table, 2 * firstNode, nodes, pressure ?? 0, 0);
    spread(table, 2 * firstNode + 1, nodes, 0, 0);
  }
  return { materials, grid, pressure: firstNode, load };
}
