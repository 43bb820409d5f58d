// Moves uniforms on (−½, ½) into the strata of a Latin hypercube, and on to standard normals.

import { loadPair, logarithm, polynomial7, storePair } from "../numerics/elementary.simd.ts";

// The normal quantile as three ratios of polynomials: Wichura (1988), algorithm AS 241.
const CENTRE_LIMIT: f64 = 0.425;
// deno-fmt-ignore
const CENTRE = memory.data<f64>([
  3.3871328727963665, 133.14166789178438, 1971.5909503065513, 13731.69376550946,
  45921.95393154987, 67265.7709270087, 33430.57558358813, 2509.0809287301227,
  1, 42.31333070160091, 687.1870074920579, 5394.196021424751,
  21213.794301586597, 39307.89580009271, 28729.085735721943, 5226.495278852854,
]);
// deno-fmt-ignore
const NEAR_TAIL = memory.data<f64>([
  1.4234371107496835, 4.630337846156546, 5.769497221460691, 3.6478483247632045,
  1.2704582524523684, 0.2417807251774506, 0.022723844989269184, 0.0007745450142783414,
  1, 2.053191626637759, 1.6763848301838038, 0.6897673349851,
  0.14810397642748008, 0.015198666563616457, 0.0005475938084995345, 1.0507500716444169e-9,
]);
// deno-fmt-ignore
const FAR_TAIL = memory.data<f64>([
  6.657904643501103, 5.463784911164114, 1.7848265399172913, 0.29656057182850487,
  0.026532189526576124, 0.0012426609473880784, 0.000027115555687434876, 2.0103343992922881e-7,
  1, 0.599832206555888, 0.1369298809227358, 0.014875361290850615,
  0.0007868691311456133, 0.000018463183175100548, 1.421511758316446e-7, 2.0442631033899397e-15,
]);

const FEISTEL_ROUNDS: u32 = 6;
/** 2³² over the golden ratio, which keeps the rounds' keys far apart. */
const KEY_STEP: u32 = 0x9e3779b9;
const LARGEST_BELOW_HALF: f64 = 0.49999999999999994;

/** Scatters the bits of x, with the multipliers of MurmurHash3's last step. */
// @inline
function scatter(x: u32): u32 {
  x = (x ^ (x >> 16)) * 0x85ebca6b;
  return (x ^ (x >> 13)) * 0xc2b2ae35;
}

/** (value + step) modulo `modulus`, where both are below it. */
// @inline
function turn(value: u32, step: u32, modulus: u32): u32 {
  return select<u32>(value + step - modulus, value + step, value + step >= modulus);
}

/** A number below `modulus` that looks unrelated to x. */
// @inline
function hashBelow(x: u32, modulus: u32): u32 {
  return <u32> ((<u64> scatter(x) * modulus) >> 32);
}

/**
 * Where high·side + low goes in a keyed permutation of 0 … size − 1 that needs no table: a Feistel
 * cipher on a square, repeated until it lands below `size` (Black and Rogaway 2002).
 */
// @inline
function permute(high: u32, low: u32, size: u32, side: u32, key: u32): u32 {
  do {
    for (let round: u32 = 0; round < FEISTEL_ROUNDS; round += 2) {
      high = turn(high, hashBelow(low + key + round * KEY_STEP, side), side);
      low = turn(low, hashBelow(high + key + (round + 1) * KEY_STEP, side), side);
    }
  } while (high * side + low >= size);
  return high * side + low;
}

/**
 * Moves each uniform into its stratum, of which there are `size`. `keys` holds a uniform for each
 * column, which chooses that column's permutation. A last turn by a keyed amount makes every
 * stratum equally likely for every row, which keeps estimates unbiased.
 */
export function stratify(
  rows: usize,
  count: u32,
  dimension: usize,
  first: u32,
  size: u32,
  keys: usize,
): void {
  const side = <u32> Math.ceil(Math.sqrt(size));
  for (let row: u32 = 0; row < count; row++) {
    const high = (first + row) / side, low = (first + row) % side;
    for (let column: usize = 0; column < dimension; column++) {
      const key = keys + column * 8, at = rows + (row * dimension + column) * 8;
      const permuted = permute(high, low, size, side, scatter(load<u32>(key)));
      const stratum = turn(permuted, <u32> ((load<f64>(key) + 0.5) * size), size);
      const centred = (<f64> stratum - <f64> (size - 1) / 2 + load<f64>(at)) / size;
      store<f64>(at, abs(centred) < 0.5 ? centred : copysign(LARGEST_BELOW_HALF, centred));
    }
  }
}

/** The ratio of the two polynomials in `table`. */
// @inline
function rational(table: usize, x: v128): v128 {
  return f64x2.div(polynomial7(table, x), polynomial7(table + 64, x));
}

/** Φ⁻¹(q + ½) for |q| > 0.425, in terms of r = √(−ln(tail probability)). */
// @inline
function tailQuantile(q: v128): v128 {
  const size = f64x2.abs(q);
  const r = f64x2.sqrt(f64x2.neg(logarithm(f64x2.sub(f64x2.splat(0.5), size))));
  let z = rational(NEAR_TAIL, f64x2.sub(r, f64x2.splat(1.6)));
  const far = f64x2.gt(r, f64x2.splat(5));
  if (v128.any_true(far)) {
    z = v128.bitselect(rational(FAR_TAIL, f64x2.sub(r, f64x2.splat(5))), z, far);
  }
  return v128.or(z, v128.xor(q, size)); // takes the sign of q
}

/**
 * Writes Φ⁻¹(q + ½) for `length` uniforms q. The central formula is applied to all; the 15% that
 * lie in the tails are listed in `tails` and then redone, so that no branch is mispredicted.
 */
export function toNormal(centred: usize, normals: usize, length: usize, tails: usize): void {
  for (let offset: usize = 0; offset < length * 8; offset += 16) {
    const q = v128.load(centred + offset);
    const r = f64x2.sub(f64x2.splat(CENTRE_LIMIT * CENTRE_LIMIT), f64x2.mul(q, q));
    v128.store(normals + offset, f64x2.mul(q, rational(CENTRE, r)));
  }
  let end = tails;
  for (let offset: usize = 0; offset < length * 8; offset += 8) {
    store<usize>(end, offset);
    end += <usize> (abs(load<f64>(centred + offset)) > CENTRE_LIMIT) << 2;
  }
  if (end > tails) store<usize>(end, load<usize>(end - 4)); // an odd last entry pairs with itself
  for (let entry = tails; entry < end; entry += 8) {
    const first = load<usize>(entry), second = load<usize>(entry + 4);
    const z = tailQuantile(loadPair(centred + first, centred + second));
    storePair(normals + first, normals + second, z);
  }
}
