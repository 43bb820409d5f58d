import { normalCdf } from "../normal.ts";
import { gammainc, gammaincinv, gammaln } from "../special_functions.ts";
import { type Family, logPower, type Marginal } from "./family.ts";
import { narrowGamma } from "./narrow_gamma.ts";

/** stdlib errs for x over 1,000 near the shape, which ten standard deviations reach from here. */
const LARGEST_LIBRARY_SHAPE = 700;

/** f(x) ∝ x^(shape − 1)·exp(−x/scale), with shape = 1/cov². */
function gamma(mean: number, sd: number): Marginal {
  const shape = (mean / sd) ** 2, scale = mean / shape;
  if (shape > LARGEST_LIBRARY_SHAPE) return narrowGamma(mean, sd);
  return {
    mean,
    sd,
    density: (x) =>
      x < 0 ? 0 : Math.exp(logPower(x / scale, shape - 1) - x / scale - gammaln(shape)) / scale,
    cdf: (x) => x <= 0 ? 0 : gammainc(x / scale, shape),
    fromStandardNormal: (z) => scale * gammaincinv(normalCdf(-Math.abs(z)), shape, z > 0),
  };
}

export const GAMMA: Family = {
  takes: ["moments"],
  positive: true,
  member: ({ mean, sd }) => gamma(mean, sd),
};
