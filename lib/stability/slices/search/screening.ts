// Screening: a realisation tries the representative of every cluster, and then only the circles that
// could win. How far a circle can fall below its representative is learnt from a few soils of the
// same random model, in which every circle is solved. So a rough soil tries more than a smooth one.

import type { Cluster } from "./clusters.ts";

/** How many soils teach the screen, and how much further from the mean they lie than is usual. */
export const TRAINING_SOILS = 32, TRAINING_SPREAD = 1.5;
/** A circle is passed over if winning would need it to fall this many standard deviations. */
const DEVIATIONS = 2.5;
/** The ratio of a circle that had a solution in less than `FEWEST_SOLVED` of the training soils. */
const UNKNOWN_RATIO = 0.7, FEWEST_SOLVED = 0.25;

export interface Screen {
  readonly clusters: readonly Cluster[];
  /** For each circle, the least that its factor of safety is expected to be, over its representative's. */
  readonly ratios: Float64Array;
  /** The least of those in each cluster. */
  readonly clusterRatios: Float64Array;
}

/** `factors` has a row of every circle's factor of safety for each training soil. */
export function learnScreen(clusters: readonly Cluster[], factors: ArrayLike<number>): Screen {
  const count = clusters.reduce((sum, { length }) => sum + length, 0);
  const ratios = new Float64Array(count);
  for (const members of clusters) {
    for (const member of members) {
      let soils = 0, sum = 0, squares = 0;
      for (let row = 0; row < factors.length; row += count) {
        const logRatio = Math.log(factors[row + member] / factors[row + members[0]]);
        if (!Number.isFinite(logRatio)) continue;
        soils++;
        sum += logRatio;
        squares += logRatio * logRatio;
      }
      const mean = sum / soils, sd = Math.sqrt(Math.max(0, squares / soils - mean * mean));
      ratios[member] = soils * count < FEWEST_SOLVED * factors.length
        ? UNKNOWN_RATIO
        : Math.exp(mean - DEVIATIONS * sd);
    }
  }
  const clusterRatios = Float64Array.from(
    clusters,
    (members) => Math.min(...members.map((at) => ratios[at])),
  );
  return { clusters, ratios, clusterRatios };
}

export interface Tried {
  readonly circle: number;
  readonly fs: number;
}

/** Every circle that was tried and has a solution. `factor` gives Infinity for one that has none. */
export function screened(
  { clusters, ratios, clusterRatios }: Screen,
  factor: (circle: number) => number,
): Tried[] {
  const tried: Tried[] = [],
    open: { members: Cluster; next: number; representative: number; bound: number }[] = [];
  let best = Infinity;
  function attempt(circle: number): number {
    const fs = factor(circle);
    if (fs < Infinity) tried.push({ circle, fs });
    best = Math.min(best, fs);
    return fs;
  }
  clusters.forEach((members, index) => {
    // A representative with no solution hands over to the next member.
    let next = 0, representative = Infinity;
    while (next < members.length && representative === Infinity) {
      representative = attempt(members[next++]);
    }
    const bound = representative * clusterRatios[index];
    if (bound < best) open.push({ members, next, representative, bound });
  });
  for (const { members, next, representative, bound } of open.sort((a, b) => a.bound - b.bound)) {
    if (bound >= best) break;
    for (let at = next; at < members.length; at++) {
      if (representative * ratios[members[at]] < best) attempt(members[at]);
    }
  }
  return tried;
}
