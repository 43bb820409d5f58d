// The files that commands write. None that exists is replaced unless the user says so.

import { existsSync, rmSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { InputError } from "../../lib/errors.ts";
import { RunError } from "../../lib/runs/run_error.ts";

/** The same text for every path of one file. */
function identity(path: string): string {
  return existsSync(path) ? Deno.realPathSync(path) : resolve(path);
}

/**
 * Refuses, before any work is done, outputs that could not be written or that would replace a
 * file. `force` allows replacing, but never of one of the command's `inputs`.
 */
export function claimOutputs(
  paths: readonly (string | undefined)[],
  { force, inputs = [] }: { force?: boolean; inputs?: readonly string[] },
): void {
  const taken = new Set(inputs.map(identity));
  for (const path of paths) {
    if (path === undefined) continue;
    if (path === "") throw new InputError("The name of a file to write is empty.");
    if (taken.has(identity(path))) {
      throw new InputError(`${path} is also read or written by this command; choose another name.`);
    }
    taken.add(identity(path));
    if (!existsSync(dirname(path)) || !statSync(dirname(path)).isDirectory()) {
      throw new InputError(`${path} cannot be written: there is no folder ${dirname(path)}.`);
    }
    if (!existsSync(path)) continue;
    if (!statSync(path).isFile()) throw new InputError(`${path} exists, and is not a plain file.`);
    if (!force) throw new InputError(`${path} exists already. Give --force to replace it.`);
  }
}

/** Writes a file, whole or in parts. If that fails, whatever was at `path` stays as it was. */
export function writeOutput(path: string, contents: string | Uint8Array | Iterable<string>): void {
  const target = identity(path), draft = `${target}.${Deno.pid}.part`;
  const parts = typeof contents === "string" || contents instanceof Uint8Array
    ? [contents]
    : contents;
  try {
    Deno.writeFileSync(draft, new Uint8Array());
    for (const part of parts) {
      const bytes = typeof part === "string" ? new TextEncoder().encode(part) : part;
      Deno.writeFileSync(draft, bytes, { append: true });
    }
    Deno.renameSync(draft, target);
  } catch (error) {
    rmSync(draft, { force: true });
    throw new RunError(`${path} cannot be written: ${(error as Error).message}`, { cause: error });
  }
}
