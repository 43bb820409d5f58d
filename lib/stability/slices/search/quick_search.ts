// The search that each realisation of a reliability analysis has. It screens the trial circles, and
// refines only the best few.

import { keptSurfaces, solveMass } from "../equilibrium.ts";
import type { SlicedMass } from "../sliced_mass.ts";
import { type Arc, emptyTally, lowestFirst, massOf, type Scored, type Slope } from "../slips.ts";
import * as shapes from "./noncircular.ts";
import { distinctStarts, POLISH, refineArc, ROUGH } from "./refine_arc.ts";
import { type Screen, screened, type Tried } from "./screening.ts";
import type { Scope } from "./thorough_search.ts";
import { screeningMethod, type TrialCircle } from "./trial_circles.ts";

/** Solves a trial circle in the present soil, keeping its slices if it can; Infinity if it has none. */
export type CircleSolver = (circle: number, method: number) => number;

export function circleSolver(slope: Slope, circles: readonly Arc[]): CircleSolver {
  const slice = (circle: number): SlicedMass => massOf(slope, circles[circle]);
  const solve = slope.problem.isShortLived
    ? (circle: number, method: number): number => solveMass(slice(circle), method, true)
    : keptSurfaces(circles.length, slice);
  return (circle, method) => {
    const fs = solve(circle, method, true);
    return fs >= 0 ? fs : Infinity;
  };
}

/** How many of the circles that screening ranks lowest are solved by a rigorous method. */
const FEWEST_CONFIRMED = 6, MOST_CONFIRMED = 48;
/** Confirming stops when the next circle is expected to lie this share above the least. */
const CONFIRMING_MARGIN = 0.01;
/** The circles that are refined. A random field has minima closer together than a layered soil has. */
const STARTS = { most: 4, margin: 0.02, spacing: 0.12 };
/** How many of the refined circles start a polyline. */
const POLYLINE_STARTS = 2;

/** The best trial circles in the present soil by the slope's own method, lowest first. */
export function bestCircles(slope: Slope, solve: CircleSolver, screen: Screen): Tried[] {
  const quick = screeningMethod(slope), tried = screened(screen, (circle) => solve(circle, quick));
  if (quick === slope.method) {
    const least = tried.reduce((least, { fs }) => Math.min(least, fs), Infinity);
    return lowestFirst(tried.filter(({ fs }) => fs <= least * (1 + STARTS.margin)));
  }
  // Go up the ranking until the lowest ratio yet seen between the two methods could not win.
  const confirmed: Tried[] = [];
  let least = Infinity, ratio = Infinity;
  for (const { circle, fs: rough } of lowestFirst(tried)) {
    const enough = confirmed.length >= FEWEST_CONFIRMED &&
      rough * ratio > least * (1 + CONFIRMING_MARGIN);
    if (enough || confirmed.length === MOST_CONFIRMED) break;
    const fs = solve(circle, slope.method);
    if (fs === Infinity) continue;
    confirmed.push({ circle, fs });
    least = Math.min(least, fs);
    ratio = Math.min(ratio, fs / rough || 1);
  }
  return lowestFirst(confirmed);
}

/** The critical surface of the present soil, from its best circles and the mean soil's `seeds`. */
export function quickSearch(
  slope: Slope,
  ranked: readonly Scored<TrialCircle>[],
  scope: Scope,
  seeds: readonly shapes.Shape[],
): Scored | undefined {
  const tally = emptyTally();
  if (scope === "trials") return ranked[0];
  const arcs = lowestFirst(
    distinctStarts(ranked, STARTS)
      .map((start) => refineArc(slope, start, ROUGH, tally)),
  );
  if (arcs.length) arcs[0] = refineArc(slope, arcs[0], POLISH, tally);
  if (scope === "circular") return arcs[0];

  const starts = [
    ...arcs.slice(0, POLYLINE_STARTS).map(({ slip }) => shapes.shapeOn(slope, slip, tally)),
    ...lowestFirst(seeds.map((seed) => shapes.scoreShape(slope, seed, tally))).slice(0, 1),
  ];
  const coarse = lowestFirst(
    starts.map((start) => shapes.patternSearch(slope, start, shapes.FIRST_STAGE, tally)),
  );
  const fine = coarse.slice(0, 1).map((start) =>
    shapes.refineShape(slope, start, shapes.QUICK_STAGES, tally)
  );
  return lowestFirst<Scored>([...arcs, ...fine])[0];
}
