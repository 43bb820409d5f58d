// What the library does differently in Deno's Jupyter kernel.

import { INTERRUPT_EVENT, interrupter } from "./control.ts";

/** Whether this code runs in Deno's Jupyter kernel. */
export function inNotebook(): boolean {
  try {
    return typeof Deno.jupyter.broadcast === "function";
  } catch {
    return false; // Outside the kernel, touching `Deno.jupyter` throws.
  }
}

// The kernel that `lab` registers turns Jupyter's stop button into an event. Under any other, the
// button sends SIGINT, which ends the kernel unless something listens for it.
if (inNotebook()) {
  const interrupt = interrupter();
  const stop = (): void => interrupt(new DOMException("The cell was interrupted.", "AbortError"));
  addEventListener(INTERRUPT_EVENT, stop);
  Deno.addSignalListener("SIGINT", stop);
}
