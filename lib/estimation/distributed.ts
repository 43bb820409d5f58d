import { InputError } from "../errors.ts";
import type { Model } from "../model/types/model.ts";
import { BULK_TASKS } from "../reliability/methods.ts";
import { wrappable } from "../reliability/wrappable.ts";
import { withCacheEntries } from "../runs/remembered.ts";
import { type Job, type Placement, runChunks } from "../runs/run_chunks.ts";
import type { PreparedSlope } from "../solvers/prepared_slope.ts";
import { FIT_SURFACES, type JobState } from "./job_state.ts";
import { partsOf } from "./own/parts_of.ts";
import { jobState, runTask, type SlopeJobData, type TaskRequest } from "./slope_job.ts";

/** The slope's limit state, with its work spread as `placement` says. */
export function distributedLimitState(
  model: Model,
  slope: PreparedSlope,
  placement: Placement,
  { secondMoment = false, surrogate }: Partial<Pick<SlopeJobData, "secondMoment" | "surrogate">> =
    {},
): JobState {
  // The limit state does not depend on how it will be sampled, so neither does the job.
  const { reliability: { failure } = {}, title: _title, ...slopeAlone } = model;
  const physical: Model = {
    ...slopeAlone,
    ...failure && { reliability: { method: "monte-carlo", failure } },
  };
  const data: SlopeJobData = { model: physical, secondMoment, ...surrogate && { surrogate } };
  const { value: state, cacheEntries } = withCacheEntries(() => jobState(slope, data));
  if (state.dimension === 0) {
    throw new InputError(
      "reliability needs something random, but every property in the section is a fixed number. " +
        "Give one as { distribution, mean, cov }.",
    );
  }
  const { sent, versions, placement: allowed } = partsOf(model, placement);
  const job: Job<TaskRequest, unknown> = {
    entry: new URL("./worker.ts", import.meta.url),
    data: { ...data, ...versions && { parts: sent } },
    cacheEntries,
    key: JSON.stringify({ ...data, surrogate: surrogate?.recipe, versions }),
    runHere: (request) => runTask(state, request),
  };
  return wrappable({
    ...state,
    secondMoment: () =>
      distributedLimitState(model, slope, placement, { secondMoment: true, surrogate }),
    distribute(task, inputs, collect, signal) {
      const requests = Iterator.from(inputs).map((input) => ({ task, input }));
      const onCluster = task === FIT_SURFACES || BULK_TASKS.includes(task);
      return runChunks(job, requests, collect, { ...allowed, signal, onCluster });
    },
  });
}
