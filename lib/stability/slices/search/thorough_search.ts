// The two searches for the critical surface of the present soil: a thorough one, for a slope that
// is reported in full, and a quick one, for each realisation of a reliability analysis.

import { keptSurfaces, solveMass } from "../equilibrium.ts";
import type { SlicedMass } from "../sliced_mass.ts";
import {
  type Arc,
  emptyTally,
  factorOf,
  massOf,
  type Scored,
  type Slip,
  type Slope,
  type Tally,
} from "../slips.ts";
import * as shapes from "./noncircular.ts";
import { distinctStarts, POLISH, QUICK, refineArc, ROUGH, THOROUGH } from "./refine_arc.ts";
import { type Screen, screened, type Tried } from "./screening.ts";
import { screeningMethod, type TrialCircle, type TrialCircles } from "./trial_circles.ts";

/** How far a search goes: the trial circles alone, any circle, or any concave surface. */
export type Reach = "trials" | "circular" | "noncircular";

export interface Findings {
  /** Absent if no surface has a solution. */
  readonly critical?: Scored;
  /** The least circle. It is `critical` too, unless a polyline is lower. */
  readonly circle?: Scored<Arc>;
  /** The least circle of the small faces and loads, if any has circles of its own. */
  readonly localCircle?: Scored<Arc>;
  /** Every trial circle, lowest first. */
  readonly ranked: readonly Scored<TrialCircle>[];
  /** The coarse polylines that a non-circular search found worth refining. */
  readonly seeds: readonly shapes.Shape[];
  readonly tally: Tally;
}

// Each of these trades time against the chance of ending in a minimum that is not the least. A
// `margin` is how far above the least factor of safety a start may lie, as a share of it.
/** The trial circles that are refined roughly. */
const TRIAL_STARTS = { most: 16, margin: 0.5 };
/** How many floors add their best touching circle to those. */
const FLOOR_STARTS = 6;
/** How many of the lowest rough surfaces are refined to the end, however alike they are. */
const FINALISTS = 3;
/** The rough arcs elsewhere in the slope that are refined to the end too. */
const RIVAL_ARCS = { most: 4, margin: 0.1 };
/** The arcs on which polylines start. */
const POLYLINE_STARTS = { most: 4, margin: 0.3 };
/** How many circles a realisation refines, and on how many of those it starts a polyline. */
const QUICK_STARTS = 4, QUICK_POLYLINE_STARTS = 2;

function lowestFirst<Item extends { readonly fs: number }>(items: Item[]): Item[] {
  return items.filter(({ fs }) => fs < Infinity).sort((a, b) => a.fs - b.fs);
}

/**
 * Solves every trial circle, and refines each of the best that differ from one another. With
 * `asMade`, the soil and water are those for which the trials were made.
 */
export function thoroughSearch(
  slope: Slope,
  trials: TrialCircles,
  reach: Reach,
  asMade: boolean,
): Findings {
  const known = asMade && screeningMethod(slope) === slope.method;
  const tally = { ...trials.tally, ...!known && { solved: 0 } };
  const ranked = lowestFirst(
    trials.circles.map((slip) => ({
      slip,
      fs: known ? slip.meanFactor : factorOf(slope, slip, tally),
    })),
  );
  if (reach === "trials") {
    return { critical: ranked[0], circle: ranked[0], ranked, seeds: [], tally };
  }

  // The circles of small places have starts of their own, which the others cannot crowd out.
  const found = [false, true].map((local) => {
    const own = { ...trials, circles: trials.circles.filter(({ isLocal }) => isLocal === local) };
    return refined(slope, own, ranked.filter(({ slip }) => slip.isLocal === local), reach, tally);
  });
  const [circle] = lowestFirst(found.flatMap(({ arcs }) => arcs));
  const [critical] = lowestFirst<Scored>(found.flatMap(({ arcs, fine }) => [...arcs, ...fine]));
  const [localCircle] = lowestFirst([...found[1].arcs]);
  return {
    critical,
    circle,
    localCircle,
    ranked,
    seeds: found.flatMap(({ seeds }) => seeds),
    tally,
  };
}

/** The arcs and polylines to which the best of `ranked` refine. */
function refined(
  slope: Slope,
  trials: TrialCircles,
  ranked: readonly Scored<TrialCircle>[],
  reach: Reach,
  tally: Tally,
): { arcs: Scored<Arc>[]; fine: Scored[]; seeds: shapes.Shape[] } {
  // A minimum in a kink can be narrow, so each floor's best touching circle is a start too.
  const floors = new Set<unknown>([undefined]);
  const touching = ranked.filter(({ slip }) =>
    !floors.has(slip.touches) && floors.add(slip.touches)
  );
  const starts = new Set([
    ...distinctStarts(ranked, TRIAL_STARTS.most, TRIAL_STARTS.margin),
    ...touching.slice(0, FLOOR_STARTS),
  ]);
  const near = lowestFirst([...starts].map((start) => refineArc(slope, start, QUICK, tally)));
  const arcs = lowestFirst([
    ...near.slice(0, FINALISTS).map((start) => refineArc(slope, start, THOROUGH, tally)),
    ...distinctStarts(near, RIVAL_ARCS.most, RIVAL_ARCS.margin).slice(1).map((start) =>
      refineArc(slope, start, THOROUGH, tally)
    ),
  ]);
  if (reach === "circular") return { arcs, fine: [], seeds: [] };

  const origins: Arc[] = [
    ...distinctStarts(lowestFirst([...arcs, ...near]), POLYLINE_STARTS.most, POLYLINE_STARTS.margin)
      .map(({ slip }) => slip),
    ...shapes.arcsOnFloors(slope, trials, tally),
  ];
  const coarse = lowestFirst(
    origins.map((arc) =>
      shapes.patternSearch(slope, shapes.shapeOn(slope, arc, tally), shapes.FIRST_STAGE, tally)
    ),
  );
  const fine = coarse.slice(0, FINALISTS).map((start) =>
    shapes.refineShape(slope, start, shapes.THOROUGH_STAGES, tally)
  );
  return { arcs, fine, seeds: coarse.map(({ shape }) => shape) };
}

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
/** Circles further than this share above the least are of no use as starts. */
const START_MARGIN = 0.02;
/** A random field has minima closer together than a layered soil has; see `distinctStarts`. */
const START_SPACING = 0.12;

/** The best trial circles in the present soil by the slope's own method, lowest first. */
export function bestCircles(slope: Slope, solve: CircleSolver, screen: Screen): Tried[] {
  const quick = screeningMethod(slope), tried = screened(screen, (circle) => solve(circle, quick));
  if (quick === slope.method) {
    const least = tried.reduce((least, { fs }) => Math.min(least, fs), Infinity);
    return lowestFirst(tried.filter(({ fs }) => fs <= least * (1 + START_MARGIN)));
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
  reach: Reach,
  seeds: readonly shapes.Shape[],
): Scored<Slip> | undefined {
  const tally = emptyTally();
  if (reach === "trials") return ranked[0];
  const arcs = lowestFirst(
    distinctStarts(ranked, QUICK_STARTS, START_MARGIN, START_SPACING)
      .map((start) => refineArc(slope, start, ROUGH, tally)),
  );
  if (arcs.length) arcs[0] = refineArc(slope, arcs[0], POLISH, tally);
  if (reach === "circular") return arcs[0];

  const starts = [
    ...arcs.slice(0, QUICK_POLYLINE_STARTS).map(({ slip }) => shapes.shapeOn(slope, slip, tally)),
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
