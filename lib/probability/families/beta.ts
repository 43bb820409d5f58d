import { InputError } from "../../errors.ts";
import { clamp } from "../../numerics/clamp.ts";
import { normalCdf } from "../normal.ts";
import { betainc, betaincinv, gammaln } from "../special_functions.ts";
import { type Family, logPower, type Marginal } from "./family.ts";

/** f(x) ∝ (x − min)^(a − 1)·(max − x)^(b − 1), with a and b from the two moments. */
function beta(mean: number, sd: number, min: number, max: number): Marginal {
  if (mean <= min || mean >= max) {
    throw new InputError(`mean is ${mean}; it must lie between ${min} and ${max}.`);
  }
  const widest = Math.sqrt((mean - min) * (max - mean));
  if (sd >= widest) {
    throw new InputError(
      `sd is ${sd}; a beta distribution from ${min} to ${max} with mean ${mean} needs an sd ` +
        `below ${Number(widest.toPrecision(4))}.`,
    );
  }
  const width = max - min, sum = (mean - min) * (max - mean) / sd ** 2 - 1;
  const a = sum * (mean - min) / width, b = sum * (max - mean) / width;
  const logNormaliser = gammaln(a) + gammaln(b) - gammaln(sum) + Math.log(width);
  return {
    mean,
    sd,
    density: (x) =>
      x < min || x > max ? 0 : Math.exp(
        logPower((x - min) / width, a - 1) + logPower((max - x) / width, b - 1) - logNormaliser,
      ),
    cdf: (x) => betainc(clamp((x - min) / width, 0, 1), a, b),
    fromStandardNormal: (z) =>
      clamp(min + width * betaincinv(normalCdf(-Math.abs(z)), a, b, z > 0), min, max),
  };
}

export const BETA: Family = {
  takes: ["moments", "ends"],
  member: ({ mean, sd, min, max }) => beta(mean, sd, min, max),
};
