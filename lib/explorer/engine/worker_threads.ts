// In the page, this takes the place of `node:worker_threads`, as far as `runs/` uses that. Every
// worker runs the page's one script, and tells from its name what it is for.

// deno-lint-ignore no-explicit-any
type Listener = (value: any) => void;

/** The name of a worker that answers chunks. */
export const CHUNK_WORKER = "chunks";

let scriptAddress = "";
const living = new Set<Worker>();

export function startWorkersFrom(script: Blob): void {
  scriptAddress = URL.createObjectURL(script);
}

/** Ends every worker at once, which a browser can do even to a busy one. */
export function endWorkers(): void {
  for (const worker of living) worker.terminate();
}

export class Worker {
  readonly #worker = new globalThis.Worker(scriptAddress, { name: CHUNK_WORKER });
  readonly #listeners = new Map<string, Listener>();

  constructor() {
    living.add(this);
    this.#worker.onmessage = ({ data }) => this.#listeners.get("message")?.(data);
    this.#worker.onerror = ({ message = "A worker could not start." }) =>
      this.#listeners.get("error")?.(new Error(message));
  }

  on(event: string, listener: Listener): void {
    this.#listeners.set(event, listener);
  }

  postMessage(message: unknown): void {
    this.#worker.postMessage(message);
  }

  terminate(): void {
    living.delete(this);
    this.#worker.terminate();
    this.#listeners.get("exit")?.(1);
  }

  /** No worker keeps a page open, so there is nothing to count. */
  ref(): void {}
  unref(): void {}
}

const scope = self as unknown as MessagePort;

export const parentPort = {
  on: (_event: "message", listener: Listener): void =>
    scope.addEventListener("message", ({ data }) => listener(data)),
  postMessage: (message: unknown): void => scope.postMessage(message),
};
