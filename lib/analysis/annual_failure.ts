// The annual pf that follows from a fragility curve, and from how often each size of load comes.

import { InputError, quote, within } from "../errors.ts";
import type { Interval } from "../probability/binomial_interval.ts";
import { distribution, type RandomVariable } from "../probability/distribution.ts";
import { normalCdf, normalQuantile } from "../probability/normal.ts";
import { type FragilityPoint, requireRising } from "./fragility.ts";

/** A point of a hazard curve. */
export interface HazardPoint {
  /** The value of the load, in its own unit. */
  readonly level: number;
  /** The probability that a year has a greater one, which is about 1 over its return period. */
  readonly exceedance: number;
}

/** The probability of failure in a year. */
export interface AnnualFailure {
  /** The probability. */
  readonly pf: number;
  /** It covers the curve's intervals, its shape between its points, and all that lies beyond them. */
  readonly interval: Interval;
  /** Whatever an engineer should know. */
  readonly warnings: readonly string[];
}

/** The integral takes this many steps between two points of the curve. */
const STEPS = 200;
/** Loads beyond the curves get a warning if they leave more than this share of pf in doubt. */
const NOTABLE_SHARE = 0.1;

type Between = (from: number, to: number, share: number) => number;

const linear: Between = (from, to, share) => from + share * (to - from);

/** Straight in the reliability index, as a fragility curve nearly is. */
const inBeta: Between = (from, to, share) =>
  Math.min(from, to) > 0 && Math.max(from, to) < 1
    ? normalCdf(linear(normalQuantile(from), normalQuantile(to), share))
    : linear(from, to, share);

function interpolator(levels: number[], values: number[], between: Between): (x: number) => number {
  return (level) => {
    const at = Math.max(
      0,
      Math.min(levels.length - 2, levels.findLastIndex((each) => each <= level)),
    );
    return between(
      values[at],
      values[at + 1],
      (level - levels[at]) / (levels[at + 1] - levels[at]),
    );
  };
}

/** The probability that a year exceeds a level, and the levels between which that is known. */
function hazardOf(
  hazard: RandomVariable | readonly HazardPoint[],
): { exceedance(level: number): number; known: number[] } {
  if (!Array.isArray(hazard)) {
    const { cdf } = within("hazard", () => distribution(hazard as RandomVariable));
    return { exceedance: (level) => 1 - cdf(level), known: [-Infinity, Infinity] };
  }
  const levels = hazard.map((point) => point?.level),
    chances = hazard.map((point) => point?.exceedance);
  requireRising("The hazard's levels", levels);
  if (!chances.every((chance, at) => chance > 0 && chance <= (chances[at - 1] ?? 1))) {
    throw new InputError(
      `The hazard's exceedances are ${
        quote(chances)
      }; they must be probabilities above 0 that fall.`,
    );
  }
  const logarithm = interpolator(levels, chances.map(Math.log), linear);
  return { exceedance: (level) => Math.exp(logarithm(level)), known: levels };
}

/**
 * The probability of failure in a year, ∫ pf(x)·|dH(x)|, where H is the probability that the year's
 * greatest load exceeds x. `hazard` is points of H, or the distribution of that greatest load. A load
 * below the curves is given the pf at which they start, and one above them is taken to fail.
 *
 * @example
 * ```ts
 * import { assertAlmostEquals } from "@std/assert";
 * const curve = [0, 1].map((level) => ({ level, pf: level, pfLow: level, pfHigh: level }));
 * assertAlmostEquals(annualFailure(curve, { distribution: "uniform", min: 0, max: 0.5 }).pf, 0.25);
 * ```
 */
export function annualFailure(
  curve: readonly Pick<FragilityPoint, "level" | "pf" | "pfLow" | "pfHigh">[],
  hazard: RandomVariable | readonly HazardPoint[],
): AnnualFailure {
  const levels = Array.from(curve ?? [], (point) => point?.level),
    { exceedance, known } = hazardOf(hazard);
  requireRising("The curve's levels", levels);
  if (
    !curve.every(({ pf, pfLow, pfHigh }) =>
      0 <= pfLow && pfLow <= pf && pf <= pfHigh && pfHigh <= 1
    )
  ) {
    throw new InputError("Each point of the curve needs 0 ≤ pfLow ≤ pf ≤ pfHigh ≤ 1.");
  }
  if (curve.at(-1)!.pfHigh < curve[0].pfLow) {
    throw new InputError(
      "The curve falls, but a hazard is of loads that are worse the greater they are.",
    );
  }
  const first = Math.max(levels[0], known[0]), last = Math.min(levels.at(-1)!, known.at(-1)!);
  if (first >= last) throw new InputError("The curve and the hazard have no levels in common.");
  const knots = [first, ...levels.filter((level) => level > first && level < last), last];
  const curveOf = (key: "pf" | "pfLow" | "pfHigh", between: Between): (level: number) => number =>
    interpolator(levels, curve.map((point) => point[key]), between);

  function integral(pf: (level: number) => number): number {
    let sum = 0;
    for (let knot = 1; knot < knots.length; knot++) {
      const at = (step: number): number => linear(knots[knot - 1], knots[knot], step / STEPS);
      for (let step = 0; step < STEPS; step++) {
        sum += pf(at(step + 0.5)) * (exceedance(at(step)) - exceedance(at(step + 1)));
      }
    }
    return sum;
  }
  const below = 1 - exceedance(first), above = exceedance(last), best = curveOf("pf", inBeta);
  const [lows, highs] = (["pfLow", "pfHigh"] as const)
    .map((key) => [inBeta, linear].map((between) => curveOf(key, between)));
  const pf = below * best(first) + integral(best) + above;
  const low = Math.min(...lows.map((each) => integral(each) + above * each(last)));
  const high = Math.max(...highs.map((each) => below * each(first) + integral(each) + above));
  const warnings = [
    { side: "below", level: first, doubt: below * best(first) },
    { side: "above", level: last, doubt: above * (1 - best(last)) },
  ].filter(({ doubt }) => doubt > NOTABLE_SHARE * pf).map(({ side, level, doubt }) =>
    `Loads ${side} ${level}, where the curve or the hazard ends, may make pf up to ` +
    `${Math.round(100 * doubt / pf)}% too high. Extend them that way.`
  );
  return { pf, interval: [Math.min(low, pf), Math.min(1, Math.max(high, pf))], warnings };
}
