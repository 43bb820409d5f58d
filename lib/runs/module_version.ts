// The version of a user's module, read off its code: a digest of it and of all that it imports.

import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { InputError } from "../errors.ts";
import { releaseOf, STARTED } from "./code_version.ts";

export interface ModuleVersion {
  readonly digest: string;
  /** A file that seems to read something that is not imported, and so is not in the digest. */
  readonly readsMore?: string;
  /** An imported file that changed while this program ran, which may hold an older copy of it. */
  readonly changedLately?: string;
}

/** It errs towards finding too much, as in a comment, which does no harm. */
const IMPORT = /\b(?:from|import)\s*\(?\s*(["'`])([^"'`\n]+)\1/g;
/** Signs that code reads files, the environment or the network, or imports by a computed name. */
const READS_MORE =
  /\b(?:Deno|process|globalThis)\b|\bfetch\(|["']node:|["']https?:|\bread[A-Z]\w*\(|\bimport\s*\(\s*(?!["'][^"']*["']\s*[,)])/;
const CODE = /\.[cm]?[jt]sx?$/;
const DIGITS = 20;

/** The digest of each imported file when it was first met. A thread never loads such a file again. */
const met = new Map<string, string>();

/** The file that a specifier names, unless it names a package. */
function fileOf(specifier: string, importer: string): string | undefined {
  if (/^(\.|\/|file:)/.test(specifier)) return new URL(specifier, importer).href;
  if (/^slipfield\b/.test(specifier)) return undefined;
  try {
    const resolved = import.meta.resolve(specifier);
    return resolved.startsWith("file:") && !/\/(node_modules|npm)\//.test(resolved)
      ? resolved
      : undefined;
  } catch {
    return undefined;
  }
}

export async function moduleVersion(entry: URL): Promise<ModuleVersion> {
  const hash = createHash("sha256"), files = new Set([entry.href]);
  let readsMore: string | undefined, changedLately: string | undefined;
  for (const file of files) {
    const path = fileURLToPath(file);
    if (!existsSync(path) || !Deno.statSync(path).isFile) continue;
    const bytes = Deno.readFileSync(path), own = createHash("sha256").update(bytes).digest("hex");
    hash.update(own);
    if (file !== entry.href) {
      if ((met.get(file) ?? own) !== own) {
        throw new InputError(
          `${path} has changed since it was imported, and Deno will not load it again. Restart the ` +
            "program or the notebook's kernel.",
        );
      }
      met.set(file, own);
      if ((Deno.statSync(path).mtime?.getTime() ?? 0) > STARTED) changedLately ??= path;
    }
    if (!CODE.test(path)) continue;
    const text = new TextDecoder().decode(bytes);
    if (READS_MORE.test(text)) readsMore ??= path;
    for (const [, , specifier] of text.matchAll(IMPORT)) {
      const imported = fileOf(specifier, file);
      if (imported) files.add(imported);
      else hash.update(await releaseOf(specifier));
    }
  }
  return { digest: hash.digest("hex").slice(0, DIGITS), readsMore, changedLately };
}
