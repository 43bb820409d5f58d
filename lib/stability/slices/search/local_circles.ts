// Slides that circles spread over a whole section pass by: those of a small face or a narrow load,
// those too shallow for the tension crack, and those that pass behind or between bars. Each such
// place is searched on its own, and joins the trial circles if it comes near to failing. So every
// realisation tries it too.

import { checkpoint } from "../../../control.ts";
import { isUncracked, type Scored, type Slope } from "../slips.ts";
import { tailsOf, windowsAboveHeads } from "./around_bars.ts";
import { distance, distinctStarts, MODERATE, refineArc } from "./refine_arc.ts";
import { smallWindowsOf } from "./small_windows.ts";
import {
  drawCircles,
  screeningMethod,
  type TrialCircle,
  type TrialCircles,
} from "./trial_circles.ts";
import { type Window, windowsOf } from "./windows.ts";

/** How many circles are drawn at a small feature, and over the whole ground above a crack's foot. */
const AT_A_FEATURE = 128, ABOVE_A_CRACK = 512;
/** How many end just above the head of a bar, and how many pass just behind the tails. */
const ABOVE_A_HEAD = 48, BEHIND_BARS = 384;
/** The share of them that join the trial circles. */
const SHARE_KEPT = 0.375;
/** How many of them are refined. */
const STARTS = { most: 3, margin: 0.5 };
/** A place is left out if it is this many times safer than the section, as drawn and as refined. */
const FAR_AS_DRAWN = 4, FAR_AS_REFINED = 2;
/** A minimum needs no more circles if one lies within this `distance` and this share above it. */
const NEARBY = 1, CLOSE_ENOUGH = 0.03;

function leastOf(circles: readonly TrialCircle[]): number {
  return circles.reduce((least, { meanFactor }) => Math.min(least, meanFactor), Infinity);
}

/** Windows that are searched on their own. */
interface Place {
  readonly windows: readonly Window[];
  readonly count: number;
  /** What its circles touch, and the share that do, if that is not as elsewhere. */
  readonly floors?: TrialCircles["floors"];
  readonly touching?: number;
  /** Whether F jumps there, so that a circle that is merely near its least would not lead to it. */
  readonly hasJump?: boolean;
}

function placesOf({ profiles }: Slope): Place[] {
  const windows = profiles.map(windowsOf), tails = profiles.map(tailsOf);
  const shallow = windows.filter((_, side) => isUncracked(profiles[side])).flat();
  const behindBars = { count: BEHIND_BARS, floors: tails, touching: 1, hasJump: true };
  return [
    { windows: shallow, count: ABOVE_A_CRACK },
    ...profiles.flatMap(smallWindowsOf).map((window) => ({
      windows: [window],
      count: AT_A_FEATURE,
    })),
    ...tails[0].length > 0 ? [{ ...behindBars, windows: [...windows[0], ...windows[1]] }] : [],
    ...profiles.slice(0, 2).flatMap((profile, side) => windowsAboveHeads(profile, windows[side]))
      .map((above) => ({ windows: above, count: ABOVE_A_HEAD, hasJump: true })),
  ];
}

/** Adds to `spread` the circles of each place that it would miss. `thinnedAbove` is as in `drawCircles`. */
export function withLocalCircles(
  slope: Slope,
  spread: TrialCircles,
  thinnedAbove: number,
): TrialCircles {
  const { floors, tally } = spread;
  const circles = [...spread.circles], screening = { ...slope, method: screeningMethod(slope) };
  const isFar = (fs: number, times: number): boolean =>
    fs > times * thinnedAbove * leastOf(circles);
  const isCovered = ({ slip, fs }: Scored<TrialCircle>): boolean =>
    circles.some((circle) =>
      circle.meanFactor <= fs * (1 + CLOSE_ENOUGH) && distance(circle, slip) < NEARBY
    );

  for (const place of placesOf(slope)) {
    checkpoint();
    const drawn = drawCircles(slope, { floors, ...place, thinnedAbove: Infinity }, tally)
      .map((circle) => ({ slip: { ...circle, isLocal: true }, fs: circle.meanFactor }))
      .sort((a, b) => a.fs - b.fs);
    if (drawn.length === 0 || isFar(drawn[0].fs, FAR_AS_DRAWN)) continue;
    const minima = distinctStarts(drawn, STARTS).map((start) => {
      const { slip: { entry, exit, bulge }, fs } = refineArc(screening, start, MODERATE, tally);
      const moved = { entry, exit, bulge, meanFactor: fs };
      return { slip: { ...start.slip, ...moved }, fs };
    }).filter((minimum) =>
      !isFar(minimum.fs, FAR_AS_REFINED) && (place.hasJump || !isCovered(minimum))
    );
    if (minima.length === 0) continue;
    circles.push(
      ...[...minima, ...drawn.slice(0, SHARE_KEPT * place.count)].map(({ slip }) => slip),
    );
  }
  return { circles, floors, tally };
}
