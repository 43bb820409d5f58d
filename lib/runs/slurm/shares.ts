// The chunks that a store lacks, as plain data that can be dealt out to the tasks of an array.

import type { JobDescription } from "../job.ts";
import { openPage, type PageAddress, type StoredChunk } from "../store.ts";

/** Some chunks of one job, all on one page of the store. */
export interface Share {
  /** The job. Its cached data stay behind, since a task builds the same for itself. */
  readonly job: { readonly entry: string; readonly data: unknown; readonly key: string };
  readonly page: PageAddress;
  readonly inputs: readonly unknown[];
}

/** Those of `chunks` that are not in the store. */
export function sharesOf<Input, Output>(
  { entry, data, key }: JobDescription,
  chunks: Iterable<StoredChunk<Input, Output>>,
): Share[] {
  const job = { entry: entry.href, data, key }, pages = new Map<PageAddress, unknown[]>();
  for (const { page, input, recall } of chunks) {
    if (recall) continue;
    if (!pages.has(page)) pages.set(page, []);
    pages.get(page)!.push(input);
  }
  return [...pages].map(([page, inputs]) => ({ job, page, inputs }));
}

/** What the store still lacks of `shares`, with any chunk that stands twice taken once. */
export function stillMissing(shares: readonly Share[]): Share[] {
  return [...Map.groupBy(shares, ({ page }) => page.first).values()].flatMap((onePage) => {
    const lookUp = openPage(onePage[0].page);
    const missing = onePage.flatMap(({ inputs }) => inputs).map((input) => lookUp(input))
      .filter(({ recall }) => !recall);
    const inputs = [...new Map(missing.map(({ key, input }) => [key, input])).values()];
    return inputs.length > 0 ? [{ ...onePage[0], inputs }] : [];
  });
}

export function chunkCount(shares: readonly Share[]): number {
  return shares.reduce((sum, { inputs }) => sum + inputs.length, 0);
}

/** What one task does of one job. The job's data stands once, however many pages there are. */
export interface Assignment {
  readonly job: Share["job"];
  readonly pages: readonly Omit<Share, "job">[];
}

/** Deals the chunks out evenly and in order, so that a task prepares as few jobs as it can. */
export function deal(shares: readonly Share[], tasks: number): Assignment[][] {
  const byTask = Array.from({ length: tasks }, (): Share[] => []), total = chunkCount(shares);
  let dealt = 0;
  for (const share of shares) {
    const parts = Map.groupBy(share.inputs, () => Math.floor(dealt++ * tasks / total));
    for (const [task, inputs] of parts) byTask[task].push({ ...share, inputs });
  }
  return byTask.map((ofTask) =>
    [...Map.groupBy(ofTask, ({ page }) => page.job).values()].map((oneJob) => ({
      job: oneJob[0].job,
      pages: oneJob.map(({ page, inputs }) => ({ page, inputs })),
    }))
  );
}
