// The chunks of work by which surrogates are trained.

import { within } from "../errors.ts";
import type { Task } from "../reliability/perform.ts";
import {
  fitGaussianSurrogate,
  type GaussianSurrogate,
  type Margins,
} from "../surrogates/gaussian_surrogate.ts";
import { FIT } from "./fit_surfaces.ts";
import type { JobState } from "./job_state.ts";

interface ProcessRequest extends Margins {
  readonly normals: Float64Array;
  readonly directions?: number;
}

export const FIT_PROCESS: Task<ProcessRequest, GaussianSurrogate> = {
  name: "gaussian process",
  run: ({ dimension }, { normals, directions, ...margins }) =>
    within(
      "reliability.surrogate",
      () => fitGaussianSurrogate(normals, dimension, margins, { directions }),
    ),
};

export const TRAINING_TASKS: readonly Task<never, unknown, JobState>[] = [FIT, FIT_PROCESS];
