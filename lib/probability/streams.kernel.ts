// Rows of uniforms and of standard normals.
//
// Normals come from the ziggurat of Marsaglia and Tsang (2000): 256 boxes of equal area cover the
// density, and a point in a random box is nearly always under the curve without a test. Box and
// position take separate bits (Doornik 2005). The tail is exact, and reaches beyond z = 13.

import { centredUniform, nextBits, startBits } from "./bits.simd.ts";

const BOXES = 256;
const TAIL_START: f64 = 3.654152885361009;
const BOX_AREA: f64 = 0.004928673233974658;
/** The half-width of each box, from the lowest up. The lowest is widened to stand for the tail. */
const EDGES = memory.data((BOXES + 1) * 8);

// @inline
function bell(x: f64): f64 {
  return Math.exp(-0.5 * x * x);
}

store<f64>(EDGES, BOX_AREA / bell(TAIL_START));
store<f64>(EDGES + 8, TAIL_START);
for (let box = 2, edge = TAIL_START; box < BOXES; box++) {
  edge = Math.sqrt(-2 * Math.log(BOX_AREA / edge + bell(edge)));
  store<f64>(EDGES + box * 8, edge);
}

/** A uniform on (0, 1]. */
function nextUniform(): f64 {
  return centredUniform(nextBits()) + 0.5;
}

/** A normal, given that it lies beyond the boxes (Marsaglia 1964). */
function tailNormal(): f64 {
  let excess: f64;
  do excess = -Math.log(nextUniform()) / TAIL_START; while (
    -2 * Math.log(nextUniform()) < excess * excess
  );
  return TAIL_START + excess;
}

/** Whether a random height in the box at `edge` is under the curve at x. */
function isUnderCurve(x: f64, edge: usize): bool {
  const foot = bell(load<f64>(edge)), top = bell(load<f64>(edge + 8));
  return foot + nextUniform() * (top - foot) < bell(x);
}

// @inline
function nextNormal(): f64 {
  while (true) {
    const bits = nextBits(), edge = EDGES + (<usize> bits & (BOXES - 1)) * 8;
    const x = 2 * centredUniform(bits) * load<f64>(edge);
    if (abs(x) < load<f64>(edge + 8)) return x;
    if (edge == EDGES) return copysign(tailNormal(), x);
    if (isUnderCurve(x, edge)) return x;
  }
}

/** Fills `count` rows of `dimension` standard normals, or else of uniforms on (−½, ½). */
export function fillRows(
  rows: usize,
  count: u32,
  dimension: usize,
  normal: bool,
  seed: f64,
  first: u32,
  group: u32,
  purpose: u32,
): void {
  for (let row: u32 = 0; row < count; row++) {
    startBits(seed, first + row, group, purpose);
    const start = rows + row * dimension * 8, end = start + dimension * 8;
    if (normal) { for (let at = start; at < end; at += 8) store<f64>(at, nextNormal()); }
    else for (let at = start; at < end; at += 8) store<f64>(at, centredUniform(nextBits()));
  }
}
