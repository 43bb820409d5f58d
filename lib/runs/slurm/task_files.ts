// The files through which an array and its submitter talk, in the array's folder in the store.

import { join } from "node:path";

/**
 * A task's `work` is its encoded assignments, `count` the number of chunks that it has finished,
 * `refusal` the message of an `InputError`, and `log` whatever it printed.
 */
export function taskFile(
  folder: string,
  task: number,
  kind: "work" | "count" | "refusal" | "log",
): string {
  return join(folder, `${task}.${kind}`);
}

/** A file's text, or nothing if it has not been written. */
export function textIfAny(path: string): string {
  try {
    return Deno.readTextFileSync(path).trim();
  } catch {
    return "";
  }
}
