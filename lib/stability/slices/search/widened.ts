// What the ends of a section, or of the range of a search, cost in the factor of safety.

import type { CrossSection, Strip } from "../../../geometry/cross_section.ts";
import { spanInSection } from "../profile.ts";
import {
  type Arc,
  emptyTally,
  factorOf,
  lowestFirst,
  massOf,
  type Slope,
  slopeOf,
} from "../slips.ts";
import { distinctStarts, MODERATE, refineArc } from "./refine_arc.ts";
import { spreadCircles } from "./trial_circles.ts";

/** The surface may have far to move, so its first simplex is a large one. */
const REFINEMENT = { ...MODERATE, sizes: [0.1, -0.04] };
/** The search beyond the ends adds ground this many times the section's height to each. */
const WIDENING = 3;
/** How many circles it draws, and which of those that pass an end it refines. */
const WIDE_CIRCLES = 250, WIDE_STARTS = { most: 2, margin: 0.15 };
/** It refines none that is this many times the least factor of safety within the section. */
const HOPELESS = 1.25;

/** The section with its ground and layers carried on level for `by` m beyond each end. */
function widened({ ground, bottom, strips }: CrossSection, by: number): CrossSection {
  const level = ({ bands }: Strip, end: number, left: number): Strip => ({
    left,
    right: left + by,
    bands: bands.map(({ material, top, base }) => ({
      material,
      top: [top[end], top[end]],
      base: [base[end], base[end]],
    })),
  });
  const [first, last] = [ground[0], ground.at(-1)!];
  return {
    ground: [[first[0] - by, first[1]], ...ground, [last[0] + by, last[1]]],
    bottom,
    strips: [level(strips[0], 0, first[0] - by), ...strips, level(strips.at(-1)!, 1, last[0])],
  };
}

/** The same slope, in the present soil, with `by` m more of it at each end and no other limit. */
function widenedSlope({ problem, soil }: Slope, by: number): Slope {
  const section = widened(problem.section, by);
  const range = [section.ground[0][0], section.ground.at(-1)![0]] as const;
  return slopeOf({ ...problem, section, range }, soil);
}

/** The least factor of safety near `arc` once it is free of those ends, as a share of its own. */
export function shareWhenWidened(slope: Slope, arc: Arc): number {
  const by = arc.exit - arc.entry, wide = widenedSlope(slope, by), tally = emptyTally();
  const slip = { side: arc.side, entry: arc.entry + by, exit: arc.exit + by, bulge: arc.bulge };
  const fs = factorOf(wide, slip, tally);
  return refineArc(wide, { slip, fs }, REFINEMENT, tally).fs / fs;
}

/** A circle that does not fit in the section: its factor of safety, and the x of its ends in m. */
export interface CircleBeyond {
  readonly fs: number;
  readonly span: readonly number[];
}

/**
 * The weakest circle that passes an end of the section, if one comes near `least`, the factor of
 * safety within it. A deep slide in soft clay can be too wide for a section whose own critical
 * surface is far from either end.
 */
export function circleBeyondEnds(slope: Slope, least: number): CircleBeyond | undefined {
  const { ground } = slope.problem.section, tally = emptyTally();
  const wide = widenedSlope(slope, WIDENING * slope.profiles[0].height);
  const passesAnEnd = ([from, to]: readonly number[]): boolean =>
    from < ground[0][0] || to > ground.at(-1)![0];
  function spanOf(arc: Arc): CircleBeyond["span"] {
    const { entry, exit } = massOf(wide, arc);
    return spanInSection(wide.profiles[arc.side], entry, exit);
  }
  const hopeful = spreadCircles(wide, WIDE_CIRCLES, Infinity).circles
    .filter((circle) => circle.meanFactor < HOPELESS * least && passesAnEnd(spanOf(circle)))
    .map((slip) => ({ slip, fs: factorOf(wide, slip, tally) }));
  const refined = distinctStarts(lowestFirst(hopeful), WIDE_STARTS)
    .map((start) => refineArc(wide, start, REFINEMENT, tally))
    .map(({ slip, fs }) => ({ fs, span: spanOf(slip) }));
  return lowestFirst(refined).find(({ span }) => passesAnEnd(span));
}
