// The program that one task of an array runs: it computes its chunks into the store. It
// starts in the array's folder.

import { Buffer } from "node:buffer";
import { InputError } from "../../errors.ts";
import { codeVersion } from "../code_version.ts";
import { decode } from "../encoding.ts";
import { RunError } from "../run_error.ts";
import { runOnWorkers } from "../run_on_workers.ts";
import { openPage } from "../store.ts";
import type { Assignment } from "./shares.ts";
import { taskFile } from "./task_files.ts";

const MILLISECONDS_BETWEEN_COUNTS = 1000;

async function runTask(folder: string, task: number, workers: number): Promise<void> {
  const work = decode(
    Buffer.from(Deno.readFileSync(taskFile(folder, task, "work"))),
  ) as Assignment[];
  const { signal } = new AbortController();
  let finished = 0, countedAt = 0;
  function report(): void {
    Deno.writeTextFileSync(taskFile(folder, task, "count"), String(finished));
    countedAt = performance.now();
  }
  for (const { job, pages } of work) {
    const entry = new URL(job.entry);
    if (await codeVersion(entry) !== pages[0].page.code) {
      throw new InputError(
        "A task found other code or packages than the array was submitted with. Start again.",
      );
    }
    const chunks = pages.values().flatMap(({ page, inputs }) => {
      const lookUp = openPage(page);
      return inputs.map((input) => lookUp(input));
    });
    await runOnWorkers({ ...job, entry }, chunks, () => {
      finished++;
      if (performance.now() - countedAt > MILLISECONDS_BETWEEN_COUNTS) report();
    }, { workers, signal });
  }
  report();
}

if (import.meta.main) {
  const folder = Deno.cwd();
  // A task sees every core of its node, but may use only those that it was given.
  const workers = Number(Deno.env.get("SLURM_CPUS_PER_TASK") ?? 1);
  const task = Number(Deno.env.get("SLURM_ARRAY_TASK_ID") ?? 0);
  try {
    await runTask(folder, task, workers);
  } catch (error) {
    if (error instanceof InputError) {
      Deno.writeTextFileSync(taskFile(folder, task, "refusal"), error.message);
    } else if (!(error instanceof RunError)) throw error;
    console.error(error.message);
    Deno.exit(1);
  }
}
