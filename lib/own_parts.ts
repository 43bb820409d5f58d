// The parts that a user has given to this thread, which a model names as in "own:cauchy". A model
// holds only names, so reading one never runs code.

import { InputError, quote } from "./errors.ts";

/** The name by which a model asks for a part of your own: the part's name after `own:`. */
export type OwnName = `own:${string}`;

export type PartKind = "kernels" | "distributions" | "generators" | "criteria" | "solvers";

/** The module that gave a part. */
export interface PartSource {
  /** With a query that is new each time that the module is given. */
  readonly url: string;
  /** A digest of its code, and of all that it imports. */
  readonly version: string;
  /** Why the version may not tell all that the part depends on, if it may not. */
  readonly doubt?: string;
}

/** A part that a model names. */
export interface NamedPart {
  readonly kind: PartKind;
  readonly name: OwnName;
}

export interface GivenPart extends NamedPart {
  readonly part: unknown;
  /** Absent if it was given as a value, which no other thread can have. */
  readonly source?: PartSource;
  /** It differs each time that a part is given to this thread. */
  readonly serial: number;
}

export const OWN = "own:";

/** The kind of part that each key of a model may name. */
const KIND_OF_KEY: Readonly<Record<string, PartKind>> = {
  kernel: "kernels",
  distribution: "distributions",
  generator: "generators",
  criterion: "criteria",
  method: "solvers",
};

const given = new Map<string, GivenPart>();
let serial = 0;

export function ownName(name: string): OwnName {
  return `${OWN}${name}`;
}

export function isOwn(name: unknown): name is OwnName {
  return typeof name === "string" && name.startsWith(OWN);
}

/** Keeps a checked part, in place of any of the same kind and name. */
export function register(kind: PartKind, name: OwnName, part: unknown, source?: PartSource): void {
  given.set(`${kind} ${name}`, { kind, name, part, source, serial: ++serial });
}

export function findPart(kind: PartKind, name: OwnName): GivenPart | undefined {
  return given.get(`${kind} ${name}`);
}

/** The part of this name. One that has not been given is refused. */
export function requirePart(kind: PartKind, name: OwnName): GivenPart {
  const found = findPart(kind, name);
  if (found) return found;
  const others = [...given.values()].filter((part) => part.kind === kind).map(({ name }) => name);
  throw new InputError(
    `${quote(name)} is not among your own ${kind}${
      others.length ? `, which are ${others.join(", ")}` : ""
    }. ` +
      "A model never loads code: give the part to useParts first, or its module to --parts.",
  );
}

/** Every part that a model, or a piece of one, names. A key may be a path, as in `evidence`. */
export function partsNamedIn(value: unknown, path: string = ""): NamedPart[] {
  if (isOwn(value)) {
    const key = path.split(".").at(-1)!;
    return Object.hasOwn(KIND_OF_KEY, key) ? [{ kind: KIND_OF_KEY[key], name: value }] : [];
  }
  if (typeof value !== "object" || value === null) return [];
  if (Array.isArray(value) && typeof value[0] === "number") return [];
  return Object.entries(value).flatMap(([key, inner]) => partsNamedIn(inner, key));
}

/** Text that differs whenever the part may, for the key of a cache or a store. */
export function identityOf({ source, serial }: GivenPart): string {
  return !source ? `given ${serial}` : source.doubt ? source.url : source.version;
}
