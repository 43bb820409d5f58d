// The door through which the library runs its chunks of work. The explorer's page puts its own file
// in place of this one, so code that may run there takes the names of `placement.ts` from here.

import { pause } from "../control.ts";
import type { Chunk, Job } from "./job.ts";
import { type Placement, settle } from "./placement.ts";
import { runOnWorkers } from "./run_on_workers.ts";

export type { Job } from "./job.ts";
export { type Placement, PLACEMENT_KEYS, usesStore, workerCount } from "./placement.ts";

export interface RunOptions extends Placement {
  readonly signal: AbortSignal;
  /** Whether the chunks are worth a wait in a cluster's queue. A level of subset simulation is not. */
  readonly onCluster?: boolean;
}

async function chunksOf<Input, Output>(
  job: Job<Input, Output>,
  inputs: Iterable<Input>,
  { signal, onCluster, ...placement }: RunOptions,
): Promise<Iterator<Chunk<Input, Output>>> {
  const { store, slurm } = settle(placement);
  if (!store) return Iterator.from(inputs).map((input) => ({ input }));
  const { chunksWithStore } = await import("./with_store.ts");
  return chunksWithStore(job, inputs, { store, signal, slurm: onCluster ? slurm : undefined });
}

/**
 * Does a chunk of `job` for each of `inputs`, and hands the outputs to `collect` in the order of
 * the inputs. An error in any chunk cancels the rest and rejects. A single chunk, or a single
 * worker, runs in the caller's thread. With a store, only the chunks that it lacks are computed.
 */
export async function runChunks<Input, Output>(
  job: Job<Input, Output>,
  inputs: Iterable<Input>,
  collect: (output: Output) => void,
  options: RunOptions,
): Promise<void> {
  const { workers } = settle(options), { signal } = options;
  const rest = await chunksOf(job, inputs, options);
  const opening = [rest.next(), rest.next()].filter(({ done }) => !done).map(({ value }) => value);
  function* all(): Generator<Chunk<Input, Output>> {
    yield* opening;
    for (let next = rest.next(); !next.done; next = rest.next()) yield next.value;
  }
  if (workers > 1 && opening.length > 1) {
    return runOnWorkers(job, all(), collect, { workers, signal });
  }
  for (const { input, recall, keep } of all()) {
    await pause(signal);
    const start = performance.now(), output = recall ? recall() : await job.runHere(input);
    keep?.(output, (performance.now() - start) / 1000);
    collect(output);
  }
}

/**
 * With Slurm, computes in one array all the chunks that `works` would each submit by themselves,
 * so that running them afterwards finds those in the store. Without Slurm it does nothing.
 */
export async function submitTogether(
  works: readonly (() => Promise<unknown>)[],
  { signal, ...placement }: Placement & { signal: AbortSignal },
): Promise<void> {
  const { store, slurm } = settle(placement);
  if (!slurm) return;
  const { gather } = await import("./with_store.ts");
  await gather(works, { store: store!, slurm, signal });
}
