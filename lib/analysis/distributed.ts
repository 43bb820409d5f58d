import { InputError } from "../errors.ts";
import { runTask, type TaskRequest } from "../reliability/tasks.ts";
import { withLoans } from "../runs/remembered.ts";
import { type Job, type Placement, runChunks } from "../runs/run_chunks.ts";
import type { Model } from "./model.ts";
import type { PreparedSlope, SlopeState } from "./prepare.ts";

/** All that a worker needs to rebuild a limit state. */
export interface SlopeJobData {
  readonly model: Model;
  readonly secondMoment: boolean;
}

/** The slope's limit state, with its work spread as `placement` says. */
export function distributedLimitState(
  model: Model,
  slope: PreparedSlope,
  placement: Placement,
  secondMoment: boolean = false,
): SlopeState {
  const { value: state, loans } = withLoans(() => slope.limitState({ secondMoment }));
  if (state.dimension === 0) {
    throw new InputError(
      "reliability needs something random, but every property in the section is a fixed number. " +
        "Give one as { distribution, mean, cov }.",
    );
  }
  // The limit state does not depend on how it will be sampled, so neither does the job.
  const { reliability: _reliability, title: _title, ...physical } = model;
  const data: SlopeJobData = { model: physical, secondMoment };
  const job: Job<TaskRequest, unknown> = {
    entry: new URL("./worker.ts", import.meta.url),
    data,
    loans,
    key: JSON.stringify(data),
    runHere: (request) => runTask(state, request),
  };
  return {
    ...state,
    secondMoment: () => distributedLimitState(model, slope, placement, true),
    distribute(task, inputs, collect, signal) {
      const requests = Iterator.from(inputs).map((input) => ({ task, input }));
      return runChunks(job, requests, collect, { ...placement, signal });
    },
  };
}
