// Builds `dist/`, which is what npm installs: Deno imports no TypeScript from node_modules, so it
// holds JavaScript with type declarations. npm runs this when it packs, or installs from git.

import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { bundle } from "../../lib/explorer/bundle.ts";
import { ROOT } from "../root.ts";
import { filesBelow } from "./project_files.ts";

/** Modules that are run and never imported, which `deno pack` must be told of. */
const PROGRAMS = [
  "scripts/slipfield.ts",
  "lib/estimation/worker.ts",
  "lib/runs/slurm/task.ts",
  "scripts/jupyter/relay.ts",
];
const DIST = join(ROOT, "dist");

function run(cwd: string, program: string, ...args: string[]): void {
  const { success, stderr } = new Deno.Command(program, { args, cwd }).outputSync();
  if (!success) throw new Error(`${program} failed:\n${new TextDecoder().decode(stderr)}`);
}

function pack(stage: string): void {
  for (const name of ["lib", "scripts", "data", "deno.lock"]) {
    cpSync(join(ROOT, name), join(stage, name), { recursive: true });
  }
  const config = JSON.parse(Deno.readTextFileSync(join(ROOT, "deno.json")));
  for (const path of PROGRAMS) config.exports[`./${path}`] = `./${path}`;
  Deno.writeTextFileSync(join(stage, "deno.json"), JSON.stringify({ ...config, publish: {} }));
  run(stage, Deno.execPath(), "pack", "--allow-dirty", "--no-source-maps", "--output=package.tgz");
  run(stage, "tar", "-xzf", "package.tgz");
}

const stage = Deno.makeTempDirSync({ prefix: "slipfield-package-" });
try {
  pack(stage);
  rmSync(DIST, { recursive: true, force: true });
  for (const folder of ["lib", "scripts", "data"]) {
    cpSync(join(stage, "package", folder), join(DIST, folder), {
      recursive: true,
      filter: (path) =>
        !/(?<!\.d)\.ts$|\.mjs$|[\\/](bench|develop)$/.test(path.slice(stage.length)),
    });
  }
  // The notebooks run in a copy outside node_modules, where Deno imports their modules as they are.
  cpSync(join(ROOT, "notebooks"), join(DIST, "notebooks"), { recursive: true });
} finally {
  rmSync(stage, { recursive: true });
}
// `deno pack` renames a module in imports, but not in the URL from which a worker is started.
for (const path of filesBelow("dist").filter((path) => path.endsWith(".js"))) {
  const code = Deno.readTextFileSync(join(ROOT, path));
  Deno.writeTextFileSync(join(ROOT, path), code.replaceAll(/(new URL\("\.[^"]*)\.ts"/g, '$1.js"'));
}
// The explorer's code is bundled now, so that users need neither its packages nor a bundler.
for (const source of ["bundle.js", "bundle.d.ts", "page"]) {
  rmSync(join(DIST, "lib", "explorer", source), { recursive: true, force: true });
}
Deno.writeTextFileSync(join(DIST, "lib/explorer/page_code.json"), JSON.stringify(await bundle()));
