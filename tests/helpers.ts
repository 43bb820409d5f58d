import { assertEquals } from "@std/assert";
import { join } from "node:path";
import { ROOT } from "../scripts/root.ts";

/** Settings that make a property test quick, and the same on every run. */
export const SEEDED = { seed: 1, numRuns: 50 };

/** A temporary folder, which `using` removes. */
export function temporaryFolder() {
  const path = Deno.makeTempDirSync({ prefix: "slipfield-test-" });
  return {
    path,
    write(name, contents) {
      const file = join(path, name);
      if (typeof contents === "string") Deno.writeTextFileSync(file, contents);
      else Deno.writeFileSync(file, contents);
      return file;
    },
    [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }),
  };
}

/** Runs the command line as a user would. */
export async function slipfield(args, options = {}) {
  const { code, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "--quiet", join(ROOT, "scripts/slipfield.ts"), ...args],
    cwd: ROOT,
    ...options,
    env: { NO_COLOR: "1", ...options.env },
  }).output();
  const text = (bytes) => new TextDecoder().decode(bytes);
  return { code, stdout: text(stdout), stderr: text(stderr) };
}

/** A notebook file's text, with a code cell for each of `sources`. */
export function notebookText(...sources) {
  return JSON.stringify({ cells: sources.map((source) => ({ cell_type: "code", source })) });
}

/** How many samples a command of the manual draws in a test. */
export const FEW_SAMPLES = 24;

/** Runs a command of the manual, with few samples in its flags and in a model that it writes. */
export async function documentedCommand(line, cwd) {
  const args = line.replaceAll(/samples=\d+/g, `samples=${FEW_SAMPLES}`).match(/"[^"]*"|\S+/g)
    .map((word) => word.replaceAll('"', ""));
  const { code, stdout, stderr } = await slipfield(args, { cwd, env: { SLIPFIELD_WORKERS: "1" } });
  assertEquals(code, 0, stderr);
  const model = args[0] === "init" && args.find((word) => word.endsWith(".yaml"));
  if (model) {
    const path = join(cwd, model), text = Deno.readTextFileSync(path);
    Deno.writeTextFileSync(path, text.replace(/samples: \d+/, `samples: ${FEW_SAMPLES}`));
  }
  return stdout;
}
