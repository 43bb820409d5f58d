import { InputError } from "../errors.ts";
import { BULK_TASKS } from "../reliability/tasks.ts";
import { withLoans } from "../runs/remembered.ts";
import { type Job, type Placement, runChunks } from "../runs/run_chunks.ts";
import type { Model } from "../model/types/model.ts";
import type { PreparedSlope } from "../solvers/prepare.ts";
import {
  type JobState,
  jobState,
  runTask,
  type SlopeJobData,
  type TaskRequest,
} from "./slope_job.ts";

/** The name of the task that fits response surfaces, whose chunks are all known at once. */
export const FIT_SURFACES = "response surfaces";

/** The slope's limit state, with its work spread as `placement` says. */
export function distributedLimitState(
  model: Model,
  slope: PreparedSlope,
  placement: Placement,
  { secondMoment = false, surrogate }: Partial<Omit<SlopeJobData, "model">> = {},
): JobState {
  // The limit state does not depend on how it will be sampled, so neither does the job.
  const { reliability: _reliability, title: _title, ...physical } = model;
  const data: SlopeJobData = { model: physical, secondMoment, ...surrogate && { surrogate } };
  const { value: state, loans } = withLoans(() => jobState(slope, data));
  if (state.dimension === 0) {
    throw new InputError(
      "reliability needs something random, but every property in the section is a fixed number. " +
        "Give one as { distribution, mean, cov }.",
    );
  }
  const job: Job<TaskRequest, unknown> = {
    entry: new URL("./worker.ts", import.meta.url),
    data,
    loans,
    key: JSON.stringify({ ...data, surrogate: surrogate?.recipe }),
    runHere: (request) => runTask(state, request),
  };
  return {
    ...state,
    secondMoment: () =>
      distributedLimitState(model, slope, placement, { secondMoment: true, surrogate }),
    distribute(task, inputs, collect, signal) {
      const requests = Iterator.from(inputs).map((input) => ({ task, input }));
      const onCluster = task === FIT_SURFACES || BULK_TASKS.includes(task);
      return runChunks(job, requests, collect, { ...placement, signal, onCluster });
    },
  };
}
