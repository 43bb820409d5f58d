// Every check that needs no test run.
//   deno task verify [STEP...]

import { rmSync } from "node:fs";
import { basename, join } from "node:path";
import { joined, readNotebook } from "../reproduce/notebook_file.ts";
import { ROOT } from "../root.ts";
import {
  browserProblems,
  circleProblems,
  floorProblems,
  folderProblems,
  moduleGraph,
} from "./floors.ts";
import { filesBelow, isAssemblyScript } from "./project_files.ts";

/** Runs Deno, and shows what it said only if it fails. */
function deno(...args: string[]): boolean {
  const { success, stdout, stderr } = new Deno.Command(Deno.execPath(), { args, cwd: ROOT })
    .outputSync();
  const said = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes)).join("");
  // `deno doc` warns of every file of Node's own types, which no export of ours needs.
  if (!success) console.error(said.replaceAll(/^.*Failed resolving types.*\n.*\n/gm, ""));
  return success;
}

const notebooks = filesBelow("notebooks").filter((path) => path.endsWith(".ipynb"));

/** `deno fmt --check` can refuse a notebook that it would not change, so this formats copies. */
function notebooksAreFormatted(): boolean {
  const folder = Deno.makeTempDirSync(),
    copyOf = (path: string): string => join(folder, basename(path));
  try {
    for (const path of notebooks) Deno.copyFileSync(join(ROOT, path), copyOf(path));
    if (!deno("fmt", "--quiet", "--config", "deno.json", ...notebooks.map(copyOf))) return false;
    const changed = notebooks.filter((path) =>
      Deno.readTextFileSync(copyOf(path)) !== Deno.readTextFileSync(join(ROOT, path))
    );
    for (const path of changed) console.error(`${path} is not formatted.`);
    return changed.length === 0;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Deno lints and checks no notebook, so this runs it on each one's cells, as a module beside it. */
function onNotebookCells(...command: string[]): boolean {
  const files = notebooks.map((path) => `${path}.cells.ts`);
  try {
    notebooks.forEach((path, at) => {
      const cells = readNotebook(join(ROOT, path)).cells
        .filter(({ cell_type }) => cell_type === "code").map(({ source }) => joined(source));
      Deno.writeTextFileSync(join(ROOT, files[at]), cells.join("\n\n") + "\n");
    });
    return deno(...command, ...files);
  } finally {
    for (const file of files) rmSync(join(ROOT, file), { force: true });
  }
}

const sources = [...filesBelow("lib"), ...filesBelow("scripts")]
  .filter((path) => path.endsWith(".ts"));
const { exports } = JSON.parse(Deno.readTextFileSync(join(ROOT, "deno.json")));

const STEPS: Readonly<Record<string, () => boolean>> = {
  format: () =>
    deno("fmt", "--check", "--ignore=notebooks,results,dist") && notebooksAreFormatted(),
  lint: () => deno("lint", "--quiet"),
  types: () => deno("check", "--quiet", ...sources.filter((path) => !isAssemblyScript(path))),
  notebooks: () => onNotebookCells("lint", "--quiet") && onNotebookCells("check", "--quiet"),
  documentation: () => deno("doc", "--lint", ...Object.values<string>(exports)),
  kernels: () => deno("task", "--quiet", "kernels", "--check"),
  floors() {
    const graph = moduleGraph(sources.filter((path) => path.startsWith("lib/")));
    const problems = [
      ...floorProblems(graph),
      ...circleProblems(graph),
      ...browserProblems(graph, (path) => Deno.readTextFileSync(join(ROOT, path))),
      ...folderProblems(["lib", "scripts", "tests"].flatMap(filesBelow)),
    ];
    for (const problem of problems) console.error(problem);
    return problems.length === 0;
  },
};

for (const name of Deno.args.length ? Deno.args : Object.keys(STEPS)) {
  if (!STEPS[name]) throw new Error(`The steps are ${Object.keys(STEPS).join(", ")}.`);
  const passed = STEPS[name]();
  console.log(`${name}: ${passed ? "ok" : "FAILED"}`);
  if (!passed) Deno.exitCode = 1;
}
