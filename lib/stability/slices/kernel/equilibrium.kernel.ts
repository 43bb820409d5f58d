// Slices one surface, and finds its factor of safety in one soil by any method. The plain forms are
// `lib/textbook/bishop.ts` and `spencer.ts`.

// deno-lint-ignore-file verbatim-module-syntax -- AssemblyScript has no `import type`.

import { passiveResistance, stretchBars } from "./bars.simd.ts";
import { curved, followStresses, loadBases, setIntercepts } from "./bases.simd.ts";
import { crossingCount, crossingField, findCrossings, forgetCrossings } from "./crossings.simd.ts";
import { addLineLoads, addSurchargeChanges } from "./ground_loads.simd.ts";
import { Inputs } from "./inputs.simd.ts";
import { wetSlices } from "./wet_soil.simd.ts";
import { cohesive, field, firstSlice, frictional, header, loadSlices } from "./loading.simd.ts";
import { isUniform, limitPressures, SLICE_BYTES, sliceCount } from "./loading.simd.ts";
import { Column, Setting } from "./profile.simd.ts";
import { addSideWater } from "./side_water.simd.ts";
import { inclineBases, walk } from "./slicing.simd.ts";
import { startTerms, termCount } from "./terms.simd.ts";
import * as at from "./record.ts";
import { ratio, rigorous, shapeSides } from "./rigorous.simd.ts";
import { ordinary, simplified } from "./simplified.simd.ts";

// `export … from` would compile a second copy of that file, with a state of its own.
export { crossingCount, crossingField, passiveResistance };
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
  store<f64>(record + at.NOTES * 8, <f64> (notes - record));
  store<f64>(record + at.ORIGIN_X * 8, setting.originX);
  store<f64>(record + at.DIRECTION * 8, setting.direction);
  store<f64>(record + at.INPUTS * 8, setting.inputs);
  // Slices are solved in pairs, so one of no size follows the last.
  const spare = firstSlice(record) + count * SLICE_BYTES;
  for (let name: usize = 0; name < SLICE_BYTES; name += 16) {
    v128.store(spare + name, f64x2.splat(0));
  }
  inclineBases(record, count);
  if (setting.wetSoil > 0) wetSlices(record, notes);
  if (count > 0 && setting.wet + setting.crackWaterDepth > 0) addSideWater(setting, record, notes);
}

/** The inputs of the surface last solved, and whether its λ was found. */
let inputs = changetype<Inputs>(0), foundRatio = false;

/** Whether that surface had its strength and pore pressure put in the rows of `bases.simd.ts`. */
export function isByMaterial(): bool {
  return inputs.byMaterial > 0;
}

/** Whether the base of that surface lies in soil of about one strength. */
export function isInOneSoil(record: usize, work: usize): bool {
  return isUniform(record, work, isByMaterial());
}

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

/** Janbu's b for a soil with cohesion alone, with friction alone, and with both. */
const B_COHESIVE: f64 = 0.69, B_FRICTIONAL: f64 = 0.31, B_MIXED: f64 = 0.5;

/** Janbu's (1973) f₀ = 1 + b·(d/L − 1.4 (d/L)²) for the surface last solved, held at its peak. */
export function janbuCorrection(record: usize): f64 {
  const depth = min(depthRatio(record), 1 / 2.8);
  return 1 +
    (!frictional ? B_COHESIVE : !cohesive ? B_FRICTIONAL : B_MIXED) * depth * (1 - 1.4 * depth);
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
  const gain = isInOneSoil(record, work) ? LEAST_OF_CORRECTION * (janbuCorrection(record) - 1) : 0;
  return factor >= (1 + gain - MOST_DRIVE_BY_SIDES) * simplified(record, work, false, false);
}

/** The root that continues from Bishop's solution, or else from Janbu's. */
function solveRigorously(
  record: usize,
  work: usize,
  isSpencer: bool,
  guarded: bool,
  forces: bool,
): f64 {
  const bishop = simplified(record, work, true, false);
  if (bishop === 0) return 0;
  // On a frictionless arc, moments alone fix F, whatever the interslice forces are.
  const determinate = !frictional && header(record, at.IS_ARC) === 1;
  if (determinate && (!forces || bishop < 0)) return bishop;
  const fall = shapeSides(record, work, isSpencer);
  let factor = bishop, start = bishop;
  if (bishop > 0) {
    const firstRatio = max(0, min(1, fall)) * (isSpencer ? SPENCER_START : HALF_SINE_START);
    factor = rigorous(record, work, bishop, firstRatio, guarded);
  }
  if (factor < 0) {
    start = simplified(record, work, false, false);
    if (start > 0) factor = rigorous(record, work, start, 0, guarded);
  }
  // Only a polyline is checked. On a circle the moments all but fix F, whatever the interslice forces.
  if (guarded && factor > 0 && header(record, at.IS_POLYLINE) === 1) {
    if (!sidesResist(record, work, factor)) factor = at.INADMISSIBLE;
    stretchBars(start); // The check solved by Janbu's method, which may have slackened other bars.
  }
  foundRatio = factor > 0;
  return determinate ? bishop : factor;
}

/** Solves the slices whose rows are filled. */
function solve(record: usize, work: usize, method: i32, guarded: bool, forces: bool): f64 {
  foundRatio = false;
  if (method === at.ORDINARY) return ordinary(record, work);
  if (method >= at.SPENCER) {
    return solveRigorously(record, work, method === at.SPENCER, guarded, forces);
  }
  const factor = simplified(record, work, method === at.BISHOP, guarded);
  return method === at.JANBU_CORRECTED && factor > 0 ? factor * janbuCorrection(record) : factor;
}

/** Solves the surface last loaded with the c and tan φ that its rows now hold. */
export function solveWithTangents(
  record: usize,
  work: usize,
  method: i32,
  guarded: bool,
  forces: bool,
): f64 {
  setIntercepts(record, work);
  if (method !== at.ORDINARY) limitPressures(record, work);
  return solve(record, work, method, guarded, forces);
}

/** Moves each curved base to the normal stress of the solution `factor`; see `followStresses`. */
export function follow(record: usize, work: usize, method: i32, factor: f64, lookUp: bool): void {
  const correction = method === at.JANBU_CORRECTED ? janbuCorrection(record) : 1;
  followStresses(record, work, inputs, method, correction / factor, intersliceRatio(), lookUp);
}

const MOST_PASSES = 12;
/** The tangents are renewed until F changes by less than this share, whose square is the error. */
const SETTLED: f64 = 0.01;

/** Solves a surface with curved envelopes. Only the last pass is judged, since the first is a guess. */
function solveCurved(record: usize, work: usize, method: i32, guarded: bool, forces: bool): f64 {
  let factor = solveWithTangents(record, work, method, false, false);
  if (factor === at.UNCONVERGED && method >= at.SPENCER) {
    factor = solve(record, work, at.BISHOP, false, false);
  }
  for (let pass = 0; pass < MOST_PASSES && factor > 0; pass++) {
    follow(record, work, method, factor, true);
    const last = factor, verdict = solveWithTangents(record, work, method, guarded, forces);
    factor = verdict === at.INADMISSIBLE ? solve(record, work, method, false, forces) : verdict;
    if (abs(factor - last) < SETTLED * factor) return verdict;
  }
  return factor > 0 ? at.UNCONVERGED : factor;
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
  inputs = changetype<Inputs>(soil + <usize> header(record, at.INPUTS));
  const isPlain = inputs.isPlain > 0, limited = method !== at.ORDINARY;
  forgetCrossings();
  loadSlices(record, soil, work, inputs, isPlain && limited);
  if (isPlain) return solve(record, work, method, guarded, forces);
  if (sliceCount(record) === 0) return at.NOT_DRIVEN;

  addSurchargeChanges(record, work, inputs);
  if (isByMaterial()) loadBases(record, work, inputs);
  addLineLoads(record, work, inputs);
  findCrossings(record, work, inputs);
  if (isByMaterial() && curved) return solveCurved(record, work, method, guarded, forces);
  if (isByMaterial()) return solveWithTangents(record, work, method, guarded, forces);
  if (limited) limitPressures(record, work);
  return solve(record, work, method, guarded, forces);
}
