// Groups trial circles that lie close together, and so have like factors of safety in any soil.

import { type Arc, slipLineOf, type Slope } from "../slips.ts";
import type { TrialCircle } from "./trial_circles.ts";

/** As many as `linear.kernel.ts` sums at once. */
export const CLUSTER_SIZE = 16;

/** The numbers of like circles. The first, the most central, is the cluster's representative. */
export type Cluster = readonly number[];

/** Where along an arc its level is read, as shares of its width. */
const PLACES = [0.15, 0.35, 0.55, 0.75, 0.9];
/** Soil changes faster with depth than along the slope, so levels count for more than ends. */
const LEVEL_WEIGHT = 3;
/** A rough principal axis splits the circles as well as an exact one. */
const POWER_ITERATIONS = 3;

function featuresOf(slope: Slope, arc: Arc): number[] {
  const slipLine = slipLineOf(slope, arc),
    entry = slipLine.x(0),
    exit = slipLine.x(slipLine.count - 1);
  let at = 1;
  const levels = PLACES.map((share) => {
    const x = entry + share * (exit - entry);
    while (slipLine.x(at) < x) at++;
    const back = (slipLine.x(at) - x) / (slipLine.x(at) - slipLine.x(at - 1));
    return slipLine.y(at) + back * (slipLine.y(at - 1) - slipLine.y(at));
  });
  return [entry, exit, ...levels.map((level) => LEVEL_WEIGHT * level)];
}

/** Halves the circles again and again across the direction in which they differ most. */
export function clustersOf(slope: Slope, circles: readonly TrialCircle[]): Cluster[] {
  const features = circles.map((circle) => featuresOf(slope, circle));
  const keys = new Float64Array(circles.length);

  /** The sum of the members' features, each times `weight` of its number. */
  function sum(members: readonly number[], weight: (member: number) => number): number[] {
    const total = features[0].map(() => 0);
    for (const member of members) {
      const factor = weight(member), own = features[member];
      for (let axis = 0; axis < own.length; axis++) total[axis] += factor * own[axis];
    }
    return total;
  }

  function split(members: number[]): Cluster[] {
    if (members.length === 0) return [];
    const centre = sum(members, () => 1 / members.length);
    const along = (member: number, direction: readonly number[]): number =>
      features[member].reduce(
        (dot, value, axis) => dot + (value - centre[axis]) * direction[axis],
        0,
      );
    const offset = (member: number): number[] =>
      features[member].map((value, axis) => value - centre[axis]);
    const byKey = (a: number, b: number): number => keys[a] - keys[b];
    for (const member of members) keys[member] = along(member, offset(member));
    if (members.length <= CLUSTER_SIZE) return [members.sort(byKey)];

    // Power iteration from the furthest member nears the first principal axis.
    let direction = offset(members.reduce((a, b) => keys[a] > keys[b] ? a : b));
    for (let step = 0; step < POWER_ITERATIONS; step++) {
      const size = Math.hypot(...direction) || 1, unit = direction.map((value) => value / size);
      for (const member of members) keys[member] = along(member, unit);
      direction = sum(members, (member) => keys[member]);
    }
    const half = CLUSTER_SIZE * Math.round(members.sort(byKey).length / CLUSTER_SIZE / 2);
    return [...split(members.slice(0, half)), ...split(members.slice(half))];
  }
  return [false, true].flatMap((local) =>
    slope.profiles.flatMap((_, side) =>
      split(
        [...circles.keys()].filter((at) =>
          circles[at].side === side && circles[at].isLocal === local
        ),
      )
    )
  );
}
