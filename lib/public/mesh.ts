export {
  fitGaussianProcess,
  type GaussianProcess,
  predictGaussianProcess,
  type Prediction,
  type ProcessOptions,
} from "../surrogates/gaussian_process.ts";
export {
  fitReducedProcess,
  predictReducedProcess,
  type ReducedProcess,
} from "../surrogates/reduced_process.ts";
export type { PointRows } from "../surrogates/samples.ts";
export {
  type Reduction,
  type ReductionOptions,
  slicedInverseRegression,
} from "../surrogates/sliced_inverse_regression.ts";
export { type Accuracy, surrogateAccuracy } from "../surrogates/accuracy.ts";
export type { GaussianSurrogate } from "../surrogates/gaussian_surrogate.ts";
export {
  type SurrogateLimitState,
  type TrainingOptions,
  trainSurrogate,
} from "../analysis/train_surrogate.ts";
