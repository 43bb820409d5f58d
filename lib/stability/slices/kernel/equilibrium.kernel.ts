// Slices one surface, and finds its factor of safety in one soil by any method.

// deno-lint-ignore-file verbatim-module-syntax -- AssemblyScript has no `import type`.

import { cohesive, field, firstSlice, frictional, header, loadSlices } from "./loading.simd.ts";
import { isUniform, SLICE_BYTES, sliceCount } from "./loading.simd.ts";
import { Column, Setting } from "./profile.simd.ts";
import { addSideWater } from "./side_water.simd.ts";
import { inclineBases, walk } from "./slicing.simd.ts";
import { startTerms, termCount } from "./terms.simd.ts";
import * as at from "./record.ts";
import { ratio, rigorous, shapeSides } from "./rigorous.simd.ts";
import { ordinary, simplified } from "./simplified.simd.ts";

export { isUniform };
export { addPressureTerm, addPressureTerms } from "./pressure.simd.ts";

// A memory that cannot be empty spares V8 one of its two tests at each access.
memory.data(16);

/**
 * Writes the record of the mass above `points` pairs of doubles at `slipLine`, all but its pivot.
 * There is room for so many slices and terms; a count that reaches its room means that it is cut short.
 */
export function cut(
  profile: usize,
  column: usize,
  slipLine: usize,
  points: usize,
  record: usize,
  notes: usize,
  sliceRoom: i32,
  terms: usize,
  termRoom: usize,
): void {
  const setting = changetype<Setting>(profile);
  startTerms(setting, terms, terms + termRoom * at.TERM_SIZE * 4);
  const count = walk(
    setting,
    changetype<Column>(column),
    slipLine,
    slipLine + 16 * points,
    record,
    notes,
    sliceRoom,
  );
  store<f64>(record + at.SLICE_COUNT * 8, count);
  store<f64>(record + at.TERM_COUNT * 8, <f64> termCount());
  store<f64>(record + at.TERMS * 8, <f64> (terms - record));
  store<f64>(record + at.KH * 8, setting.kh);
  store<f64>(record + at.KV * 8, setting.kv);
  store<f64>(record + at.RU * 8, setting.ru);
  // Slices are solved in pairs, so one of no size follows the last.
  const spare = firstSlice(record) + count * SLICE_BYTES;
  for (let name: usize = 0; name < SLICE_BYTES; name += 16) {
    v128.store(spare + name, f64x2.splat(0));
  }
  inclineBases(record, count);
  if (count > 0 && setting.wet + setting.crackWaterDepth > 0) addSideWater(setting, record, notes);
}

let foundRatio = false;

/** λ of the last surface solved; NaN if its method has none, or none was found. */
export function intersliceRatio(): f64 {
  return foundRatio ? ratio : NaN;
}

/** d/L: the base's greatest distance from its chord, as a share of the chord. */
function depthRatio(record: usize): f64 {
  const first = firstSlice(record), last = first + (sliceCount(record) - 1) * SLICE_BYTES;
  const entry = header(record, at.ENTRY), run = header(record, at.EXIT) - entry;
  const top = field(first, at.Y) + 0.5 * field(first, at.LENGTH) * field(first, at.SINE);
  const rise = field(last, at.Y) - 0.5 * field(last, at.LENGTH) * field(last, at.SINE) - top;
  let furthest: f64 = 0;
  for (let slice = first; slice < last; slice += SLICE_BYTES) {
    const half = 0.5 * field(slice, at.LENGTH);
    const x = field(slice, at.X) + half * field(slice, at.COSINE) - entry;
    const y = field(slice, at.Y) - half * field(slice, at.SINE) - top;
    furthest = max(furthest, x * rise - y * run);
  }
  return furthest / (run * run + rise * rise);
}

/** Janbu's (1973) f₀ = 1 + b·(d/L − 1.4 (d/L)²) for the surface last solved, held at its peak. */
export function janbuCorrection(record: usize): f64 {
  const depth = min(depthRatio(record), 1 / 2.8);
  return 1 + (!frictional ? 0.69 : !cohesive ? 0.31 : 0.5) * depth * (1 - 1.4 * depth);
}

/** λ starts at this share of the gradient of the base's chord, which is near where it usually ends. */
const SPENCER_START: f64 = 0.7, HALF_SINE_START: f64 = 0.9;

/** The shear between slices may lower F by this share, which leaves room for rounding and cracks. */
const MOST_DRIVE_BY_SIDES: f64 = 0.01;
/** In one soil it must raise F by this share of what Janbu's correction expects of it. */
const LEAST_OF_CORRECTION: f64 = 0.75;

/**
 * Whether the shear between slices resists their sliding past each other. By virtual work, its
 * effect is the gap between F and Janbu's, which has the same slices with no such shear. Blocks on
 * a weak seam may need none of it, but a bend in one soil cannot move without shearing that soil.
 */
function sidesResist(record: usize, work: usize, factor: f64): bool {
  const gain = isUniform(record, work) ? LEAST_OF_CORRECTION * (janbuCorrection(record) - 1) : 0;
  return factor >= (1 + gain - MOST_DRIVE_BY_SIDES) * simplified(record, work, false, false);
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
    const firstRatio = max(0, min(1, fall)) * (constant ? SPENCER_START : HALF_SINE_START);
    factor = rigorous(record, work, bishop, firstRatio, guarded);
  }
  if (factor < 0) {
    const janbu = simplified(record, work, false, false);
    if (janbu > 0) factor = rigorous(record, work, janbu, 0, guarded);
  }
  // On a circle the moments all but fix F, so doubtful interslice forces do no harm there.
  if (guarded && factor > 0 && header(record, at.IS_POLYLINE) === 1) {
    if (!sidesResist(record, work, factor)) factor = at.INADMISSIBLE;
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
