// What a model says of seepage, whichever way it says it: by a reservoir, by boundaries or by rain.

import type { Rain } from "../seepage/boundaries.ts";
import type { Stretch } from "../seepage/stretches.ts";
import type { Material, Model, Water } from "./types/model.ts";

const MILLIMETRES = 1000;

/** The keys of `water` that are given, among those that ask for seepage. */
export function seepageKeysOf({ water = {} }: Model): (keyof Water)[] {
  return (["reservoir", "boundaries", "days", "initialRain"] as const)
    .filter((key) => water[key] !== undefined);
}

/** Whether pore pressure comes from seepage. */
export function hasSeepage(model: Model): boolean {
  return seepageKeysOf(model).length > 0;
}

/** The days to report. Steady flow has none. */
export function daysOf({ water }: Model): readonly number[] | undefined {
  return water?.reservoir?.days ?? water?.days;
}

/** Whether the suction that seepage finds adds strength. */
export function countsSuction({ water }: Model): boolean {
  return water?.suction ?? water?.reservoir !== undefined;
}

/** Whether a material has a φᵇ that acts on the suction of seepage, and not on water of its own. */
export function takesSeepageSuction(material: Material): boolean {
  const { suctionFrictionAngle, piezometricLine, ru } = material;
  return suctionFrictionAngle !== undefined && (piezometricLine ?? ru) === undefined;
}

/** One for each of `water.boundaries`. A reservoir is one stretch over the whole ground. */
export function stretchesOf({ water, section: { ground } }: Model): Stretch[] {
  const left = ground![0][0], right = ground!.at(-1)![0];
  const { reservoir, boundaries = [] } = water ?? {};
  if (reservoir) {
    return [{ on: "ground", from: left, to: right, levels: reservoir.levels, sealed: false }];
  }
  return boundaries.map(({ on, from = left, to = right, level, sealed = false }) => ({
    on,
    from: Math.max(from, left),
    to: Math.min(to, right),
    levels: typeof level === "number" ? [[0, level]] : level,
    sealed,
  }));
}

/** In m a day. */
export function rainOf({ water }: Model): Rain {
  const { rain = [], initialRain = 0 } = water ?? {};
  return {
    rates: rain.map(([day, rate]) => [day, rate / MILLIMETRES]),
    initial: initialRain / MILLIMETRES,
  };
}
