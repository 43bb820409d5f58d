// The strength of each base, where materials have water or laws of their own.
//
// A law gives a base the tangent c + σ′ tan φ of its envelope at the base's stress. The tangents
// come from a table, times the mean along the base of each cell's strength over the table's.

// deno-lint-ignore-file verbatim-module-syntax -- AssemblyScript has no `import type`.

import { barHorizontal, barVertical, sumCrossings } from "./bars.simd.ts";
import { hasCrossings } from "./crossings.simd.ts";
import { Inputs, MaterialInputs, partOf } from "./inputs.simd.ts";
import { addTo, field, firstSlice, header, rowBytes, setKinds } from "./loading.simd.ts";
import { SLICE_BYTES, sliceCount, SUMS_BYTES } from "./loading.simd.ts";
import { greater, lesser } from "./profile.simd.ts";
import * as at from "./record.ts";

/** Whether any base of the surface last loaded has a strength that depends on its normal stress. */
export let curved = false;

// @inline
function materialOf(record: usize, inputs: Inputs, index: usize): MaterialInputs {
  const note = record + <usize> header(record, at.NOTES) + index * at.NOTE_SIZE * 4;
  const material = load<usize>(note, at.MATERIAL * 4);
  return changetype<MaterialInputs>(
    partOf(inputs, inputs.toMaterials) + material * offsetof<MaterialInputs>(),
  );
}

/** A double's exponent and the first two bits of its fraction count the quarters of each doubling. */
const QUARTER_SHIFT: i64 = 50;

/** Gives the base whose cell this is the tangent at `stress`, between two nodes of the table. */
// @inline
function setTangent(cell: usize, row: usize, tangents: usize, stress: f64): void {
  const held = lesser(greater(stress, at.LEAST_STRESS), at.GREATEST_STRESS);
  const bits = reinterpret<i64>(held) - reinterpret<i64>(<f64> at.LEAST_STRESS);
  const node = tangents + <usize> (bits >> QUARTER_SHIFT) * 16, whole = <i64> 1 << QUARTER_SHIFT;
  const share = f64x2.splat(<f64> (bits & whole - 1) / <f64> whole), below = v128.load(node);
  const tangent = f64x2.mul(
    f64x2.add(below, f64x2.mul(share, f64x2.sub(v128.load(node, 16), below))),
    v128.load64_splat(cell + at.ROW_SCALE * row),
  );
  store<f64>(cell + at.ROW_COHESION * row, f64x2.extract_lane(tangent, 0));
  store<f64>(cell + at.ROW_FRICTION * row, f64x2.extract_lane(tangent, 1));
}

/** The saturated soil's excess weight on each m² above a point, and its moment ∫ y dW. */
function excessAbove(table: usize, x: f64, y: f64): v128 {
  const place = (x - field(table, at.SATURATION_LEFT)) / field(table, at.SATURATION_WIDTH);
  const number = <usize> lesser(greater(place, 0), at.SATURATION_COLUMNS - 1);
  const column = table + 16 + number * (at.SATURATION_LEVELS + 2) * 16;
  const up = lesser(greater(y * load<f64>(column), 0), at.SATURATION_LEVELS - 1e-9);
  const node = column + 16 + <usize> up * 16, below = v128.load(node);
  const share = f64x2.splat(up - floor(up));
  return f64x2.add(below, f64x2.mul(share, f64x2.sub(v128.load(node, 16), below)));
}

/** Fills the rows of weight, pore pressure and strength. It comes before the line loads. */
export function loadBases(record: usize, work: usize, inputs: Inputs): void {
  const row = rowBytes(record), count = sliceCount(record), kh = inputs.kh, kv = inputs.kv;
  const saturation = inputs.toSaturation > 0 ? partOf(inputs, inputs.toSaturation) : 0;
  let sums = work + at.ROWS * row, slice = firstSlice(record), cell = work;
  curved = false;
  for (let index: usize = 0; index < count; index++) {
    const material = materialOf(record, inputs, index), cosine = field(slice, at.COSINE);
    const width = field(slice, at.LENGTH) * cosine, perWidth = 1 / width;
    if (saturation) {
      const x = header(record, at.ORIGIN_X) + header(record, at.DIRECTION) * field(slice, at.X);
      const excess = f64x2.mul(f64x2.splat(width), excessAbove(saturation, x, field(slice, at.Y)));
      const added = f64x2.extract_lane(excess, 0);
      addTo(sums + at.WEIGHT_PAIR * 16, added);
      addTo(cell + at.ROW_VERTICAL * row, (1 + kv) * added);
      addTo(cell + at.ROW_HORIZONTAL * row, kh * added);
      addTo(
        cell + at.ROW_MOMENT * row,
        kh * (added * field(slice, at.Y) - f64x2.extract_lane(excess, 1)),
      );
    }
    const weight = field(slice, at.WEIGHT) + load<f64>(sums, at.WEIGHT_PAIR * 16);
    const ofLine = field(slice, at.PRESSURE);
    const pressure = greater(0, ofLine) + material.ru * weight * perWidth +
      material.readsMesh * load<f64>(sums, at.PRESSURE_PAIR * 16);
    const suction = lesser(greater(0, -ofLine), material.greatestSuction);
    const cohesion = field(slice, at.COHESION) + load<f64>(sums, at.STRENGTH_PAIR * 16);
    store<f64>(cell + at.ROW_PRESSURE * row, pressure);
    store<f64>(cell + at.ROW_SUCTION * row, suction * material.tanSuctionAngle);
    if (material.law === at.NO_LAW) store<f64>(cell + at.ROW_COHESION * row, cohesion);
    else {
      let stress = (load<f64>(cell + at.ROW_VERTICAL * row) - kv * weight) * perWidth - pressure;
      if (material.law === at.BY_NORMAL_STRESS) {
        // A first guess: Bishop's normal stress with tan φ/F = ½, which on a rising base is too low.
        const half = 0.5 * field(slice, at.SINE);
        stress *= half > 0 ? cosine / (cosine + half) : 1 - half / cosine;
        curved = true;
      }
      store<f64>(cell + at.ROW_SCALE * row, cohesion);
      store<f64>(cell + at.ROW_STRESS * row, stress);
      setTangent(cell, row, partOf(inputs, material.toTangents), stress);
    }
    sums += SUMS_BYTES;
    slice += SLICE_BYTES;
    cell += 8;
  }
}

/** A tangent's cohesion below this, in kPa, is rounding. */
const NO_COHESION: f64 = 1e-9;

/** Works out C = (c + ψ tan φᵇ − u tan φ)·l from the rows. */
export function setIntercepts(record: usize, work: usize): void {
  const row = rowBytes(record), end = work + sliceCount(record) * 8;
  let anyFriction: f64 = 0, anyCohesion: f64 = 0;
  for (let cell = work, slice = firstSlice(record); cell < end; cell += 8, slice += SLICE_BYTES) {
    const friction = load<f64>(cell + at.ROW_FRICTION * row);
    const cohesion = load<f64>(cell + at.ROW_COHESION * row) +
      load<f64>(cell + at.ROW_SUCTION * row);
    const uplift = load<f64>(cell + at.ROW_PRESSURE * row) * friction;
    store<f64>(cell + at.ROW_INTERCEPT * row, (cohesion - uplift) * field(slice, at.LENGTH));
    anyFriction += friction;
    anyCohesion += cohesion;
  }
  setKinds(anyFriction > 0, anyCohesion > NO_COHESION);
}

/** A tangent can promise a tension that the envelope has not, so a stress falls at most to this share. */
const LEAST_SHARE: f64 = 0.25;

/**
 * Puts the effective normal stress of the last solution in its row, and with `lookUp` takes the
 * tangents there. `k` is 1/F, and `ratio` is λ, or NaN if the method has none.
 */
export function followStresses(
  record: usize,
  work: usize,
  inputs: Inputs,
  method: i32,
  k: f64,
  ratio: f64,
  lookUp: bool,
): void {
  const row = rowBytes(record), count = sliceCount(record), hasSides = !isNaN(ratio);
  let side: f64 = 0, shear: f64 = 0, slice = firstSlice(record), cell = work;
  for (let index: usize = 0; index < count; index++, slice += SLICE_BYTES, cell += 8) {
    const sine = field(slice, at.SINE), cosine = field(slice, at.COSINE);
    const friction = load<f64>(cell + at.ROW_FRICTION * row);
    const intercept = load<f64>(cell + at.ROW_INTERCEPT * row);
    let vertical = load<f64>(cell + at.ROW_VERTICAL * row);
    let horizontal = load<f64>(cell + at.ROW_HORIZONTAL * row);
    if (hasCrossings()) {
      sumCrossings(load<usize>(cell + at.ROW_CROSSING * row), k);
      vertical += barVertical;
      horizontal += barHorizontal;
    }
    const a = cosine + k * friction * sine, length = field(slice, at.LENGTH);
    let normal = vertical * cosine - horizontal * sine, stress: f64;
    if (hasSides) {
      const b = sine - k * friction * cosine,
        shearRatio = ratio * load<f64>(cell + at.ROW_SHAPE * row);
      const excess = vertical * sine + horizontal * cosine - k * (intercept + normal * friction);
      const next = (side * a + shear * b + excess) / (a + shearRatio * b);
      normal += (shear - shearRatio * next) * cosine - (side - next) * sine;
      side = next;
      shear = shearRatio * next;
      stress = normal / length;
    } else if (method === at.ORDINARY) stress = normal / length;
    else stress = (vertical - k * intercept * sine) / (a * length);

    const material = materialOf(record, inputs, index);
    if (material.law !== at.BY_NORMAL_STRESS) continue;
    stress = greater(
      LEAST_SHARE * load<f64>(cell + at.ROW_STRESS * row),
      stress - load<f64>(cell + at.ROW_PRESSURE * row),
    );
    store<f64>(cell + at.ROW_STRESS * row, stress);
    if (lookUp) setTangent(cell, row, partOf(inputs, material.toTangents), stress);
  }
}
