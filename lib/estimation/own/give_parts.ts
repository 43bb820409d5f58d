// Checks a user's parts and gives them to this thread, from values or from a module.

import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { ownKernel } from "../../correlation/kernels/own.ts";
import { InputError, quote, within } from "../../errors.ts";
import { checkSolverPart } from "../../model/schema/own_parts.ts";
import type { OwnParts } from "../../model/types/own_parts.ts";
import {
  findPart,
  type NamedPart,
  ownName,
  type PartKind,
  type PartSource,
  register,
} from "../../own_parts.ts";
import { familyOfQuantile } from "../../probability/families/of_quantile.ts";
import { moduleVersion } from "../../runs/module_version.ts";
import { checkGenerator } from "../../soil/own_generator.ts";

/** A part that a worker is to load for itself. */
export interface SentPart extends NamedPart {
  readonly source: PartSource;
}

type Check = (part: never) => unknown;

function ofFunction(form: string, check: Check = (part) => part): Check {
  return (part) => {
    if (typeof part === "function") return check(part);
    throw new InputError(`It is ${quote(part)}; it must be a function, as in ${form}.`);
  };
}

/** For each kind of part, what checks one and makes of it what the library uses. */
const CHECKS: Readonly<Record<PartKind, Check>> = {
  kernels: ofFunction("(a, b) => Math.exp(-Math.hypot(a, b))", ownKernel),
  distributions: ofFunction("(p) => -Math.log(1 - p)", familyOfQuantile),
  generators: checkGenerator,
  criteria: ofFunction("({ fs, depth }) => depth > 2 ? fs : Infinity"),
  solvers: checkSolverPart,
};

export const PART_KINDS = Object.keys(CHECKS) as readonly PartKind[];

/** Gives all the parts, or `only` one. If any is refused, none is given. */
export function giveParts(parts: OwnParts, source?: PartSource, only?: NamedPart): void {
  const checked = PART_KINDS.flatMap((kind) => {
    const named = parts[kind] ?? {};
    if (typeof named !== "object" || Array.isArray(named)) {
      throw new InputError(`${kind} must hold each part under its name, as in { mine: … }.`);
    }
    return Object.entries(named)
      .filter(([key]) => !only || (only.kind === kind && only.name === ownName(key)))
      .map(([key, part]) => ({
        kind,
        name: ownName(key),
        part: within(`${kind}.${key}`, () => CHECKS[kind](part as never)),
      }));
  });
  if (checked.length === 0) {
    throw new InputError(`There are no parts. They go under ${PART_KINDS.join(", ")}.`);
  }
  for (const { kind, name, part } of checked) register(kind, name, part, source);
}

/** Imports a module. `url` ends in a query of its own, so that no older copy is taken for it. */
async function load(url: string): Promise<{ parts: OwnParts; source: PartSource }> {
  const file = new URL(url.slice(0, url.lastIndexOf("?")));
  if (!existsSync(file)) throw new InputError(`${fileURLToPath(file)} does not exist.`);
  const { digest, readsMore, changedLately } = await moduleVersion(file);
  const parts: OwnParts & { version?: unknown } = await import(url).catch((error) => {
    throw new InputError(`${fileURLToPath(file)} cannot be loaded: ${error.message}`);
  });
  const doubt = changedLately
    ? `${changedLately} has changed since this program began; restart it`
    : readsMore && parts.version === undefined
    ? `${readsMore} may read data that it does not import; export a version that changes with it`
    : undefined;
  const version = parts.version === undefined ? digest : `${digest} ${parts.version}`;
  return { parts, source: { url, version, ...doubt && { doubt } } };
}

export async function giveModule(file: URL): Promise<void> {
  const { parts, source } = await load(`${file.href}?${crypto.randomUUID()}`);
  within(fileURLToPath(file), () => giveParts(parts, source));
}

/** In a worker, loads the very parts that the caller has. */
export async function adoptParts(sent: readonly SentPart[]): Promise<void> {
  for (const { source, ...named } of sent) {
    if (findPart(named.kind, named.name)?.source?.url === source.url) continue;
    const loaded = await load(source.url);
    if (loaded.source.version !== source.version) {
      throw new InputError(
        `The module of ${named.name} has changed since it was given to useParts. Give it again.`,
      );
    }
    giveParts(loaded.parts, source, named);
  }
}
