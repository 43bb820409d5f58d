import { InputError } from "../../errors.ts";
import { normalCdf } from "../normal.ts";
import { gammaln } from "../special_functions.ts";
import { type Family, logPower, type Marginal } from "./family.ts";

/** These shapes have covs of about 400 and 1e-5. */
const LEAST_SHAPE = 0.1, GREATEST_SHAPE = 1e5, HALVINGS = 60;

/** The shape k at which 1 + cov² = Γ(1 + 2/k)/Γ(1 + 1/k)², which falls as k rises. */
function shapeFor(cov: number): number {
  const excess = (shape: number): number =>
    gammaln(1 + 2 / shape) - 2 * gammaln(1 + 1 / shape) - Math.log1p(cov * cov);
  let [low, high] = [LEAST_SHAPE, GREATEST_SHAPE];
  if (excess(low) < 0 || excess(high) > 0) {
    throw new InputError(`cov is ${cov}; a weibull distribution takes from 0.00002 to 400.`);
  }
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = Math.sqrt(low * high);
    if (excess(middle) > 0) low = middle;
    else high = middle;
  }
  return high;
}

/** The smallest-value type III distribution, F(x) = 1 − exp(−(x/scale)^shape). */
function weibull(mean: number, sd: number): Marginal {
  const shape = shapeFor(sd / mean), scale = mean / Math.exp(gammaln(1 + 1 / shape));
  return {
    mean,
    sd,
    density: (x) =>
      x < 0 ? 0 : shape / scale * Math.exp(logPower(x / scale, shape - 1) - (x / scale) ** shape),
    cdf: (x) => x <= 0 ? 0 : -Math.expm1(-((x / scale) ** shape)),
    fromStandardNormal(z) {
      const logSurvival = z > 0 ? Math.log(normalCdf(-z)) : Math.log1p(-normalCdf(z));
      return scale * (-logSurvival) ** (1 / shape);
    },
  };
}

export const WEIBULL: Family = {
  takes: ["moments"],
  positive: true,
  member: ({ mean, sd }) => weibull(mean, sd),
};
