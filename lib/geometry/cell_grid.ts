/** Equal rectangles over a section, numbered along each row from the lower left. */
export interface CellGrid {
  /** The x of the grid's left side, in m. */
  readonly left: number;
  /** The y of its lower side, in m. */
  readonly bottom: number;
  /** The width and height of a cell, in m. */
  readonly cellSize: readonly [number, number];
  /** How many cells across. */
  readonly columns: number;
  /** How many cells up. */
  readonly rows: number;
}

/** The number of the cell that holds a point, or of the nearest. */
export function gridCellAt(grid: CellGrid, x: number, y: number): number {
  const { left, bottom, cellSize, columns, rows } = grid;
  const column = Math.min(columns - 1, Math.max(0, Math.floor((x - left) / cellSize[0])));
  const row = Math.min(rows - 1, Math.max(0, Math.floor((y - bottom) / cellSize[1])));
  return row * columns + column;
}
