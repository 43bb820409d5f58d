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
