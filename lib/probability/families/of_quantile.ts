// A family that is known only by a quantile function x(p). All the rest is derived from that.

import { InputError, quote } from "../../errors.ts";
import { clamp } from "../../numerics/clamp.ts";
import { integrate } from "../../numerics/integrate.ts";
import { normalCdf, normalDensity } from "../normal.ts";
import type { Family, Marginal } from "./family.ts";

/** Φ(z) rounds to 1 soon after this, so the quantile function is asked for nothing further out. */
const FARTHEST = 8;
const PANELS = 256, HALVINGS = 60, DIFFERENCE_STEP = 1e-4, CHECKED_POINTS = 321;
/** The tails beyond this z may hold at most that share of the variance, or it is taken as infinite. */
const TAIL = 7, MOST_IN_TAILS = 0.01;

function checkRising(at: (z: number) => number): void {
  let before = -Infinity;
  for (let point = 0; point < CHECKED_POINTS; point++) {
    const z = FARTHEST * (2 * point / (CHECKED_POINTS - 1) - 1), value = at(z);
    const place = `at p = ${Number(normalCdf(z).toPrecision(z > 0 ? 16 : 3))}`;
    if (!Number.isFinite(value)) {
      throw new InputError(`It gives ${quote(value)} ${place}; it must give a finite number.`);
    }
    if (value < before) {
      throw new InputError(`It falls ${place}; a quantile never falls as p rises.`);
    }
    before = value;
  }
}

/** The z at which a rising function passes x. */
function normalAt(at: (z: number) => number, x: number): number {
  let low = -FARTHEST, high = FARTHEST;
  if (x < at(low)) return -Infinity;
  if (x >= at(high)) return Infinity;
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = (low + high) / 2;
    if (at(middle) <= x) low = middle;
    else high = middle;
  }
  return low;
}

function marginal(at: (z: number) => number, mean: number, sd: number): Marginal {
  return {
    mean,
    sd,
    fromStandardNormal: at,
    cdf: (x) => normalCdf(normalAt(at, x)),
    density(x) {
      const z = normalAt(at, x);
      if (!Number.isFinite(z)) return 0;
      const slope = (at(z + DIFFERENCE_STEP) - at(z - DIFFERENCE_STEP)) / (2 * DIFFERENCE_STEP);
      return normalDensity(z) / slope;
    },
  };
}

/** Its one member is the function itself. Given a mean and sd, that is moved and stretched to them. */
export function familyOfQuantile(quantile: (probability: number) => number): Family {
  const at = (z: number): number => quantile(normalCdf(clamp(z, -FARTHEST, FARTHEST)));
  checkRising(at);
  const expectation = (of: (x: number) => number, within: number): number =>
    integrate((z) => of(at(z)) * normalDensity(z), -within, within, PANELS * within / FARTHEST);
  const ownMean = expectation((x) => x, FARTHEST),
    square = (x: number): number => (x - ownMean) ** 2;
  const variance = expectation(square, FARTHEST), ownSd = Math.sqrt(variance);
  if (at(-FARTHEST) === at(FARTHEST)) {
    throw new InputError("It gives one value at every p. A fixed value is a plain number.");
  }
  const isBounded = at(FARTHEST) - at(TAIL) + at(-TAIL) - at(-FARTHEST) < at(TAIL) - at(-TAIL);
  if (!isBounded && expectation(square, TAIL) < (1 - MOST_IN_TAILS) * variance) {
    throw new InputError("Its tail is so long that it has no standard deviation; truncate it.");
  }
  return {
    takes: [],
    mayTakeMoments: true,
    member: ({ mean, sd }) =>
      Number.isNaN(mean)
        ? marginal(at, ownMean, ownSd)
        : marginal((z) => mean + sd * (at(z) - ownMean) / ownSd, mean, sd),
  };
}
