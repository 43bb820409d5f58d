// Two calculations of the infinite-slope study that look closely at the peak of pf.

import * as statistics from "simple-statistics";
import { analyse, type Interval, type Model, soilProfile, sweep, vary } from "slipfield";
import { stored } from "slipfield/notebook";

/** The angle at which pf is greatest, in degrees, with its 95% interval. */
export interface Peak {
  readonly angle: number;
  readonly interval: Interval;
}

/** How many seeds repeat the search, Student's t for them, and its step in degrees. */
const REPEATS = 8, T_95 = 2.365, STEP = 3;
/** How near to 1 the FS of a marginal soil is, and the most of them that are read. */
const MARGIN = 0.02, MOST_MARGINAL = 200;

/** The top of the parabola through pf at three angles about `near`, over several seeds. */
export async function peakOf(model: Model, near: number): Promise<Peak> {
  const seeds = Array.from({ length: REPEATS }, (_, at) => REPEATS * model.reliability!.seed! + at);
  const rows = await sweep(model, {
    "reliability.seed": seeds,
    "section.infinite.angle": [near - STEP, near, near + STEP],
  });
  const tops = statistics.chunk(rows.map(({ pf }) => pf), 3)
    .map(([before, on, after]) => near + STEP * (before - after) / (2 * (before - 2 * on + after)));
  const angle = statistics.mean(tops);
  const margin = T_95 * statistics.sampleStandardDeviation(tops) / Math.sqrt(REPEATS);
  return { angle, interval: [angle - margin, angle + margin] };
}

/** S = c′/(γz tan φ′) of the average soil on the slip planes of realisations whose FS is near 1. */
export function marginalRatio(model: Model, angle: number): Promise<number> {
  return stored(vary(model, { "section.infinite.angle": angle }), async (slope) => {
    const { fs, depth } = (await analyse(slope, { keepRealisations: true })).reliability!
      .realisations!;
    const cells = [...fs.keys()].filter((index) => Math.abs(fs[index]! - 1) < MARGIN)
      .slice(0, MOST_MARGINAL)
      .map((index) => soilProfile(slope, index).find((cell) => cell.depth === depth[index])!);
    const [cohesion, friction, z] = (["cohesion", "tanFrictionAngle", "depth"] as const)
      .map((name) => statistics.mean(cells.map((cell) => cell[name])));
    return cohesion / (Number(slope.materials.soil.unitWeight) * z * friction);
  });
}
