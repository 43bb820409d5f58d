// Elements whose strength is the least of several Mohr–Coulomb lines: a curved envelope, or a
// cut-off of tension. In the plane of the mean stress p and the radius t, each line is
//
//     t ≤ a − b·p,   a = c/R,   b = 2·tan φ/R,   R = √(F² + tan²φ)
//
// and together they bound a convex polygon. The nearest point of the polygon to a trial stress is
// also the nearest point of the line that touches the polygon there. So this gives each element
// that one line, and the rest of the kernel goes on as for any other element.

import * as at from "./layout.ts";

/** The R of each line of one element. */
const ROOTS = memory.data(at.MOST_FACETS * at.FACET_BYTES, 16);
/** Lines whose b differ by less than this are parallel, and have no corner. */
const PARALLEL: f32 = 1e-4;

/** The length t of the deviator of s: the radius of Mohr's circle. */
// @inline
export function radiusOf(state: usize): v128 {
  const q1 = v128.load(state, at.TRIAL + 16), q2 = v128.load(state, at.TRIAL + 32);
  const q3 = v128.load(state, at.TRIAL + 48), q4 = v128.load(state, at.TRIAL + 64);
  return f32x4.sqrt(f32x4.add(
    f32x4.add(f32x4.mul(q1, q1), f32x4.mul(q2, q2)),
    f32x4.add(f32x4.mul(q3, q3), f32x4.mul(q4, q4)),
  ));
}

/** Sets the cohesion and friction of each element whose record lies from `first` to `end`. */
export function touchFacets(first: usize, end: usize, control: usize): void {
  const zero = f32x4.splat(0), one = f32x4.splat(1), four = f32x4.splat(4);
  const parallel = f32x4.splat(PARALLEL);
  const factor = v128.load(control, at.MEASURED_FACTOR), factorSquared = f32x4.mul(factor, factor);
  const associated = v128.load(control, at.ASSOCIATED);
  for (let record = first; record < end;) {
    const state = load<usize>(record, at.FACETED_STATE);
    const bytes = load<usize>(record, at.FACET_COUNT) * at.FACET_BYTES;
    const own = v128.load32_splat(load<usize>(record, at.FACETED_SHAPE), at.DILATES);
    const dilates = f32x4.pmax(associated, own);
    const mean = v128.load(state, at.TRIAL), radius = radiusOf(state);

    // The line from which the stress is furthest. Soil that does not dilate returns at constant p.
    const twiceMean = f32x4.add(mean, mean), weight = f32x4.mul(four, dilates);
    let furthest = f32x4.splat(-Infinity), cohesion = zero, tangent = zero;
    for (let offset: usize = 0; offset < bytes; offset += at.FACET_BYTES) {
      const c = v128.load(record + offset, at.FACETS);
      const tan = v128.load(record + offset, at.FACETS + 16), tanSquared = f32x4.mul(tan, tan);
      const square = f32x4.add(factorSquared, tanSquared), root = f32x4.sqrt(square);
      v128.store(ROOTS + offset, root);
      const excess = f32x4.sub(f32x4.add(f32x4.mul(root, radius), f32x4.mul(tan, twiceMean)), c);
      // This is the square of the distance, with its sign.
      const distance = f32x4.div(
        f32x4.mul(excess, f32x4.abs(excess)),
        f32x4.add(square, f32x4.mul(weight, tanSquared)),
      );
      const further = f32x4.gt(distance, furthest);
      furthest = f32x4.pmax(furthest, distance);
      cohesion = v128.bitselect(c, cohesion, further);
      tangent = v128.bitselect(tan, tangent, further);
    }

    const outside = v128.and(f32x4.gt(furthest, zero), f32x4.gt(dilates, zero));
    if (v128.any_true(outside)) {
      const ownRoot = f32x4.sqrt(f32x4.add(factorSquared, f32x4.mul(tangent, tangent)));
      const a = f32x4.div(cohesion, ownRoot), b = f32x4.div(f32x4.add(tangent, tangent), ownRoot);
      // The nearest point of that line, moved along it to where it is inside all the others.
      const foot = f32x4.div(
        f32x4.add(mean, f32x4.mul(b, f32x4.sub(a, radius))),
        f32x4.add(one, f32x4.mul(b, b)),
      );
      let p = foot;
      for (let offset: usize = 0; offset < bytes; offset += at.FACET_BYTES) {
        const root = v128.load(ROOTS + offset), tan = v128.load(record + offset, at.FACETS + 16);
        const steeper = f32x4.sub(f32x4.add(tan, tan), f32x4.mul(b, root));
        const higher = f32x4.sub(v128.load(record + offset, at.FACETS), f32x4.mul(a, root));
        const corner = f32x4.div(higher, steeper), least = f32x4.mul(parallel, root);
        p = v128.bitselect(f32x4.pmin(p, corner), p, f32x4.gt(steeper, least));
        p = v128.bitselect(f32x4.pmax(p, corner), p, f32x4.lt(steeper, f32x4.neg(least)));
      }
      // At a corner, the touching line is square to the way back from the trial stress.
      const t = f32x4.sub(a, f32x4.mul(b, p));
      const slope = f32x4.div(f32x4.sub(mean, p), f32x4.sub(radius, t));
      const room = f32x4.sub(four, f32x4.mul(slope, slope));
      const atCorner = v128.and(
        v128.and(outside, f32x4.ne(p, foot)),
        v128.and(v128.and(f32x4.ge(t, zero), f32x4.ge(slope, zero)), f32x4.gt(room, parallel)),
      );
      const halfRoot = f32x4.div(factor, f32x4.sqrt(room));
      const intercept = f32x4.add(t, f32x4.mul(slope, p));
      tangent = v128.bitselect(f32x4.abs(f32x4.mul(slope, halfRoot)), tangent, atCorner);
      cohesion = v128.bitselect(
        f32x4.mul(intercept, f32x4.add(halfRoot, halfRoot)),
        cohesion,
        atCorner,
      );
    }
    v128.store(state, cohesion, at.COHESION);
    v128.store(state, tangent, at.TAN_FRICTION);
    record += at.FACETS + bytes;
  }
}
