// The files that commands write. None that exists is replaced unless the user says so.

import { existsSync, rmSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { InputError } from "../../lib/errors.ts";
import { RunError } from "../../lib/runs/run_error.ts";

/** The same text for every path of one file. */
function identity(path: string): string {
  return existsSync(path) ? Deno.realPathSync(path) : resolve(path);
}

/** A file is written under this name, and takes its own only when it is whole. */
function draftOf(path: string): string {
  return `${identity(path)}.${Deno.pid}.part`;
}

/** Only a trial tells whether a folder takes a file, whatever its permissions say. */
function requireWritable(path: string): void {
  const draft = draftOf(path);
  try {
    Deno.writeFileSync(draft, new Uint8Array());
    Deno.removeSync(draft);
  } catch (error) {
    throw new InputError(`${path} cannot be written: ${(error as Error).message.split(":")[0]}.`);
  }
}

/** Makes a failure to print, as to a full disk, an error whose message says all. */
export function guardStandardOutput(): void {
  const { log } = console;
  console.log = (...parts) => {
    try {
      log(...parts);
    } catch (error) {
      const message = `Standard output cannot be written: ${(error as Error).message}.`;
      throw new RunError(message, { cause: error });
    }
  };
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
    if (existsSync(path)) {
      if (!statSync(path).isFile()) {
        throw new InputError(`${path} exists, and is not a plain file.`);
      }
      if (!force) throw new InputError(`${path} exists already. Give --force to replace it.`);
    }
    requireWritable(path);
  }
}

/** Writes a file, whole or in parts. If that fails, whatever was at `path` stays as it was. */
export function writeOutput(path: string, contents: string | Uint8Array | Iterable<string>): void {
  const target = identity(path), draft = draftOf(path);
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
