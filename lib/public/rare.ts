export { form, type FormEstimate } from "../reliability/form.ts";
export {
  lineSampling,
  type LineSamplingEstimate,
  type LineSamplingOptions,
} from "../reliability/line_sampling.ts";
export type { Sampler } from "../reliability/subset/proposals.ts";
export type { CurvePoint } from "../reliability/subset/report.ts";
export {
  type SubsetEstimate,
  type SubsetOptions,
  type SubsetProbability,
  subsetSimulation,
} from "../reliability/subset/subset_simulation.ts";
