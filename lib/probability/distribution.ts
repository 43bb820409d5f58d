import { InputError, quote, requireKnownKeys } from "../errors.ts";
import { isOwn, type OwnName } from "../own_parts.ts";
import {
  type Distribution,
  type DistributionName,
  FAMILIES,
  familyOf,
  memberOf,
} from "./families.ts";

/** A random variable, as a model file states it. */
export interface RandomVariable {
  /** The family. `gumbel` is the largest-value form. */
  readonly distribution: DistributionName | OwnName;
  /** The mean; for `truncated-normal`, of the parent normal. `uniform` has none. */
  readonly mean?: number;
  /** The coefficient of variation, sd/|mean|. Give this or `sd`. */
  readonly cov?: number;
  /** The standard deviation. Give this or `cov`. */
  readonly sd?: number;
  /** The lower end, for `beta`, `truncated-normal` and `uniform` only. */
  readonly min?: number;
  /** The upper end, for `beta`, `truncated-normal` and `uniform` only. */
  readonly max?: number;
}

export const DISTRIBUTION_NAMES = Object.keys(FAMILIES) as readonly DistributionName[];

function refuse(message: string): never {
  throw new InputError(message);
}

function finite(variable: RandomVariable, key: "mean" | "cov" | "sd" | "min" | "max"): number {
  const value = variable[key];
  if (value === undefined) refuse(`A ${variable.distribution} distribution needs ${key}.`);
  if (!Number.isFinite(value)) refuse(`${key} is ${quote(value)}; it must be a finite number.`);
  return value;
}

function moments(variable: RandomVariable): [mean: number, sd: number] {
  const mean = finite(variable, "mean");
  if ((variable.cov === undefined) === (variable.sd === undefined)) {
    refuse(`A ${variable.distribution} distribution needs either cov or sd, and not both.`);
  }
  const key = variable.cov === undefined ? "sd" : "cov", spread = finite(variable, key);
  if (spread <= 0) {
    refuse(`${key} is ${spread}; it must be above 0. A fixed value is a plain number.`);
  }
  if (key === "cov" && mean === 0) refuse("A mean of 0 has no cov; give sd.");
  return [mean, key === "cov" ? spread * Math.abs(mean) : spread];
}

function ends(variable: RandomVariable): [min: number, max: number] {
  const min = finite(variable, "min"), max = finite(variable, "max");
  if (min >= max) refuse(`min is ${min}; it must be below max, ${max}.`);
  return [min, max];
}

/**
 * The distribution that `variable` states.
 *
 * @example
 * ```ts
 * import { assertAlmostEquals } from "@std/assert";
 * const cohesion = distribution({ distribution: "gamma", mean: 120, cov: 0.3 });
 * assertAlmostEquals(cohesion.cdf(cohesion.fromStandardNormal(0)), 0.5);
 * ```
 */
export function distribution(variable: RandomVariable): Distribution {
  const name = variable?.distribution;
  if (!isOwn(name) && !DISTRIBUTION_NAMES.includes(name)) {
    refuse(`distribution is ${quote(name)}; it must be one of ${DISTRIBUTION_NAMES.join(", ")}.`);
  }
  const { takes, positive, mayTakeMoments } = familyOf(name), byEnds = takes.includes("ends");
  const byMoments = takes.includes("moments") ||
    (mayTakeMoments && Object.keys(variable).length > 1);
  requireKnownKeys(`A ${name} distribution`, variable, [
    "distribution",
    ...byMoments ? ["mean", "cov", "sd"] : [],
    ...byEnds ? ["min", "max"] : [],
  ]);
  const [mean, sd] = byMoments ? moments(variable) : [NaN, NaN];
  if (positive && mean <= 0) {
    refuse(`mean is ${mean}; a ${name} distribution needs a mean above 0.`);
  }
  const [min, max] = byEnds ? ends(variable) : [NaN, NaN];
  return memberOf(name, { mean, sd, min, max });
}
