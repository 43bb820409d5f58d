import { rmSync } from "node:fs";
import { join } from "node:path";
import { InputError, quote } from "../../lib/errors.ts";
import { verdictCounts } from "../../lib/notebook/claims.ts";
import { type Scale, SCALE_VARIABLE } from "../../lib/notebook/scale.ts";
import { placementVariables } from "../../lib/runs/placement.ts";
import { statusLine } from "../../lib/runs/status_line.ts";
import { claimsOf, exhibitNames, saveExhibits } from "../reproduce/collect.ts";
import { writeIndex } from "../reproduce/index_page.ts";
import { readNotebook, writeNotebook } from "../reproduce/notebook_file.ts";
import { copyNotebooks, IS_CHECKOUT } from "../reproduce/notebook_folder.ts";
import { runNotebook } from "../reproduce/run_notebook.ts";
import { studyNames, studyPath } from "../reproduce/studies.ts";
import { type PlacementFlags, placementOf } from "./placement_flags.ts";

export interface ReproduceFlags extends PlacementFlags {
  readonly scale: Scale;
  readonly out: string;
  readonly json?: boolean;
}

/** Removes the figures and tables of an earlier run, and nothing else that is in the folder. */
function removeEarlierExhibits(folder: string, study: string): void {
  let names: string[];
  try {
    names = exhibitNames(readNotebook(join(folder, `${study}.ipynb`)));
  } catch {
    return; // There was no earlier run, or its notebook cannot say what it wrote.
  }
  for (const name of names) {
    for (const ending of ["svg", "csv"]) rmSync(join(folder, `${name}.${ending}`), { force: true });
  }
}

function defaultStore(out: string): string {
  return Deno.env.get("SLIPFIELD_STORE") || join(out, "store");
}

/** Fires when this process is told to stop, so that the kernel and its jobs stop with it. */
function stopSignal(): AbortSignal {
  const controller = new AbortController();
  const names = Deno.build.os === "windows" ? ["SIGINT"] : ["SIGINT", "SIGTERM", "SIGHUP"];
  for (const name of names) {
    Deno.addSignalListener(
      name as Deno.Signal,
      () => controller.abort(new DOMException("The run was interrupted.", "AbortError")),
    );
  }
  return controller.signal;
}

/** Runs one study into its folder under `out`, and sums it up. */
export async function reproduceStudy(
  study: string,
  path: string,
  flags: ReproduceFlags,
  signal?: AbortSignal,
): Promise<{ study: string; seconds: number; claims: string; failure?: string }> {
  const { scale, out, store = scale === "paper" ? defaultStore(out) : undefined } = flags;
  const variables = placementVariables(placementOf({ ...flags, store }));
  const folder = join(out, study), start = performance.now();
  try {
    Deno.mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new InputError(`--out ${out} cannot be written: ${(error as Error).message}`);
  }
  const status = statusLine();
  const { notebook, failure } = await runNotebook(path, {
    env: { ...variables, [SCALE_VARIABLE]: scale },
    signal,
    onStatus: (text) => status(`${study}: ${text}`),
  });
  status("");
  removeEarlierExhibits(folder, study);
  writeNotebook(join(folder, `${study}.ipynb`), notebook);
  await saveExhibits(notebook, folder);
  const seconds = Math.round((performance.now() - start) / 100) / 10;
  return { study, seconds, claims: verdictCounts(claimsOf(notebook)), failure };
}

export async function reproduceCommand(chosen: string[], flags: ReproduceFlags): Promise<void> {
  const known = studyNames(), unknown = chosen.find((study) => !known.includes(study));
  if (unknown !== undefined) {
    throw new InputError(
      `There is no study ${quote(unknown)}; the studies are ${known.join(", ")}.`,
    );
  }
  const studies = [], signal = stopSignal();
  using cleanUp = new DisposableStack();
  const copy = IS_CHECKOUT ? undefined : Deno.makeTempDirSync({ prefix: "slipfield-notebooks-" });
  if (copy) {
    cleanUp.defer(() => rmSync(copy, { recursive: true }));
    copyNotebooks(copy);
  }
  for (const study of chosen.length ? chosen : known) {
    const summary = await reproduceStudy(study, studyPath(study, copy), flags, signal);
    studies.push(summary);
    writeIndex(flags.out, known);
    if (summary.failure) {
      console.error(summary.failure);
      Deno.exitCode = 1;
    } else if (!flags.json) {
      console.log(`${study}: ${summary.claims} (${summary.seconds} s)`);
    }
  }
  const index = join(flags.out, "index.html");
  console.log(flags.json ? JSON.stringify({ index, studies }, null, 2) : `Open ${index}`);
}
