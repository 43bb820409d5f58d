// Large dense matrices, kept in shared memory and streamed through the kernel a panel at a time.
// Vectors come as the rows of a flat array, and each one's answer does not depend on the others.

import { Arena } from "./arena.ts";
import * as kernel from "./dense.wasm";
import { FRESH, type Room } from "./room.ts";

/** A matrix as panels of four rows, each stored column after column. It is plain data. */
export interface DenseMatrix {
  readonly rows: number;
  readonly columns: number;
  /** Whether all is zero above the diagonal, and so left out. */
  readonly lower: boolean;
  readonly values: Float64Array;
}

/** A matrix given by its entries. */
export type Entries = (row: number, column: number) => number;

type Shape = Omit<DenseMatrix, "values">;

const PANEL = 4;
/** Enough vectors at once to pay for copying each panel in, and few enough to stay in cache. */
const BLOCK = 128;
const arena = new Arena(kernel.memory);

/** A length rounded up to whole panels. */
export function padded(length: number): number {
  return Math.ceil(length / PANEL) * PANEL;
}

/** Where in `values` the panel that begins with `row` starts. */
function panelStart({ columns, lower }: Shape, row: number): number {
  const width = padded(columns), stepped = lower ? Math.min(row, width) : 0;
  return stepped * (stepped + PANEL) / 2 + (row - stepped) * width;
}

function panelOf(matrix: DenseMatrix, row: number): Float64Array {
  return matrix.values.subarray(panelStart(matrix, row), panelStart(matrix, row + PANEL));
}

/** Zeros in memory that workers can read without a copy. */
export function sharedDoubles(length: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(8 * length));
}

function zeros(shape: Shape): DenseMatrix {
  return { ...shape, values: sharedDoubles(panelStart(shape, padded(shape.rows))) };
}

/** Writes the rows from `first` on into a panel of zeros. */
function fillPanel(panel: Float64Array, shape: Shape, first: number, entries: Entries): void {
  for (let row = first; row < Math.min(first + PANEL, shape.rows); row++) {
    const end = shape.lower ? Math.min(row + 1, shape.columns) : shape.columns;
    for (let column = 0, at = row - first; column < end; column++, at += PANEL) {
      panel[at] = entries(row, column);
    }
  }
}

export function denseMatrix(
  rows: number,
  columns: number,
  entries: Entries,
  { lower = false }: { lower?: boolean } = {},
): DenseMatrix {
  const matrix = zeros({ rows, columns, lower });
  for (let row = 0; row < rows; row += PANEL) fillPanel(panelOf(matrix, row), matrix, row, entries);
  return matrix;
}

export function entryOf(matrix: DenseMatrix, row: number, column: number): number {
  if (matrix.lower && column > row) return 0;
  const within = row % PANEL;
  return matrix.values[panelStart(matrix, row - within) + column * PANEL + within];
}

/** Vectors in the kernel's memory, as panels. */
interface Block {
  readonly address: number;
  readonly panels: number;
  readonly panelBytes: number;
  /** Room for one panel of the matrix. */
  readonly scratch: number;
}

function reserveBlock(count: number, length: number): Block {
  const panels = padded(count) / PANEL, panelBytes = padded(length) * PANEL * 8;
  arena.release();
  const address = arena.reserve(panels * panelBytes);
  return { address, panels, panelBytes, scratch: arena.reserve(panelBytes) };
}

function loadBlock(vectors: Float64Array, first: number, count: number, length: number): Block {
  const block = reserveBlock(count, length), scratch = arena.float64(block.scratch, PANEL * length);
  for (let panel = 0; panel < block.panels; panel++) {
    const start = first + panel * PANEL, size = Math.min(PANEL, count - panel * PANEL);
    scratch.set(vectors.subarray(start * length, (start + size) * length));
    const address = block.address + panel * block.panelBytes;
    kernel.pack(block.scratch, size, length, address, padded(length));
  }
  return block;
}

/** M·v for each row v of `vectors`, as rows. */
export function multiply(
  matrix: DenseMatrix,
  vectors: Float64Array,
  room: Room = FRESH,
): Float64Array {
  const { rows, columns } = matrix, count = vectors.length / columns, rowBytes = padded(rows) * 8;
  const products = room(count * rows);
  for (let first = 0; first < count; first += BLOCK) {
    const size = Math.min(BLOCK, count - first);
    const { address, panels, panelBytes, scratch } = loadBlock(vectors, first, size, columns);
    const output = arena.reserve(panels * PANEL * rowBytes);
    const view = arena.float64(scratch, panelBytes / 8);
    for (let row = 0; row < rows; row += PANEL) {
      const panel = panelOf(matrix, row), depth = panel.length / PANEL;
      view.set(panel);
      kernel.multiplyPanel(scratch, depth, address, panels, panelBytes, output + row * 8, rowBytes);
    }
    for (let vector = 0; vector < size; vector++) {
      products.set(arena.float64(output + vector * rowBytes, rows), (first + vector) * rows);
    }
  }
  return products;
}

/** Forward substitution in a block, through the first `rows` rows of a factor. */
function substitute(factor: DenseMatrix, rows: number, block: Block): void {
  const view = arena.float64(block.scratch, block.panelBytes / 8);
  for (let row = 0; row < rows; row += PANEL) {
    view.set(panelOf(factor, row));
    // The rows that only fill the last panel are those of the identity.
    for (let spare = factor.rows; spare < row + PANEL; spare++) {
      view[spare * PANEL + spare - row] = 1;
    }
    kernel.substitute(block.scratch, row, block.address, block.panels, block.panelBytes);
  }
}

/** L⁻¹·v for each row v of `vectors`, where L is square and lower triangular. */
export function solveLower(factor: DenseMatrix, vectors: Float64Array): Float64Array {
  const { rows } = factor, count = vectors.length / rows;
  const solutions = new Float64Array(vectors.length);
  for (let first = 0; first < count; first += BLOCK) {
    const size = Math.min(BLOCK, count - first), block = loadBlock(vectors, first, size, rows);
    substitute(factor, rows, block);
    const solved = arena.float64(block.address, padded(size) * padded(rows));
    for (let vector = 0; vector < size; vector++) {
      const within = vector % PANEL, from = (vector - within) * padded(rows) + within;
      const to = (first + vector) * rows;
      for (let row = 0; row < rows; row++) solutions[to + row] = solved[from + row * PANEL];
    }
  }
  return solutions;
}

/**
 * The lower-triangular L with L·Lᵀ = A, from the lower triangle of A; or nothing, if a pivot is not
 * above `tolerance` times its diagonal entry. Each block of rows is solved against those above it.
 */
export function cholesky(
  size: number,
  entries: Entries,
  tolerance: number = 0,
): DenseMatrix | undefined {
  const factor = zeros({ rows: size, columns: size, lower: true });
  for (let first = 0; first < size; first += BLOCK) {
    const end = padded(Math.min(first + BLOCK, size));
    for (let row = first; row < end; row += PANEL) {
      fillPanel(panelOf(factor, row), factor, row, entries);
    }
    const block = reserveBlock(end - first, end), { panelBytes } = block;
    const addressOf = (row: number): number => block.address + (row - first) / PANEL * panelBytes;
    const viewOf = (row: number): Float64Array =>
      arena.float64(addressOf(row), (row + PANEL) * PANEL);
    for (let row = first; row < end; row += PANEL) viewOf(row).set(panelOf(factor, row));
    for (let spare = size; spare < end; spare++) {
      viewOf(end - PANEL)[spare * PANEL + spare % PANEL] = 1;
    }
    substitute(factor, first, block);
    for (let row = first; row < end; row += PANEL) {
      if (!kernel.factorDiagonal(addressOf(row), row, tolerance)) return undefined;
      const below = (end - row) / PANEL - 1;
      kernel.substitute(addressOf(row), row, addressOf(row + PANEL), below, panelBytes);
      panelOf(factor, row).set(viewOf(row));
    }
  }
  return factor;
}
