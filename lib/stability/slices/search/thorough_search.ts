// The thorough search for the critical surface of the present soil, for a slope that is reported in
// full. Each realisation of a reliability analysis has that of `quick_search.ts` instead.

import { type Arc, factorOf, lowestFirst, type Scored, type Slope, type Tally } from "../slips.ts";
import * as shapes from "./noncircular.ts";
import { distinctStarts, MODERATE, refineArc, THOROUGH } from "./refine_arc.ts";
import { screeningMethod, type TrialCircle, type TrialCircles } from "./trial_circles.ts";

/** How far a search goes: the trial circles alone, any circle, or any concave surface. */
export type Scope = "trials" | "circular" | "noncircular";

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

// Each of these trades time against the chance of ending in a minimum that is not the least.
/** The trial circles that are refined a first time. */
const TRIAL_STARTS = { most: 16, margin: 0.5 };
/** How many floors add their best touching circle to those. */
const FLOOR_STARTS = 6;
/** How many of the lowest surfaces are refined to the end, however alike they are. */
const FINALISTS = 3;
/** The arcs elsewhere in the slope that are refined to the end too. */
const RIVAL_ARCS = { most: 4, margin: 0.1 };
/** The arcs on which polylines start. */
const POLYLINE_STARTS = { most: 4, margin: 0.3 };

/**
 * Solves every trial circle, and refines each of the best that differ from one another. With
 * `asMade`, the soil and water are those for which the trials were made.
 */
export function thoroughSearch(
  slope: Slope,
  trials: TrialCircles,
  scope: Scope,
  asMade: boolean,
): Findings {
  const isKnown = asMade && screeningMethod(slope) === slope.method;
  const tally = { ...trials.tally, ...!isKnown && { solved: 0 } };
  const ranked = lowestFirst(
    trials.circles.map((slip) => ({
      slip,
      fs: isKnown ? slip.meanFactor : factorOf(slope, slip, tally),
    })),
  );
  if (scope === "trials") {
    return { critical: ranked[0], circle: ranked[0], ranked, seeds: [], tally };
  }

  // The circles of small places have starts of their own, which the others cannot crowd out.
  const found = [false, true].map((local) => {
    const own = { ...trials, circles: trials.circles.filter(({ isLocal }) => isLocal === local) };
    return refined(slope, own, ranked.filter(({ slip }) => slip.isLocal === local), scope, tally);
  });
  const [circle] = lowestFirst(found.flatMap(({ arcs }) => arcs));
  const [critical] = lowestFirst<Scored>(
    found.flatMap(({ arcs, polylines }) => [...arcs, ...polylines]),
  );
  const [localCircle] = found[1].arcs;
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
  scope: Scope,
  tally: Tally,
): { arcs: Scored<Arc>[]; polylines: Scored[]; seeds: shapes.Shape[] } {
  // A minimum in a kink can be narrow, so each floor's best touching circle is a start too.
  const touching = [...Map.groupBy(ranked, ({ slip }) => slip.touches)]
    .flatMap(([floor, [best]]) => floor ? [best] : []);
  const starts = new Set([
    ...distinctStarts(ranked, TRIAL_STARTS),
    ...touching.slice(0, FLOOR_STARTS),
  ]);
  const near = lowestFirst([...starts].map((start) => refineArc(slope, start, MODERATE, tally)));
  const arcs = lowestFirst([
    ...near.slice(0, FINALISTS).map((start) => refineArc(slope, start, THOROUGH, tally)),
    ...distinctStarts(near, RIVAL_ARCS).slice(1).map((start) =>
      refineArc(slope, start, THOROUGH, tally)
    ),
  ]);
  if (scope === "circular") return { arcs, polylines: [], seeds: [] };

  const origins: Arc[] = [
    ...distinctStarts(lowestFirst([...arcs, ...near]), POLYLINE_STARTS)
      .map(({ slip }) => slip),
    ...shapes.arcsOnFloors(slope, trials, tally),
  ];
  const coarse = lowestFirst(
    origins.map((arc) =>
      shapes.patternSearch(slope, shapes.shapeOn(slope, arc, tally), shapes.FIRST_STAGE, tally)
    ),
  );
  const polylines = coarse.slice(0, FINALISTS).map((start) =>
    shapes.refineShape(slope, start, shapes.THOROUGH_STAGES, tally)
  );
  return { arcs, polylines, seeds: coarse.map(({ shape }) => shape) };
}
