// The two searches for the critical surface of the present soil: a thorough one, for a slope that
// is reported in full, and a quick one, for each realisation of a reliability analysis.

import { type Cluster, screen } from "./clusters.ts";
import { keptSurfaces } from "./equilibrium.ts";
import * as shapes from "./noncircular.ts";
import { distinctStarts, QUICK, refineArc, THOROUGH } from "./refine_arc.ts";
import type { Arc, Scored, Slip, Slope, Tally } from "./slips.ts";
import { counted, emptyTally, factorOf, massOf } from "./slips.ts";
import { screeningMethod, type TrialCircle, type TrialCircles } from "./trial_circles.ts";

/** How far a search goes: the trial circles alone, any circle, or any concave surface. */
export type Reach = "trials" | "circular" | "noncircular";

export interface Findings {
  /** Absent if no surface has a solution. */
  readonly critical?: Scored;
  /** Every trial circle, lowest first. */
  readonly ranked: readonly Scored<TrialCircle>[];
  /** The coarse polylines that a non-circular search found worth refining. */
  readonly seeds: readonly shapes.Shape[];
  readonly tally: Tally;
}

function lowestFirst<Item extends Scored>(items: Item[]): Item[] {
  return items.filter(({ fs }) => fs < Infinity).sort((a, b) => a.fs - b.fs);
}

/** Solves every trial circle, and refines each of the best that differ from one another. */
export function thoroughSearch(slope: Slope, trials: TrialCircles, reach: Reach): Findings {
  const tally = { ...trials.rejected, solved: 0 };
  const ranked = lowestFirst(
    trials.circles.map((slip) => ({ slip, fs: factorOf(slope, slip, tally) })),
  );
  if (reach === "trials") return { critical: ranked[0], ranked, seeds: [], tally };

  // A minimum in a crease can be narrow, so each floor's best touching circle is a start too.
  const floors = new Set<unknown>([undefined]);
  const touching = ranked.filter(({ slip }) =>
    !floors.has(slip.touches) && floors.add(slip.touches)
  );
  const starts = new Set([...distinctStarts(ranked, 16, 0.5), ...touching.slice(0, 6)]);
  const near = lowestFirst([...starts].map((start) => refineArc(slope, start, QUICK, tally)));
  const arcs = lowestFirst([
    ...near.slice(0, 3).map((start) => refineArc(slope, start, THOROUGH, tally)),
    ...distinctStarts(near, 4, 0.1).slice(1).map((start) =>
      refineArc(slope, start, THOROUGH, tally)
    ),
  ]);
  if (reach === "circular") return { critical: arcs[0], ranked, seeds: [], tally };

  const origins: Arc[] = [
    ...distinctStarts(lowestFirst([...arcs, ...near]), 4, 0.3).map(({ slip }) => slip),
    ...shapes.arcsOnFloors(slope, trials, tally),
  ];
  const coarse = lowestFirst(
    origins.map((arc) =>
      shapes.patternSearch(slope, shapes.shapeOn(slope, arc, tally), shapes.FIRST_STAGE, tally)
    ),
  );
  const fine = coarse.slice(0, 3).map((start) =>
    shapes.refineShape(slope, start, shapes.THOROUGH_STAGES, tally)
  );
  const [critical] = lowestFirst<Scored>([...arcs, ...fine]);
  return { critical, ranked, seeds: coarse.map(({ shape }) => shape), tally };
}

/** The trial circles with their slices prepared, for one realisation after another. */
export interface PreparedCircles {
  /** The factor of safety of one in the present soil; Infinity if it has none. */
  factor(circle: number): number;
  /** The best in the present soil by screening, lowest first. */
  best(): Scored<TrialCircle>[];
}

/** How many of the circles that screening ranks lowest are solved by a rigorous method. */
const FEWEST_CONFIRMED = 6, MOST_CONFIRMED = 48;
/** Circles further than this share above the least are of no use as starts. */
const START_MARGIN = 0.02;

export function prepareCircles(
  slope: Slope,
  circles: readonly TrialCircle[],
  clusters: readonly Cluster[],
): PreparedCircles {
  const solve = keptSurfaces(circles.length, (index) => massOf(slope, circles[index]));
  const quick = screeningMethod(slope),
    tally = emptyTally(),
    known = new Float64Array(circles.length);
  const factor = (circle: number): number => counted(solve(circle, slope.method, true), tally);

  function best(): Scored<TrialCircle>[] {
    const tried: number[] = [];
    let least = Infinity;
    known.fill(-1);
    screen(clusters, (circle) => {
      if (known[circle] >= 0) return known[circle];
      const fs = known[circle] = counted(solve(circle, quick, true), tally);
      if (fs < Infinity) tried.push(circle);
      least = Math.min(least, fs);
      return fs;
    });
    const rank = (list: number[]): number[] => list.sort((a, b) => known[a] - known[b]);
    if (quick === slope.method) {
      return rank(tried.filter((circle) => known[circle] <= least * (1 + START_MARGIN)))
        .map((circle) => ({ slip: circles[circle], fs: known[circle] }));
    }
    // Go up the ranking until the lowest ratio yet seen between the two methods could not win.
    const confirmed: Scored<TrialCircle>[] = [];
    let lowest = Infinity, ratio = Infinity;
    for (const circle of rank(tried)) {
      const enough = confirmed.length >= FEWEST_CONFIRMED && known[circle] * ratio > lowest * 1.01;
      if (enough || confirmed.length === MOST_CONFIRMED) break;
      const fs = factor(circle);
      if (fs === Infinity) continue;
      confirmed.push({ slip: circles[circle], fs });
      lowest = Math.min(lowest, fs);
      ratio = Math.min(ratio, fs / known[circle] || 1);
    }
    return lowestFirst(confirmed);
  }
  return { factor, best };
}

/** The critical surface of the present soil, if any has a solution. `seeds` are the mean soil's. */
export function quickSearch(
  slope: Slope,
  circles: PreparedCircles,
  reach: Reach,
  seeds: readonly shapes.Shape[],
): Scored<Slip> | undefined {
  const ranked = circles.best(), tally = emptyTally();
  if (reach === "trials") return ranked[0];
  const arcs = lowestFirst(
    distinctStarts(ranked, 3, START_MARGIN).map((start) => refineArc(slope, start, QUICK, tally)),
  );
  if (reach === "circular") return arcs[0];

  const starts = [
    ...arcs.slice(0, 2).map(({ slip }) => shapes.shapeOn(slope, slip, tally)),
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
