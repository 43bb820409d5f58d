// What passes between the caller and a worker.

import type { CacheEntry } from "./remembered.ts";

export interface ChunkRequest {
  /** Tells the reply from all others. */
  readonly id: number;
  /** The key of the job. A worker keeps the last job that it prepared. */
  readonly key: string;
  /** What to prepare the job from. It comes with a run's first request to each worker. */
  readonly setup?: { readonly data: unknown; readonly cacheEntries?: readonly CacheEntry[] };
  readonly input: unknown;
  /** In shared memory; set to 1 when the run is cancelled. */
  readonly cancelled: Int32Array;
}

export interface ChunkAnswer {
  readonly output: unknown;
  /** How long it took to compute. */
  readonly seconds: number;
}

export type ChunkReply =
  | ({ readonly id: number } & ChunkAnswer)
  | { readonly id: number; readonly error: { name: string; message: string; stack?: string } };

/**
 * Deno searches each message for ports, key by key, and so visits every number of a typed array:
 * seconds and 350 MB for a covariance factor. It does not look inside a Set, so messages go in one.
 */
export type Envelope<Message> = ReadonlySet<Message>;

export function envelope<Message>(message: Message): Envelope<Message> {
  return new Set([message]);
}
