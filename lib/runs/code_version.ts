// The version of the numerical code, read off the code itself: a digest of every file that a worker
// imports, of the releases of the packages that they use, and of the engine that runs them.

import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import process from "node:process";

const IMPORT =
  /^(?:import|export)\s(?!type\s)(?:[^;"]*?\sfrom\s*)?"([^"]+)"|\bimport(?:\.meta\.resolve)?\(\s*"([^"]+)"/gm;
/** It must not be 16, which is how `released_chunks.ts` knows the folders of release 0.1.0. */
const VERSION_DIGITS = 20;
/** When this program began, in ms since 1970. */
export const STARTED = Date.now() - 1000 * process.uptime();

interface Code {
  readonly version: string;
  /** When each file was last changed, in ms. */
  readonly changed: ReadonlyMap<string, number>;
  /** Whether a file changed between the start of this program and the reading of it. */
  readonly doubtful: boolean;
}

function changedAt(file: string): number {
  try {
    return Deno.statSync(new URL(file)).mtime?.getTime() ?? 0;
  } catch {
    return NaN;
  }
}

/** The installed release of a package, from the nearest `package.json` that states one. */
export async function releaseOf(specifier: string): Promise<string> {
  let resolved: string;
  try {
    // Without a lock file, Deno chooses a release only when the package is first imported.
    if (import.meta.resolve(specifier).startsWith("npm:")) await import(specifier);
    resolved = import.meta.resolve(specifier);
  } catch {
    return specifier;
  }
  if (!resolved.startsWith("file:")) return resolved;
  for (
    let folder = new URL(".", resolved);
    folder.pathname !== "/";
    folder = new URL("..", folder)
  ) {
    const manifest = new URL("package.json", folder);
    const { name, version } = existsSync(manifest) && JSON.parse(Deno.readTextFileSync(manifest));
    if (version) return `${name}@${version}`;
  }
  return specifier;
}

async function readCode(entry: URL): Promise<Code> {
  const hash = createHash("sha256").update(Deno.version.v8), changed = new Map<string, number>();
  const files = new Set([entry.href]), packages = new Set<string>();
  for (const file of files) {
    if (!file.startsWith("file:")) {
      hash.update(file); // A registry's address names a release, which never changes.
      continue;
    }
    changed.set(file, changedAt(file));
    if (!existsSync(new URL(file))) continue;
    const bytes = Deno.readFileSync(new URL(file));
    hash.update(`${bytes.length}:`).update(bytes);
    if (file.endsWith(".wasm")) continue;
    for (const [, atOnce, later] of new TextDecoder().decode(bytes).matchAll(IMPORT)) {
      const specifier = atOnce ?? later;
      if (specifier.startsWith(".")) files.add(new URL(specifier, file).href);
      else packages.add(specifier);
    }
  }
  for (const specifier of packages) hash.update(await releaseOf(specifier));
  const doubtful = changed.values().some((time) => time > STARTED && time <= Date.now());
  return { version: hash.digest("hex").slice(0, VERSION_DIGITS), changed, doubtful };
}

const known = new Map<string, Promise<Code>>();

/**
 * The version of the code that the module `entry` runs. It is undefined if that code has changed
 * since this program began, because the files then no longer say what is running.
 */
export async function codeVersion(entry: URL): Promise<string | undefined> {
  if (!known.has(entry.href)) known.set(entry.href, readCode(entry));
  const { version, changed, doubtful } = await known.get(entry.href)!;
  const same = changed.entries().every(([file, time]) => Object.is(changedAt(file), time));
  return same && !doubtful ? version : undefined;
}
