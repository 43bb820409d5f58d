import { isOwn, type OwnName, requirePart } from "../own_parts.ts";
import { BETA } from "./families/beta.ts";
import type { Family, Marginal, Parameters } from "./families/family.ts";
import { GAMMA } from "./families/gamma.ts";
import { GUMBEL } from "./families/gumbel.ts";
import { LOGNORMAL } from "./families/lognormal.ts";
import { NORMAL } from "./families/normal.ts";
import { TRUNCATED_NORMAL } from "./families/truncated_normal.ts";
import { UNIFORM } from "./families/uniform.ts";
import { WEIBULL } from "./families/weibull.ts";

/** Every family of distributions, by the name that a model gives it. */
export const FAMILIES = {
  "normal": NORMAL as Family,
  "truncated-normal": TRUNCATED_NORMAL as Family,
  "lognormal": LOGNORMAL as Family,
  "gumbel": GUMBEL as Family,
  "gamma": GAMMA as Family,
  "beta": BETA as Family,
  "uniform": UNIFORM as Family,
  "weibull": WEIBULL as Family,
};

/** @internal */
type Families = typeof FAMILIES;

/** The name of a family of distributions. */
export type DistributionName = keyof Families;

/** The probability distribution of one variable. */
export interface Distribution extends Marginal {
  /** Its family. */
  readonly name: DistributionName | OwnName;
}

export function familyOf(name: Distribution["name"]): Family {
  return isOwn(name) ? requirePart("distributions", name).part as Family : FAMILIES[name];
}

/** The member of a family that has these parameters. */
export function memberOf(
  name: Distribution["name"],
  parameters: Partial<Parameters>,
): Distribution {
  const unstated = { mean: NaN, sd: NaN, min: NaN, max: NaN };
  return { name, ...familyOf(name).member({ ...unstated, ...parameters }) };
}

/** The normal distribution of the same mean and sd, which is all that FOSM knows of a variable. */
export function secondMomentOf({ mean, sd }: Marginal): Distribution {
  return memberOf("normal", { mean, sd });
}
