// Solves L·D·Lᵀ·u = f for four right-hand sides at once, in single precision, from the panels of
// `panels.ts`. A node has two vectors: the x of each right-hand side, then the y.
//
// Deno checks the bounds of every access to memory, which costs more than the arithmetic. So a
// block is read as one vector and spread by shuffles, and each row serves two columns.

const NODE_BYTES = 32;
// A panel: the number of its rows, the block of L between its two nodes, and their blocks of D⁻¹.
const ROW_COUNT = 0, COUPLING = 4, FIRST_PIVOT = 20, SECOND_PIVOT = 36, PANEL_BYTES = 52;
// A row: the address of its node, and its block in each of the two columns.
const NODE = 0, FIRST_BLOCK = 4, SECOND_BLOCK = 20, ROW_BYTES = 36;

/** a·x + b·y, where a and b are the entries `first` and `second` of `numbers`. */
// @inline
export function combine(numbers: v128, first: u8, x: v128, second: u8, y: v128): v128 {
  return f32x4.add(f32x4.mul(entry(numbers, first), x), f32x4.mul(entry(numbers, second), y));
}

/** One of four numbers, in every lane. `index` must be a constant. */
// @inline
export function entry(numbers: v128, index: u8): v128 {
  if (index === 0) return f32x4.shuffle(numbers, numbers, 0, 0, 0, 0);
  if (index === 1) return f32x4.shuffle(numbers, numbers, 1, 1, 1, 1);
  if (index === 2) return f32x4.shuffle(numbers, numbers, 2, 2, 2, 2);
  return f32x4.shuffle(numbers, numbers, 3, 3, 3, 3);
}

/** Overwrites f with D⁻¹·L⁻¹·f, and gives the address after the last row. */
function forward(count: usize, panels: usize, rows: usize, values: usize): usize {
  let row = rows, at = values;
  for (let panel = panels; panel < panels + count * PANEL_BYTES; panel += PANEL_BYTES) {
    const coupling = v128.load(panel, COUPLING), x0 = v128.load(at), y0 = v128.load(at, 16);
    const x1 = f32x4.sub(v128.load(at, 32), combine(coupling, 0, x0, 1, y0));
    const y1 = f32x4.sub(v128.load(at, 48), combine(coupling, 2, x0, 3, y0));
    const firstPivot = v128.load(panel, FIRST_PIVOT), secondPivot = v128.load(panel, SECOND_PIVOT);
    v128.store(at, combine(firstPivot, 0, x0, 1, y0));
    v128.store(at, combine(firstPivot, 2, x0, 3, y0), 16);
    v128.store(at, combine(secondPivot, 0, x1, 1, y1), 32);
    v128.store(at, combine(secondPivot, 2, x1, 3, y1), 48);
    at += 2 * NODE_BYTES;
    const end = row + ROW_BYTES * load<usize>(panel, ROW_COUNT);
    if (row === end) continue;
    do {
      const to = load<usize>(row, NODE);
      const first = v128.load(row, FIRST_BLOCK), second = v128.load(row, SECOND_BLOCK);
      const forX = f32x4.add(combine(first, 0, x0, 1, y0), combine(second, 0, x1, 1, y1));
      v128.store(to, f32x4.sub(v128.load(to), forX));
      const forY = f32x4.add(combine(first, 2, x0, 3, y0), combine(second, 2, x1, 3, y1));
      v128.store(to, f32x4.sub(v128.load(to, 16), forY), 16);
      row += ROW_BYTES;
    } while (row < end);
  }
  return row;
}

/** Overwrites z with L⁻ᵀ·z. */
function backward(count: usize, panels: usize, endOfRows: usize, values: usize): void {
  let row = endOfRows, at = values + 2 * NODE_BYTES * count;
  for (let panel = panels + count * PANEL_BYTES; panel > panels;) {
    panel -= PANEL_BYTES;
    at -= 2 * NODE_BYTES;
    let x0 = v128.load(at), y0 = v128.load(at, 16), x1 = v128.load(at, 32), y1 = v128.load(at, 48);
    const start = row - ROW_BYTES * load<usize>(panel, ROW_COUNT);
    if (row > start) {
      do {
        row -= ROW_BYTES;
        const from = load<usize>(row, NODE), x = v128.load(from), y = v128.load(from, 16);
        const first = v128.load(row, FIRST_BLOCK), second = v128.load(row, SECOND_BLOCK);
        x0 = f32x4.sub(x0, combine(first, 0, x, 2, y));
        y0 = f32x4.sub(y0, combine(first, 1, x, 3, y));
        x1 = f32x4.sub(x1, combine(second, 0, x, 2, y));
        y1 = f32x4.sub(y1, combine(second, 1, x, 3, y));
      } while (row > start);
    }
    const coupling = v128.load(panel, COUPLING);
    v128.store(at, f32x4.sub(x0, combine(coupling, 0, x1, 2, y1)));
    v128.store(at, f32x4.sub(y0, combine(coupling, 1, x1, 3, y1)), 16);
    v128.store(at, x1, 32);
    v128.store(at, y1, 48);
  }
}

/** `values` has f on entry and u on return, for the 2·`count` nodes in the order of elimination. */
export function solveLanes(count: usize, panels: usize, rows: usize, values: usize): void {
  backward(count, panels, forward(count, panels, rows, values), values);
}
