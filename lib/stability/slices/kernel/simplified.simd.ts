// The methods that leave out interslice shear, two slices at a time. `lib/textbook/bishop.ts` has
// the plain form.
//
// A slice carries the loads V (down), H (in the direction of sliding) and M (about the middle of
// its base). Its base carries the normal force N and the shear S = (C + N tan φ)/F.

import { multiplyAdd } from "../../../numerics/elementary.simd.ts";
import { factorWithBars, weighCrossings } from "./bars.simd.ts";
import { hasCrossings } from "./crossings.simd.ts";
import { fields, firstSlice, header, laneSum, rowBytes, SLICE_BYTES } from "./loading.simd.ts";
import * as at from "./record.ts";

/** A drive below this share of the sum of its terms' sizes is rounding. */
const LEAST_DRIVE: f64 = 1e-7;
const MOST_ITERATIONS = 40;
/** Newton's method stops at this relative excess; the step that it then takes squares the error. */
const TOLERANCE: f64 = 1e-5;

/** Fellenius (1936): N = V cos α − H sin α, and moments about the pivot. */
export function ordinary(record: usize, work: usize): f64 {
  const row = rowBytes(record), zero = f64x2.splat(0);
  const pivotX = f64x2.splat(header(record, at.PIVOT_X));
  const pivotY = f64x2.splat(header(record, at.PIVOT_Y));
  let resisting = zero, driving = zero, size = zero, slice = firstSlice(record);
  for (let cell = work; cell < work + row; cell += 16, slice += 2 * SLICE_BYTES) {
    const sine = v128.load(cell + at.ROW_SINE * row);
    const cosine = v128.load(cell + at.ROW_COSINE * row);
    const vertical = v128.load(cell + at.ROW_VERTICAL * row);
    const horizontal = v128.load(cell + at.ROW_HORIZONTAL * row);
    // What N leaves of the loads lies along the base, and so shares the arm of S.
    const arm = multiplyAdd(
      f64x2.sub(pivotX, fields(slice, at.X)),
      sine,
      f64x2.mul(f64x2.sub(pivotY, fields(slice, at.Y)), cosine),
    );
    const normal = f64x2.sub(f64x2.mul(vertical, cosine), f64x2.mul(horizontal, sine));
    const along = multiplyAdd(vertical, sine, f64x2.mul(horizontal, cosine));
    const friction = v128.load(cell + at.ROW_FRICTION * row);
    const strength = multiplyAdd(normal, friction, v128.load(cell + at.ROW_INTERCEPT * row));
    const resistance = f64x2.mul(f64x2.pmax(strength, zero), arm);
    const drive = multiplyAdd(along, arm, v128.load(cell + at.ROW_MOMENT * row));
    v128.store(cell + at.ROW_RESISTANCE * row, resistance);
    resisting = f64x2.add(resisting, resistance);
    driving = f64x2.add(driving, drive);
    size = f64x2.add(size, f64x2.abs(drive));
  }
  if (!(laneSum(driving) > LEAST_DRIVE * laneSum(size))) return at.NOT_DRIVEN;
  if (!hasCrossings()) return laneSum(resisting) / laneSum(driving);
  memory.fill(work + at.ROW_TAN_PRODUCT * row, 0, row);
  weighCrossings(record, work, at.ORDINARY);
  return factorWithBars(work, row, laneSum(driving), laneSum(resisting), 0, 0);
}

/**
 * The F at which g(F) = Σ A/(F + p) equals `drive`, where p = tan φ tan α. 1/g is concave and nearly
 * straight, so Newton's method on it rises to the root from any `start` between it and the poles.
 */
function newtonFromBelow(work: usize, row: usize, drive: f64, start: f64): f64 {
  let factor = start;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    let sum = f64x2.splat(0), slope = sum;
    for (let cell = work; cell < work + row; cell += 16) {
      const tanProduct = v128.load(cell + at.ROW_TAN_PRODUCT * row);
      const inverse = f64x2.div(f64x2.splat(1), f64x2.add(f64x2.splat(factor), tanProduct));
      const term = f64x2.mul(v128.load(cell + at.ROW_RESISTANCE * row), inverse);
      sum = f64x2.add(sum, term);
      slope = multiplyAdd(term, inverse, slope);
    }
    const excess = laneSum(sum) / drive - 1;
    factor += excess * laneSum(sum) / laneSum(slope);
    if (excess < TOLERANCE) return max(factor, 0);
  }
  return at.UNCONVERGED;
}

/** Whether m_α = cos α + sin α tan φ/F is too small on a frictional base that rises. */
function hasSmallMAlpha(work: usize, row: usize, factor: f64): bool {
  const zero = f64x2.splat(0), least = f64x2.splat(at.LEAST_M_ALPHA * factor);
  let found = zero;
  for (let cell = work; cell < work + row; cell += 16) {
    const tanProduct = v128.load(cell + at.ROW_TAN_PRODUCT * row);
    const cosine = v128.load(cell + at.ROW_COSINE * row);
    const scaled = f64x2.mul(cosine, f64x2.add(f64x2.splat(factor), tanProduct));
    found = v128.or(found, v128.and(f64x2.lt(tanProduct, zero), f64x2.lt(scaled, least)));
  }
  return v128.any_true(found);
}

/**
 * Each slice's vertical equilibrium gives S = (C cos α + V tan φ)/(F m_α), and with that
 *
 *     Σ h·S/cos α = Σ (h·(H + V tan α) + M)
 *
 * With h the height of the pivot above each base, this is the moment equilibrium of Bishop (1955),
 * for a base of any shape. With h = 1 and no M, it is the force equilibrium of Janbu (1954).
 */
export function simplified(record: usize, work: usize, moments: bool, guarded: bool): f64 {
  const row = rowBytes(record), zero = f64x2.splat(0), one = f64x2.splat(1);
  const pivotY = f64x2.splat(header(record, at.PIVOT_Y));
  let resisting = zero, weightedTanProduct = zero, driving = zero, size = zero, lowest = zero;
  let slice = firstSlice(record);
  for (let cell = work; cell < work + row; cell += 16, slice += 2 * SLICE_BYTES) {
    const secant = f64x2.div(one, v128.load(cell + at.ROW_COSINE * row));
    const tangent = f64x2.mul(v128.load(cell + at.ROW_SINE * row), secant);
    const vertical = v128.load(cell + at.ROW_VERTICAL * row);
    const friction = v128.load(cell + at.ROW_FRICTION * row);
    const intercept = v128.load(cell + at.ROW_INTERCEPT * row);
    const height = moments ? f64x2.sub(pivotY, fields(slice, at.Y)) : one;
    const strength = multiplyAdd(f64x2.mul(vertical, friction), secant, intercept);
    const resistance = f64x2.mul(f64x2.mul(height, secant), strength);
    const tanProduct = v128.and(f64x2.mul(friction, tangent), f64x2.gt(strength, zero));
    const push = multiplyAdd(vertical, tangent, v128.load(cell + at.ROW_HORIZONTAL * row));
    const drive = moments ? multiplyAdd(height, push, v128.load(cell + at.ROW_MOMENT * row)) : push;
    v128.store(cell + at.ROW_RESISTANCE * row, resistance);
    v128.store(cell + at.ROW_TAN_PRODUCT * row, tanProduct);
    resisting = f64x2.add(resisting, resistance);
    weightedTanProduct = multiplyAdd(resistance, tanProduct, weightedTanProduct);
    driving = f64x2.add(driving, drive);
    size = f64x2.add(size, f64x2.abs(drive));
    lowest = f64x2.pmin(lowest, tanProduct);
  }
  const resistance = laneSum(resisting), drive = laneSum(driving);
  if (!(drive > LEAST_DRIVE * laneSum(size))) return at.NOT_DRIVEN;
  if (resistance <= 0 && !hasCrossings()) return 0;
  // Giving every slice the mean p lowers g (Jensen), so the F that follows is below the root.
  const pole = -min(f64x2.extract_lane(lowest, 0), f64x2.extract_lane(lowest, 1));
  const meanProduct = resistance > 0 ? laneSum(weightedTanProduct) / resistance : 0;
  let factor: f64;
  if (hasCrossings()) {
    weighCrossings(record, work, moments ? at.BISHOP : at.JANBU);
    factor = factorWithBars(work, row, drive, resistance, meanProduct, pole);
  } else {
    const start = max(resistance / drive - meanProduct, pole * (1 + 1e-9) + 1e-12);
    factor = newtonFromBelow(work, row, drive, start);
  }
  return guarded && factor >= 0 && hasSmallMAlpha(work, row, factor) ? at.INADMISSIBLE : factor;
}
