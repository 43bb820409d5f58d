// One iteration of limit analysis, for four realisations at a time. docs/methods/strength-reduction.md
// derives it, and `lib/textbook/limit_analysis.ts` has the plain form.
// Tension is positive, and stresses and strain rates are scaled so that K = BᵀB.
//
//     project   σ = the nearest admissible stress to s,  e = s − σ,  b = f + Bᵀ(e − σ)
//     solve     K·u = b
//     relax     s ← s + ω·(B·u − e)

import { combine, entry } from "../../../numerics/sparse/lanes.simd.ts";
import { radiusOf } from "./facets.simd.ts";
import * as at from "./layout.ts";
import { addTo, dot } from "./vectors.simd.ts";

export { touchFacets } from "./facets.simd.ts";
export { solveLanes } from "../../../numerics/sparse/lanes.simd.ts";

// With a page of memory from the start, V8 leaves out one of its two tests of each address.
memory.data(16);

// @inline
function squared(a: v128, b: v128): v128 {
  return dot(a, a, b, b);
}

/**
 * Returns each element's s = (p, q) to the Mohr–Coulomb cone R·t + 2·tan φ·p ≤ c, whose strength is
 * divided by F: R = √(F² + tan²φ). It stores e, and its sums go to `sums` and the vector after it.
 */
export function project(
  count: usize,
  shapes: usize,
  states: usize,
  control: usize,
  sums: usize,
): void {
  const zero = f32x4.splat(0), factor = v128.load(control, at.FACTOR);
  const factorSquared = f32x4.mul(factor, factor), associated = v128.load(control, at.ASSOCIATED);
  let flow = zero, slope = zero, shape = shapes;
  for (let state = states, end = states + count * at.STATE_BYTES; state < end;) {
    const mean = v128.load(state, at.TRIAL), radius = radiusOf(state);
    const cohesion = v128.load(state, at.COHESION), tangent = v128.load(state, at.TAN_FRICTION);
    const friction = f32x4.add(tangent, tangent);
    const dilates = f32x4.pmax(associated, v128.load32_splat(shape, at.DILATES));
    const dilation = f32x4.mul(friction, dilates);
    const square = f32x4.add(factorSquared, f32x4.mul(tangent, tangent)), root = f32x4.sqrt(square);

    // The return runs along (dilation, R), by the plastic multiplier λ.
    const excess = f32x4.sub(dot(root, radius, friction, mean), cohesion);
    const multiplier = f32x4.div(
      f32x4.pmax(excess, zero),
      f32x4.add(square, f32x4.mul(friction, dilation)),
    );
    // It stops at the apex, t = 0 and p = c/(2·tan φ). If c and φ are both 0, pmax ignores the NaN.
    const shear = f32x4.pmin(f32x4.mul(multiplier, root), radius);
    const pastApex = f32x4.sub(mean, f32x4.div(cohesion, friction));
    const swelling = f32x4.pmax(f32x4.mul(multiplier, dilation), pastApex);
    v128.store(state, swelling, at.SWELLING);
    v128.store(state, f32x4.pmax(zero, f32x4.div(shear, radius)), at.FLOWING);

    flow = f32x4.add(flow, dot(shear, shear, swelling, swelling));
    slope = f32x4.add(slope, f32x4.div(f32x4.mul(shear, f32x4.sub(radius, shear)), square));
    state += at.STATE_BYTES;
    shape += at.SHAPE_BYTES;
  }
  v128.store(sums, flow);
  v128.store(sums, f32x4.mul(slope, factor), 16);
}

/** Adds one direction of Bᵀ·stress to an element's corners. `offset` is 0 for x and 16 for y. */
// @inline
function spread(shape: usize, offset: usize, alongX: v128, alongY: v128, hourglass: v128): void {
  const gradients = v128.load(shape, at.GRADIENTS), weights = v128.load(shape, at.HOURGLASS);
  const first = f32x4.add(
    combine(gradients, 0, alongX, 2, alongY),
    f32x4.mul(entry(weights, 0), hourglass),
  );
  const second = f32x4.add(
    combine(gradients, 1, alongX, 3, alongY),
    f32x4.mul(entry(weights, 1), hourglass),
  );
  const twist = f32x4.mul(entry(weights, 2), hourglass);
  addTo(load<usize>(shape, at.CORNERS) + offset, f32x4.add(twist, first));
  addTo(load<usize>(shape, at.CORNERS + 4) + offset, f32x4.sub(second, twist));
  addTo(load<usize>(shape, at.CORNERS + 8) + offset, f32x4.sub(twist, first));
  addTo(load<usize>(shape, at.CORNERS + 12) + offset, f32x4.neg(f32x4.add(twist, second)));
}

/** Adds Bᵀ(k·e − σ) = Bᵀ((k + 1)·e − s) to the nodes, where k is the rescaling. */
export function assemble(count: usize, shapes: usize, states: usize, control: usize): void {
  const one = f32x4.splat(1), weight = f32x4.add(v128.load(control, at.RESCALE), one);
  let shape = shapes;
  for (let state = states, end = states + count * at.STATE_BYTES; state < end;) {
    const half = f32x4.sub(
      f32x4.mul(weight, v128.load(state, at.SWELLING)),
      v128.load(state, at.TRIAL),
    );
    const mean = f32x4.add(half, half);
    const share = f32x4.sub(f32x4.mul(weight, v128.load(state, at.FLOWING)), one);
    const difference = f32x4.mul(share, v128.load(state, at.TRIAL + 16));
    const shear = f32x4.mul(share, v128.load(state, at.TRIAL + 32));
    const hourglassX = f32x4.mul(share, v128.load(state, at.TRIAL + 48));
    const hourglassY = f32x4.mul(share, v128.load(state, at.TRIAL + 64));
    spread(shape, 0, f32x4.add(mean, difference), shear, hourglassX);
    spread(shape, 16, shear, f32x4.sub(mean, difference), hourglassY);
    state += at.STATE_BYTES;
    shape += at.SHAPE_BYTES;
  }
}

/** The velocity of one corner. `offset` is 0 for x and 16 for y. */
// @inline
function velocity(shape: usize, corner: usize, offset: usize): v128 {
  return v128.load(load<usize>(shape + 4 * corner, at.CORNERS) + offset);
}

/** Moves one component of s to σ + k·e + ω·r, and gives r = strain − k·e. */
// @inline
function relaxOne(
  trial: usize,
  stress: v128,
  strain: v128,
  plastic: v128,
  omega: v128,
): v128 {
  const residual = f32x4.sub(strain, plastic);
  v128.store(trial, f32x4.add(f32x4.add(stress, plastic), f32x4.mul(residual, omega)));
  return residual;
}

/** How far a stress (p, t) lies outside the cone, as a share of the strength c + 2·tan φ·|p|. */
// @inline
function overstress(
  shape: usize,
  state: usize,
  mean: v128,
  radius: v128,
  factorSquared: v128,
): v128 {
  const cohesion = v128.load(state, at.COHESION), tangent = v128.load(state, at.TAN_FRICTION);
  const root = f32x4.sqrt(f32x4.add(factorSquared, f32x4.mul(tangent, tangent)));
  const friction = f32x4.mul(f32x4.add(tangent, tangent), mean);
  const strength = f32x4.add(f32x4.abs(cohesion), f32x4.abs(friction));
  return f32x4.div(
    f32x4.sub(f32x4.add(f32x4.mul(root, radius), friction), cohesion),
    f32x4.add(strength, v128.load32_splat(shape, at.LEAST_STRENGTH)),
  );
}

/**
 * Moves s towards agreement with the velocities at the nodes, and measures the residual. The stress
 * σ + r is in equilibrium with the loads, so where it is also admissible the slope stands.
 */
export function relax(count: usize, shapes: usize, states: usize, control: usize): void {
  const checked = v128.load(control, at.CHECKED_FACTOR), one = f32x4.splat(1);
  const checkedSquared = f32x4.mul(checked, checked);
  const k = v128.load(control, at.RESCALE), omega = v128.load(control, at.RELAXATION);
  let squares = f32x4.splat(0), work = squares, worst = squares, shape = shapes;
  for (let state = states, end = states + count * at.STATE_BYTES; state < end;) {
    const x0 = velocity(shape, 0, 0), x1 = velocity(shape, 1, 0);
    const x2 = velocity(shape, 2, 0), x3 = velocity(shape, 3, 0);
    const firstX = f32x4.sub(x0, x2), secondX = f32x4.sub(x1, x3);
    const twistX = f32x4.sub(f32x4.add(x0, x2), f32x4.add(x1, x3));
    const y0 = velocity(shape, 0, 16), y1 = velocity(shape, 1, 16);
    const y2 = velocity(shape, 2, 16), y3 = velocity(shape, 3, 16);
    const firstY = f32x4.sub(y0, y2), secondY = f32x4.sub(y1, y3);
    const twistY = f32x4.sub(f32x4.add(y0, y2), f32x4.add(y1, y3));

    const gradients = v128.load(shape, at.GRADIENTS), weights = v128.load(shape, at.HOURGLASS);
    const twistWeight = entry(weights, 2);
    const strain3 = f32x4.add(
      combine(weights, 0, firstX, 1, secondX),
      f32x4.mul(twistWeight, twistX),
    );
    const strain4 = f32x4.add(
      combine(weights, 0, firstY, 1, secondY),
      f32x4.mul(twistWeight, twistY),
    );
    const strain2 = f32x4.add(
      combine(gradients, 2, firstX, 3, secondX),
      combine(gradients, 0, firstY, 1, secondY),
    );
    const alongX = combine(gradients, 0, firstX, 1, secondX);
    const alongY = combine(gradients, 2, firstY, 3, secondY);
    const volume = f32x4.add(alongX, alongY);
    const strain0 = f32x4.add(volume, volume), strain1 = f32x4.sub(alongX, alongY);

    const flowing = v128.load(state, at.FLOWING);
    const kept = f32x4.sub(one, flowing), plastic = f32x4.mul(k, flowing);
    const q1 = v128.load(state, at.TRIAL + 16), s1 = f32x4.mul(kept, q1);
    const r1 = relaxOne(state + at.TRIAL + 16, s1, strain1, f32x4.mul(plastic, q1), omega);
    const q2 = v128.load(state, at.TRIAL + 32), s2 = f32x4.mul(kept, q2);
    const r2 = relaxOne(state + at.TRIAL + 32, s2, strain2, f32x4.mul(plastic, q2), omega);
    squares = f32x4.add(squares, dot(r1, r1, r2, r2));
    work = f32x4.add(work, dot(r1, strain1, r2, strain2));
    const inPlane = squared(f32x4.add(s1, r1), f32x4.add(s2, r2));

    const q3 = v128.load(state, at.TRIAL + 48), s3 = f32x4.mul(kept, q3);
    const r3 = relaxOne(state + at.TRIAL + 48, s3, strain3, f32x4.mul(plastic, q3), omega);
    const q4 = v128.load(state, at.TRIAL + 64), s4 = f32x4.mul(kept, q4);
    const r4 = relaxOne(state + at.TRIAL + 64, s4, strain4, f32x4.mul(plastic, q4), omega);
    squares = f32x4.add(squares, dot(r3, r3, r4, r4));
    work = f32x4.add(work, dot(r3, strain3, r4, strain4));
    const radius = f32x4.sqrt(f32x4.add(inPlane, squared(f32x4.add(s3, r3), f32x4.add(s4, r4))));

    const swelling = v128.load(state, at.SWELLING);
    const s0 = f32x4.sub(v128.load(state, at.TRIAL), swelling);
    const r0 = relaxOne(state + at.TRIAL, s0, strain0, f32x4.mul(k, swelling), omega);
    squares = f32x4.add(squares, f32x4.mul(r0, r0));
    work = f32x4.add(work, f32x4.mul(r0, strain0));

    worst = f32x4.pmax(worst, overstress(shape, state, f32x4.add(s0, r0), radius, checkedSquared));
    state += at.STATE_BYTES;
    shape += at.SHAPE_BYTES;
  }
  v128.store(control, squares, at.RESIDUAL);
  v128.store(control, work, at.RESIDUAL_WORK);
  v128.store(control, worst, at.OVERSTRESS);
}
