// What a slope's job is made of, and how its chunks are done, in a worker and in the caller alike.

import type { Model } from "../model/types/model.ts";
import { TASKS } from "../reliability/methods.ts";
import type { Task } from "../reliability/perform.ts";
import type { PreparedSlope } from "../solvers/prepared_slope.ts";
import type { TrainedSurrogate } from "../solvers/surrogate/surrogate_slope.ts";
import type { JobState } from "./job_state.ts";
import type { SentPart } from "./own/give_parts.ts";

/** All that a worker needs to rebuild a limit state. */
export interface SlopeJobData {
  readonly model: Model;
  readonly secondMoment: boolean;
  /** If present, it stands in for the solver. */
  readonly surrogate?: TrainedSurrogate;
  /** The parts of the user's own that the model names. */
  readonly parts?: readonly SentPart[];
}

/** A task's name and its input, as they cross to a worker. */
export interface TaskRequest {
  readonly task: string;
  readonly input: unknown;
}

export function jobState(slope: PreparedSlope, { secondMoment }: SlopeJobData): JobState {
  return { ...slope.limitState({ secondMoment }), slope };
}

export async function runTask(state: JobState, { task, input }: TaskRequest): Promise<unknown> {
  const named = ({ name }: { name: string }): boolean => name === task;
  const found: Task<never, unknown, JobState> | undefined = TASKS.find(named) ??
    (await import("./training_tasks.ts")).TRAINING_TASKS.find(named);
  if (!found) throw new Error(`No task is named ${task}.`);
  return found.run(state, input as never);
}
