#!/usr/bin/env node
// The `slipfield` command of an npm install. It hands over to the Deno that was installed with it.

import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { constants } from "node:os";
import process from "node:process";
import { fileURLToPath } from "node:url";

const deno = createRequire(import.meta.url)("deno/install_api.cjs").runInstall();
const program = fileURLToPath(new URL("../dist/scripts/slipfield.js", import.meta.url));
// Without the last two, Deno would look for our packages where the user happens to stand.
const flags = ["--allow-all", "--quiet", "--no-config", "--node-modules-dir=manual"];
const child = spawn(deno, ["run", ...flags, program, ...process.argv.slice(2)], {
  stdio: "inherit",
  env: { ...process.env, DENO_NO_UPDATE_CHECK: "1" },
});
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
child.on("exit", (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
