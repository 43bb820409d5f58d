// The factor of safety of one sliced surface in one soil, by any method.

import { cohesive, frictional, header, loadSlices } from "./loading.simd.ts";
import * as at from "./record.ts";
import { ratio, rigorous, shapeSides } from "./rigorous.simd.ts";
import { ordinary, simplified } from "./simplified.simd.ts";

// A memory that cannot be empty spares V8 one of its two tests at each access.
memory.data(16);

let foundRatio = false;

/** λ of the last surface solved; NaN if its method has none, or none was found. */
export function intersliceRatio(): f64 {
  return foundRatio ? ratio : NaN;
}

/** Janbu's (1973) f₀ = 1 + b·(d/L − 1.4 (d/L)²) for the surface last solved, held at its peak. */
export function janbuCorrection(record: usize): f64 {
  const depth = min(header(record, at.DEPTH_RATIO), 1 / 2.8);
  return 1 + (!frictional ? 0.69 : !cohesive ? 0.31 : 0.5) * depth * (1 - 1.4 * depth);
}

/** The root that continues from Bishop's solution, or else from Janbu's. */
function complete(record: usize, work: usize, constant: bool, guarded: bool, forces: bool): f64 {
  const bishop = simplified(record, work, true, false);
  if (bishop === 0) return 0;
  // On a frictionless arc, moments alone fix F, whatever the interslice forces are.
  const determinate = !frictional && header(record, at.IS_ARC) === 1;
  if (determinate && (!forces || bishop < 0)) return bishop;
  const fall = shapeSides(record, work, constant);
  let factor = bishop;
  if (bishop > 0) {
    const lean = max(0, min(1, fall)) * (constant ? 0.7 : 0.9);
    factor = rigorous(record, work, bishop, lean, guarded);
  }
  if (factor < 0) {
    const janbu = simplified(record, work, false, false);
    if (janbu > 0) factor = rigorous(record, work, janbu, 0, guarded);
  }
  foundRatio = factor > 0;
  return determinate ? bishop : factor;
}

/**
 * The factor of safety, or a negative code that says why there is none. With `guarded`, a solution
 * with unreliable normal forces is inadmissible. With `forces`, λ is sought even if F needs none.
 */
export function factorOfSafety(
  record: usize,
  soil: usize,
  work: usize,
  method: i32,
  guarded: bool,
  forces: bool,
): f64 {
  foundRatio = false;
  loadSlices(record, soil, work, method !== at.ORDINARY);
  if (method === at.ORDINARY) return ordinary(record, work);
  if (method >= at.SPENCER) return complete(record, work, method === at.SPENCER, guarded, forces);
  const factor = simplified(record, work, method === at.BISHOP, guarded);
  return method === at.JANBU_CORRECTED && factor > 0 ? factor * janbuCorrection(record) : factor;
}
