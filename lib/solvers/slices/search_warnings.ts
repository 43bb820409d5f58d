// What a search may have missed, or found in error. The rule for warnings is in `warnings.ts`.

import { isInOneSoil, solveMass } from "../../stability/slices/equilibrium.ts";
import { type Forces, forcesOn, sumOver } from "../../stability/slices/forces.ts";
import { BISHOP } from "../../stability/slices/kernel/record.ts";
import { isRigorous, METHODS } from "../../stability/slices/problem.ts";
import {
  groundAt,
  type Profile,
  spanInSection,
  toSection,
} from "../../stability/slices/profile.ts";
import { MODERATE, refineArc } from "../../stability/slices/search/refine_arc.ts";
import { secondSearch } from "../../stability/slices/search/second_search.ts";
import type { Findings, Scope } from "../../stability/slices/search/thorough_search.ts";
import type { TrialCircle, TrialCircles } from "../../stability/slices/search/trial_circles.ts";
import { shareWhenWidened } from "../../stability/slices/search/widened.ts";
import {
  emptyTally,
  massOf,
  type Slip,
  slipLineOf,
  type Slope,
} from "../../stability/slices/slips.ts";
import { NOTICEABLE } from "../doubts/doubt.ts";
import { cohesiveShare, percent, rounded } from "./warnings.ts";

/** Polylines are a few per cent below circles on any slope, so their gap must be wider than this. */
const NOTICEABLE_FOR_POLYLINES = 0.05;
/** Above this share of cohesion in its strength, a soil acts as an undrained clay. */
const CLAY = 0.7;
/** A slide shallower than this share of the section's height is a skin, unless cohesion holds it. */
const SKIN = 0.005, SKIN_COHESION = 0.1;
/** An end of a mass this share of its length from a limit has reached it. */
const AT_LIMIT = 1e-3;

/** Warns if the cheap search of polylines ends well below the result. */
export function secondSearchWarnings(
  slope: Slope,
  trials: TrialCircles,
  { critical, circle, localCircle }: Findings,
  scope: Scope,
): string[] {
  const { method, loads } = slope.problem, searched = scope === "noncircular";
  if (!circle || searched && !isRigorous(method)) return [];
  // The ground under a narrow load fails far below its best circle, which need not be the least.
  const starts = localCircle && localCircle !== circle ? [circle, localCircle] : [circle];
  const [second] = starts.flatMap(({ slip }) => secondSearch(slope, trials, slip) ?? [])
    .sort((a, b) => a.fs - b.fs);
  if (!second || !(second.fs < (1 - NOTICEABLE_FOR_POLYLINES) * critical!.fs)) return [];
  const profile = slope.profiles[second.slip.side], mass = massOf(slope, second.slip);
  const forces = forcesOn(profile, mass, METHODS.indexOf(second.method), true);
  // Under the weight of one clay, polylines err low by this much, and the circle is nearer the truth.
  const isLoaded = loads.tractions.length + loads.pointForces.length + loads.bars.length > 0;
  if (isInOneSoil(mass) && cohesiveShare(forces) > CLAY && !isLoaded) return [];

  const [from, to] = spanInSection(profile, mass.entry, mass.exit);
  const found = `A non-circular surface has FS = ${second.fs.toFixed(2)} by ${second.method}, ` +
    `${percent(1 - second.fs / critical!.fs)} below this result. It runs from x = ` +
    `${Number(from.toFixed(1))} to ${Number(to.toFixed(1))} m.`;
  if (!searched) {
    return [`${found} Set stability.surface to noncircular, with ${second.method} as the method.`];
  }
  const cause = second.rejected
    ? `${method} has no admissible solution on it`
    : "The search missed it";
  return [
    `${found} ${cause}. Add a tensionCrack about 2c/γ deep, or compare with strength-reduction.`,
  ];
}

/** Slices take too little account of the shear within a wedge of clay, so it can come out low. */
export function wedgeWarnings(forces: Forces, { circle }: Findings): string[] {
  const gap = circle ? 1 - forces.fs / circle.fs : 0;
  if (gap <= NOTICEABLE_FOR_POLYLINES || forces.slices.some(({ friction }) => friction > 0)) {
    return [];
  }
  return [
    `This surface is ${percent(gap)} below the least circle, which has FS = ${
      rounded(circle!.fs)
    }. In undrained soil a non-circular search can end on a wedge whose factor of safety is well ` +
    "below that of finite elements. Compare with strength-reduction.",
  ];
}

/**
 * If `found`, the critical surface, is held up by an end of the section or of its range: those
 * limits in words, and the factor of safety without them.
 */
export function heldUp(
  slope: Slope,
  { critical, circle }: Findings,
  found: Slip,
  scope: Scope,
): { limits: string[]; freed: number } | undefined {
  if (!circle) return;
  // A trial circle lies only near the least one, and so stops short of a limit that holds that.
  const slip = scope === "trials" ? refineArc(slope, circle, MODERATE, emptyTally()).slip : found;
  const profile = slope.profiles[slip.side], { reach, stations, height, problem } = profile;
  const { entry, exit } = massOf(slope, slip);
  // A mass starts at its crack, but its surface is drawn from the ground behind that. No force acts
  // on that part, so a polyline need not press it against the limit.
  const start = Math.min(slipLineOf(slope, slip).x(0), entry - problem.crackDepth);
  const reached = reach.filter((station, end) => {
    const [x, y] = groundAt(profile, station);
    // Where the ground comes down to the bottom, the soil itself ends.
    return [start - x, x - exit][end] <= AT_LIMIT * (exit - entry) && y > 1e-6 * height;
  });
  if (reached.length === 0) return;
  const share = shareWhenWidened(slope, circle.slip);
  if (!(share < 1 - NOTICEABLE)) return;
  const limits = reached.map((station) =>
    `the end of ${
      station === 0 || station === stations.at(-1) ? "the section" : "stability.range"
    }` +
    ` at x = ${Number(toSection(profile, groundAt(profile, station))[0].toFixed(3))} m`
  );
  return { limits, freed: share * critical!.fs };
}

export function extentWarnings(held: ReturnType<typeof heldUp>): string[] {
  if (!held) return [];
  return [
    `The critical surface reaches ${
      held.limits.join(" and ")
    }. Without that limit, and with level ` +
    `ground beyond the section, the factor of safety would be about ${rounded(held.freed)}.`,
  ];
}

/** A mass whose `lineLoadShare` is over this is as small as a search allows. */
const SMALLEST_UNDER_A_LOAD = 0.95;

export function lineLoadWarnings(share: number, { slices }: Forces): string[] {
  if (share < SMALLEST_UNDER_A_LOAD) return [];
  const width = rounded(sumOver(slices, ({ width }) => width));
  return [
    `The critical surface is a bearing failure ${width} m wide under a line load, and is the smallest ` +
    "that was tried. A narrower one has a lower factor of safety, since such a load has no width. " +
    "Give it as a surcharge of its real width.",
  ];
}

export function skinWarnings({ height }: Profile, forces: Forces, depth: number): string[] {
  if (depth >= SKIN * height || cohesiveShare(forces) > SKIN_COHESION) return [];
  return [
    `The critical surface is a skin slide ${
      rounded(depth)
    } m deep, as is usual without cohesion. ` +
    "Set stability.minimumDepth to find a deeper one.",
  ];
}

/** Warns if a rigorous method had to leave out circles that look more critical than its result. */
export function rejectionWarnings(
  slope: Slope,
  circles: readonly TrialCircle[],
  { ranked, critical }: Findings,
): string[] {
  if (!isRigorous(slope.problem.method)) return [];
  const solved = new Set(ranked.map(({ slip }) => slip));
  const lowest = circles.filter((circle) => !solved.has(circle))
    .map((circle) => solveMass(massOf(slope, circle), BISHOP, true))
    .reduce((least, fs) => fs >= 0 ? Math.min(least, fs) : least, Infinity);
  if (lowest > critical!.fs * (1 - NOTICEABLE)) return [];
  return [
    `${slope.problem.method} found no admissible solution on some circles, one of which has a ` +
    `factor of safety of ${rounded(lowest)} by Bishop's method. A tensionCrack often cures this.`,
  ];
}
