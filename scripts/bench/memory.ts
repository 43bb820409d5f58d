// The peak memory of a whole process.

import { join } from "node:path";
import { ROOT } from "../root.ts";

// Linux starts a process's maxRSS at its parent's, so there its own high-water mark is read.
const PRINT_KILOBYTES = `console.log(Deno.build.os === "linux"
  ? Deno.readTextFileSync("/proc/self/status").match(/VmHWM:\\s*(\\d+)/)[1]
  : String(process.resourceUsage().maxRSS));`;

/** The most bytes that a new process holds while it runs `program` in the project's root. */
export function peakBytes(program: string): number {
  const { success, stdout } = new Deno.Command(Deno.execPath(), {
    args: ["eval", "--config", join(ROOT, "deno.json"), `${program}\n${PRINT_KILOBYTES}`],
    cwd: ROOT,
    stderr: "inherit",
  }).outputSync();
  if (!success) throw new Error(`This program failed:\n${program}`);
  return 1024 * Number(new TextDecoder().decode(stdout));
}

export function megabyteText(bytes: number): string {
  return `${Math.round(bytes / 1e6)} MB`;
}
