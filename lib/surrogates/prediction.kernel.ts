import { constant, exponential, multiplyAdd } from "../numerics/elementary.simd.ts";

/** e⁻²⁰⁰ is as good as 0, and far from the subnormal numbers that slow a processor. */
const LEAST_EXPONENT = memory.data<f64>([-200]);

// @inline
function sumOfLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** The dot product of each of `count` rows with one direction, written `step` bytes apart. */
export function project(
  rows: usize,
  count: usize,
  dimension: usize,
  direction: usize,
  output: usize,
  step: usize,
): void {
  const rowBytes = dimension * 8;
  for (let row = rows; row < rows + count * rowBytes; row += rowBytes, output += step) {
    let low = f64x2.splat(0), high = low, at: usize = 0;
    for (; at + 32 <= rowBytes; at += 32) {
      low = multiplyAdd(v128.load(row + at), v128.load(direction + at), low);
      high = multiplyAdd(v128.load(row + at, 16), v128.load(direction + at, 16), high);
    }
    let sum = sumOfLanes(f64x2.add(low, high));
    for (; at < rowBytes; at += 8) sum += load<f64>(row + at) * load<f64>(direction + at);
    store<f64>(output, sum);
  }
}

/**
 * Σᵢ wᵢ·exp(−|x − xᵢ|²) for each of `count` rows x. The training points come in `pairs`: the two
 * weights, and then the two values of each coordinate.
 */
export function sumGaussians(
  rows: usize,
  count: usize,
  dimension: usize,
  training: usize,
  pairs: usize,
  output: usize,
): void {
  const pairBytes = (1 + dimension) * 16, end = training + pairs * pairBytes;
  for (let row: usize = 0; row < count; row++, rows += dimension * 8) {
    let sum = f64x2.splat(0);
    for (let pair = training; pair < end; pair += pairBytes) {
      const first = f64x2.sub(v128.load(pair, 16), v128.load64_splat(rows));
      let square = f64x2.mul(first, first);
      for (let axis: usize = 1; axis < dimension; axis++) {
        const gap = f64x2.sub(v128.load(pair + axis * 16, 16), v128.load64_splat(rows + axis * 8));
        square = multiplyAdd(gap, gap, square);
      }
      const exponent = f64x2.pmax(constant(LEAST_EXPONENT, 0), f64x2.neg(square));
      sum = multiplyAdd(v128.load(pair), exponential(exponent), sum);
    }
    store<f64>(output + row * 8, sumOfLanes(sum));
  }
}
