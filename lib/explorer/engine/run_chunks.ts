// In the page, this takes the place of `runs/run_chunks.ts`. A browser has no environment, no store
// and no cluster, so every chunk goes to a worker.

import type { Chunk, Job } from "../../runs/job.ts";
import { runOnWorkers } from "../../runs/run_on_workers.ts";

/** Each worker has its own copy of a field's factor, since a page on disk cannot share memory. */
const MOST_WORKERS = 8;

type Watcher = (input: unknown, output: unknown) => void;

export const PLACEMENT_KEYS: readonly string[] = [];

let watcher: Watcher | undefined;
/** The outputs of the present run's chunks of sampling, by their job and their input. */
const finished = new Map<string, Map<string, unknown>>();

/** Begins a run, and hands each of its chunks to `watch`, in order. */
export function watchChunks(watch: Watcher): void {
  watcher = watch;
  finished.clear();
}

export function workerCount(): number {
  return Math.min(MOST_WORKERS, navigator.hardwareConcurrency);
}

export function usesStore(): boolean {
  return false;
}

export function runChunks<Input, Output>(
  job: Job<Input, Output>,
  inputs: Iterable<Input>,
  collect: (output: Output) => void,
  { signal, onCluster: inBulk }: { signal: AbortSignal; onCluster?: boolean },
): Promise<void> {
  const known = (watcher && inBulk && finished.get(job.key)) || new Map<string, unknown>();
  if (watcher && inBulk) finished.set(job.key, known);
  const begun: Input[] = [];
  const chunks = Iterator.from(inputs).map((input): Chunk<Input, Output> => {
    begun.push(input);
    if (!inBulk) return { input };
    const key = JSON.stringify(input);
    if (known.has(key)) return { input, recall: () => known.get(key) as Output };
    return { input, keep: (output) => known.set(key, output) };
  });
  return runOnWorkers(job, chunks, (output) => {
    const input = begun.shift();
    watcher?.(input, output);
    collect(output);
  }, { workers: workerCount(), signal });
}
