// Fills a store through Slurm. The store alone says what is done: whatever an array leaves
// undone, for whatever reason, is dealt out afresh as the next array.

import { rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { InputError } from "../../errors.ts";
import { encode } from "../encoding.ts";
import type { SlurmOptions } from "../placement.ts";
import { RunError } from "../run_error.ts";
import { statusLine } from "../status_line.ts";
import { STORE_FORMAT, writingTo } from "../store.ts";
import { cancel, hasEnded, largestArray, type Submission, submit, taskStates } from "./commands.ts";
import { type Assignment, chunkCount, deal, type Share, stillMissing } from "./shares.ts";
import { taskFile, textIfAny } from "./task_files.ts";

export interface Cluster {
  readonly store: string;
  readonly slurm: SlurmOptions;
  readonly signal: AbortSignal;
}

const DEFAULT_TASKS = 32, DEFAULT_RETRIES = 3;
/**
 * The whole batch script. Its folder and program come as arguments, so no path is ever shell text.
 * It opens its own log, because Slurm reads % and \ as a pattern anywhere in the path of one.
 */
const SCRIPT = '#!/bin/sh\ncd "$1" && shift && exec "$@" >"${SLURM_ARRAY_TASK_ID:-0}.log" 2>&1\n';
/** A task starts in the store, from where Deno would not find the packages of an npm install. */
const DENO_FLAGS = [
  "--allow-all",
  "--quiet",
  ...import.meta.url.includes("/node_modules/") ? ["--no-config", "--node-modules-dir=manual"] : [],
];
/** The queue is asked ever less often, because squeue loads the cluster's controller. */
const LEAST_WAIT = 250, MOST_WAIT = 30_000, WAIT_AS_SHARE_OF_AGE = 0.1;
/** How long a controller may stay silent, as it does while it restarts, in ms. */
const MOST_SILENCE = 600_000;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

function writeArray(store: string, hands: readonly Assignment[][], asArray: boolean): Submission {
  const name = `slipfield-${crypto.randomUUID().slice(-12)}`;
  const folder = join(store, STORE_FORMAT, "slurm", name), script = join(folder, "task.sh");
  writingTo(store, () => {
    Deno.mkdirSync(folder, { recursive: true });
    Deno.writeTextFileSync(script, SCRIPT);
    hands.forEach((hand, task) => Deno.writeFileSync(taskFile(folder, task, "work"), encode(hand)));
  });
  const task = new URL("./task.ts", import.meta.url);
  const program = task.protocol === "file:" ? fileURLToPath(task) : task.href;
  const command = [script, folder, Deno.execPath(), "run", ...DENO_FLAGS, program];
  return { name, folder, command, tasks: asArray ? hands.length : undefined };
}

function ofEachTask(
  { folder, tasks = 1 }: Submission,
  kind: "count" | "refusal" | "log",
): string[] {
  return Array.from({ length: tasks }, (_, task) => textIfAny(taskFile(folder, task, kind)));
}

/** For example, "2 running, 30 pending". */
function statesText(states: readonly string[]): string {
  return [...Map.groupBy(states, (state) => state.toLowerCase())]
    .map(([state, { length }]) => `${length} ${state}`).join(", ");
}

/** Waits until no task is left in the queue, and gives the last states that were seen. */
async function watch(
  array: Submission,
  signal: AbortSignal,
  show: (finished: number, states: string) => void,
): Promise<string> {
  const start = performance.now();
  for (let heardAt = start;;) {
    const wait = WAIT_AS_SHARE_OF_AGE * (performance.now() - start);
    await sleep(Math.min(MOST_WAIT, Math.max(LEAST_WAIT, wait)), null, { signal }).catch(() => {});
    signal.throwIfAborted();
    const states = await taskStates(array.name).catch((error) => {
      if (!(error instanceof RunError) || performance.now() - heardAt > MOST_SILENCE) throw error;
    });
    const refusal = ofEachTask(array, "refusal").find(Boolean);
    if (refusal) throw new InputError(refusal);
    if (states?.every(hasEnded)) return statesText(states);
    if (states) heardAt = performance.now();
    const finished = ofEachTask(array, "count").reduce((sum, count) => sum + Number(count), 0);
    show(finished, states ? statesText(states) : "squeue does not answer");
  }
}

async function submitUntilDone(shares: Share[], { store, slurm, signal }: Cluster): Promise<void> {
  const { tasks: mostTasks = DEFAULT_TASKS, retries = DEFAULT_RETRIES } = slurm;
  const limit = await largestArray(), total = chunkCount(shares), status = statusLine();
  for (let attempt = 0;; attempt++) {
    signal.throwIfAborted();
    const left = chunkCount(shares), tasks = Math.min(left, mostTasks, Math.max(1, limit));
    const array = writeArray(store, deal(shares, tasks), limit > 0);
    const tidy = (): void => rmSync(array.folder, { recursive: true, force: true });
    let job = "", states: string;
    const line = (done: number, rest: string): string =>
      `Slurm job ${job}: ${done} of ${total} chunks${rest && `; ${rest}`}`;
    try {
      job = await submit(array, slurm);
      status(line(total - left, `${tasks} submitted${attempt ? `, retry ${attempt}` : ""}`), true);
      states = await watch(array, signal, (done, text) => status(line(total - left + done, text)));
    } catch (error) {
      await cancel(array.name).then(tidy).catch(({ message }) =>
        status(`Cancel the job ${array.name} yourself, if it is in the queue. ${message}`, true)
      );
      signal.throwIfAborted();
      throw error;
    }
    shares = stillMissing(shares);
    status(line(total - chunkCount(shares), states), true);
    if (shares.length > 0 && attempt === retries) {
      const lastWords = ofEachTask(array, "log").find(Boolean)?.slice(-1000) ??
        "No task wrote a log. Check that the nodes share the store and this installation.";
      throw new RunError(
        `Slurm left ${chunkCount(shares)} of ${total} chunks undone after ${retries} retries ` +
          `(job ${job}: ${states || "ended"}). The rest are in the store, and the logs are in ` +
          `${array.folder}.\n${lastWords}`,
      );
    }
    tidy();
    if (shares.length === 0) return;
  }
}

/** Has Slurm compute whatever the store lacks of `shares`. An interruption cancels its jobs. */
export async function runOnSlurm(shares: readonly Share[], cluster: Cluster): Promise<void> {
  const missing = stillMissing(shares), interruption = new AbortController();
  if (missing.length === 0) return;
  const interrupt = (): void =>
    interruption.abort(new DOMException("The run was interrupted.", "AbortError"));
  for (const name of SIGNALS) Deno.addSignalListener(name, interrupt);
  try {
    const signal = AbortSignal.any([cluster.signal, interruption.signal]);
    await submitUntilDone(missing, { ...cluster, signal });
  } finally {
    for (const name of SIGNALS) Deno.removeSignalListener(name, interrupt);
  }
}
