// Where bars cross the base, and what their forces add to the simplified methods.
//
// A crossing loads its slice with V, H and M, like any other load, but a passive bar's are divided
// by F. A bar only pulls: its force points out of the mass, and it counts only if sliding stretches
// it. The soil at yield moves away from its base at the mobilised friction angle, so that is when
//
//     V·(sin α − cos α tan φ/F) + H·(cos α + sin α tan φ/F) < 0
//
// which is also just when the force raises F.

// deno-lint-ignore-file verbatim-module-syntax -- AssemblyScript has no `import type`.

import { Bar, Inputs, partOf } from "./inputs.simd.ts";
import { field, fields, firstSlice, header, laneSum, rowBytes } from "./loading.simd.ts";
import { SLICE_BYTES, sliceCount } from "./loading.simd.ts";
import * as at from "./record.ts";

/** The first fields are those that `record.ts` names for `equilibrium.ts`, in that order. */
export class Crossing {
  bar: f64 = 0;
  slice: f64 = 0;
  fromHead: f64 = 0;
  vertical: f64 = 0;
  horizontal: f64 = 0;
  moment: f64 = 0;
  isActive: f64 = 0;
  isStretched: f64 = 0;
  /** Its terms in a simplified method's resistance and drive, and tan φ tan α of its slice. */
  resistance: f64 = 0;
  drive: f64 = 0;
  tanProduct: f64 = 0;
  /** The address of another crossing of the same slice, or 0. */
  next: usize = 0;
}

const CROSSING_BYTES: usize = 96;
/** Room for twice the most bars of a model. More crossings than this would give no force. */
const MOST_CROSSINGS: usize = 400;
const FIRST = memory.data(<i32> (MOST_CROSSINGS * CROSSING_BYTES), 16);
/** A base that runs along a bar, to within this in m, lies above it. */
const ALONG: f64 = 1e-7;

/** A smaller term in the sum of resistance is what rounding leaves of none. */
const ROUNDING: f64 = 1e-10;

let end: usize = FIRST;

export function crossingCount(): usize {
  return (end - FIRST) / CROSSING_BYTES;
}

export function crossingField(crossing: usize, name: usize): f64 {
  return field(FIRST + crossing * CROSSING_BYTES, name);
}

// @inline
export function hasCrossings(): bool {
  return end > FIRST;
}

// @inline
export function forgetCrossings(): void {
  end = FIRST;
}

/** `barForce` of `geometry/bars.ts` is the plain form. */
function forceOf(bar: Bar, fromHead: f64): f64 {
  if (bar.bond === Infinity) return min(bar.tensile, bar.headCapacity);
  const pullOut = bar.bond * min(bar.length - fromHead, bar.bondLength);
  return min(min(bar.tensile, pullOut), bar.headCapacity + bar.bond * fromHead);
}

/** Notes the crossing of a slice's base by the line of a bar, if that is within the bar. */
function cross(record: usize, work: usize, bar: Bar, number: f64, index: usize): void {
  const direction = header(record, at.DIRECTION), slice = firstSlice(record) + index * SLICE_BYTES;
  const sine = field(slice, at.SINE), cosine = field(slice, at.COSINE);
  const alongX = direction * bar.alongX, alongY = bar.alongY;
  const headX = direction * (bar.headX - header(record, at.ORIGIN_X)) - field(slice, at.X);
  const headY = bar.headY - field(slice, at.Y);
  // (sin α, cos α) is the base's normal into the mass.
  const inward = alongX * sine + alongY * cosine;
  const fromHead = -(headX * sine + headY * cosine) / inward;
  if (!(fromHead >= -ALONG && fromHead <= bar.length)) return;
  const force = forceOf(bar, max(0, fromHead));
  if (!(force > 0) || end === FIRST + MOST_CROSSINGS * CROSSING_BYTES) return;

  const crossing = changetype<Crossing>(end), outward = inward > 0 ? -force : force;
  const list = work + at.ROW_CROSSING * rowBytes(record) + index * 8;
  const vertical = bar.isPile > 0 ? 0 : -outward * alongY;
  const horizontal = bar.isPile > 0 ? -force : outward * alongX;
  crossing.bar = number;
  crossing.slice = <f64> index;
  crossing.fromHead = max(0, fromHead);
  crossing.vertical = vertical;
  crossing.horizontal = horizontal;
  crossing.moment = -(headX + fromHead * alongX) * vertical -
    (headY + fromHead * alongY) * horizontal;
  crossing.isActive = bar.isActive;
  crossing.isStretched = 1;
  crossing.next = load<usize>(list);
  store<usize>(list, end);
  end += CROSSING_BYTES;
}

/** Finds each slice whose two ends lie on different sides of a bar. A crack's face is no base. */
export function findCrossings(record: usize, work: usize, inputs: Inputs): void {
  const first = partOf(inputs, inputs.toBars), last = partOf(inputs, inputs.toMaterials);
  if (first === last) return;
  const row = rowBytes(record),
    count = sliceCount(record),
    direction = header(record, at.DIRECTION);
  const xs = work + at.ROW_END_X * row, ys = work + at.ROW_END_Y * row, head = firstSlice(record);
  for (let cell: usize = 0, slice = head; cell < row; cell += 16, slice += 2 * SLICE_BYTES) {
    const half = f64x2.mul(f64x2.splat(0.5), fields(slice, at.LENGTH));
    v128.store(
      xs + cell,
      f64x2.add(fields(slice, at.X), f64x2.mul(half, fields(slice, at.COSINE))),
    );
    v128.store(ys + cell, f64x2.sub(fields(slice, at.Y), f64x2.mul(half, fields(slice, at.SINE))));
    v128.store(work + at.ROW_CROSSING * row + cell, f64x2.splat(0));
  }
  const entry = header(record, at.ENTRY), exit = header(record, at.EXIT);
  const entryY = field(head, at.Y) + 0.5 * field(head, at.LENGTH) * field(head, at.SINE);
  const lastEnd = (count - 1) * 8,
    exitY = load<f64>(ys + lastEnd),
    isArc = header(record, at.IS_ARC) === 1;
  let near: usize = 0;

  for (let next = first, number: f64 = 0; next < last; next += offsetof<Bar>(), number += 1) {
    const bar = changetype<Bar>(next), alongX = direction * bar.alongX;
    const headX = direction * (bar.headX - header(record, at.ORIGIN_X));
    const tailX = headX + alongX * bar.length, right = max(headX, tailX);
    if (right < entry || min(headX, tailX) > exit) continue;
    // A point is above the bar if its product with the bar's upward normal is over `level`.
    const normalX = alongX < 0 ? bar.alongY : -bar.alongY, normalY = abs(alongX);
    const level = normalX * headX + normalY * bar.headY - ALONG;
    const across = f64x2.splat(normalX), up = f64x2.splat(normalY), levels = f64x2.splat(level);
    let wasAbove = <i32> (normalX * entry + normalY * entryY > level);
    if (isArc && wasAbove && !(normalX * exit + normalY * exitY > level)) {
      // An arc then crosses just once, and most likely near where it crossed the last bar.
      while (
        near < lastEnd && normalX * load<f64>(xs + near) + normalY * load<f64>(ys + near) > level
      ) {
        near += 8;
      }
      while (
        near > 0 &&
        !(normalX * load<f64>(xs + near - 8) + normalY * load<f64>(ys + near - 8) > level)
      ) {
        near -= 8;
      }
      cross(record, work, bar, number, near / 8);
      continue;
    }
    for (let cell: usize = 0; cell < row; cell += 16) {
      const x = v128.load(xs + cell);
      const product = f64x2.add(f64x2.mul(across, x), f64x2.mul(up, v128.load(ys + cell)));
      const above = i64x2.bitmask(f64x2.gt(product, levels));
      const changed = (above ^ (above << 1 | wasAbove)) & 3, index = cell / 8;
      wasAbove = above >> 1;
      if (changed === 0) continue;
      if (changed & 1) cross(record, work, bar, number, index);
      if (changed & 2 && index + 1 < count) cross(record, work, bar, number, index + 1);
      if (f64x2.extract_lane(x, 1) > right) break;
    }
  }
}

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
  for (let next = FIRST; next < end; next += CROSSING_BYTES) {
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
  for (let next = FIRST; next < end; next += CROSSING_BYTES) {
    const crossing = changetype<Crossing>(next);
    const helps = crossing.resistance > crossing.drive * (factor + crossing.tanProduct);
    crossing.isStretched = helps ? 1 : 0;
  }
}

/** What the stretched passive bars add to the sum of resistance, where there is no friction. */
export function passiveResistance(): f64 {
  let sum: f64 = 0;
  for (let next = FIRST; next < end; next += CROSSING_BYTES) {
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
  const least = pole * (1 + 1e-9) + 1e-12, helped = (resistance + passiveResistance()) / drive;
  let factor = max(helped - meanProduct, max(0.25 * helped, 1.05 * least));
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
    for (let next = FIRST; next < end; next += CROSSING_BYTES) {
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
    if (excess < 0 && factor - least < TOLERANCE * helped) return pole > 0 ? at.UNCONVERGED : 0;
    factor = max(stepped, nearer);
  }
  return at.UNCONVERGED;
}
