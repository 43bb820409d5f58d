// Where work runs and where it is kept: the options, and the variables that give their defaults.

import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { isMainThread } from "node:worker_threads";
import { InputError, quote, requireInteger, requireKnownKeys } from "../errors.ts";

/** How work is submitted to Slurm. What is left out takes the cluster's default. */
export interface SlurmOptions {
  /** Passed to `sbatch --partition`. */
  readonly partition?: string;
  /** Passed to `sbatch --account`. */
  readonly account?: string;
  /** The time limit of each task, passed to `sbatch --time`: "30", "2:00:00" or "1-12". */
  readonly time?: string;
  /** The memory of each task, passed to `sbatch --mem`: "4G". */
  readonly memory?: string;
  /** The cores of each task, with a worker on each. Default 1. */
  readonly cpusPerTask?: number;
  /** The most tasks in an array. Default 32, or the cluster's limit if that is less. */
  readonly tasks?: number;
  /** How many times the chunks of failed or pre-empted tasks are submitted again. Default 3. */
  readonly retries?: number;
}

/** Where work runs. The answer never depends on it. */
export interface Placement {
  /** How many threads compute. Default: `SLIPFIELD_WORKERS`, or else one for each core. */
  readonly workers?: number;
  /** A folder that keeps finished chunks for later runs. Default: `SLIPFIELD_STORE`, or none. */
  readonly store?: string | false;
  /**
   * Sends sampling to Slurm as job arrays. It needs a `store` that the nodes share. Default: the
   * JSON in `SLIPFIELD_SLURM`, or none.
   */
  readonly slurm?: SlurmOptions | false;
}

/** A placement that has been checked, with its defaults filled in and its path made absolute. */
export interface SettledPlacement {
  readonly workers: number;
  readonly store?: string;
  readonly slurm?: SlurmOptions;
}

/** The keys of {@linkcode Placement}. */
export const PLACEMENT_KEYS: readonly string[] = ["workers", "store", "slurm"];

const MOST_WORKERS = 1024;
const SLURM_WORDS = ["partition", "account", "time", "memory"] as const;
const SLURM_COUNTS = { cpusPerTask: [1, MOST_WORKERS], tasks: [1, 1e5], retries: [0, 100] };

/** A variable of the environment. A program that may not read it is not made to ask. */
function variable(name: string): string | undefined {
  const { state } = Deno.permissions.querySync({ name: "env", variable: name });
  return state === "granted" && Deno.env.get(name) || undefined;
}

function jsonVariable<Value>(name: string): Value | undefined {
  const text = variable(name);
  try {
    return text && JSON.parse(text);
  } catch {
    throw new InputError(`${name} is ${quote(text)}, which is not a number or other JSON.`);
  }
}

function checkSlurm(slurm: SlurmOptions): void {
  if (typeof slurm !== "object" || slurm === null) {
    throw new InputError(`slurm is ${quote(slurm)}; it must be an object, which may be empty.`);
  }
  requireKnownKeys("slurm", slurm, [...SLURM_WORDS, ...Object.keys(SLURM_COUNTS)]);
  for (const key of SLURM_WORDS) {
    const word = slurm[key];
    if (word === undefined || (typeof word === "string" && /^\P{Cc}+$/u.test(word))) continue;
    throw new InputError(`slurm.${key} is ${quote(word)}; it must be one line of text.`);
  }
  for (const [key, [least, most]] of Object.entries(SLURM_COUNTS)) {
    const count = slurm[key as keyof typeof SLURM_COUNTS];
    if (count !== undefined) requireInteger(`slurm.${key}`, count, least, most);
  }
}

/** Checks a placement, and fills in its defaults. */
export function settle(placement: Placement): SettledPlacement {
  const {
    workers = jsonVariable<number>("SLIPFIELD_WORKERS") ?? availableParallelism(),
    store = variable("SLIPFIELD_STORE") ?? false,
    slurm = (isMainThread && jsonVariable<SlurmOptions>("SLIPFIELD_SLURM")) ?? false,
  } = placement;
  requireInteger("workers", workers, 1, MOST_WORKERS);
  if (slurm !== false) checkSlurm(slurm);
  if (store === false) {
    if (!slurm) return { workers };
    throw new InputError("Slurm needs a store, in a folder that the cluster's nodes share.");
  }
  if (typeof store !== "string" || store === "") {
    throw new InputError(`store is ${quote(store)}; it must be the path of a folder.`);
  }
  return { workers, store: resolve(store), ...slurm && { slurm } };
}

/** The number of threads that `placement` asks for. A bad placement is refused. */
export function workerCount(placement: Placement): number {
  return settle(placement).workers;
}

export function usesStore(placement: Placement): boolean {
  return settle(placement).store !== undefined;
}

/** The variables that make `placement` the default of another process. */
export function placementVariables(placement: Placement): Record<string, string> {
  const { workers, store = "", slurm } = settle(placement);
  return {
    SLIPFIELD_WORKERS: String(workers),
    SLIPFIELD_STORE: store,
    SLIPFIELD_SLURM: slurm ? JSON.stringify(slurm) : "",
  };
}
