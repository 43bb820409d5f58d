export {
  type DistributionFit,
  fitDistributions,
  type FittedFamily,
} from "../probability/fit_distributions.ts";
export { type FittedProbability, fittedProbability } from "../probability/fitted_probability.ts";
export {
  kolmogorovCritical,
  type KolmogorovSmirnov,
  kolmogorovSmirnov,
} from "../probability/kolmogorov_smirnov.ts";
