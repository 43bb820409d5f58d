// Which of Slurm's refusals pass with time, and how long to wait for that.

import { setTimeout as sleep } from "node:timers/promises";
import { RunError } from "../run_error.ts";

/** How long a controller may stay silent, as it does while it restarts, in ms. */
export const MOST_SILENCE = 600_000;
/** In ms. The queue is asked ever less often, because squeue loads the cluster's controller. */
const LEAST_WAIT = 250, MOST_WAIT = 30_000, WAIT_AS_SHARE_OF_AGE = 0.1;

/** What Slurm's commands say when the controller is too busy to answer, or is down. */
const NO_ANSWER =
  /timed out|Unable to contact|Zero Bytes|temporarily (unavailable|unable)|Connection re|standby mode/i;
/** The user has as many jobs queued as are allowed. Each task of an array counts as one. */
const JOB_LIMIT = /(Max|Grp)SubmitJob/;
/** That limit or another, from a Slurm that does not say which. */
const SOME_LIMIT = /job submit limit/;

function says(pattern: RegExp): (error: unknown) => boolean {
  return (error) => error instanceof RunError && pattern.test(error.message);
}

export const isUnanswered = says(NO_ANSWER), isJobLimit = says(JOB_LIMIT);
export const mayBeJobLimit = (error: unknown): boolean =>
  isJobLimit(error) || says(SOME_LIMIT)(error);

/** Waits before the next look at something that has been watched since `start`. */
export async function waitSince(start: number, signal: AbortSignal): Promise<void> {
  const wait = WAIT_AS_SHARE_OF_AGE * (performance.now() - start);
  await sleep(Math.min(MOST_WAIT, Math.max(LEAST_WAIT, wait)), null, { signal }).catch(() => {});
  signal.throwIfAborted();
}

/** Repeats `attempt` for as long as a controller may stay silent, while its error `mayPass`. */
export async function patiently<Value>(
  attempt: () => Promise<Value>,
  mayPass: (error: unknown) => boolean,
  { signal, show }: { signal: AbortSignal; show: (text: string) => void },
): Promise<Value> {
  for (const start = performance.now();; await waitSince(start, signal)) {
    try {
      return await attempt();
    } catch (error) {
      if (!mayPass(error) || performance.now() - start > MOST_SILENCE) throw error;
      show(`Waiting for Slurm. ${(error as Error).message.split("\n")[0]}`);
    }
  }
}
