// Progress and cancellation, which every long computation shares.

/** How far a computation has come. */
export interface Progress {
  /** Units of work finished. */
  readonly done: number;
  /** Units of work in all. A method that goes level by level revises this as it learns more. */
  readonly total: number;
}

/** The options that every long computation takes. */
export interface Control {
  /** Stops the work; the computation then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called as the work advances, and last with `done` equal to `total`. */
  readonly onProgress?: (progress: Progress) => void;
}

/** The keys of {@linkcode Control}. */
export const CONTROL_KEYS: readonly string[] = ["signal", "onProgress"];

/** The global event that tells the library, in a notebook, that the stop button was pressed. */
export const INTERRUPT_EVENT = "slipfield-interrupt";

/** Present once something can interrupt all work at once, as a notebook's stop button does. */
let interruption: AbortController | undefined;

/** Gives a function that aborts all the work under way with `reason`, and none that starts later. */
export function interrupter(): (reason: unknown) => void {
  interruption ??= new AbortController();
  return (reason) => {
    interruption!.abort(reason);
    interruption = new AbortController();
  };
}

/** A signal that fires with the caller's, or when all work is interrupted. */
export function interruptible(signal?: AbortSignal): AbortSignal {
  if (!interruption) return signal ?? new AbortController().signal;
  return signal ? AbortSignal.any([signal, interruption.signal]) : interruption.signal;
}

const MILLISECONDS_BETWEEN_PAUSES = 50;
let lastPause = 0;

/** Lets signals and displays through now and then, and throws if the work was cancelled. */
export async function pause(signal: AbortSignal): Promise<void> {
  if (performance.now() - lastPause > MILLISECONDS_BETWEEN_PAUSES) {
    await new Promise((resolve) => setTimeout(resolve));
    lastPause = performance.now();
  }
  signal.throwIfAborted();
}

let cancellationFlag: Int32Array | undefined;

/** Names the shared flag that the caller of this worker raises to cancel its work. */
export function watchFlag(flag: Int32Array): void {
  cancellationFlag = flag;
}

/**
 * In a worker, throws if the run was cancelled. Deno cannot stop a busy worker from outside, so
 * any loop that may run for more than a moment calls this.
 */
export function checkpoint(): void {
  if (cancellationFlag && Atomics.load(cancellationFlag, 0)) {
    throw new DOMException("The run was cancelled.", "AbortError");
  }
}
