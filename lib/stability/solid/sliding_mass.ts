// Which soil slides in a mechanism, and so the slide's place, length and volume.

import type { SolidMechanism } from "./problem.ts";

export interface SlidingMass {
  /** The slices in which it begins and ends, the last excluded, and that of its centroid. */
  readonly first: number;
  readonly end: number;
  readonly middle: number;
  /** The z of its centroid, in m. */
  readonly z: number;
  /** In m³. */
  readonly volume: number;
  /** The speed above which soil slides, in the mechanism's own scale. */
  readonly leastSpeed: number;
}

/**
 * Soil slides if it has this share of the typical speed ∫v² dV/∫v dV. The middle of a shear band has
 * half the speed of the mass. The greatest speed would not serve, since one loose element can have it.
 */
const SLIDING_SHARE = 0.5;
/** The slide ends where its area in a slice falls below this share of the greatest. */
const LEAST_AREA = 0.1;

/** The speed at the middle of each element, in the slice between two planes of velocities. */
export function speedsBetween(
  elements: readonly (readonly number[])[],
  behind: ArrayLike<number>,
  ahead: ArrayLike<number>,
): Float64Array {
  const speeds = new Float64Array(elements.length);
  elements.forEach((nodes, element) => {
    let x = 0, y = 0, z = 0;
    for (const node of nodes) {
      x += behind[3 * node] + ahead[3 * node];
      y += behind[3 * node + 1] + ahead[3 * node + 1];
      z += behind[3 * node + 2] + ahead[3 * node + 2];
    }
    speeds[element] = Math.sqrt(x * x + y * y + z * z) / (2 * nodes.length);
  });
  return speeds;
}

/** The slide that moves the most soil. `area` is that of each element, in m². */
export function slidingMass(
  elements: readonly (readonly number[])[],
  area: Float64Array,
  thickness: number,
  { velocity }: Pick<SolidMechanism, "velocity">,
): SlidingMass {
  const speeds = velocity.slice(1).map((ahead, k) => speedsBetween(elements, velocity[k], ahead));
  const integrals = (of: (speed: number) => number): number[] =>
    speeds.map((slice) => slice.reduce((sum, speed, at) => sum + area[at] * of(speed), 0));
  const total = (values: number[]): number => values.reduce((sum, each) => sum + each, 0);
  const flux = integrals((speed) => speed);
  const leastSpeed = SLIDING_SHARE * total(integrals((speed) => speed * speed)) / total(flux) || 0;
  const areas = integrals((speed) => Number(speed > leastSpeed));

  const peak = flux.indexOf(Math.max(...flux)), least = LEAST_AREA * areas[peak];
  let first = peak, end = peak + 1;
  while (areas[first - 1] > least) first--;
  while (areas[end] > least) end++;
  const within = areas.slice(first, end), sum = total(within);
  const centroid = first + (total(within.map((each, at) => each * (at + 0.5))) / sum || 0.5);
  return {
    first,
    end,
    middle: Math.floor(centroid),
    z: centroid * thickness,
    volume: sum * thickness,
    leastSpeed,
  };
}
