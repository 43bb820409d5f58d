// Spencer (1967) and Morgenstern and Price (1965): force and moment equilibrium together.
// `lib/textbook/spencer.ts` has the plain form.
//
// The side of a slice carries the normal force E and the shear λ·f·E. With k = 1/F, the
// equilibrium of a slice's forces carries E from its upslope side to its downslope side:
//
//     E′·(a + λ f′ b) = E·(a + λ f b) + T − k·R
//
//     a = cos α + k tan φ sin α      T = V sin α + H cos α
//     b = sin α − k tan φ cos α      R = C + (V cos α − H sin α) tan φ
//
// The last E must vanish, and so must the moment Σ (E′·(Δy + λ f′ Δx) + M), where Δx and Δy lead
// from the middle of one base to the next. Newton's method finds k and λ, with exact derivatives.

import * as bars from "./bars.simd.ts";
import { hasCrossings } from "./crossings.simd.ts";
import { field, firstSlice, rowBytes, SLICE_BYTES, sliceCount } from "./loading.simd.ts";
import * as at from "./record.ts";

const MOST_ITERATIONS = 25, MOST_HALVINGS = 6;
/** Interslice forces may be inclined from about 30° against the slope to 80° with it. */
const LEAST_RATIO: f64 = -0.6, GREATEST_RATIO: f64 = 6;
/** The least m_α on a base that needs no more than a clear distance from the pole. */
const CLEAR_OF_POLE: f64 = 0.01;

/** The most that one step changes k, or 1 + |λ|, as a share. Longer ones can leap to another root. */
const LONGEST_STEP: f64 = 0.3;
/** Newton's method ends with steps below these, which leave an error of about their square. */
const K_TOLERANCE: f64 = 1e-6, RATIO_TOLERANCE: f64 = 1e-5;
/** A moment below this share of the driving force times the span is rounding. */
const ROUNDING: f64 = 1e-13;

/** λ of the last solution. */
export let ratio: f64 = 0;

// The two residuals at the last k and λ, their derivatives, and the sizes to compare them with.
let force: f64 = 0, forceByK: f64 = 0, forceByRatio: f64 = 0, forceSize: f64 = 0;
let moment: f64 = 0, momentByK: f64 = 0, momentByRatio: f64 = 0, span: f64 = 0;

/** sin πs for s from 0 to 1, as the series of cos π(s − ½), to 1e-10. */
// @inline
function halfSine(share: f64): f64 {
  const angle = Math.PI * (share - 0.5), z = angle * angle;
  const tail = 1.0 / 40320 - z * (1.0 / 3628800 - z * (1.0 / 479001600 - z * (1.0 / 87178291200)));
  return 1 - z * (0.5 - z * (1.0 / 24 - z * (1.0 / 720 - z * tail)));
}

// @inline
function halfWidth(slice: usize): f64 {
  return 0.5 * field(slice, at.LENGTH) * field(slice, at.COSINE);
}

/**
 * Writes f for each slice's downslope side: 1 for Spencer's method, and else a half sine. It gives
 * the fall of the base's chord per m.
 */
export function shapeSides(record: usize, work: usize, isSpencer: bool): f64 {
  const first = firstSlice(record), last = first + (sliceCount(record) - 1) * SLICE_BYTES;
  const left = field(first, at.X) - halfWidth(first);
  span = field(last, at.X) + halfWidth(last) - left;
  const perSpan = 1 / span;
  let out = work + at.ROW_SHAPE * rowBytes(record);
  for (let slice = first; slice <= last; slice += SLICE_BYTES, out += 8) {
    const share = (field(slice, at.X) + halfWidth(slice) - left) * perSpan;
    store<f64>(out, isSpencer ? 1 : halfSine(share));
  }
  return (field(first, at.Y) - field(last, at.Y)) * perSpan;
}

/** Carries E down the slices, and sets the residuals. It is false if k and λ lie beyond a pole. */
function findResiduals(record: usize, work: usize, k: f64, lambda: f64): bool {
  const row = rowBytes(record), end = work + sliceCount(record) * 8;
  let side: f64 = 0, sideByK: f64 = 0, sideByRatio: f64 = 0, shape: f64 = 0, size: f64 = 0;
  const crossed = hasCrossings();
  let sum: f64 = 0, sumByK: f64 = 0, sumByRatio: f64 = 0;
  for (let cell = work, slice = firstSlice(record); cell < end; cell += 8, slice += SLICE_BYTES) {
    const sine = field(slice, at.SINE), cosine = field(slice, at.COSINE);
    const friction = load<f64>(cell + at.ROW_FRICTION * row);
    let vertical = load<f64>(cell + at.ROW_VERTICAL * row);
    let horizontal = load<f64>(cell + at.ROW_HORIZONTAL * row);
    // The loads of passive bars are in proportion to k, and so T − k·R changes with it by this too.
    let barsByK: f64 = 0;
    const crossings = crossed ? load<usize>(cell + at.ROW_CROSSING * row) : 0;
    if (crossings) {
      bars.sumCrossings(crossings, k);
      vertical += bars.barVertical;
      horizontal += bars.barHorizontal;
      sum += bars.barMoment;
      sumByK += bars.passiveMoment;
      barsByK = bars.passiveVertical * (sine - k * friction * cosine) +
        bars.passiveHorizontal * (cosine + k * friction * sine);
    }
    const nextShape = load<f64>(cell + at.ROW_SHAPE * row);
    const drive = vertical * sine + horizontal * cosine;
    const resistance = load<f64>(cell + at.ROW_INTERCEPT * row) +
      (vertical * cosine - horizontal * sine) * friction;
    const aByK = friction * sine, bByK = -friction * cosine;
    const a = cosine + k * aByK, b = sine + k * bByK;
    const shearRatio = lambda * shape, nextShearRatio = lambda * nextShape;
    const divisor = a + nextShearRatio * b;
    if (divisor <= 0) return false;
    const inverse = 1 / divisor, carried = (a + shearRatio * b) * inverse;
    const next = side * carried + (drive - k * resistance) * inverse;
    const change = side - next, shearChange = shape * side - nextShape * next;
    sideByK = sideByK * carried +
      (change * aByK + lambda * shearChange * bByK - resistance + barsByK) * inverse;
    sideByRatio = sideByRatio * carried + shearChange * b * inverse;
    side = next;
    shape = nextShape;

    const following = cell + 8 < end ? slice + SLICE_BYTES : slice;
    const run = field(following, at.X) - field(slice, at.X);
    const arm = field(following, at.Y) - field(slice, at.Y) + nextShearRatio * run;
    sum += side * arm + load<f64>(cell + at.ROW_MOMENT * row);
    sumByK += sideByK * arm;
    sumByRatio += sideByRatio * arm + side * shape * run;
    size += abs(drive);
  }
  force = side;
  forceByK = sideByK;
  forceByRatio = sideByRatio;
  forceSize = size;
  moment = sum;
  momentByK = sumByK;
  momentByRatio = sumByRatio;
  return true;
}

/** Whether m_α = (a + λ f b)·cos θ, where tan θ = λ f, is large enough on every base. */
function isAdmissible(record: usize, work: usize, k: f64): bool {
  if (ratio < LEAST_RATIO || ratio > GREATEST_RATIO) return false;
  const row = rowBytes(record), end = work + sliceCount(record) * 8;
  for (let cell = work; cell < end; cell += 8) {
    const sine = load<f64>(cell + at.ROW_SINE * row),
      cosine = load<f64>(cell + at.ROW_COSINE * row);
    const mobilised = k * load<f64>(cell + at.ROW_FRICTION * row);
    const shearRatio = ratio * load<f64>(cell + at.ROW_SHAPE * row);
    const divisor = cosine + mobilised * sine + shearRatio * (sine - mobilised * cosine);
    // A steep back scarp has a small m_α by its shape alone, and does no harm.
    const least = sine > 0 && ratio >= 0 ? CLEAR_OF_POLE : at.LEAST_M_ALPHA;
    if (divisor * divisor < least * least * (1 + shearRatio * shearRatio)) return false;
  }
  return true;
}

/** The factor of safety that Newton's method reaches from a start. It sets `ratio`. */
export function rigorous(
  record: usize,
  work: usize,
  start: f64,
  firstRatio: f64,
  guarded: bool,
): f64 {
  let k = 1 / start;
  ratio = firstRatio;
  if (!findResiduals(record, work, k, ratio)) return at.UNCONVERGED;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const determinant = forceByK * momentByRatio - forceByRatio * momentByK;
    // On a plane in sand every E is zero, and any λ will do.
    const anyRatio = abs(moment - momentByK * force / forceByK) < ROUNDING * forceSize * span;
    let ratioStep = anyRatio ? 0 : (force * momentByK - moment * forceByK) / determinant;
    const longest = LONGEST_STEP * (1 + abs(ratio));
    ratioStep = max(-longest, min(longest, ratioStep));
    let kStep = max(
      -LONGEST_STEP * k,
      min(LONGEST_STEP * k, -(force + forceByRatio * ratioStep) / forceByK),
    );
    if (abs(kStep) < K_TOLERANCE * k && abs(ratioStep) < RATIO_TOLERANCE) {
      k += kStep;
      ratio += ratioStep;
      return !guarded || isAdmissible(record, work, k) ? 1 / k : at.INADMISSIBLE;
    }
    for (let halvings = 0; !findResiduals(record, work, k + kStep, ratio + ratioStep); halvings++) {
      if (halvings === MOST_HALVINGS) return at.UNCONVERGED;
      kStep *= 0.5;
      ratioStep *= 0.5;
    }
    k += kStep;
    ratio += ratioStep;
    if (!(ratio > 2 * LEAST_RATIO && ratio < 2 * GREATEST_RATIO)) break;
  }
  return at.UNCONVERGED;
}
