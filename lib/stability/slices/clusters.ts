// Screening. Like circles have like factors of safety in any soil, so the trial circles are put in
// clusters, and a realisation tries one scout of each before it opens the few that could win.

import { groundAt } from "./profile.ts";
import { type Slope, steepestAngle } from "./slips.ts";
import type { TrialCircle } from "./trial_circles.ts";

export const CLUSTER_SIZE = 16;

/**
 * Clusters are opened from the lowest scout up. The first `ALWAYS_OPENED` show how far a member can
 * fall below its scout in this soil, and the rest stay shut once such a fall, widened by `CAUTION`,
 * would not beat the best. So a rough soil, or one far from its mean, opens more.
 */
export const ALWAYS_OPENED = 6, CAUTION = 1.25, MOST_OPENED = 64;

/** The numbers of like circles. The first is the scout, which is the weakest in the mean soil. */
export type Cluster = readonly number[];

/** Where an arc lies: its two ends, and the level of its middle, to which strength is most alive. */
function featuresOf(slope: Slope, { side, entry, exit, bulge }: TrialCircle): number[] {
  const from = groundAt(slope.profiles[side], entry), to = groundAt(slope.profiles[side], exit);
  const sag = Math.tan(bulge * steepestAngle(from, to) / 2) * (to[0] - from[0]) / 2;
  return [entry, exit, 3 * Math.max(0, (from[1] + to[1]) / 2 - sag)];
}

/** Halves the circles again and again across their widest feature, as a k-d tree does. */
export function clustersOf(slope: Slope, circles: readonly TrialCircle[]): Cluster[] {
  const features = circles.map((circle) => featuresOf(slope, circle));
  function spread(members: readonly number[], axis: number): number {
    const mean = members.reduce((sum, at) => sum + features[at][axis], 0) / members.length;
    return members.reduce((sum, at) => sum + (features[at][axis] - mean) ** 2, 0);
  }
  function split(members: number[]): Cluster[] {
    if (members.length === 0) return [];
    if (members.length <= CLUSTER_SIZE) {
      return [members.sort((a, b) => circles[a].meanFactor - circles[b].meanFactor)];
    }
    const spreads = [0, 1, 2].map((axis) => spread(members, axis));
    const axis = spreads.indexOf(Math.max(...spreads));
    members.sort((a, b) => features[a][axis] - features[b][axis]);
    const half = CLUSTER_SIZE * Math.round(members.length / CLUSTER_SIZE / 2);
    return [...split(members.slice(0, half)), ...split(members.slice(half))];
  }
  return [0, 1].flatMap((side) =>
    split([...circles.keys()].filter((at) => circles[at].side === side))
  );
}

/** Tries the scouts and the clusters that could win. `factor` gives Infinity for a bad circle. */
export function screen(clusters: readonly Cluster[], factor: (circle: number) => number): void {
  const scouts = clusters.map((members) => {
    // A scout with no solution hands over to the next member.
    for (let at = 0; at < members.length; at++) {
      const value = factor(members[at]);
      if (value < Infinity) return value;
    }
    return Infinity;
  });
  let best = Infinity, fall = 0;
  for (let opened = 0; opened < MOST_OPENED; opened++) {
    let next = 0;
    for (let at = 1; at < scouts.length; at++) if (scouts[at] < scouts[next]) next = at;
    const scout = scouts[next];
    if (!(scout < Infinity) || (opened >= ALWAYS_OPENED && scout * (1 - CAUTION * fall) >= best)) {
      break;
    }
    let least = scout;
    for (const member of clusters[next]) least = Math.min(least, factor(member));
    best = Math.min(best, least);
    if (scout > 0) fall = Math.max(fall, 1 - least / scout);
    scouts[next] = Infinity;
  }
}
