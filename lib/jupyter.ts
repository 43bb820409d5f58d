// What the library does differently in Deno's Jupyter kernel.

import { interrupter } from "./control.ts";

/** Whether this code runs in Deno's Jupyter kernel. */
export function inNotebook(): boolean {
  try {
    return typeof Deno.jupyter.broadcast === "function";
  } catch {
    return false; // Outside the kernel, touching `Deno.jupyter` throws.
  }
}

// Jupyter's stop button sends SIGINT, which ends the kernel unless something listens for it.
if (inNotebook()) {
  const interrupt = interrupter();
  Deno.addSignalListener("SIGINT", () => {
    interrupt(new DOMException("The cell was interrupted.", "AbortError"));
  });
}
