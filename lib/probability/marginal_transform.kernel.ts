import { multiplyAdd } from "../numerics/elementary.simd.ts";

const PIECE_BYTES = 48;

/** (c₀ + c₂t² + c₄t⁴, c₁ + c₃t² + c₅t⁴), with t² in both lanes of `square`. */
// @inline
function evenAndOdd(piece: usize, square: v128): v128 {
  const inner = multiplyAdd(v128.load(piece, 32), square, v128.load(piece, 16));
  return multiplyAdd(inner, square, v128.load(piece));
}

/**
 * x = c₀ + c₁t + … + c₅t⁵ for `length` doubles z, where (z + reach)·density is the number of the
 * piece plus t. A z off the table takes the piece at that end. Returns whether any x is NaN.
 */
export function evaluate(
  normals: usize,
  values: usize,
  length: usize,
  table: usize,
  reach: f64,
  density: f64,
): bool {
  store<f64>(normals + length * 8, load<f64>(normals)); // makes an odd length even
  const shift = f64x2.splat(reach), scale = f64x2.splat(density);
  const first = f64x2.splat(0), last = f64x2.splat(2 * reach * density - 1);
  let unknown = i64x2.splat(0);
  for (let at: usize = 0; at < length * 8; at += 16) {
    const position = f64x2.mul(f64x2.add(v128.load(normals + at), shift), scale);
    const start = f64x2.pmin(last, f64x2.pmax(first, f64x2.floor(position)));
    const t = f64x2.sub(position, start), square = f64x2.mul(t, t);
    const pieces = i32x4.trunc_sat_f64x2_s_zero(start);
    const low = evenAndOdd(
      table + i32x4.extract_lane(pieces, 0) * PIECE_BYTES,
      v128.shuffle<f64>(square, square, 0, 0),
    );
    const high = evenAndOdd(
      table + i32x4.extract_lane(pieces, 1) * PIECE_BYTES,
      v128.shuffle<f64>(square, square, 1, 1),
    );
    const x = multiplyAdd(
      v128.shuffle<f64>(low, high, 1, 3),
      t,
      v128.shuffle<f64>(low, high, 0, 2),
    );
    v128.store(values + at, x);
    unknown = v128.or(unknown, f64x2.ne(x, x));
  }
  return v128.any_true(unknown);
}
