// Solves L·D·Lᵀ·u = f in double precision. A vector holds the x and y of one node.

const PAIR_BYTES = 16, BLOCK_BYTES = 32;

/** `rows` holds byte offsets into `values`, which has f on entry and u on return. */
export function solve(
  count: usize,
  starts: usize,
  rows: usize,
  blocks: usize,
  inversePivots: usize,
  values: usize,
): void {
  let row = rows, block = blocks;
  for (let column: usize = 0; column < count; column++) {
    const at = values + column * PAIR_BYTES, pivot = inversePivots + column * BLOCK_BYTES;
    const x = v128.load64_splat(at), y = v128.load64_splat(at, 8);
    for (const end = rows + 4 * load<usize>(starts + 4 * column, 4); row < end; row += 4) {
      const target = values + load<usize>(row);
      const product = f64x2.add(f64x2.mul(v128.load(block), x), f64x2.mul(v128.load(block, 16), y));
      v128.store(target, f64x2.sub(v128.load(target), product));
      block += BLOCK_BYTES;
    }
    v128.store(at, f64x2.add(f64x2.mul(v128.load(pivot), x), f64x2.mul(v128.load(pivot, 16), y)));
  }

  for (let column = count; column-- > 0;) {
    let forX = f64x2.splat(0), forY = f64x2.splat(0);
    for (const first = rows + 4 * load<usize>(starts + 4 * column); row > first;) {
      row -= 4;
      block -= BLOCK_BYTES;
      const known = v128.load(values + load<usize>(row));
      forX = f64x2.add(forX, f64x2.mul(v128.load(block), known));
      forY = f64x2.add(forY, f64x2.mul(v128.load(block, 16), known));
    }
    const sums = f64x2.add(f64x2.shuffle(forX, forY, 0, 2), f64x2.shuffle(forX, forY, 1, 3));
    const at = values + column * PAIR_BYTES;
    v128.store(at, f64x2.sub(v128.load(at), sums));
  }
}
