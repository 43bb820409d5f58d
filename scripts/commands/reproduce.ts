import { existsSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { InputError, quote } from "../../lib/errors.ts";
import { REPRODUCE_VARIABLE } from "../../lib/notebook/display.ts";
import { type Scale, SCALE_VARIABLE } from "../../lib/notebook/scale.ts";
import { verdictCounts } from "../../lib/notebook/verdicts.ts";
import { type Placement, placementVariables, workerCount } from "../../lib/runs/placement.ts";
import { statusLine } from "../../lib/runs/status_line.ts";
import { claimsOf, exhibitNames, saveExhibits } from "../reproduce/collect.ts";
import { readNotebook, writeNotebook } from "../reproduce/notebook_file.ts";
import { copyNotebooks, hasConfiguration, IS_CHECKOUT } from "../reproduce/notebook_folder.ts";
import { painter } from "../reproduce/pictures.ts";
import { failureOf, type NotebookOptions, runNotebook } from "../reproduce/run_notebook.ts";
import { writeIndex } from "../reproduce/site/index_page.ts";
import { studyPage } from "../reproduce/site/study_page.ts";
import { studyNames, studyPath } from "../reproduce/studies.ts";
import { ROOT } from "../root.ts";
import { type PlacementFlags, placementOf } from "./placement_flags.ts";

export interface ReproduceFlags extends PlacementFlags {
  readonly scale: Scale;
  readonly out: string;
  readonly json?: boolean;
}

interface Summary {
  readonly study: string;
  readonly seconds: number;
  readonly claims: string;
  readonly failure?: string;
}

const ENDING = ".ipynb", STORE = "store";

/** Removes the figures and tables of an earlier run, and nothing else that is in the folder. */
function removeEarlierExhibits(folder: string, study: string): void {
  let names: string[];
  try {
    names = exhibitNames(readNotebook(join(folder, study + ENDING)));
  } catch {
    return; // There was no earlier run, or its notebook cannot say what it wrote.
  }
  for (const name of names) {
    for (const ending of ["svg", "csv"]) rmSync(join(folder, `${name}.${ending}`), { force: true });
  }
}

/** At paper scale there is a store by default. */
function placementFor(flags: ReproduceFlags): Placement {
  const usual = Deno.env.get("SLIPFIELD_STORE") || join(flags.out, STORE);
  const { store = flags.scale === "paper" ? usual : undefined } = flags;
  return placementOf({ ...flags, store });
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
  options: NotebookOptions = {},
): Promise<Summary> {
  const { scale, out } = flags, placement = placementFor(flags);
  const env = {
    ...placementVariables(placement),
    [SCALE_VARIABLE]: scale,
    [REPRODUCE_VARIABLE]: "1",
  };
  const folder = join(out, study), start = performance.now();
  try {
    Deno.mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new InputError(`--out ${out} cannot be written: ${(error as Error).message}`);
  }
  const { begin, finish } = painter(placement, scale === "paper");
  const { notebook } = await runNotebook(path, { ...options, env, onCell: begin });
  notebook.cells.forEach(begin);
  const pictures = await finish(), names = exhibitNames(notebook);
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  const failure = failureOf(path, notebook) ??
    (repeated &&
      `${basename(path)} has two outputs named ${repeated}, and only the last is saved.`);
  removeEarlierExhibits(folder, study);
  writeNotebook(join(folder, study + ENDING), notebook);
  saveExhibits(notebook, pictures, folder);
  Deno.writeTextFileSync(join(folder, "index.html"), studyPage(study, notebook));
  const seconds = Math.round((performance.now() - start) / 100) / 10;
  return { study, seconds, claims: verdictCounts(claimsOf(notebook)), failure };
}

/** The notebooks that were asked for, by the names of their folders. Any mistake is refused now. */
function notebooksOf(chosen: readonly string[], root: string, out: string): Map<string, string> {
  const known = studyNames(), notebooks = new Map<string, string>();
  for (const given of new Set(chosen.length ? chosen : known)) {
    if (!given.endsWith(ENDING) && !known.includes(given)) {
      throw new InputError(
        `There is no study ${quote(given)}; the studies are ${known.join(", ")}. ` +
          `The path of a notebook of your own ends in ${ENDING}.`,
      );
    }
    const path = given.endsWith(ENDING) ? given : studyPath(given, root);
    const study = basename(path).slice(0, -ENDING.length), copy = join(out, study, study + ENDING);
    readNotebook(path);
    if (["", ".", "..", STORE, "index.html", ...notebooks.keys()].includes(study)) {
      throw new InputError(
        `${given} would share ${join(out, study)} with other results; rename it.`,
      );
    }
    if (existsSync(copy) && Deno.realPathSync(copy) === Deno.realPathSync(path)) {
      throw new InputError(`${given} would be replaced by its own results; choose another --out.`);
    }
    notebooks.set(study, path);
  }
  return notebooks;
}

export async function reproduceCommand(chosen: string[], flags: ReproduceFlags): Promise<void> {
  using cleanUp = new DisposableStack();
  const root = IS_CHECKOUT ? ROOT : Deno.makeTempDirSync({ prefix: "slipfield-notebooks-" });
  if (!IS_CHECKOUT) {
    cleanUp.defer(() => rmSync(root, { recursive: true }));
    copyNotebooks(root);
  }
  const notebooks = notebooksOf(chosen, root, flags.out), waiting = [...notebooks];
  const workers = workerCount(placementFor(flags)), signal = stopSignal(), status = statusLine();
  const summaries = new Map<string, Summary>();

  // Studies run side by side and share out the workers, since each has steps that use only one.
  let lanes = Math.min(workers, waiting.length);
  async function runLane(): Promise<void> {
    for (let next; (next = waiting.shift());) {
      const [study, path] = next;
      const summary = await reproduceStudy(study, path, flags, {
        signal,
        host: hasConfiguration(path) ? undefined : root,
        workers: () => Math.ceil(workers / lanes),
        onStatus: (text) => status(`${study}: ${text}`),
      });
      status("");
      summaries.set(study, summary);
      writeIndex(flags.out);
      if (summary.failure) {
        console.error(summary.failure);
        Deno.exitCode = 1;
      } else if (!flags.json) {
        console.log(`${study}: ${summary.claims || "no claims"} (${summary.seconds} s)`);
      }
    }
    lanes--;
  }
  // Every lane ends its kernel before an error is passed on.
  for (const outcome of await Promise.allSettled(Array.from({ length: lanes }, runLane))) {
    if (outcome.status === "rejected") throw outcome.reason;
  }
  const index = join(flags.out, "index.html");
  const studies = [...notebooks.keys()].map((study) => summaries.get(study));
  console.log(flags.json ? JSON.stringify({ index, studies }, null, 2) : `Open ${index}`);
}
