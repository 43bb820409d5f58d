// The yield acceleration ky: the least kh at which the factor of safety is 1.
//
// The surface that is critical at ky is deeper than the static one. Each surface has a ky of its own,
// which is cheap to find and is never below the slope's. So we search at some kh, find the ky of the
// surface that comes out, and search again there, until that finds nothing weaker.

import { InputError } from "../../errors.ts";
import { GREATEST_KH } from "../../model/loads/seismic.ts";
import { solverFactsOf } from "../../model/solvers.ts";
import type { Model, StabilitySettings } from "../../model/types/model.ts";
import type { Solution } from "../../model/types/result.ts";
import { prepareSlope } from "../prepare.ts";

/** A slope solved under one horizontal coefficient. */
export interface Shaken {
  readonly kh: number;
  readonly solution: Solution;
}

/** How near to 1 the factor of safety must come on one surface, and in a search or on a mesh. */
const SURFACE_TOLERANCE = 1e-6, SLOPE_TOLERANCE = 2e-3;
/** A first guess of the rise of 1/FS with kh. It is about cot β/FS for a plane at the angle β. */
const TYPICAL_GRADIENT = 1.5;
const MOST_STEPS = 30;
/** So few trial circles find a surface near the critical one, at a small share of the cost. */
const ROUGH_TRIALS = 200, ROUGH_SEARCHES = 2;

async function shaken(model: Model, kh: number, stability = model.stability): Promise<Shaken> {
  const slope = await prepareSlope({ ...model, stability, seismic: { ...model.seismic, kh } });
  return { kh, solution: slope.solve() };
}

/** The secant method on 1/FS − 1, which is nearly linear in kh, kept inside a bracket. */
async function secantRoot(
  solveAt: (kh: number) => Promise<Shaken>,
  start: Shaken,
  tolerance: number,
): Promise<Shaken> {
  const excess = ({ solution }: Shaken): number => 1 / solution.fs - 1;
  let latest = start, gradient = TYPICAL_GRADIENT, stands = -Infinity, fails = Infinity;
  for (let step = 0; step < MOST_STEPS; step++) {
    if (excess(latest) < 0) stands = latest.kh;
    else fails = latest.kh;
    let kh = Math.min(GREATEST_KH, Math.max(0, latest.kh - excess(latest) / gradient));
    if (Math.abs(excess(latest)) < tolerance) return { ...latest, kh };
    if (fails === 0 || stands === GREATEST_KH || fails - stands < tolerance / 10) break;
    if (!(kh > stands && kh < fails)) kh = (Math.max(0, stands) + Math.min(GREATEST_KH, fails)) / 2;
    const next = await solveAt(kh), secant = (excess(next) - excess(latest)) / (kh - latest.kh);
    if (secant > 0 && secant < Infinity) gradient = secant;
    latest = next;
  }
  return latest;
}

/** The yield acceleration of the surface that a search found, if its forces can be balanced there. */
async function yieldOfSurface(model: Model, found: Shaken): Promise<number | undefined> {
  const { circle, polyline } = found.solution.surface;
  const stability: StabilitySettings = {
    ...model.stability,
    surface: circle ? { circle } : { polyline: polyline! },
  };
  try {
    return (await secantRoot((kh) => shaken(model, kh, stability), found, SURFACE_TOLERANCE)).kh;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

/** A value near the yield acceleration, from searches of a few circles. */
async function roughYield(model: Model): Promise<number> {
  const rough = { ...model.stability, surface: "circular", trialSurfaces: ROUGH_TRIALS } as const;
  let kh = 0;
  for (let search = 0; search < ROUGH_SEARCHES; search++) {
    kh = await yieldOfSurface(model, await shaken(model, kh, rough)) ?? kh;
  }
  return kh;
}

/** Searches again at the yield acceleration of each critical surface, until none is weaker. */
async function bySurfaces(model: Model): Promise<Shaken> {
  let found = await shaken(model, await roughYield(model));
  for (let step = 0; step < MOST_STEPS; step++) {
    const kh = await yieldOfSurface(model, found);
    if (kh === undefined) break;
    const isSettled = Math.abs(found.solution.fs - 1) < SLOPE_TOLERANCE || kh === found.kh;
    if (isSettled) return { kh, solution: found.solution };
    if (step > 0 && kh > found.kh) return found; // The surface of the last step is weaker.
    found = await shaken(model, kh);
  }
  return await secantRoot((kh) => shaken(model, kh), found, SLOPE_TOLERANCE);
}

/**
 * The slope of mean soil at its yield acceleration. That is 0 if it fails with no earthquake, and
 * `GREATEST_KH` if it stands even then. `known` is a solution that the caller already has.
 */
export async function atYield(model: Model, known?: Shaken): Promise<Shaken> {
  const isGiven = typeof model.stability.surface === "object";
  if (solverFactsOf(model).hasTrialSurfaces && !isGiven) return await bySurfaces(model);
  const start = known ?? await shaken(model, 0);
  const isOnMesh = start.solution.mechanism ?? start.solution.slide;
  const tolerance = isOnMesh ? SLOPE_TOLERANCE : SURFACE_TOLERANCE;
  return await secantRoot((kh) => shaken(model, kh), start, tolerance);
}
