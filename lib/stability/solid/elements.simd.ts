// The passes of an iteration over the elements of four slices. They are those of
// `continuum/limit/iteration.kernel.ts`, with the 18 strains that `strains.ts` gives in plain form.

import { combine, entry } from "../../numerics/sparse/lanes.simd.ts";
import { addTo, dot } from "../continuum/limit/vectors.simd.ts";
import * as at from "./layout.ts";

/** The deviatoric strains of the element in hand, and ∂uᵢ/∂xⱼ row by row. */
const STRAINS = memory.data(at.DEVIATOR_COMPONENTS * at.VECTOR, 16);
const DERIVATIVES = memory.data(9 * at.VECTOR, 16);
/** Five deviatoric strains come first, and then four of hourglass for each of ux, uy and uz. */
const FIRST_HOURGLASS = 5;
const ROOT_THIRD: f32 = 0.57735026919;

/** R² = F² + (4/3)·tan²φ. */
// @inline
function coneSquare(factorSquared: v128, tangent: v128, fourThirds: v128): v128 {
  return f32x4.add(factorSquared, f32x4.mul(fourThirds, f32x4.mul(tangent, tangent)));
}

/** Returns each s to Drucker and Prager's cone R·t + 2·tan φ·p ≤ c, and stores e. */
export function project(
  count: usize,
  trials: usize,
  strengths: usize,
  factor: f32,
  sums: usize,
): void {
  const zero = f32x4.splat(0), factorSquared = f32x4.splat(factor * factor);
  const fourThirds = f32x4.splat(4.0 / 3.0);
  let flow = zero, slope = zero, trial = trials;
  for (let soil = strengths, end = strengths + count * at.STRENGTH_BYTES; soil < end;) {
    const mean = v128.load(trial, at.MEAN), radius = v128.load(trial, at.RADIUS);
    const cohesion = v128.load(soil, at.COHESION), tangent = v128.load(soil, at.TAN_FRICTION);
    const friction = f32x4.add(tangent, tangent);
    const square = coneSquare(factorSquared, tangent, fourThirds), root = f32x4.sqrt(square);
    const multiplier = f32x4.div(
      f32x4.pmax(f32x4.sub(dot(root, radius, friction, mean), cohesion), zero),
      f32x4.add(square, f32x4.mul(friction, friction)),
    );
    // The return stops at the apex. If c and φ are both 0, pmax ignores the NaN.
    const shear = f32x4.pmin(f32x4.mul(multiplier, root), radius);
    const pastApex = f32x4.sub(mean, f32x4.div(cohesion, friction));
    const swelling = f32x4.pmax(f32x4.mul(multiplier, friction), pastApex);
    v128.store(soil, swelling, at.SWELLING);
    v128.store(soil, f32x4.pmax(zero, f32x4.div(shear, radius)), at.FLOWING);
    flow = f32x4.add(flow, dot(shear, shear, swelling, swelling));
    slope = f32x4.add(slope, f32x4.div(f32x4.mul(shear, f32x4.sub(radius, shear)), square));
    soil += at.STRENGTH_BYTES;
    trial += at.TRIAL_BYTES;
  }
  v128.store(sums, flow, at.FLOW);
  v128.store(sums, f32x4.mul(slope, f32x4.splat(factor)), at.FLOW_SLOPE);
}

/** Adds to the corners the forces that do work on one component of their mean velocity or of ∂/∂z. */
// @inline
function spread(
  shape: usize,
  nodes: usize,
  alongX: v128,
  alongY: v128,
  hourglass: v128,
  hasCentre: bool,
  centre: v128,
): void {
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
  let a = f32x4.add(twist, first), b = f32x4.sub(second, twist);
  let c = f32x4.sub(twist, first), d = f32x4.neg(f32x4.add(twist, second));
  if (hasCentre) {
    const shares = v128.load(shape, at.SHARES);
    a = f32x4.add(a, f32x4.mul(entry(shares, 0), centre));
    b = f32x4.add(b, f32x4.mul(entry(shares, 1), centre));
    c = f32x4.add(c, f32x4.mul(entry(shares, 2), centre));
    d = f32x4.add(d, f32x4.mul(entry(shares, 3), centre));
  }
  const corners = v128.load(shape, at.CORNERS);
  addTo(nodes + i32x4.extract_lane(corners, 0), a);
  addTo(nodes + i32x4.extract_lane(corners, 1), b);
  addTo(nodes + i32x4.extract_lane(corners, 2), c);
  addTo(nodes + i32x4.extract_lane(corners, 3), d);
}

/** A component of q, times `share`. */
// @inline
function part(trial: usize, index: usize, share: v128): v128 {
  return f32x4.mul(share, v128.load(trial + index * at.VECTOR, at.DEVIATOR));
}

/** Adds Bᵀ((k + 1)·e − s) to the nodes, where k is the rescaling. `lever` is h/√12. */
export function assemble(
  count: usize,
  shapes: usize,
  trials: usize,
  strengths: usize,
  nodes: usize,
  rescale: f32,
  lever: f32,
): void {
  const one = f32x4.splat(1), weight = f32x4.splat(rescale + 1), third = f32x4.splat(ROOT_THIRD);
  const long = f32x4.splat(lever), short = f32x4.splat(lever * <f32> at.HOURGLASS_SHARE);
  let trial = trials, soil = strengths;
  for (let shape = shapes, end = shapes + count * at.SHAPE_BYTES; shape < end;) {
    const half = f32x4.sub(
      f32x4.mul(weight, v128.load(soil, at.SWELLING)),
      v128.load(trial, at.MEAN),
    );
    const share = f32x4.sub(f32x4.mul(weight, v128.load(soil, at.FLOWING)), one);
    const difference = part(trial, 0, share), bulge = f32x4.mul(third, part(trial, 1, share));
    const inPlane = f32x4.add(f32x4.add(half, half), bulge), halfZ = f32x4.sub(half, bulge);
    const xy = part(trial, 2, share), xz = part(trial, 3, share), yz = part(trial, 4, share);
    v128.store(DERIVATIVES, f32x4.add(inPlane, difference));
    v128.store(DERIVATIVES, xy, 16);
    v128.store(DERIVATIVES, xz, 32);
    v128.store(DERIVATIVES, xy, 48);
    v128.store(DERIVATIVES, f32x4.sub(inPlane, difference), 64);
    v128.store(DERIVATIVES, yz, 80);
    v128.store(DERIVATIVES, xz, 96);
    v128.store(DERIVATIVES, yz, 112);
    v128.store(DERIVATIVES, f32x4.add(halfZ, halfZ), 128);
    const longShare = f32x4.mul(share, long), shortShare = f32x4.mul(share, short);
    for (let axis: usize = 0; axis < 3; axis++) {
      const row = DERIVATIVES + 3 * axis * at.VECTOR, own = nodes + axis * at.VECTOR;
      const first = 4 * axis + FIRST_HOURGLASS;
      // deno-fmt-ignore
      spread(
        shape, own + at.NODE_MEAN, v128.load(row), v128.load(row, 16), part(trial, first, share),
        false, one,
      );
      // deno-fmt-ignore
      spread(
        shape, own + at.NODE_GRADIENT, part(trial, first + 1, shortShare),
        part(trial, first + 2, shortShare), part(trial, first + 3, longShare), true, v128.load(row, 32),
      );
    }
    shape += at.SHAPE_BYTES;
    trial += at.TRIAL_BYTES;
    soil += at.STRENGTH_BYTES;
  }
}

/** Stores the derivatives of one component of velocity, and its four hourglass strains. */
// @inline
function differentiate(shape: usize, nodes: usize, axis: usize, short: v128, long: v128): void {
  const corners = v128.load(shape, at.CORNERS), own = nodes + axis * at.VECTOR;
  const a = own + i32x4.extract_lane(corners, 0), b = own + i32x4.extract_lane(corners, 1);
  const c = own + i32x4.extract_lane(corners, 2), d = own + i32x4.extract_lane(corners, 3);
  const gradients = v128.load(shape, at.GRADIENTS), weights = v128.load(shape, at.HOURGLASS);
  const row = DERIVATIVES + 3 * axis * at.VECTOR;
  const hourglass = STRAINS + at.VECTOR * (4 * axis + FIRST_HOURGLASS);

  let u0 = v128.load(a, at.NODE_MEAN), u1 = v128.load(b, at.NODE_MEAN);
  let u2 = v128.load(c, at.NODE_MEAN), u3 = v128.load(d, at.NODE_MEAN);
  let first = f32x4.sub(u0, u2), second = f32x4.sub(u1, u3);
  let twist = f32x4.mul(entry(weights, 2), f32x4.sub(f32x4.add(u0, u2), f32x4.add(u1, u3)));
  v128.store(row, combine(gradients, 0, first, 1, second));
  v128.store(row, combine(gradients, 2, first, 3, second), 16);
  v128.store(hourglass, f32x4.add(combine(weights, 0, first, 1, second), twist));

  u0 = v128.load(a, at.NODE_GRADIENT);
  u1 = v128.load(b, at.NODE_GRADIENT);
  u2 = v128.load(c, at.NODE_GRADIENT);
  u3 = v128.load(d, at.NODE_GRADIENT);
  const shares = v128.load(shape, at.SHARES);
  v128.store(row, f32x4.add(combine(shares, 0, u0, 1, u1), combine(shares, 2, u2, 3, u3)), 32);
  first = f32x4.sub(u0, u2);
  second = f32x4.sub(u1, u3);
  twist = f32x4.mul(entry(weights, 2), f32x4.sub(f32x4.add(u0, u2), f32x4.add(u1, u3)));
  v128.store(hourglass, f32x4.mul(short, combine(gradients, 0, first, 1, second)), 16);
  v128.store(hourglass, f32x4.mul(short, combine(gradients, 2, first, 3, second)), 32);
  twist = f32x4.add(combine(weights, 0, first, 1, second), twist);
  v128.store(hourglass, f32x4.mul(long, twist), 48);
}

/** Fills `STRAINS`, and gives the volumetric strain 2(εx + εy + εz). */
// @inline
function strainsOf(shape: usize, nodes: usize, short: v128, long: v128, third: v128): v128 {
  differentiate(shape, nodes, 0, short, long);
  differentiate(shape, nodes, 1, short, long);
  differentiate(shape, nodes, 2, short, long);
  const x = v128.load(DERIVATIVES), y = v128.load(DERIVATIVES, 64), z = v128.load(DERIVATIVES, 128);
  const inPlane = f32x4.add(x, y), volume = f32x4.add(inPlane, z);
  v128.store(STRAINS, f32x4.sub(x, y));
  v128.store(STRAINS, f32x4.mul(third, f32x4.sub(inPlane, f32x4.add(z, z))), 16);
  v128.store(STRAINS, f32x4.add(v128.load(DERIVATIVES, 16), v128.load(DERIVATIVES, 48)), 32);
  v128.store(STRAINS, f32x4.add(v128.load(DERIVATIVES, 32), v128.load(DERIVATIVES, 96)), 48);
  v128.store(STRAINS, f32x4.add(v128.load(DERIVATIVES, 80), v128.load(DERIVATIVES, 112)), 64);
  return f32x4.add(volume, volume);
}

/** |a·q + b·r|, from q·q, q·r and r·r. */
// @inline
function lengthOf(a: v128, b: v128, qq: v128, qr: v128, rr: v128): v128 {
  const square = dot(a, dot(a, qq, f32x4.add(b, b), qr), f32x4.mul(b, b), rr);
  return f32x4.sqrt(f32x4.abs(square));
}

/**
 * Moves s to σ + k·e + ω·r, where r = B·u − k·e. It also measures how far σ + r, which is in
 * equilibrium with the loads, lies outside the cone of the factor `checked`.
 */
export function relax(
  count: usize,
  shapes: usize,
  trials: usize,
  strengths: usize,
  nodes: usize,
  rescale: f32,
  relaxation: f32,
  checked: f32,
  lever: f32,
  sums: usize,
): void {
  const zero = f32x4.splat(0), one = f32x4.splat(1), third = f32x4.splat(ROOT_THIRD);
  const k = f32x4.splat(rescale), omega = f32x4.splat(relaxation);
  const checkedSquared = f32x4.splat(checked * checked), fourThirds = f32x4.splat(4.0 / 3.0);
  const long = f32x4.splat(lever), short = f32x4.splat(lever * <f32> at.HOURGLASS_SHARE);
  let squares = zero, work = zero, worst = zero, trial = trials, soil = strengths;
  for (let shape = shapes, end = shapes + count * at.SHAPE_BYTES; shape < end;) {
    const volume = strainsOf(shape, nodes, short, long, third);
    const flowing = v128.load(soil, at.FLOWING), kept = f32x4.sub(one, flowing);
    const plastic = f32x4.mul(k, flowing), carried = f32x4.add(kept, plastic);
    let qq = zero, qr = zero, rr = zero;
    for (
      let index: usize = 0;
      index < <usize> at.DEVIATOR_COMPONENTS * at.VECTOR;
      index += at.VECTOR
    ) {
      const q = v128.load(trial + index, at.DEVIATOR);
      const r = f32x4.sub(v128.load(STRAINS + index), f32x4.mul(plastic, q));
      v128.store(trial + index, dot(carried, q, omega, r), at.DEVIATOR);
      qq = f32x4.add(qq, f32x4.mul(q, q));
      qr = f32x4.add(qr, f32x4.mul(q, r));
      rr = f32x4.add(rr, f32x4.mul(r, r));
    }
    v128.store(trial, lengthOf(carried, omega, qq, qr, rr), at.RADIUS);

    const swelling = v128.load(soil, at.SWELLING), swollen = f32x4.mul(k, swelling);
    const mean = f32x4.sub(v128.load(trial, at.MEAN), swelling), r0 = f32x4.sub(volume, swollen);
    v128.store(trial, f32x4.add(f32x4.add(mean, swollen), f32x4.mul(omega, r0)), at.MEAN);
    squares = f32x4.add(squares, f32x4.add(rr, f32x4.mul(r0, r0)));
    work = f32x4.add(work, f32x4.add(rr, dot(plastic, qr, r0, volume)));

    const cohesion = v128.load(soil, at.COHESION), tangent = v128.load(soil, at.TAN_FRICTION);
    const root = f32x4.sqrt(coneSquare(checkedSquared, tangent, fourThirds));
    const friction = f32x4.mul(f32x4.add(tangent, tangent), f32x4.add(mean, r0));
    const demand = f32x4.add(f32x4.mul(root, lengthOf(kept, one, qq, qr, rr)), friction);
    const strength = f32x4.add(
      f32x4.add(cohesion, f32x4.abs(friction)),
      v128.load32_splat(shape, at.LEAST_STRENGTH),
    );
    worst = f32x4.pmax(worst, f32x4.div(f32x4.sub(demand, cohesion), strength));
    shape += at.SHAPE_BYTES;
    trial += at.TRIAL_BYTES;
    soil += at.STRENGTH_BYTES;
  }
  v128.store(sums, squares, at.RESIDUAL);
  v128.store(sums, work, at.RESIDUAL_WORK);
  v128.store(sums, worst, at.OVERSTRESS);
}
