/**
 * The reliability of slopes in spatially variable soil.
 *
 * `analyse` takes a model to its factor of safety and probability of failure, and `sweep` repeats
 * that over a grid. The reliability methods also work on any `limitState` of your own.
 *
 * @module
 */

import "./jupyter.ts";

export type { Control, Progress } from "./control.ts";
export { InputError } from "./errors.ts";
export type { OwnName } from "./own_parts.ts";

export { analyse, type AnalyseOptions, slopeLimitState } from "./analysis/analyse.ts";
export { type AnnualFailure, annualFailure, type HazardPoint } from "./analysis/annual_failure.ts";
export { brayTravasarou, newmark, readRecord, yieldAcceleration } from "./analysis/earthquake.ts";
export { fragility, type FragilityPoint } from "./analysis/fragility.ts";
export { type Importance, importance, type InputImportance } from "./analysis/importance.ts";
export { criticalAngle, type ProfileRow, soilProfile } from "./analysis/infinite_slope_tools.ts";
export {
  type LengthEffect,
  lengthEffect,
  type LengthEffectOptions,
} from "./analysis/length_effect.ts";
export {
  type MeanStrength,
  meanStrengthFor,
  type MeanStrengthOptions,
} from "./analysis/mean_strength.ts";
export {
  correlationFunction,
  type RandomField,
  randomField,
  type RandomFieldOptions,
  varianceFunction,
} from "./analysis/random_field.ts";
export { readModel } from "./analysis/read_model.ts";
export { type Realisation, realisation, soilMap } from "./analysis/realisation.ts";
export { type Risk, risk } from "./analysis/risk.ts";
export { saveVtk } from "./analysis/save_vtk.ts";
export { seepage, soilWaterCurves, type SoilWaterRow } from "./analysis/seepage.ts";
export { soilStatistics, type SoilStatisticsOptions } from "./analysis/soil_statistics.ts";
export { type Axes, grid, type GridPoint, sweep, type SweepColumns } from "./analysis/sweep.ts";
export {
  type SurrogateLimitState,
  type TrainingOptions,
  trainSurrogate,
} from "./analysis/train_surrogate.ts";
export { useParts } from "./analysis/use_parts.ts";

export type { Correlation, KernelName } from "./correlation/kernels.ts";
export { varianceReduction } from "./correlation/variance_function.ts";

export {
  type CorrelationPoint,
  type FieldCorrelation,
  fieldCorrelation,
} from "./fields/field_correlation.ts";
export type { FieldSummary, GeneratorName, GeneratorSettings } from "./fields/generator.ts";

export type { CellGrid, CellMap } from "./geometry/cell_grid.ts";
export type { Point, Polyline } from "./geometry/lines.ts";

export type * from "./model/types/aliases.ts";
export type * from "./model/types/continuum.ts";
export type * from "./model/types/earthquake.ts";
export type * from "./model/types/model.ts";
export type * from "./model/types/own_parts.ts";
export type * from "./model/types/reliability.ts";
export type * from "./model/types/result.ts";
export type * from "./model/types/seepage.ts";
export type * from "./model/types/slices.ts";
export type * from "./model/types/soil.ts";
export type * from "./model/types/solid.ts";
export { vary } from "./model/vary.ts";

export { spaced } from "./numerics/spacing.ts";

export { binomialInterval, type Interval } from "./probability/binomial_interval.ts";
export { distribution, type RandomVariable } from "./probability/distribution.ts";
export type { Distribution, DistributionName } from "./probability/families.ts";
export type { Marginal } from "./probability/families/family.ts";
export {
  type DistributionFit,
  fitDistributions,
  type FittedFamily,
} from "./probability/fit_distributions.ts";
export { type FittedProbability, fittedProbability } from "./probability/fitted_probability.ts";
export {
  kolmogorovCritical,
  type KolmogorovSmirnov,
  kolmogorovSmirnov,
} from "./probability/kolmogorov_smirnov.ts";
export { normalCdf, normalQuantile } from "./probability/normal.ts";
export { type Rows, standardNormals, type Stream } from "./probability/streams.ts";

export type { Estimate } from "./reliability/estimate.ts";
export { form, type FormEstimate } from "./reliability/form.ts";
export { fosm, type FosmEstimate } from "./reliability/fosm.ts";
export { type Distribute, type Evaluation, type LimitState } from "./reliability/limit_state.ts";
export {
  lineSampling,
  type LineSamplingEstimate,
  type LineSamplingOptions,
} from "./reliability/line_sampling.ts";
export { limitState } from "./reliability/of_variables.ts";
export {
  type CountedEstimate,
  latinHypercube,
  monteCarlo,
  type SamplingEstimate,
  type SamplingOptions,
} from "./reliability/sampling.ts";
export type { Sampler } from "./reliability/subset/proposals.ts";
export type { CurvePoint } from "./reliability/subset/report.ts";
export {
  type SubsetEstimate,
  type SubsetOptions,
  type SubsetProbability,
  subsetSimulation,
} from "./reliability/subset/subset_simulation.ts";

export type { SlurmOptions } from "./runs/placement.ts";
export type { Placement } from "./runs/run_chunks.ts";
export { RunError } from "./runs/run_error.ts";

export type { WaterBalance } from "./seepage/richards.ts";

export { type ConeMaterials, coneMaterials } from "./site/cone/cone_materials.ts";
export type { ConeMeasurement } from "./site/cone/cone_measurements.ts";
export {
  type ConeOptions,
  type ConeProfile,
  coneProfile,
  type ConeSounding,
} from "./site/cone/cone_profile.ts";
export type { ConeLayer, ConeSite } from "./site/cone/cone_site.ts";
export type { ConeEstimate } from "./site/cone/field_fit.ts";
export type { ConeLayerStatistics, ConeMaterial } from "./site/cone/fit_layer.ts";
export type { ScaleEstimate } from "./site/fluctuation/scale_estimators.ts";
export {
  type Fluctuation,
  type FluctuationOptions,
  scaleOfFluctuation,
} from "./site/fluctuation/scale_of_fluctuation.ts";
export { readLaboratory } from "./site/read_laboratory.ts";
export { readSoundings, type Sounding } from "./site/read_soundings.ts";
export type { SiteMaterial } from "./site/site_material.ts";
export {
  type LayerStatistics,
  type SiteData,
  type SiteLayer,
  type SiteStatistics,
  siteStatistics,
  type SoundingFluctuation,
} from "./site/site_statistics.ts";
export type {
  MeasuredCorrelation,
  MeasuredProperty,
  PropertyStatistics,
} from "./site/specimen_statistics.ts";
export type { Laboratory, Specimen, SpecimenSource } from "./site/specimens.ts";
export type { StrengthKind, TableOptions } from "./site/tables/options.ts";
export type { Skipped } from "./site/tables/skipped.ts";

export { FAILURE_MODES } from "./stability/continuum/slip_bands.ts";
export type {
  DisplacementEstimate,
  EarthquakeScenario,
} from "./stability/earthquake/bray_travasarou.ts";
export type { GroundMotion, NewmarkSliding } from "./stability/earthquake/newmark.ts";

export { type Accuracy, surrogateAccuracy } from "./surrogates/accuracy.ts";
export {
  fitGaussianProcess,
  type GaussianProcess,
  predictGaussianProcess,
  type Prediction,
  type ProcessOptions,
} from "./surrogates/gaussian_process.ts";
export type { GaussianSurrogate } from "./surrogates/gaussian_surrogate.ts";
export {
  fitReducedProcess,
  predictReducedProcess,
  type ReducedProcess,
} from "./surrogates/reduced_process.ts";
export type { PointRows } from "./surrogates/samples.ts";
export {
  type Reduction,
  type ReductionOptions,
  slicedInverseRegression,
} from "./surrogates/sliced_inverse_regression.ts";
