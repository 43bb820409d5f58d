// Gives a sliced surface its soil: the first step of every method.

// deno-lint-ignore-file verbatim-module-syntax -- AssemblyScript has no `import type`.

import { multiplyAdd } from "../../../numerics/elementary.simd.ts";
import { Inputs } from "./inputs.simd.ts";
import * as at from "./record.ts";

export const SLICE_BYTES: usize = at.SLICE_SIZE * 8;
export const SUMS_BYTES: usize = at.PAIRS * 16;

// @inline
export function header(record: usize, name: usize): f64 {
  return load<f64>(record + name * 8);
}

// @inline
export function sliceCount(record: usize): usize {
  return <usize> header(record, at.SLICE_COUNT);
}

// @inline
export function firstSlice(record: usize): usize {
  return record + at.HEADER_SIZE * 8;
}

/** The bytes in one row of the work area, which holds an even number of slices. */
// @inline
export function rowBytes(record: usize): usize {
  return ((sliceCount(record) + 1) & ~1) * 8;
}

// @inline
export function field(slice: usize, name: usize): f64 {
  return load<f64>(slice + name * 8);
}

// @inline
export function addTo(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) + value);
}

/** One field of a slice and of the next. An odd last slice is followed by one of no size. */
// @inline
export function fields(slice: usize, name: usize): v128 {
  // Each access is checked, so two fields are read at once; the compiler shares the reads.
  const one = v128.load(slice + (name & ~1) * 8),
    next = v128.load(slice + SLICE_BYTES + (name & ~1) * 8);
  return name & 1 ? seconds(one, next) : firsts(one, next);
}

// @inline
function sumsOf(sums: usize, pair: usize, second: bool): v128 {
  const one = v128.load(sums + pair * 16), next = v128.load(sums + SUMS_BYTES + pair * 16);
  return second ? seconds(one, next) : firsts(one, next);
}

// @inline
export function laneSum(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

// @inline
function firsts(one: v128, other: v128): v128 {
  return f64x2.shuffle(one, other, 0, 2);
}

// @inline
function seconds(one: v128, other: v128): v128 {
  return f64x2.shuffle(one, other, 1, 3);
}

/** Integrates the soil along each base and over each slice, by adding up the record's terms. */
function addTerms(record: usize, soil: usize, sums: usize): void {
  const slices = rowBytes(record) / 8;
  memory.fill(sums, 0, slices * SUMS_BYTES);
  let term = record + <usize> header(record, at.TERMS);
  const end = term + <usize> header(record, at.TERM_COUNT) * at.TERM_SIZE * 4;
  for (; term < end; term += at.TERM_SIZE * 4) {
    const entry = v128.load(term);
    const values = v128.load(soil + i32x4.extract_lane(entry, 0) * 16);
    const factors = f64x2.promote_low_f32x4(seconds(entry, entry));
    const target = sums + i32x4.extract_lane(entry, 1) * 16;
    v128.store(target, multiplyAdd(values, factors, v128.load(target)));
  }
}

/** Whether any base of the surface last loaded has friction, and whether any has cohesion. */
export let frictional = false, cohesive = false;

/** Sets those two, once `bases.simd.ts` has changed the rows. */
export function setKinds(anyFriction: bool, anyCohesion: bool): void {
  frictional = anyFriction;
  cohesive = anyCohesion;
}

/** Pore pressure can take all the strength of a base under its own slice, C cos α + V tan φ, but no more. */
// @inline
function limited(intercept: v128, vertical: v128, friction: v128, secant: v128): v128 {
  return f64x2.pmax(intercept, f64x2.neg(f64x2.mul(f64x2.mul(vertical, friction), secant)));
}

/** Applies that limit to the rows, once all loads are in them. */
export function limitPressures(record: usize, work: usize): void {
  const row = rowBytes(record);
  for (let cell = work; cell < work + row; cell += 16) {
    const intercept = cell + at.ROW_INTERCEPT * row;
    const secant = f64x2.div(f64x2.splat(1), v128.load(cell + at.ROW_COSINE * row));
    const vertical = v128.load(cell + at.ROW_VERTICAL * row);
    const friction = v128.load(cell + at.ROW_FRICTION * row);
    v128.store(intercept, limited(v128.load(intercept), vertical, friction, secant));
  }
}

/** Fills the rows of `work`, which the sums follow. With `limitPressure`, each C is `limited`. */
export function loadSlices(
  record: usize,
  soil: usize,
  work: usize,
  inputs: Inputs,
  limitPressure: bool,
): void {
  const row = rowBytes(record), zero = f64x2.splat(0);
  let sums = work + at.ROWS * row, slice = firstSlice(record);
  addTerms(record, soil, sums);
  const kh = f64x2.splat(inputs.kh), gravity = f64x2.splat(1 + inputs.kv);
  const ru = f64x2.splat(inputs.ru);
  let anyFriction = zero, anyCohesion = zero;
  for (let out = work; out < work + row; out += 16) {
    const cosine = fields(slice, at.COSINE), length = fields(slice, at.LENGTH);
    const cohesion = f64x2.add(fields(slice, at.COHESION), sumsOf(sums, at.STRENGTH_PAIR, false));
    const friction = sumsOf(sums, at.STRENGTH_PAIR, true);
    const weight = f64x2.add(fields(slice, at.WEIGHT), sumsOf(sums, at.WEIGHT_PAIR, false));
    const firstMoment = f64x2.add(
      fields(slice, at.WEIGHT_MOMENT),
      sumsOf(sums, at.WEIGHT_PAIR, true),
    );
    const pressure = f64x2.add(fields(slice, at.PRESSURE), sumsOf(sums, at.PRESSURE_PAIR, false));
    const secant = f64x2.div(f64x2.splat(1), cosine);
    const uplift = multiplyAdd(f64x2.mul(ru, weight), secant, f64x2.mul(pressure, length));
    const vertical = multiplyAdd(gravity, weight, fields(slice, at.VERTICAL));
    // kh·W acts at the centroid, so its moment about the base is −kh·(∫ y dW − y·W).
    const centroidMoment = f64x2.sub(f64x2.mul(weight, fields(slice, at.Y)), firstMoment);
    let intercept = f64x2.sub(f64x2.mul(cohesion, length), f64x2.mul(uplift, friction));
    if (limitPressure) intercept = limited(intercept, vertical, friction, secant);
    v128.store(out + at.ROW_SINE * row, fields(slice, at.SINE));
    v128.store(out + at.ROW_COSINE * row, cosine);
    v128.store(out + at.ROW_FRICTION * row, friction);
    v128.store(out + at.ROW_VERTICAL * row, vertical);
    v128.store(
      out + at.ROW_HORIZONTAL * row,
      multiplyAdd(kh, weight, fields(slice, at.HORIZONTAL)),
    );
    v128.store(
      out + at.ROW_MOMENT * row,
      multiplyAdd(kh, centroidMoment, fields(slice, at.MOMENT)),
    );
    v128.store(out + at.ROW_INTERCEPT * row, intercept);
    anyFriction = f64x2.add(anyFriction, friction);
    anyCohesion = f64x2.add(anyCohesion, cohesion);
    slice += 2 * SLICE_BYTES;
    sums += 2 * SUMS_BYTES;
  }
  frictional = laneSum(anyFriction) > 0;
  cohesive = laneSum(anyCohesion) > 0;
}

/** A base lies in one soil if neither c nor tan φ has a greater coefficient of variation along it. */
const UNIFORM_COV: f64 = 0.25;

/** Whether the base of the surface last loaded lies in soil of about one strength. */
export function isUniform(record: usize, work: usize, byMaterial: bool): bool {
  const end = firstSlice(record) + sliceCount(record) * SLICE_BYTES;
  const row = rowBytes(record);
  let sums = work + at.ROWS * row, cell = work;
  let total = f64x2.splat(0), first = total, second = total;
  for (let slice = firstSlice(record); slice < end; slice += SLICE_BYTES, sums += SUMS_BYTES) {
    const length = f64x2.splat(field(slice, at.LENGTH));
    const cohesion = byMaterial
      ? load<f64>(cell + at.ROW_COHESION * row)
      : field(slice, at.COHESION) + load<f64>(sums);
    const strength = f64x2(cohesion, load<f64>(cell + at.ROW_FRICTION * row));
    cell += 8;
    total = f64x2.add(total, length);
    first = multiplyAdd(length, strength, first);
    second = multiplyAdd(f64x2.mul(length, strength), strength, second);
  }
  const most = f64x2.mul(f64x2.splat(1 + UNIFORM_COV * UNIFORM_COV), f64x2.mul(first, first));
  return i64x2.all_true(f64x2.le(f64x2.mul(second, total), most));
}
