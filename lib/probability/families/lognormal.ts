import { exponentiateInPlace } from "../../numerics/vector_math.ts";
import { normalCdf, normalDensity } from "../normal.ts";
import type { Family, Marginal } from "./family.ts";

/** The mean and standard deviation of ln x: σ² = ln(1 + cov²) and μ = ln(mean) − σ²/2. */
export function logMoments(mean: number, sd: number): { logMean: number; logSd: number } {
  const logVariance = Math.log1p((sd / mean) ** 2);
  return { logMean: Math.log(mean) - logVariance / 2, logSd: Math.sqrt(logVariance) };
}

function lognormal(mean: number, sd: number): Marginal {
  const { logMean, logSd } = logMoments(mean, sd);
  return {
    mean,
    sd,
    density: (x) => x <= 0 ? 0 : normalDensity((Math.log(x) - logMean) / logSd) / (logSd * x),
    cdf: (x) => x <= 0 ? 0 : normalCdf((Math.log(x) - logMean) / logSd),
    fromStandardNormal: (z) => Math.exp(logMean + logSd * z),
  };
}

export const LOGNORMAL: Family = {
  takes: ["moments"],
  positive: true,
  transformAll({ mean, sd }, normals) {
    const { logMean, logSd } = logMoments(mean, sd);
    exponentiateInPlace(normals, logMean, logSd);
  },
  member: ({ mean, sd }) => lognormal(mean, sd),
};
