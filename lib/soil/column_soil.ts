// The soil of an infinite slope, which varies with depth alone.
//
// A scale of fluctuation is a length, so a field must not stretch with the depth of firm ground.
// Its cells keep one thickness and run on as deep as any realisation goes.

import { InputError } from "../errors.ts";
import { SINGLE_VALUE } from "../fields/generator.ts";
import { subdivision1d } from "../fields/subdivision_1d.ts";
import { statesOf } from "../model/evidence.ts";
import { meanOf } from "../model/material.ts";
import { randomProperties } from "../model/properties.ts";
import { DEFAULT_CELLS, MOST_CELLS } from "../model/schema/infinite_slope.ts";
import type { Material, Model, Property } from "../model/types/model.ts";
import { distribution } from "../probability/distribution.ts";
import type { CellPlace } from "./own_generator.ts";
import type { PlacedMaterial } from "./soil.ts";

export interface ColumnMaterial extends PlacedMaterial {
  /** The cells of a column of this depth in m: how thick they are, and how many reach its base. */
  cellsTo(depth: number): { thickness: number; cells: number };
  /** How deep its field runs, in m; Infinity if it has none. */
  readonly reach: number;
}

/** A field covers a random depth to this standard normal, which one realisation in 10⁹ passes. */
const DEEPEST_NORMAL = 6;
const ROUNDING = 1e-9;

/** The vertical scale of fluctuation in m, if anything varies in space. */
export function fieldScale(material: Material): number | undefined {
  return randomProperties(material).length ? material.correlation?.scales[1] : undefined;
}

function deepest(depth: Property): number {
  if (typeof depth === "number") return depth;
  return distribution(depth).fromStandardNormal(DEEPEST_NORMAL);
}

/** The column's material, with the generator of its field. */
export function columnMaterial(model: Model): ColumnMaterial {
  const { material: name, cells = DEFAULT_CELLS } = model.section.infinite!;
  const material = model.materials[name], scale = fieldScale(material);
  if (scale === undefined) {
    const cellsTo: ColumnMaterial["cellsTo"] = (depth) => ({ thickness: depth / cells, cells });
    return { name, material, generator: SINGLE_VALUE, cellsTo, reach: Infinity };
  }
  const depths = statesOf(model).map(({ section }) => section.infinite!.depth);
  const usual = meanOf(depths[0]), thickness = usual / cells;
  const cellsTo: ColumnMaterial["cellsTo"] = (depth) => ({
    thickness,
    cells: Math.ceil(depth / thickness * (1 - ROUNDING)),
  });
  const all = cellsTo(Math.max(...depths.map(deepest))).cells;
  if (all > MOST_CELLS) {
    throw new InputError(
      `section.infinite.depth may be so great that its field needs ${all} cells, and the most is ` +
        `${MOST_CELLS}. Lower section.infinite.cells, or give the depth a max.`,
    );
  }
  const reach = all === cells ? usual : all * thickness;
  const generator = subdivision1d({
    ...material.correlation!,
    scale,
    length: reach,
    cells: all,
  });
  const places = (): CellPlace[] =>
    Array.from({ length: all }, (_, cell) => (cell + 0.5) * thickness)
      .map((depth) => ({ x: 0, y: -depth, depth }));
  return { name, material, generator, places, cellsTo, reach };
}
