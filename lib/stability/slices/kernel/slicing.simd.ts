// Cuts the soil above a slip line into slices, which break at every change of ground, layer and load.

// deno-lint-ignore-file verbatim-module-syntax -- AssemblyScript has no `import type`.

import { fields, firstSlice, SLICE_BYTES } from "./loading.simd.ts";
import { Band, BAND_BYTES, Column, firstBand, greater, lesser } from "./profile.simd.ts";
import { nextColumn, Setting, TOLERANCE } from "./profile.simd.ts";
import * as at from "./record.ts";
import { addStrengthCells, addTerm, addWeightCells } from "./terms.simd.ts";

/** Narrower slices, in m, are left out. */
const SLIVER: f64 = 1e-9;

// The column that the walk is in. Most slices share theirs with the last, so it is read once.
let left: f64 = 0, right: f64 = 0, ground: f64 = 0, groundSlope: f64 = 0;
let water: f64 = 0, waterSlope: f64 = 0, surcharge: f64 = 0, surchargeSlope: f64 = 0;
let columnAddress: usize = 0, topBand: usize = 0, lastBand: usize = 0;
let wet = false, waterUnitWeight: f64 = 0, poreUnitWeight: f64 = 0;

function enter(column: Column): void {
  columnAddress = changetype<usize>(column);
  left = column.left;
  right = column.right;
  ground = column.ground;
  groundSlope = column.groundSlope;
  water = column.water;
  waterSlope = column.waterSlope;
  surcharge = column.surcharge;
  surchargeSlope = column.surchargeSlope;
  topBand = firstBand(column);
  lastBand = topBand + (<usize> column.bands - 1) * BAND_BYTES;
}

/** `width`, or less if a gap that widens by `opening` per m closes within it. */
// @inline
function untilClosed(gap: f64, opening: f64, width: f64): f64 {
  const end = gap + opening * width;
  if (gap * end < 0 && abs(gap) > TOLERANCE && abs(end) > TOLERANCE) return -gap / opening;
  return width;
}

/** How far a base from (x, y) runs before it meets a layer boundary or the water, up to `most`. */
// @inline
function untilCrossing(x: f64, y: f64, slope: f64, most: f64): f64 {
  let width = most;
  if (wet) width = untilClosed(water + waterSlope * (x - left) - y, waterSlope - slope, most);
  for (let address = topBand; address < lastBand; address += BAND_BYTES) {
    const band = changetype<Band>(address), floorSlope = band.floorSlope;
    width = untilClosed(band.floor + floorSlope * (x - left) - y, floorSlope - slope, width);
  }
  return width;
}

/** Writes two neighbouring fields. */
// @inline
function put(record: usize, name: usize, first: f64, second: f64): void {
  v128.store(record + name * 8, f64x2(first, second));
}

/** Writes the soil and the loads of the slice whose base starts at (x, y); gives its material. */
// @inline
function fill(slice: usize, index: i32, x: f64, y: f64, width: f64, slope: f64): i32 {
  const along = x + 0.5 * width - left, level = y + 0.5 * width * slope;
  const surface = ground + groundSlope * along, depth = surface - level, pairs = index * at.PAIRS;
  let weight: f64 = 0, weightMoment: f64 = 0, top = surface, address = topBand;
  while (true) {
    const band = changetype<Band>(address), unitWeight = band.unitWeight;
    const floor = address === lastBand ? level : band.floor + band.floorSlope * along;
    // A base that lies on a boundary takes the material above it.
    const holdsBase = floor <= level + TOLERANCE, base = greater(floor, level);
    const area = width * (top - base), centroid = 0.5 * (top + base);
    if (unitWeight > 0) {
      weight += unitWeight * area;
      weightMoment += unitWeight * area * centroid;
    } else if (unitWeight === at.VARIABLE) {
      addTerm(pairs + at.WEIGHT_PAIR, band.weight, area, area * centroid);
    } else addWeightCells(pairs + at.WEIGHT_PAIR, band, x, width, base, top);
    if (holdsBase) break;
    top = floor;
    address += BAND_BYTES;
  }
  const band = changetype<Band>(address);
  const belowDatum = greater(0, band.datum + band.datumSlope * along - level);
  const scale = 1 + band.scaleGradient * belowDatum;
  if (band.cells) addStrengthCells(pairs + at.STRENGTH_PAIR, band, x, y, width, slope, scale);
  else addTerm(pairs + at.STRENGTH_PAIR, band.strength, scale, 1);

  const waterLevel = water + waterSlope * along;
  const pond = waterUnitWeight * greater(0, waterLevel - surface) * width;
  put(slice, at.X, along + left, level);
  store<f64>(slice + at.VERTICAL * 8, pond + (surcharge + surchargeSlope * along) * width);
  put(slice, at.HORIZONTAL, pond * groundSlope, -pond * groundSlope * depth);
  put(slice, at.COHESION, band.shiftGradient * belowDatum, weight);
  put(slice, at.WEIGHT_MOMENT, weightMoment, poreUnitWeight * greater(0, waterLevel - level));
  return band.material;
}

/** Writes the slice whose base starts at (x, y), and its note. */
// @inline
function addSlice(
  record: usize,
  notes: usize,
  index: i32,
  x: f64,
  y: f64,
  width: f64,
  slope: f64,
): void {
  const slice = firstSlice(record) + index * SLICE_BYTES;
  put(slice, at.SINE, slope, width); // until `inclineBases`
  const material = fill(slice, index, x, y, width, slope);
  store<i64>(notes + index * at.NOTE_SIZE * 4, <i64> material << 32 | columnAddress);
}

/**
 * Walks the points from `slipLine` to `end`, from where they are as deep as the crack to where they
 * next meet the ground. It writes at most `room` slices, and gives how many it wrote.
 */
export function walk(
  setting: Setting,
  start: Column,
  slipLine: usize,
  end: usize,
  record: usize,
  notes: usize,
  room: i32,
): i32 {
  const crackDepth = setting.crackDepth;
  wet = setting.wet > 0;
  waterUnitWeight = setting.waterUnitWeight;
  poreUnitWeight = setting.poreUnitWeight;
  let count = 0, finished = false;
  let deepest: f64 = 0, area: f64 = 0, entry: f64 = 0, exit: f64 = 0;
  enter(start);
  for (let point = slipLine; point + 16 < end; point += 16) {
    const from = v128.load(point), to = v128.load(point, 16);
    const startX = f64x2.extract_lane(from, 0), startY = f64x2.extract_lane(from, 1);
    const endX = f64x2.extract_lane(to, 0), endY = f64x2.extract_lane(to, 1);
    const run = endX - startX, slope = (endY - startY) / run;
    // Most chords lie under the ground in one column and cross nothing, and so are one slice.
    const startDepth = ground + groundSlope * (startX - left) - startY;
    const endDepth = ground + groundSlope * (endX - left) - endY;
    const inColumn = count > 0 && count < room && endX <= right && run >= SLIVER;
    const buried = startDepth > TOLERANCE && endDepth > 0 && lastBand >= topBand;
    if (inColumn && buried && untilCrossing(startX, startY, slope, run) === run) {
      addSlice(record, notes, count++, startX, startY, run, slope);
      deepest = greater(deepest, endDepth);
      area += 0.5 * run * (startDepth + endDepth);
      exit = endX;
      continue;
    }
    for (let x = startX; endX - x >= SLIVER && !finished;) {
      if (right - x < SLIVER) {
        const next = nextColumn(changetype<Column>(columnAddress));
        finished = changetype<usize>(next) === columnAddress;
        enter(next);
        continue;
      }
      const y = startY + slope * (x - startX), depth = ground + groundSlope * (x - left) - y;
      const deepening = groundSlope - slope, bare = lastBand < topBand;
      let width = lesser(endX, right) - x;
      if (count === 0) {
        // The mass has not begun, so move on to where the line is as deep as the crack.
        const excess = depth - crackDepth;
        const stillAbove = greater(excess, excess + deepening * width) <= TOLERANCE;
        const skip = stillAbove || bare ? width : excess < -SLIVER ? -excess / deepening : 0;
        entry = x += skip;
        if (skip >= SLIVER) continue;
      } else if (depth <= TOLERANCE || bare || count === room) {
        finished = true;
        break;
      }
      if (depth + deepening * width < -SLIVER) width = -depth / deepening;
      width = untilCrossing(x, y, slope, width);
      if (width >= SLIVER) {
        addSlice(record, notes, count++, x, y, width, slope);
        deepest = greater(deepest, greater(depth, depth + deepening * width));
        area += width * (depth + 0.5 * deepening * width);
        exit = x + width;
      }
      x += greater(width, SLIVER);
    }
    if (finished) break;
  }
  put(record, at.ENTRY, entry, exit);
  put(record, at.DEPTH, deepest, area);
  return count;
}

/**
 * Turns the slope and width that `walk` left in each slice into sin α, cos α and the length of its
 * base. In a loop of their own, the root and the division do not hold the walk up.
 */
export function inclineBases(record: usize, count: i32): void {
  const one = f64x2.splat(1), end = firstSlice(record) + count * SLICE_BYTES;
  for (let slice = firstSlice(record); slice < end; slice += 2 * SLICE_BYTES) {
    const slope = fields(slice, at.SINE), width = fields(slice, at.COSINE);
    const secant = f64x2.sqrt(f64x2.add(one, f64x2.mul(slope, slope)));
    const cosine = f64x2.div(one, secant), sine = f64x2.neg(f64x2.mul(slope, cosine));
    const length = f64x2.mul(width, secant), next = slice + SLICE_BYTES;
    v128.store(slice, f64x2.shuffle(sine, cosine, 0, 2), at.SINE * 8);
    v128.store(next, f64x2.shuffle(sine, cosine, 1, 3), at.SINE * 8);
    store<f64>(slice, f64x2.extract_lane(length, 0), at.LENGTH * 8);
    store<f64>(next, f64x2.extract_lane(length, 1), at.LENGTH * 8);
  }
}
