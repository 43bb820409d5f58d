// What the ends of a section, or of the range of a search, cost in the factor of safety.

import type { CrossSection, Strip } from "../../../geometry/cross_section.ts";
import { type Arc, emptyTally, factorOf, type Slope, slopeOf } from "../slips.ts";
import { MODERATE, refineArc } from "./refine_arc.ts";

/** The surface may have far to move, so its first simplex is a large one. */
const REFINEMENT = { ...MODERATE, sizes: [0.1, -0.04] };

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

/** The least factor of safety near `arc` once it is free of those ends, as a share of its own. */
export function shareWhenWidened(slope: Slope, arc: Arc): number {
  const { problem, soil } = slope, tally = emptyTally();
  const by = arc.exit - arc.entry, section = widened(problem.section, by);
  const range = [section.ground[0][0], section.ground.at(-1)![0]] as const;
  const wide = slopeOf({ ...problem, section, range }, soil);
  const slip = { side: arc.side, entry: arc.entry + by, exit: arc.exit + by, bulge: arc.bulge };
  const fs = factorOf(wide, slip, tally);
  return refineArc(wide, { slip, fs }, REFINEMENT, tally).fs / fs;
}
