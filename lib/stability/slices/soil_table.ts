// The soil of one realisation as the kernel reads it: a table of pairs of values. A slice's
// strength, weight and pore pressure are each a weighted sum of entries, whatever the soil.

import { cellCentre, type CellGrid } from "../../geometry/cell_grid.ts";
import { materialAt } from "../../geometry/cross_section.ts";
import { type PresentLaw, presentLaw } from "./envelopes.ts";
import { mostInputs, packedInputs } from "./kernel/packed_inputs.ts";
import { STRESS_NODES } from "./kernel/record.ts";
import { soilValues } from "./kernel/workspace.ts";
import type { MaterialLayout, Problem, SoilLayout, Soils, Values } from "./problem.ts";
import { SATURATION_PAIRS, saturationTable } from "./saturation.ts";

/** Where a material's values lie in the table, counted in pairs. */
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
  /** Present with an envelope. Its pairs of strength then hold the factor of its table. */
  readonly law?: PresentLaw;
}

export interface SoilTable {
  readonly materials: readonly MaterialEntries[];
  readonly grid?: CellGrid;
  /** The first of the pairs (u, unused) of a mesh's nodes. */
  readonly pressure: number;
  /** The first of the pairs that hold the loads and each material's water. */
  readonly inputs: number;
  readonly hasLaws: boolean;
  /**
   * Makes one row of a batch the present soil, with the pore pressure in kPa at each node. With
   * `own`, the loads, capacities, ru and φᵇ are that problem's.
   */
  load(soils: Soils, row: number, pressure?: Float64Array, own?: Problem): void;
}

function cellsOf({ grid, cellAt }: SoilLayout, material: number): Int32Array {
  const length = grid!.columns * grid!.rows;
  return Int32Array.from({ length }, (_, cell) => cellAt!(material, ...cellCentre(grid!, cell)));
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

/** The normal stress on a slip is about this share of the vertical one. */
const NORMAL_SHARE = 0.6;

/** For each of a material's cells, about the stress that its law will be read at, in kPa. */
function stressesOf(
  { grid, materials, stressAt }: SoilLayout,
  { section }: Problem,
  material: number,
  cells?: Int32Array,
): Float64Array {
  const { strengthCells, envelope } = materials[material];
  const stresses = new Float64Array(strengthCells);
  if (strengthCells === 1) return stresses;
  const share = envelope!.stress === "normal" ? NORMAL_SHARE : 1;
  // A cell at the edge of a material also stands for the grid's cells beyond it, which are no guide.
  cells!.forEach((own, cell) => {
    const [x, y] = cellCentre(grid!, cell);
    if (stresses[own] > 0 && materialAt(section, x, y) !== material) return;
    stresses[own] = share * stressAt(x, y);
  });
  return stresses;
}

/** The table for the slices of `problem`. */
export function soilTable(layout: SoilLayout, problem: Problem): SoilTable {
  const { grid } = layout, { bottom } = problem.section, nodes = problem.mesh?.x.length ?? 0;
  let size = 0;
  const take = (pairs: number): number => (size += pairs) - pairs;
  const materials = layout.materials.map((material, index): MaterialEntries => {
    const { strengthCells, unitWeight, envelope } = material;
    const cells = strengthCells > 1 || unitWeight === "field" ? cellsOf(layout, index) : undefined;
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
      cells,
      law: envelope && presentLaw(envelope, stressesOf(layout, problem, index, cells)),
    };
  });
  const firstNode = take(nodes), inputs = take(Math.ceil(mostInputs(problem) / 2));
  const tangents = materials.map(({ law }) => take(law ? STRESS_NODES : 0));
  const saturate = saturationTable(problem), saturation = take(saturate ? SATURATION_PAIRS : 0);
  const places = {
    tangents: tangents.map((first) => 16 * (first - inputs)),
    saturation: saturate ? 16 * (saturation - inputs) : 0,
  };
  const usual = Float64Array.from(packedInputs(problem, problem, materials, places));

  function load(soils: Soils, row: number, pressure?: Float64Array, own?: Problem): void {
    const table = soilValues(size);
    table.set(own ? packedInputs(own, problem, materials, places) : usual, 2 * inputs);
    saturate?.(pressure, table.subarray(2 * saturation));
    materials.forEach((entries, index) => {
      const { cohesion, tanFrictionAngle, unitWeight } = soils.materials[index];
      if (entries.law) {
        const parts = [tangents[index], entries.strength].map((first) => table.subarray(2 * first));
        entries.law.load(soils.materials[index], row, parts[0], parts[1]);
      } else {
        spread(table, 2 * entries.strength, entries.strengthCells, cohesion, row);
        spread(table, 2 * entries.strength + 1, entries.strengthCells, tanFrictionAngle, row);
      }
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
  const hasLaws = materials.some(({ law }) => law);
  return { materials, grid, pressure: firstNode, inputs, hasLaws, load };
}
