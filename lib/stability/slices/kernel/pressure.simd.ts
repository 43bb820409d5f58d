// The terms by which a slice reads the pore pressure of a mesh, at the middle of its base.
//
// A quadrilateral abcd counts as the triangles abc and acd, one in each lane. With (dx, dy) measured
// from a, the weights of a triangle's other two corners are linear in dx and dy, and the point is
// inside if no weight is negative.

import { multiplyAdd } from "../../../numerics/elementary.simd.ts";
import { firstSlice, SLICE_BYTES, sliceCount } from "./loading.simd.ts";
import * as at from "./record.ts";
import { addTerm, termCount } from "./terms.simd.ts";

/** A weight this far below zero is rounding. */
const SLACK: f64 = 1e-9;

/** Gives a slice `weight` times the entry `source` of the soil table as pore pressure. */
export function addPressureTerm(record: usize, slice: i32, source: i32, weight: f64): void {
  addTerm(slice * at.PAIRS + at.PRESSURE_PAIR, source, weight, 0);
  store<f64>(record + at.TERM_COUNT * 8, <f64> termCount());
}

/** The weight of one corner of both triangles, whose two slopes start at `slopes`. */
// @inline
function weights(slopes: usize, dx: v128, dy: v128): v128 {
  return multiplyAdd(v128.load(slopes), dx, f64x2.mul(v128.load(slopes, 16), dy));
}

/** Adds the terms that interpolate at `point`, and says whether `element` holds it. */
// @inline
function interpolate(element: usize, point: v128, target: i32, firstSource: i32): bool {
  const offset = f64x2.sub(point, v128.load(element, at.ELEMENT_ORIGIN * 8));
  const dx = f64x2.shuffle(offset, offset, 0, 0), dy = f64x2.shuffle(offset, offset, 1, 1);
  const second = weights(element + at.ELEMENT_SECOND * 8, dx, dy);
  const third = weights(element + at.ELEMENT_THIRD * 8, dx, dy);
  const first = f64x2.sub(f64x2.sub(f64x2.splat(1), second), third);
  const least = f64x2.pmin(first, f64x2.pmin(second, third));
  const inside = i64x2.bitmask(f64x2.ge(least, f64x2.splat(-SLACK)));
  if (inside === 0) return false;

  // Which triangle it is cannot be foreseen, so the lane is chosen without a branch.
  const lane = ~inside & 1, nodes = element + at.ELEMENT_NODES * 8;
  const bytes = i8x16.add(
    i8x16(0, 1, 2, 3, 4, 5, 6, 7, 0, 1, 2, 3, 4, 5, 6, 7),
    i8x16.splat(<i8> (8 * lane)),
  );
  addTerm(target, firstSource + load<i32>(nodes), laneOf(first, bytes), 0);
  addTerm(target, firstSource + load<i32>(nodes + 4 * lane, 4), laneOf(second, bytes), 0);
  addTerm(target, firstSource + load<i32>(nodes + 4 * lane, 8), laneOf(third, bytes), 0);
  return true;
}

// @inline
function laneOf(pair: v128, bytes: v128): f64 {
  return f64x2.extract_lane(i8x16.swizzle(pair, bytes), 0);
}

/**
 * Adds the terms of the slices just cut, from `first` up to one that lies outside the mesh, and
 * gives the number at which it stopped. A profile's (x, y) is (originX + direction·x, bottom + y).
 */
export function addPressureTerms(
  mesh: usize,
  record: usize,
  first: i32,
  firstSource: i32,
  originX: f64,
  direction: f64,
  bottom: f64,
): i32 {
  const origin = f64x2(originX, bottom), scale = f64x2(direction, 1);
  const corner = v128.load(mesh, at.MESH_CORNER * 8), last = v128.load(mesh, at.MESH_LAST * 8);
  const size = v128.load64_splat(mesh, at.MESH_BUCKET_SIZE * 8);
  const columns = <i32> f64x2.extract_lane(last, 0) + 1, count = <i32> sliceCount(record);
  const starts = mesh + <usize> load<f64>(mesh, at.MESH_STARTS * 8);
  const members = mesh + <usize> load<f64>(mesh, at.MESH_MEMBERS * 8);
  let slice = first;
  for (; slice < count; slice++) {
    const middle = v128.load(firstSlice(record) + slice * SLICE_BYTES, at.X * 8);
    const point = multiplyAdd(scale, middle, origin);
    const place = i32x4.trunc_sat_f64x2_s_zero(
      f64x2.pmin(f64x2.pmax(f64x2.div(f64x2.sub(point, corner), size), f64x2.splat(0)), last),
    );
    const bucket = i32x4.extract_lane(place, 1) * columns + i32x4.extract_lane(place, 0);
    const end = load<i32>(starts + 4 * bucket, 4), target = slice * at.PAIRS + at.PRESSURE_PAIR;
    let member = load<i32>(starts + 4 * bucket);
    for (; member < end; member++) {
      const element = at.MESH_HEADER_SIZE + load<i32>(members + 4 * member) * at.ELEMENT_SIZE;
      if (interpolate(mesh + 8 * element, point, target, firstSource)) break;
    }
    if (member === end) break;
  }
  store<f64>(record + at.TERM_COUNT * 8, <f64> termCount());
  return slice;
}
