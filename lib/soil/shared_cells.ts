// The cells of a soil that has had several shapes, as before and after a cut. Its fields cover all
// of them, so that each shape sees the same soil at the same place.

import {
  cellCentre,
  type CellGrid,
  extentOf,
  gridCellAt,
  gridOver,
  type Patch,
  patchOf,
} from "../geometry/cell_grid.ts";
import type { CrossSection } from "../geometry/cross_section.ts";
import { statesOf } from "../model/evidence.ts";
import { materialNames, sectionOf } from "../model/section_of.ts";
import type { Model } from "../model/types/model.ts";

export interface SharedCells {
  readonly grid: CellGrid;
  /** The cells that hold any of the named material, in any state. */
  patchOf(name: string): Patch | undefined;
}

function gridOverAll(
  sections: readonly CrossSection[],
  cellSize: readonly [number, number],
): CellGrid {
  const left = Math.min(...sections.map(({ ground }) => ground[0][0]));
  const right = Math.max(...sections.map(({ ground }) => ground.at(-1)![0]));
  const bottom = Math.min(...sections.map(({ bottom }) => bottom));
  const top = Math.max(...sections.map((section) => section.bottom + extentOf(section)[1]));
  return gridOver({ ground: [[left, top], [right, top]], bottom }, cellSize);
}

/** The patch that has every cell of some patches of one grid. */
function united(patches: readonly Patch[]): Patch {
  const grids = patches.map(({ grid }) => grid), { cellSize } = grids[0];
  const left = Math.min(...grids.map(({ left }) => left));
  const bottom = Math.min(...grids.map(({ bottom }) => bottom));
  const grid = {
    left,
    bottom,
    cellSize,
    columns: Math.max(
      ...grids.map((it) => Math.round((it.left - left) / cellSize[0]) + it.columns),
    ),
    rows: Math.max(...grids.map((it) => Math.round((it.bottom - bottom) / cellSize[1]) + it.rows)),
  };
  const cells = patches.flatMap((patch) =>
    Array.from(patch.cells, (cell) => gridCellAt(grid, ...cellCentre(patch.grid, cell)))
  );
  return { grid, cells: Int32Array.from(new Set(cells)).sort() };
}

/** `section` is the model's own. */
export function sharedCells(
  model: Model,
  section: CrossSection,
  cellSize: readonly [number, number],
): SharedCells {
  const byShape = new Map(statesOf(model).map((state) => [JSON.stringify(state.section), state]));
  if (byShape.size === 1) {
    const grid = gridOver(section, cellSize), names = materialNames(model);
    return { grid, patchOf: (name) => patchOf(section, grid, names.indexOf(name)) };
  }
  const shapes = [...byShape.values()], sections = shapes.map(sectionOf);
  const grid = gridOverAll(sections, cellSize);
  return {
    grid,
    patchOf(name) {
      const patches = shapes.flatMap((shape, at) => {
        const number = materialNames(shape).indexOf(name);
        return number < 0 ? [] : patchOf(sections[at], grid, number) ?? [];
      });
      return patches.length > 0 ? united(patches) : undefined;
    },
  };
}
