import { constant, exponential, multiplyAdd, polynomial7 } from "./elementary.simd.ts";

// Lambert's continued fraction for tan x, cut after nine terms: x·P(x²)/Q(x²).
const TANGENT_P = memory.data<f64>([34459425, -4729725, 135135, -990, 1, 0, 0, 0]);
const TANGENT_Q = memory.data<f64>([34459425, -16216200, 945945, -13860, 45, 0, 0, 0]);

const EXPONENT_LIMITS = memory.data<f64>([-708, 708]);

/** x ← exp(shift + scale·x) for `length` doubles. */
export function exponentiate(values: usize, length: usize, shift: f64, scale: f64): void {
  const shifts = f64x2.splat(shift), scales = f64x2.splat(scale);
  const least = constant(EXPONENT_LIMITS, 0), most = constant(EXPONENT_LIMITS, 1);
  for (let at = values; at < values + length * 8; at += 16) {
    const exponent = multiplyAdd(v128.load(at), scales, shifts);
    v128.store(at, exponential(f64x2.pmin(f64x2.pmax(exponent, least), most)));
  }
}

/** Whether all of `length` doubles lie from `least` to `most`. */
export function allWithin(values: usize, length: usize, least: f64, most: f64): bool {
  store<f64>(values + length * 8, least); // makes an odd length even
  const low = f64x2.splat(least), high = f64x2.splat(most);
  let inside = i64x2.splat(-1);
  for (let at = values; at < values + length * 8; at += 16) {
    const pair = v128.load(at);
    inside = v128.and(inside, v128.and(f64x2.ge(pair, low), f64x2.le(pair, high)));
  }
  return i64x2.all_true(inside);
}

/** x ← tan x for `length` angles from 0° to 90°. Above 45°, tan x = 1/tan(90° − x). */
export function tangent(degrees: usize, length: usize): void {
  for (let at = degrees; at < degrees + length * 8; at += 16) {
    const angle = v128.load(at);
    const steep = f64x2.gt(angle, f64x2.splat(45));
    const reduced = v128.bitselect(f64x2.sub(f64x2.splat(90), angle), angle, steep);
    const x = f64x2.mul(reduced, f64x2.splat(Math.PI / 180)), square = f64x2.mul(x, x);
    const p = f64x2.mul(x, polynomial7(TANGENT_P, square)), q = polynomial7(TANGENT_Q, square);
    v128.store(at, f64x2.div(v128.bitselect(q, p, steep), v128.bitselect(p, q, steep)));
  }
}
