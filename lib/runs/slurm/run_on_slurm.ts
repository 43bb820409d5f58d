// Fills a store through Slurm. The store alone says what is done: whatever an array leaves
// undone, for whatever reason, is dealt out afresh as the next array.

import { rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../../errors.ts";
import { encode } from "../encoding.ts";
import type { SlurmOptions } from "../placement.ts";
import { RunError } from "../run_error.ts";
import { statusLine } from "../status_line.ts";
import { STORE_FORMAT, writingTo } from "../store.ts";
import {
  cancel,
  hasEnded,
  largestArray,
  type Receipt,
  type Submission,
  submit,
  taskStates,
} from "./commands.ts";
import {
  isJobLimit,
  isUnanswered,
  mayBeJobLimit,
  MOST_SILENCE,
  patiently,
  waitSince,
} from "./patience.ts";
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
/** In ms. By default, an NFS client may remember for a minute that a file was missing (nfs(5)). */
const LONGEST_CACHING = 70_000;
/** How much of the end of a failed task's log is quoted. */
const LOG_CHARACTERS = 1000;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

function writeArray(store: string, byTask: readonly Assignment[][], asArray: boolean): Submission {
  const name = `slipfield-${crypto.randomUUID().slice(-12)}`;
  const folder = join(store, STORE_FORMAT, "slurm", name), script = join(folder, "task.sh");
  writingTo(store, () => {
    Deno.mkdirSync(folder, { recursive: true });
    Deno.writeTextFileSync(script, SCRIPT);
    byTask.forEach((work, task) =>
      Deno.writeFileSync(taskFile(folder, task, "work"), encode(work))
    );
  });
  const task = new URL("./task.ts", import.meta.url);
  const program = task.protocol === "file:" ? fileURLToPath(task) : task.href;
  const command = [script, folder, Deno.execPath(), "run", ...DENO_FLAGS, program];
  return { name, folder, command, tasks: asArray ? byTask.length : undefined };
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
  { cluster }: Receipt,
  signal: AbortSignal,
  show: (finished: number, states: string) => void,
): Promise<string[]> {
  const start = performance.now();
  for (let heardAt = start;;) {
    await waitSince(start, signal);
    const states = await taskStates(array.name, cluster).catch((error) => {
      if (!(error instanceof RunError) || performance.now() - heardAt > MOST_SILENCE) throw error;
    });
    const refusal = ofEachTask(array, "refusal").find(Boolean);
    if (refusal) throw new InputError(refusal);
    if (states?.every(hasEnded)) return states;
    if (states) heardAt = performance.now();
    const finished = ofEachTask(array, "count").reduce((sum, count) => sum + Number(count), 0);
    show(finished, states ? statesText(states) : "squeue does not answer");
  }
}

/** Submits an array. A lone task also waits for room among the user's other jobs. */
function enqueue(
  array: Submission,
  { slurm, signal }: Cluster,
  show: (text: string) => void,
): Promise<Receipt> {
  let mayBeQueued = false;
  async function attempt(): Promise<Receipt> {
    // A controller may have taken the job although its answer never came.
    if (mayBeQueued && (await taskStates(array.name)).length > 0) return {};
    return await submit(array, slurm).catch((error) => {
      mayBeQueued ||= isUnanswered(error);
      throw error;
    });
  }
  const isLone = (array.tasks ?? 1) === 1;
  return patiently(attempt, (error) => isUnanswered(error) || isLone && isJobLimit(error), {
    signal,
    show,
  });
}

/** What an array left undone. The chunks of completed tasks are given time to show in the store. */
async function leftUndone(
  shares: Share[],
  { tasks = 1 }: Submission,
  states: readonly string[],
  signal: AbortSignal,
): Promise<Share[]> {
  const completed = states.filter((state) => state === "COMPLETED").length;
  const mostUndone = Math.max(0, tasks - completed) * Math.ceil(chunkCount(shares) / tasks);
  for (const start = performance.now();; await waitSince(start, signal)) {
    shares = stillMissing(shares);
    if (chunkCount(shares) <= mostUndone || performance.now() - start > LONGEST_CACHING) {
      return shares;
    }
  }
}

async function submitUntilDone(shares: Share[], cluster: Cluster): Promise<void> {
  const { store, slurm, signal } = cluster, { retries = DEFAULT_RETRIES } = slurm;
  const total = chunkCount(shares), status = statusLine();
  const limit = await patiently(largestArray, isUnanswered, { signal, show: status });
  let mostTasks = Math.min(slurm.tasks ?? DEFAULT_TASKS, Math.max(1, limit));
  for (let attempt = 0;;) {
    signal.throwIfAborted();
    const left = chunkCount(shares), tasks = Math.min(left, mostTasks);
    const array = writeArray(store, deal(shares, tasks), limit > 0);
    const tidy = (): void => rmSync(array.folder, { recursive: true, force: true });
    let receipt: Receipt | undefined, states: string[];
    const job = (): string => receipt?.job ?? array.name;
    const line = (done: number, rest: string): string =>
      `Slurm job ${job()}: ${done} of ${total} chunks${rest && `; ${rest}`}`;
    try {
      receipt = await enqueue(array, cluster, status);
      status(line(total - left, `${tasks} submitted${attempt ? `, retry ${attempt}` : ""}`), true);
      states = await watch(
        array,
        receipt,
        signal,
        (done, text) => status(line(total - left + done, text)),
      );
    } catch (error) {
      if (tasks > 1 && mayBeJobLimit(error)) {
        mostTasks = Math.floor(tasks / 2);
        status(`Slurm's limits refuse ${tasks} tasks; trying ${mostTasks}.`, true);
        tidy();
        continue;
      }
      await cancel(array.name, receipt?.cluster).then(tidy).catch(({ message }) =>
        status(`Cancel the job ${array.name} yourself, if it is in the queue. ${message}`, true)
      );
      signal.throwIfAborted();
      throw error;
    }
    shares = await leftUndone(shares, array, states, signal);
    status(line(total - chunkCount(shares), statesText(states)), true);
    if (shares.length > 0 && attempt++ === retries) {
      const logEnd = ofEachTask(array, "log").find(Boolean)?.slice(-LOG_CHARACTERS) ??
        "No task wrote a log. Check that the nodes share the store and this installation.";
      throw new RunError(
        `Slurm left ${chunkCount(shares)} of ${total} chunks undone after ${retries} retries ` +
          `(job ${job()}: ${statesText(states) || "ended"}). The rest are in the store, and the ` +
          `logs are in ${array.folder}.\n${logEnd}`,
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
