// Elementary functions of two doubles at a time, for kernels. They use only IEEE arithmetic, so
// every processor gives the same bits.

/** Adding 1.5 × 2⁵² rounds to a whole number and leaves it in the low bits. */
const ROUNDER: f64 = 6755399441055744;
/** ln 2 comes in two parts, the first of 32 bits, so that k times it is exact. */
// deno-fmt-ignore
const REDUCTION = memory.data<f64>([
  ROUNDER, 64 / 0.6931471805599453, -0.6931471803691238 / 64, -1.9082149292705877e-10 / 64,
]);
const TAYLOR = memory.data<f64>([1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120]);
const ROOTS_OF_TWO = memory.data(64 * 8);
for (let k = 0; k < 64; k++) store<f64>(ROOTS_OF_TWO + k * 8, Math.pow(2, <f64> k / 64));
// deno-fmt-ignore
const INVERSE_ODD_NUMBERS = memory.data<f64>([
  1.0, 1.0 / 3, 1.0 / 5, 1.0 / 7, 1.0 / 9, 1.0 / 11, 1.0 / 13, 1.0 / 15, 1.0 / 17, 1.0 / 19,
]);

/** An entry of a table in both lanes. In a hot loop V8 reads this faster than it builds a literal. */
// @inline
export function constant(table: usize, index: usize): v128 {
  return v128.load64_splat(table + index * 8);
}

/** a·b + c */
// @inline
export function multiplyAdd(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), c);
}

/** c₀ + c₁x, with the coefficients read from `table`. */
// @inline
function linear(table: usize, x: v128): v128 {
  return multiplyAdd(v128.load64_splat(table + 8), x, v128.load64_splat(table));
}

/** c₀ + c₁x + … + c₇x⁷ by Estrin's scheme, whose halves the processor works on side by side. */
// @inline
export function polynomial7(table: usize, x: v128): v128 {
  const square = f64x2.mul(x, x);
  const low = multiplyAdd(linear(table + 16, x), square, linear(table, x));
  const high = multiplyAdd(linear(table + 48, x), square, linear(table + 32, x));
  return multiplyAdd(high, f64x2.mul(square, square), low);
}

/** eˣ = 2^(k/64)·eʳ with |r| ≤ ln 2/128 (Tang 1989), for x within ±708. */
// @inline
export function exponential(x: v128): v128 {
  const rounder = constant(REDUCTION, 0);
  const rounded = multiplyAdd(x, constant(REDUCTION, 1), rounder), k = f64x2.sub(rounded, rounder);
  const r = multiplyAdd(k, constant(REDUCTION, 3), multiplyAdd(k, constant(REDUCTION, 2), x));
  const square = f64x2.mul(r, r);
  const high = multiplyAdd(linear(TAYLOR + 16, r), square, linear(TAYLOR, r));
  const growth = multiplyAdd(high, square, r); // eʳ − 1
  const root = loadPair(
    ROOTS_OF_TWO + (i32x4.extract_lane(rounded, 0) & 63) * 8,
    ROOTS_OF_TWO + (i32x4.extract_lane(rounded, 2) & 63) * 8,
  );
  const wholePower = i64x2.shl(i64x2.shr_u(rounded, 6), 52); // adds ⌊k/64⌋ to an exponent
  return i64x2.add(multiplyAdd(root, growth, root), wholePower);
}

/** ln x = k ln 2 + 2 artanh((m − 1)/(m + 1)), where x = 2ᵏ·m > 0 and √½ ≤ m < √2. */
// @inline
export function logarithm(x: v128): v128 {
  const power = i64x2.shr_s(i64x2.sub(x, f64x2.splat(Math.SQRT1_2)), 52);
  const m = i64x2.sub(x, i64x2.shl(power, 52));
  const k = f64x2.sub(i64x2.add(power, f64x2.splat(ROUNDER)), f64x2.splat(ROUNDER));
  const s = f64x2.div(f64x2.sub(m, f64x2.splat(1)), f64x2.add(m, f64x2.splat(1)));
  const t = f64x2.mul(s, s), t2 = f64x2.mul(t, t), t4 = f64x2.mul(t2, t2);
  const high = linear(INVERSE_ODD_NUMBERS + 64, t);
  const series = multiplyAdd(high, f64x2.mul(t4, t4), polynomial7(INVERSE_ODD_NUMBERS, t));
  return multiplyAdd(k, f64x2.splat(Math.LN2), f64x2.mul(f64x2.add(s, s), series));
}

/** The double at `first` in lane 0 and the one at `second` in lane 1. */
// @inline
export function loadPair(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

/** Writes lane 0 to `first` and lane 1 to `second`. */
// @inline
export function storePair(first: usize, second: usize, pair: v128): void {
  v128.store64_lane(first, pair, 0);
  v128.store64_lane(second, pair, 1);
}
