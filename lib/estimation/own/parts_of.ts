// Where a model that names its user's parts may run, and what the store must know them by.

import type { Model } from "../../model/types/model.ts";
import { identityOf, partsNamedIn, requirePart } from "../../own_parts.ts";
import { type Placement, usesStore } from "../../runs/run_chunks.ts";
import type { SentPart } from "./give_parts.ts";

export interface PartsOfModel {
  /** Those that came from modules. */
  readonly sent: readonly SentPart[];
  /** What each part is known by, under its kind and name. Absent if the model names none. */
  readonly versions?: Readonly<Record<string, string>>;
  /** As much of the wanted placement as they allow. */
  readonly placement: Placement;
  readonly warnings: readonly string[];
}

export function partsOf(model: Model, wanted: Placement): PartsOfModel {
  const parts = [...new Set(partsNamedIn(model).map(({ kind, name }) => requirePart(kind, name)))];
  if (parts.length === 0) return { sent: [], placement: wanted, warnings: [] };
  const sent = parts.flatMap(({ kind, name, source }) => source ? { kind, name, source } : []);
  const doubts = parts.flatMap(({ name, source }) =>
    source ? source.doubt ?? [] : `${name} has no version; give it as a module`
  );
  return {
    sent,
    versions: Object.fromEntries(
      parts.map((part) => [`${part.kind} ${part.name}`, identityOf(part)]),
    ),
    placement: {
      ...wanted,
      ...sent.length < parts.length && { workers: 1 },
      ...doubts.length > 0 && { store: false, slurm: false },
    },
    warnings: usesStore(wanted) ? doubts.map((doubt) => `The store was not used: ${doubt}.`) : [],
  };
}
