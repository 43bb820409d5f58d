import { pause } from "../control.ts";
import type { LimitState } from "./limit_state.ts";
import { canDistribute } from "./wrappable.ts";

/**
 * One chunk of a reliability method's work. Input and output are plain data and typed arrays, and
 * the output depends on them and the limit state alone, so it may be run anywhere.
 */
export interface Task<Input, Output, State extends LimitState = LimitState> {
  /** The name by which a worker is asked for it. */
  readonly name: string;
  run(state: State, input: Input): Output;
}

/** Runs `task` on each input, on workers if the state has them, and collects outputs in order. */
export async function perform<Input, Output, State extends LimitState>(
  state: State,
  task: Task<Input, Output, State>,
  inputs: Iterable<Input>,
  collect: (output: Output) => void,
  signal: AbortSignal,
): Promise<void> {
  if (canDistribute(state)) {
    return state.distribute!(task.name, inputs, collect as (output: unknown) => void, signal);
  }
  for (const input of inputs) {
    await pause(signal);
    collect(task.run(state, input));
  }
}

/** Cuts `total` realisations into runs of `size`; the last may be shorter. */
export function* ranges(total: number, size: number): Generator<{ first: number; count: number }> {
  for (let first = 0; first < total; first += size) {
    yield { first, count: Math.min(size, total - first) };
  }
}
