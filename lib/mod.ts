/**
 * The reliability of slopes in spatially variable soil.
 *
 * `analyse` takes a model to its factor of safety and probability of failure, and `sweep` repeats
 * that over a grid. The reliability methods also work on any `limitState` of your own.
 *
 * @module
 */

export type { Control, Progress } from "./control.ts";
export { InputError } from "./errors.ts";

export { analyse, type AnalyseOptions, slopeLimitState } from "./analysis/analyse.ts";
export { criticalAngle, type ProfileRow, soilProfile } from "./analysis/infinite_slope_tools.ts";
export type * from "./analysis/formats/continuum.ts";
export type * from "./analysis/formats/fields.ts";
export type * from "./analysis/formats/reliability.ts";
export type * from "./analysis/formats/section.ts";
export type * from "./analysis/formats/seepage.ts";
export type * from "./analysis/formats/slices.ts";
export type * from "./analysis/model.ts";
export { readModel } from "./analysis/read_model.ts";
export type * from "./analysis/result.ts";
export { type Axes, grid, type GridPoint, sweep, type SweepColumns } from "./analysis/sweep.ts";
export { vary } from "./analysis/vary.ts";

export type { Correlation, KernelName } from "./correlation/kernels.ts";

export type { Point, Polyline } from "./geometry/lines.ts";

export { spaced } from "./numerics/spacing.ts";

export { binomialInterval, type Interval } from "./probability/binomial_interval.ts";
export { distribution, type RandomVariable } from "./probability/distribution.ts";
export type { Distribution, DistributionName } from "./probability/families.ts";
export { normalCdf, normalQuantile } from "./probability/normal.ts";
export { type Rows, standardNormals, type Stream } from "./probability/streams.ts";

export type { Estimate } from "./reliability/estimate.ts";
export { fosm, type FosmEstimate } from "./reliability/fosm.ts";
export {
  type Distribute,
  type Evaluation,
  type LimitState,
  limitState,
} from "./reliability/limit_state.ts";
export {
  type CountedEstimate,
  latinHypercube,
  monteCarlo,
  type SamplingEstimate,
  type SamplingOptions,
} from "./reliability/sampling.ts";

export type { Placement } from "./runs/run_chunks.ts";
export * from "./public/slices.ts";
export * from "./public/fields.ts";
export * from "./public/rare.ts";
export * from "./public/continuum.ts";
export * from "./public/mesh.ts";
export * from "./public/seepage.ts";
export * from "./public/site.ts";
export * from "./public/runs.ts";
