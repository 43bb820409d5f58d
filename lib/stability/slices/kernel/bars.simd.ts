// What the bars that cross a base add to the equilibrium of its slices.
//
// A crossing loads its slice with V, H and M, like any other load, but a passive bar's are divided
// by F. A bar only pulls: its force points out of the mass, and it counts only if sliding stretches
// it. The soil at yield moves away from its base at the mobilised friction angle, so that is when
//
//     V·(sin α − cos α tan φ/F) + H·(cos α + sin α tan φ/F) < 0
//
// which is also just when the force raises F.

// deno-lint-ignore-file verbatim-module-syntax -- AssemblyScript has no `import type`.

import { Crossing, CROSSING_BYTES, crossingsEnd, FIRST_CROSSING } from "./crossings.simd.ts";
import { field, firstSlice, header, laneSum, rowBytes, SLICE_BYTES } from "./loading.simd.ts";
import * as at from "./record.ts";

/** A smaller term in the sum of resistance is what rounding leaves of none. */
const ROUNDING: f64 = 1e-10;

/** What the stretched bars add to one slice: in all, and the passive ones' before division by F. */
export let barVertical: f64 = 0, barHorizontal: f64 = 0, barMoment: f64 = 0;
export let passiveVertical: f64 = 0, passiveHorizontal: f64 = 0, passiveMoment: f64 = 0;

/** Sets those for a slice's list of crossings, with k = 1/F. */
export function sumCrossings(list: usize, k: f64): void {
  barVertical = barHorizontal = barMoment = 0;
  passiveVertical = passiveHorizontal = passiveMoment = 0;
  for (; list; list = changetype<Crossing>(list).next) {
    const crossing = changetype<Crossing>(list), isActive = crossing.isActive > 0;
    if (crossing.isStretched === 0) continue;
    const share = isActive ? 1 : k;
    barVertical += share * crossing.vertical;
    barHorizontal += share * crossing.horizontal;
    barMoment += share * crossing.moment;
    if (isActive) continue;
    passiveVertical += crossing.vertical;
    passiveHorizontal += crossing.horizontal;
    passiveMoment += crossing.moment;
  }
}

/** Works out each crossing's terms as `simplified.simd.ts` does a slice's, once that has run. */
export function weighCrossings(record: usize, work: usize, method: i32): void {
  const row = rowBytes(record);
  for (let next = FIRST_CROSSING; next < crossingsEnd; next += CROSSING_BYTES) {
    const crossing = changetype<Crossing>(next), index = <usize> crossing.slice;
    const slice = firstSlice(record) + index * SLICE_BYTES, cell = work + index * 8;
    const sine = field(slice, at.SINE), cosine = field(slice, at.COSINE);
    const vertical = crossing.vertical, horizontal = crossing.horizontal;
    // A base that has lost all its strength gains none from a bar.
    const hasStrength = abs(load<f64>(cell + at.ROW_RESISTANCE * row)) > ROUNDING;
    const friction = hasStrength ? load<f64>(cell + at.ROW_FRICTION * row) : 0;
    const height = method === at.JANBU ? 1 : header(record, at.PIVOT_Y) - field(slice, at.Y);
    const moment = method === at.JANBU ? 0 : crossing.moment;
    crossing.tanProduct = load<f64>(cell + at.ROW_TAN_PRODUCT * row);
    if (method === at.ORDINARY) {
      const arm = (header(record, at.PIVOT_X) - field(slice, at.X)) * sine + height * cosine;
      crossing.resistance = (vertical * cosine - horizontal * sine) * friction * arm;
      crossing.drive = (vertical * sine + horizontal * cosine) * arm + moment;
    } else {
      const secant = 1 / cosine;
      crossing.resistance = height * vertical * friction * secant * secant;
      crossing.drive = height * (horizontal + vertical * sine * secant) + moment;
    }
  }
}

/** Decides which bars are stretched at this factor of safety. */
export function stretchBars(factor: f64): void {
  for (let next = FIRST_CROSSING; next < crossingsEnd; next += CROSSING_BYTES) {
    const crossing = changetype<Crossing>(next);
    const helps = crossing.resistance > crossing.drive * (factor + crossing.tanProduct);
    crossing.isStretched = helps ? 1 : 0;
  }
}

/** What the stretched passive bars add to the sum of resistance, where there is no friction. */
export function passiveResistance(): f64 {
  let sum: f64 = 0;
  for (let next = FIRST_CROSSING; next < crossingsEnd; next += CROSSING_BYTES) {
    const crossing = changetype<Crossing>(next);
    if (crossing.isActive === 0) sum -= crossing.isStretched * crossing.drive;
  }
  return sum;
}

const MOST_ITERATIONS = 60;
/** After this many iterations the stretched bars stay as they are, so that none can flip for ever. */
const STRETCHING_ITERATIONS = 8;
/** Newton's method stops at this relative excess; the step that it then takes squares the error. */
const TOLERANCE: f64 = 1e-5;

/**
 * The F above `pole` at which Σ A/(F + p) + Σ s·(B/(F + p) − d) = `drive`. The second sum is over
 * the stretched bars, whose resistance is B and drive d; s is 1 if active and 1/F if passive.
 * `resistance` is Σ A, and `meanProduct` the mean p that it weights.
 */
export function factorWithBars(
  work: usize,
  row: usize,
  drive: f64,
  resistance: f64,
  meanProduct: f64,
  pole: f64,
): f64 {
  stretchBars(Infinity);
  // The start is that of `simplified`, with the passive bars, and well clear of zero and the pole.
  const least = pole * (1 + 1e-9) + 1e-12, estimate = (resistance + passiveResistance()) / drive;
  let factor = max(estimate - meanProduct, max(0.25 * estimate, 1.05 * least));
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    let sums = f64x2.splat(0), slopes = sums;
    for (let cell = work; cell < work + row; cell += 16) {
      const tanProduct = v128.load(cell + at.ROW_TAN_PRODUCT * row);
      const inverse = f64x2.div(f64x2.splat(1), f64x2.add(f64x2.splat(factor), tanProduct));
      const term = f64x2.mul(v128.load(cell + at.ROW_RESISTANCE * row), inverse);
      sums = f64x2.add(sums, term);
      slopes = f64x2.add(slopes, f64x2.mul(term, inverse));
    }
    if (iteration < STRETCHING_ITERATIONS) stretchBars(factor);
    const k = 1 / factor;
    let sum = laneSum(sums), slope = laneSum(slopes), left = drive;
    for (let next = FIRST_CROSSING; next < crossingsEnd; next += CROSSING_BYTES) {
      const crossing = changetype<Crossing>(next);
      if (crossing.isStretched === 0) continue;
      const inverse = 1 / (factor + crossing.tanProduct), term = crossing.resistance * inverse;
      if (crossing.isActive > 0) {
        sum += term;
        slope += term * inverse;
        left += crossing.drive;
      } else {
        sum += k * (term - crossing.drive);
        slope += k * (term * inverse + k * (term - crossing.drive));
      }
    }
    if (!(left > 0)) return at.NOT_DRIVEN;
    if (sum === 0) return 0;
    const excess = sum / left - 1, nearer = 0.5 * (factor + least);
    const stepped = sum > 0 && slope > 0 ? factor + excess * sum / slope : nearer;
    if (abs(excess) < TOLERANCE) return stepped;
    // With nothing left to approach but the pole, the strength is too small to balance the mass.
    if (excess < 0 && factor - least < TOLERANCE * estimate) return pole > 0 ? at.UNCONVERGED : 0;
    factor = max(stepped, nearer);
  }
  return at.UNCONVERGED;
}
