import { normalCdf } from "../normal.ts";
import type { Family, Marginal } from "./family.ts";

const EULER_GAMMA = 0.5772156649015329;

/** The largest-value type I distribution, F(x) = exp(−exp(−(x − mode)/scale)). */
function gumbel(mean: number, sd: number): Marginal {
  const scale = sd * Math.sqrt(6) / Math.PI, mode = mean - EULER_GAMMA * scale;
  return {
    mean,
    sd,
    density: (x) => Math.exp((mode - x) / scale - Math.exp((mode - x) / scale)) / scale,
    cdf: (x) => Math.exp(-Math.exp((mode - x) / scale)),
    fromStandardNormal(z) {
      const logProbability = z < 0 ? Math.log(normalCdf(z)) : Math.log1p(-normalCdf(-z));
      return mode - scale * Math.log(-logProbability);
    },
  };
}

export const GUMBEL: Family = {
  takes: ["moments"],
  member: ({ mean, sd }) => gumbel(mean, sd),
};
