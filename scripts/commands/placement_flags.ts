// The flags that say where work runs, which every command that computes shares.

import { type Command, InvalidArgumentError } from "commander";
import { InputError } from "../../lib/errors.ts";
import type { Placement, SlurmOptions } from "../../lib/runs/placement.ts";

export interface PlacementFlags extends SlurmOptions {
  readonly workers?: number;
  readonly store?: string | false;
  readonly slurm?: boolean;
}

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

export function withPlacement(command: Command): Command {
  return command
    .optionsGroup("Where it runs:")
    .option("--workers <n>", "threads to compute on (default: one for each core)", wholeNumber)
    .option("--store <dir>", "keep finished chunks here, and reuse them")
    .option("--no-store", "keep and reuse nothing")
    .option("--slurm", "submit the missing chunks to Slurm; the nodes must share the store")
    .optionsGroup("With --slurm:")
    .option("--partition <name>", "the partition")
    .option("--account <name>", "the account to charge")
    .option("--time <limit>", "the time limit of each task, such as 2:00:00")
    .option("--memory <size>", "the memory of each task, such as 4G")
    .option("--cpus-per-task <n>", "the cores of each task (default: 1)", wholeNumber)
    .option("--tasks <n>", "the most tasks in an array (default: 32)", wholeNumber)
    .option("--retries <n>", "how often to resubmit what failed (default: 3)", wholeNumber)
    .optionsGroup("Options:");
}

export function placementOf(flags: PlacementFlags): Placement {
  const { workers, store, partition, account, time, memory, cpusPerTask, tasks, retries } = flags;
  const slurm = { partition, account, time, memory, cpusPerTask, tasks, retries };
  if (flags.slurm) return { workers, store, slurm };
  const [stray] = Object.entries(slurm).find(([, value]) => value !== undefined) ?? [];
  if (!stray) return { workers, store };
  throw new InputError(`--${stray.replaceAll(/[A-Z]/g, "-$&").toLowerCase()} needs --slurm.`);
}
