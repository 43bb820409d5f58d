// From the slices to the modes along the slope, and back, for four nodes of the section at a time.
// On node plane k of N, ux and uy are sums of cos(mπk/N), and uz is a sum of sin(mπk/N).
//
// Here a vector holds four nodes, and a "line" is one component of theirs along the whole slope.

import { fourier, POINT_BYTES } from "./fourier.simd.ts";
import * as at from "./layout.ts";

/** Copies four vectors, with their lanes and their order exchanged. */
// @inline
function transpose(from: usize, fromStep: usize, to: usize, toStep: usize): void {
  const a = v128.load(from), b = v128.load(from + fromStep);
  const c = v128.load(from + 2 * fromStep), d = v128.load(from + 3 * fromStep);
  const low = f32x4.shuffle(a, b, 0, 4, 1, 5), high = f32x4.shuffle(a, b, 2, 6, 3, 7);
  const otherLow = f32x4.shuffle(c, d, 0, 4, 1, 5), otherHigh = f32x4.shuffle(c, d, 2, 6, 3, 7);
  v128.store(to, f64x2.shuffle(low, otherLow, 0, 2));
  v128.store(to + toStep, f64x2.shuffle(low, otherLow, 1, 3));
  v128.store(to + 2 * toStep, f64x2.shuffle(high, otherHigh, 0, 2));
  v128.store(to + 3 * toStep, f64x2.shuffle(high, otherHigh, 1, 3));
}

/** Copies each component of four nodes, from every group, into a line of its own; or else back. */
// @inline
function exchange(
  intoLines: bool,
  first: usize,
  nodeBytes: usize,
  nodeCount: usize,
  groups: usize,
  lines: usize,
  lineBytes: usize,
): void {
  for (let group: usize = 0; group < groups; group++) {
    const start = first + group * nodeCount * nodeBytes;
    let line = lines + group * at.LANES * at.VECTOR;
    for (let part = start; part < start + nodeBytes; part += at.VECTOR, line += lineBytes) {
      if (intoLines) transpose(part, nodeBytes, line, at.VECTOR);
      else transpose(line, at.VECTOR, part, nodeBytes);
    }
  }
}

/**
 * Replaces the lines of x and y by their cosine sums, and that of z by its sine sums. One complex
 * transform does all three, of x + i·(y + z) with x and y mirrored evenly and z oddly.
 */
function harmonics(slices: usize, lines: usize, lineBytes: usize, roots: usize): void {
  const signal = lines + 6 * lineBytes, period = 2 * slices * POINT_BYTES;
  for (let k: usize = 0; k <= slices; k++) {
    const from = lines + k * at.VECTOR, to = signal + k * POINT_BYTES;
    const x = v128.load(from), y = v128.load(from + lineBytes);
    if (k === 0 || k === slices) {
      v128.store(to, f32x4.add(x, x));
      v128.store(to, f32x4.add(y, y), 16);
      continue;
    }
    const z = v128.load(from + 2 * lineBytes), mirror = signal + period - k * POINT_BYTES;
    v128.store(to, x);
    v128.store(to, f32x4.add(y, z), 16);
    v128.store(mirror, x);
    v128.store(mirror, f32x4.sub(y, z), 16);
  }
  const result = fourier(2 * slices, signal, roots);
  const half = f32x4.splat(0.5), quarter = f32x4.splat(0.25);
  for (let m: usize = 0; m <= slices; m++) {
    const to = lines + m * at.VECTOR, from = result + m * POINT_BYTES, ahead = v128.load(from);
    const behind = m === 0 ? ahead : v128.load(result + period - m * POINT_BYTES);
    v128.store(to, f32x4.mul(quarter, f32x4.add(ahead, behind)));
    v128.store(to + lineBytes, f32x4.mul(half, v128.load(from, 16)));
    v128.store(to + 2 * lineBytes, f32x4.mul(quarter, f32x4.sub(ahead, behind)));
  }
}

/**
 * Gives the modes the forces of four nodes, whose places in the first group are `nodes` and `modes`.
 * `lines` has room for six lines of N + 4 vectors, and then for two signals of 2N points.
 */
export function toModes(
  nodeCount: usize,
  slices: usize,
  thickness: f32,
  nodes: usize,
  modes: usize,
  lines: usize,
  roots: usize,
): void {
  const lineBytes = (slices + at.LANES) * at.VECTOR, groups = slices / at.LANES;
  const half = f32x4.splat(0.5), perMetre = f32x4.splat(1 / thickness);
  exchange(true, nodes, at.NODE_BYTES, nodeCount, groups, lines, lineBytes);
  for (let line = lines; line < lines + 3 * lineBytes; line += lineBytes) {
    // A node plane takes a force from the slice on each side.
    const last = line + slices * at.VECTOR;
    let fromBehind = f32x4.splat(0);
    for (let plane = line; plane < last; plane += at.VECTOR) {
      const mean = f32x4.mul(half, v128.load(plane));
      const gradient = f32x4.mul(perMetre, v128.load(plane + 3 * lineBytes));
      v128.store(plane, f32x4.add(fromBehind, f32x4.sub(mean, gradient)));
      fromBehind = f32x4.add(mean, gradient);
    }
    v128.store(last, fromBehind);
    for (let spare: usize = 1; spare < <usize> at.LANES; spare++) {
      v128.store(last + spare * at.VECTOR, f32x4.splat(0));
    }
  }
  harmonics(slices, lines, lineBytes, roots);
  exchange(false, modes, at.MODE_BYTES, nodeCount, groups + 1, lines, lineBytes);
}

/** Gives the slices the velocities of four nodes. Its arguments are those of `toModes`. */
export function toSlices(
  nodeCount: usize,
  slices: usize,
  thickness: f32,
  nodes: usize,
  modes: usize,
  lines: usize,
  roots: usize,
): void {
  const lineBytes = (slices + at.LANES) * at.VECTOR, groups = slices / at.LANES;
  const half = f32x4.splat(0.5), perMetre = f32x4.splat(1 / thickness);
  exchange(true, modes, at.MODE_BYTES, nodeCount, groups + 1, lines, lineBytes);
  harmonics(slices, lines, lineBytes, roots);
  for (let line = lines; line < lines + 3 * lineBytes; line += lineBytes) {
    let behind = v128.load(line);
    for (let plane = line; plane < line + slices * at.VECTOR; plane += at.VECTOR) {
      const ahead = v128.load(plane, at.VECTOR);
      v128.store(plane, f32x4.mul(half, f32x4.add(ahead, behind)));
      v128.store(plane + 3 * lineBytes, f32x4.mul(perMetre, f32x4.sub(ahead, behind)));
      behind = ahead;
    }
  }
  exchange(false, nodes, at.NODE_BYTES, nodeCount, groups, lines, lineBytes);
}
