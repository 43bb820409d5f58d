// The engine as the page has it: a worker for sketches, one for whole analyses, and one for runs,
// so that none of them waits for another.

import type { Engine, Outcome, Picture, Reply, Request, RunProgress } from "../engine/contract.ts";

/** Work that is overtaken may go on this long, because a new worker takes time to warm up. */
const MILLISECONDS_OF_PATIENCE = 1500;

interface Call<Value> extends PromiseWithResolvers<Value | undefined> {
  readonly request: Request;
  readonly onProgress?: (progress: RunProgress) => void;
}

/** One worker, which does one call at a time. Of those that wait, only the latest is kept. */
class Lane<Value> {
  readonly #script: Blob;
  readonly #address: string;
  #worker?: Worker;
  #working?: Call<Value>;
  #waiting?: Call<Value>;
  #patience?: ReturnType<typeof setTimeout>;

  constructor(script: Blob) {
    this.#script = script;
    this.#address = URL.createObjectURL(script);
  }

  call(request: Request, onProgress?: Call<Value>["onProgress"]): Promise<Value | undefined> {
    const call = { request, onProgress, ...Promise.withResolvers<Value | undefined>() };
    this.#waiting?.resolve(undefined);
    this.#waiting = call;
    if (this.#working) this.#patience ??= setTimeout(() => this.cancel(), MILLISECONDS_OF_PATIENCE);
    else this.#next();
    return call.promise;
  }

  post(request: Request): void {
    this.#worker?.postMessage(request);
  }

  /** Ends the call under way, with its worker and any that it started. */
  cancel(): void {
    if (!this.#working) return;
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#working.resolve(undefined);
    this.#next();
  }

  #next(): void {
    clearTimeout(this.#patience);
    [this.#working, this.#waiting, this.#patience] = [this.#waiting, undefined, undefined];
    if (!this.#working) return;
    if (!this.#worker) this.#start();
    this.post(this.#working.request);
  }

  #start(): void {
    const worker = this.#worker = new Worker(this.#address);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.#worker) return;
      if ("progress" in data) return this.#working?.onProgress?.(data.progress);
      if ("value" in data) this.#working?.resolve(data.value as Value);
      else this.#working?.reject(new Error(data.refusal));
      this.#next();
    };
    worker.onerror = ({ message = "its worker did not start" }) => {
      this.#working?.reject(new Error(`This browser cannot run the solvers: ${message}`));
      this.cancel();
    };
    this.post({ kind: "start", script: this.#script });
  }
}

export function workerEngine(source: string): Engine {
  const script = new Blob([source], { type: "text/javascript" });
  const sketches = new Lane<Picture>(script), analyses = new Lane<Picture>(script);
  const runs = new Lane<Outcome>(script);
  return {
    sketch: (request) => sketches.call({ kind: "sketch", request }),
    analyse: (model) => analyses.call({ kind: "analyse", model }),
    run: (model, onProgress) => runs.call({ kind: "run", model }, onProgress),
    finish: () => runs.post({ kind: "finish" }),
    cancel: () => runs.cancel(),
  };
}
