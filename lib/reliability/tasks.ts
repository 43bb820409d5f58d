import { EVALUATE } from "./evaluate_points.ts";
import type { LimitState } from "./limit_state.ts";
import type { Task } from "./perform.ts";
import { SAMPLE } from "./sample_chunk.ts";

/** Every task that a worker can be asked for by name. */
const TASKS: readonly Task<never, unknown>[] = [
  EVALUATE,
  SAMPLE,
];

/** A task's name and its input, as they cross to a worker. */
export interface TaskRequest {
  readonly task: string;
  readonly input: unknown;
}

export function runTask(state: LimitState, { task, input }: TaskRequest): unknown {
  const found = TASKS.find(({ name }) => name === task);
  if (!found) throw new Error(`No task is named ${task}.`);
  return found.run(state, input as never);
}
