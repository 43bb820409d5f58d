import { availableParallelism } from "node:os";
import { pause } from "../control.ts";
import { requireInteger } from "../errors.ts";
import { type PooledWorker, pooledWorker } from "./pool.ts";
import type { Loan } from "./remembered.ts";

/** Work whose chunks can be done in any order, anywhere, with the same outputs. */
export interface Job<Input, Output> {
  /** The module that a worker runs. It calls `serve`. */
  readonly entry: URL;
  /** What a worker prepares from: plain data and typed arrays. */
  readonly data: unknown;
  /** What the caller has built already. A worker that lacks it builds the same. */
  readonly loans?: readonly Loan[];
  /** Text that differs whenever `data` means something different. */
  readonly key: string;
  /** Does a chunk in the caller's thread, exactly as a worker would. */
  readonly runHere: (input: Input) => Output;
}

/** Where work runs. The answer never depends on it. */
export interface Placement {
  /** How many threads compute. Default: one for each core. */
  readonly workers?: number;
}

/** The keys of {@linkcode Placement}. */
export const PLACEMENT_KEYS: readonly string[] = ["workers"];

const MOST_WORKERS = 1024;
/** A worker has its next chunk waiting, so it never idles while the caller replies. */
const CHUNKS_IN_FLIGHT = 2;
/** How many finished chunks for each worker may wait behind a slow one; this bounds memory. */
const CHUNKS_AHEAD = 16;

/** The number of threads that `placement` asks for. */
export function workerCount({ workers = availableParallelism() }: Placement): number {
  requireInteger("workers", workers, 1, MOST_WORKERS);
  return workers;
}

function runOnWorkers<Input, Output>(
  job: Job<Input, Output>,
  inputs: Iterator<Input>,
  collect: (output: Output) => void,
  workers: number,
  signal: AbortSignal,
): Promise<void> {
  const { promise, resolve, reject } = Promise.withResolvers<void>();
  const cancelled = new Int32Array(new SharedArrayBuffer(4));
  const threads: PooledWorker[] = [], inFlight = new Array<number>(workers).fill(0);
  const finished = new Map<number, Output>();
  let sent = 0, collected = 0, exhausted = false;

  function stop(reason: unknown): void {
    Atomics.store(cancelled, 0, 1);
    reject(reason);
  }

  function send(place: number, input: Input): void {
    const index = sent++, setup = threads[place] ? undefined : { data: job.data, loans: job.loans };
    threads[place] ??= pooledWorker(job.entry, place);
    inFlight[place]++;
    threads[place].call({ key: job.key, setup, input, cancelled }).then((output) => {
      inFlight[place]--;
      finished.set(index, output as Output);
      advance();
    }).catch(stop);
  }

  function advance(): void {
    for (; !cancelled[0] && finished.has(collected); finished.delete(collected++)) {
      collect(finished.get(collected)!);
    }
    while (!cancelled[0] && !exhausted && sent - collected < CHUNKS_AHEAD * workers) {
      const place = inFlight.indexOf(Math.min(...inFlight));
      if (inFlight[place] >= CHUNKS_IN_FLIGHT) break;
      const next = inputs.next();
      if (next.done) exhausted = true;
      else send(place, next.value);
    }
    if (exhausted && collected === sent) resolve();
  }

  const abort = (): void => stop(signal.reason);
  signal.addEventListener("abort", abort);
  Promise.resolve().then(() => signal.throwIfAborted()).then(advance).catch(stop);
  return promise.finally(() => signal.removeEventListener("abort", abort));
}

/** Runs take the pool in turn, so that each worker prepares one job at a time. */
let lastRun: Promise<unknown> = Promise.resolve();

/**
 * Does a chunk of `job` for each of `inputs`, and hands the outputs to `collect` in the order of
 * the inputs. An error in any chunk cancels the rest and rejects. A single chunk, or a single
 * worker, runs in the caller's thread.
 */
export async function runChunks<Input, Output>(
  job: Job<Input, Output>,
  inputs: Iterable<Input>,
  collect: (output: Output) => void,
  { signal, ...placement }: Placement & { signal: AbortSignal },
): Promise<void> {
  const workers = workerCount(placement), rest = inputs[Symbol.iterator]();
  const opening = [rest.next(), rest.next()].filter(({ done }) => !done).map(({ value }) => value);
  function* all(): Generator<Input> {
    yield* opening;
    for (let next = rest.next(); !next.done; next = rest.next()) yield next.value;
  }

  if (workers === 1 || opening.length < 2) {
    for (const input of all()) {
      await pause(signal);
      collect(job.runHere(input));
    }
    return;
  }
  signal.throwIfAborted();
  const run = lastRun.then(() => runOnWorkers(job, all(), collect, workers, signal));
  lastRun = run.catch(() => {});
  // A run that is still waiting for its turn must answer its signal too.
  await new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener("abort", abort);
    run.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}
