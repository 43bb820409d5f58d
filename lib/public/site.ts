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
export { type Laboratory, readLaboratory, type Specimen } from "../site/read_laboratory.ts";
export { readSoundings, type Sounding } from "../site/read_soundings.ts";
export type { TableOptions } from "../site/tables/options.ts";
export type { Skipped } from "../site/tables/skipped.ts";
export type { ScaleEstimate } from "../correlation/scale_estimators.ts";
export {
  type Fluctuation,
  type FluctuationOptions,
  scaleOfFluctuation,
} from "../correlation/scale_of_fluctuation.ts";
export type { SiteMaterial } from "../site/site_material.ts";
export {
  type LayerStatistics,
  type SiteData,
  type SiteLayer,
  type SiteStatistics,
  siteStatistics,
  type SoundingFluctuation,
} from "../site/site_statistics.ts";
export type {
  MeasuredCorrelation,
  MeasuredProperty,
  PropertyStatistics,
} from "../site/specimen_statistics.ts";
export {
  type MeanStrength,
  meanStrengthFor,
  type MeanStrengthOptions,
} from "../analysis/mean_strength.ts";
