// Where notebooks run. Deno's kernel takes no flags, and finds packages only through the deno.json
// above its working folder. An installed package has none, so its notebooks run in a copy.

import { cpSync, existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { ROOT } from "../root.ts";

export const IS_CHECKOUT: boolean = existsSync(join(ROOT, "deno.json"));

/** What the notebooks import. */
const PACKAGES = [
  "slipfield",
  "slipfield/charts",
  "slipfield/explorer",
  "slipfield/notebook",
  "slipfield/textbook",
  "ml-matrix",
  "simple-statistics",
];

/** Makes `folder` a place where an installed package's notebooks run. It overwrites nothing. */
export function copyNotebooks(folder: string): void {
  for (const name of ["notebooks", "data"]) {
    cpSync(join(ROOT, name), join(folder, name), { recursive: true, force: false });
  }
  const config = join(folder, "deno.json");
  if (existsSync(config)) return;
  const imports = Object.fromEntries(PACKAGES.map((name) => [name, import.meta.resolve(name)]));
  Deno.writeTextFileSync(config, JSON.stringify({ nodeModulesDir: "manual", imports }, null, 2));
}

/** Whether a folder above the file at `path` has Deno's configuration. */
export function hasConfiguration(path: string): boolean {
  const folder = dirname(resolve(path));
  return ["deno.json", "deno.jsonc"].some((name) => existsSync(join(folder, name))) ||
    (dirname(folder) !== folder && hasConfiguration(folder));
}
