// Worker threads, started on first use and kept. An idle one does not keep the program alive.

import { Worker } from "node:worker_threads";
import { InputError } from "../errors.ts";
import {
  type ChunkAnswer,
  type ChunkReply,
  type ChunkRequest,
  type Envelope,
  envelope,
} from "./protocol.ts";
import { RunError } from "./run_error.ts";

/** A worker starts only from a file or from data, so a module on the web is imported by a line of data. */
function startOf(entry: URL): URL {
  const line = encodeURIComponent(`import ${JSON.stringify(entry.href)};`);
  return entry.protocol === "file:" ? entry : new URL(`data:text/javascript,${line}`);
}

export class PooledWorker {
  readonly #thread: Worker;
  readonly #waiting = new Map<number, PromiseWithResolvers<ChunkAnswer>>();
  #nextId = 0;
  #alive = true;

  constructor(entry: URL) {
    this.#thread = new Worker(startOf(entry));
    this.#thread.on("message", ([reply]: Envelope<ChunkReply>) => this.#receive(reply));
    this.#thread.on("error", (error: Error) => this.#die(error));
    this.#thread.on("exit", () => this.#die(new Error("A worker ended before it had answered.")));
    this.#thread.unref();
  }

  get alive(): boolean {
    return this.#alive;
  }

  /** Sends a chunk. Chunks are worked in the order sent. */
  call(request: Omit<ChunkRequest, "id">): Promise<ChunkAnswer> {
    if (!this.#alive) return Promise.reject(new Error("A worker ended before it was asked."));
    const id = this.#nextId++, reply = Promise.withResolvers<ChunkAnswer>();
    this.#thread.postMessage(envelope<ChunkRequest>({ id, ...request }));
    this.#waiting.set(id, reply);
    this.#thread.ref();
    return reply.promise;
  }

  #receive(reply: ChunkReply): void {
    const waiting = this.#waiting.get(reply.id);
    this.#waiting.delete(reply.id);
    if (this.#waiting.size === 0) this.#thread.unref();
    if ("output" in reply) return waiting?.resolve(reply);
    const { name, message, stack } = reply.error;
    const error = new ([InputError, RunError].find((kind) => kind.name === name) ?? Error)(message);
    waiting?.reject(Object.assign(error, { name, stack }));
  }

  #die(error: Error): void {
    this.#alive = false;
    for (const { reject } of this.#waiting.values()) reject(error);
    this.#waiting.clear();
    this.#thread.unref();
  }
}

const pools = new Map<string, PooledWorker[]>();

/** The worker in place `index` of the pool that runs the module `entry`. */
export function pooledWorker(entry: URL, index: number): PooledWorker {
  const pool = pools.get(entry.href) ?? [];
  pools.set(entry.href, pool);
  if (!pool[index]?.alive) pool[index] = new PooledWorker(entry);
  return pool[index];
}
