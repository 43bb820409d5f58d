// The soil of a slope, as a result holds it.

import type { CellGrid } from "../../geometry/cell_grid.ts";
import type { Model, PropertyName } from "./model.ts";

/** The soil of a slope, cell by cell. Lists run along each row from the lower left. */
export interface SoilMap {
  /** The model whose soil it is, with each load and level at the value that it had. */
  readonly model: Model;
  /** The cells. An infinite slope has one column, with the ground at y = 0. */
  readonly grid: CellGrid;
  /** In a slope with `section.length`, the position of this section along it, in m. */
  readonly z?: number;
  /** The material at each cell's centre; null where the cell holds no soil. */
  readonly materials: readonly (string | null)[];
  /** Each property, with friction in both its forms and cohesion with its rise with depth. */
  readonly properties: Readonly<Partial<Record<PropertyName, readonly (number | null)[]>>>;
}

/** How the soil of a model scatters in each cell. */
export interface SoilStatistics {
  /** The mean of each property. */
  readonly mean: SoilMap;
  /** Its standard deviation. */
  readonly sd: SoilMap;
}
