// Joins a job to the store and, through it, to Slurm.

import { AsyncLocalStorage } from "node:async_hooks";
import { codeVersion } from "./code_version.ts";
import type { Chunk, Job } from "./job.ts";
import type { SlurmOptions } from "./placement.ts";
import { releasedCodeFor } from "./released_chunks.ts";
import { RunError } from "./run_error.ts";
import { type Cluster, runOnSlurm } from "./slurm/run_on_slurm.ts";
import { type Share, sharesOf } from "./slurm/shares.ts";
import { chunkFinder, openStore, type StoredChunk } from "./store.ts";

const CODE_CHANGED = "The code of slipfield has changed since this program began";
let warned = false;

/** While `gather` runs, the list to which work for Slurm is added instead of being submitted. */
const gathering = new AsyncLocalStorage<Share[]>();
const POSTPONED = new Error("This work waits for an array that is still being gathered.");

/** The job's chunks as the store knows them, after Slurm, if it is given, has done the rest. */
export async function chunksWithStore<Input, Output>(
  job: Job<Input, Output>,
  inputs: Iterable<Input>,
  { store, slurm, signal }: { store: string; slurm?: SlurmOptions; signal: AbortSignal },
): Promise<Iterator<Chunk<Input, Output>>> {
  openStore(store);
  const code = await codeVersion(job.entry);
  if (!code) {
    if (slurm) throw new RunError(`${CODE_CHANGED}, so Slurm would run other code. Start again.`);
    if (!warned) console.error(`${CODE_CHANGED}, so the store is not used until it starts again.`);
    warned = true;
    return Iterator.from(inputs).map((input) => ({ input }));
  }
  const rest = Iterator.from(inputs), opening = rest.next();
  if (opening.done) return [].values();
  const first = opening.value, released = await releasedCodeFor(job, first, store);
  const whole = [[first], rest].values().flatMap((part) => part);

  /** Each input, with its output if the store has it, and else the means to keep it. */
  function stored(inputs: IteratorObject<Input>): IteratorObject<StoredChunk<Input, Output>> {
    const find = chunkFinder<Input, Output>(job, { store, code: code! });
    const findReleased = released
      ? chunkFinder<Input, Output>(job, { store, code: released })
      : undefined;
    return inputs.map((input) => {
      const own = find(input), older = findReleased?.(input);
      return older?.recall ? older : own;
    });
  }
  if (!slurm) return stored(whole);

  const all = [...whole], missing = sharesOf(job, stored(all.values()));
  const gathered = gathering.getStore();
  if (gathered && missing.length > 0) {
    for (const share of missing) gathered.push(share);
    throw POSTPONED;
  }
  await runOnSlurm(missing, { store, slurm, signal });
  return stored(all.values());
}

/**
 * Runs each work until it needs Slurm, submits what they all need as one array, and repeats that
 * for those that were stopped. Only one work is prepared at a time, so memory stays bounded.
 */
export async function gather(
  works: readonly (() => Promise<unknown>)[],
  cluster: Cluster,
): Promise<void> {
  while (works.length > 0) {
    const shares: Share[] = [], stopped = [];
    for (const work of works) {
      try {
        await gathering.run(shares, work);
      } catch (error) {
        if (error !== POSTPONED) throw error;
        stopped.push(work);
      }
    }
    await runOnSlurm(shares, cluster);
    works = stopped;
  }
}
