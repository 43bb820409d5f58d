// Slurm's own commands. Every value is one argument of a process, and no shell reads any of them.

import { InputError } from "../../errors.ts";
import type { SlurmOptions } from "../placement.ts";
import { RunError } from "../run_error.ts";

/** The states in which a job will never run again; squeue(1) lists them all. */
const ENDED =
  /^(BOOT_FAIL|CANCELLED|COMPLETED|DEADLINE|FAILED|NODE_FAIL|OUT_OF_ME|PREEMPTED|TIMEOUT)/;

async function run(command: string, args: string[]): Promise<string> {
  // These variables would narrow what squeue shows and scancel ends, make sbatch wait, or give a
  // plain job another's index.
  const env = Object.fromEntries(
    Object.entries(Deno.env.toObject())
      .filter(([name]) =>
        !/^(SQUEUE_|SCANCEL_|(SBATCH_WAIT|SBATCH_ARRAY_INX|SLURM_ARRAY_TASK_ID)$)/.test(name)
      ),
  );
  let output: Deno.CommandOutput;
  try {
    output = await new Deno.Command(command, { args, env, clearEnv: true }).output();
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
    throw new InputError(
      `Slurm's ${command} is not on the PATH. Run this on a cluster's login node.`,
    );
  }
  const text = (bytes: Uint8Array): string => new TextDecoder().decode(bytes).trim();
  if (!output.success) throw new RunError(`${command} failed: ${text(output.stderr)}`);
  return text(output.stdout);
}

/** The clusters among which sbatch will choose, if the user has named any. */
function namedClusters(): string | undefined {
  return Deno.env.get("SBATCH_CLUSTERS") || Deno.env.get("SLURM_CLUSTERS") || undefined;
}

/** The flag that sends a command to `clusters`. Without it, a command asks the local one. */
function on(clusters: string | undefined): string[] {
  return clusters ? [`--clusters=${clusters}`] : [];
}

/**
 * The most tasks that an array may have; 0 if the cluster allows no arrays. Indices run from 0 to
 * MaxArraySize − 1, and max_array_tasks may limit their number further (slurm.conf(5)).
 */
export async function largestArray(): Promise<number> {
  let configuration = "";
  // scontrol asks one cluster at a time, and does not know the name "all".
  for (const cluster of (namedClusters() ?? "").split(",")) {
    configuration +=
      await run("scontrol", [...cluster === "all" ? [] : on(cluster), "show", "config"]) + "\n";
  }
  const limits = configuration.matchAll(/\b(?:MaxArraySize|max_array_tasks)\s*=\s*(\d+)/gi);
  return Math.min(...limits.map(([, limit]) => Number(limit)));
}

/** One submission. Its name is unique, so it can be found even if sbatch never answered. */
export interface Submission {
  readonly name: string;
  /** The folder that holds its tasks' work and logs. */
  readonly folder: string;
  /** How many tasks the array has; undefined for a plain job. */
  readonly tasks?: number;
  /** The batch script, and its arguments. */
  readonly command: readonly string[];
}

/** Where a submission went. What sbatch did not say is absent. */
export interface Receipt {
  readonly job?: string;
  readonly cluster?: string;
}

export async function submit(
  { name, tasks, command }: Submission,
  { partition, account, time, memory, cpusPerTask = 1 }: SlurmOptions,
): Promise<Receipt> {
  const options = {
    "job-name": name,
    "array": tasks && `0-${tasks - 1}`,
    "output": "/dev/null",
    "export": "ALL",
    "nodes": 1,
    "ntasks": 1,
    "cpus-per-task": cpusPerTask,
    "mem": memory,
    ...{ partition, account, time },
  };
  const flags = Object.entries(options).filter(([, value]) => value !== undefined)
    .map(([option, value]) => `--${option}=${value}`);
  // Slurm would requeue a pre-empted task without end; we count the attempts ourselves.
  const answer = await run("sbatch", ["--parsable", "--no-requeue", ...flags, ...command]);
  const [job, cluster] = answer.split("\n").at(-1)!.split(";");
  return { job, cluster };
}

/** The state of each task that Slurm still remembers, such as PENDING or TIMEOUT. */
export async function taskStates(name: string, cluster = namedClusters()): Promise<string[]> {
  const which = [...on(cluster), "--me", "--all", "--states=all", `--name=${name}`];
  const lines = await run("squeue", [...which, "--array", "--noheader", "--format=%T"]);
  // With --clusters, a line such as "CLUSTER: north" may stand above the states.
  return lines.split("\n").map((line) => line.trim()).filter((line) => /^\w+$/.test(line));
}

export function hasEnded(state: string): boolean {
  return ENDED.test(state);
}

export async function cancel(name: string, clusters = namedClusters()): Promise<void> {
  // Like scontrol, scancel goes to one cluster at a time.
  for (const cluster of (clusters ?? "").split(",")) {
    await run("scancel", [...on(cluster), `--name=${name}`]);
  }
}
