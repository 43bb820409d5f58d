// Spreads chunks over the pool's threads, and puts their outputs back in order.

import { pause } from "../control.ts";
import type { Chunk, JobDescription } from "./job.ts";
import { type PooledWorker, pooledWorker } from "./pool.ts";

/** A worker has its next chunk waiting, so it never idles while the caller replies. */
const CHUNKS_IN_FLIGHT = 2;
/** How many finished chunks for each worker may wait behind a slow one; this bounds memory. */
const CHUNKS_AHEAD = 16;

function spread<Input, Output>(
  job: JobDescription,
  chunks: Iterator<Chunk<Input, Output>>,
  collect: (output: Output) => void,
  workers: number,
  signal: AbortSignal,
): Promise<void> {
  const { promise, resolve, reject } = Promise.withResolvers<void>();
  const cancelled = new Int32Array(new SharedArrayBuffer(4));
  const threads: PooledWorker[] = [], inFlight = new Array<number>(workers).fill(0);
  const finished = new Map<number, Output>();
  let begun = 0, collected = 0, exhausted = false;

  function stop(reason: unknown): void {
    Atomics.store(cancelled, 0, 1);
    reject(reason);
  }

  function begin(place: number, { input, recall, keep }: Chunk<Input, Output>): void {
    const index = begun++;
    if (recall) return void finished.set(index, recall());
    const setup = threads[place] ? undefined : { data: job.data, cacheEntries: job.cacheEntries };
    threads[place] ??= pooledWorker(job.entry, place);
    inFlight[place]++;
    threads[place].call({ key: job.key, setup, input, cancelled }).then(({ output, seconds }) => {
      inFlight[place]--;
      keep?.(output as Output, seconds);
      finished.set(index, output as Output);
      advance();
    }).catch(stop);
  }

  function advance(): void {
    for (; !cancelled[0] && finished.has(collected); finished.delete(collected++)) {
      collect(finished.get(collected)!);
    }
    while (!cancelled[0] && !exhausted && begun - collected < CHUNKS_AHEAD * workers) {
      const place = inFlight.indexOf(Math.min(...inFlight));
      if (inFlight[place] >= CHUNKS_IN_FLIGHT) break;
      const next = chunks.next();
      if (next.done) exhausted = true;
      else begin(place, next.value);
    }
    if (exhausted && collected === begun) resolve();
    // No worker will answer for a chunk that was recalled.
    else if (!cancelled[0] && finished.has(collected)) pause(signal).then(advance).catch(stop);
  }

  const abort = (): void => stop(signal.reason);
  signal.addEventListener("abort", abort);
  Promise.resolve().then(() => signal.throwIfAborted()).then(advance).catch(stop);
  return promise.finally(() => signal.removeEventListener("abort", abort));
}

/** Runs take the pool in turn, so that each worker prepares one job at a time. */
let lastRun: Promise<unknown> = Promise.resolve();

/** Does `chunks` on `workers` threads, and hands their outputs to `collect` in order. */
export async function runOnWorkers<Input, Output>(
  job: JobDescription,
  chunks: Iterator<Chunk<Input, Output>>,
  collect: (output: Output) => void,
  { workers, signal }: { workers: number; signal: AbortSignal },
): Promise<void> {
  signal.throwIfAborted();
  const run = lastRun.then(() => spread(job, chunks, collect, workers, signal));
  lastRun = run.catch(() => {});
  // A run that is still waiting for its turn must answer its signal too.
  await new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener("abort", abort);
    run.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}
