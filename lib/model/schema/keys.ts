// The one source of what each key of a model means. `deno task schema` writes the types, the JSON
// Schema and the manual's tables from what these functions record.

import type * as z from "zod";

export interface KeyFacts {
  /** A sentence or two for the manual and for editors. */
  readonly about: string;
  readonly unit?: string;
  /** What is used where the key is left out. Pass the constant that the code itself uses. */
  readonly default?: number | string | boolean;
}

export interface TypeFacts {
  /** The name of the TypeScript type. */
  readonly name: string;
  readonly about?: string;
  /** The module, from `lib/`, that declares the type already. Without it, the type is generated. */
  readonly declaredIn?: string;
  /** Marks an input that may be random, and gives the values within which a draw is held. */
  readonly bounds?: readonly [number, number];
}

export const KEY_FACTS: WeakMap<z.core.$ZodType, KeyFacts> = new WeakMap();
export const TYPE_FACTS: WeakMap<z.core.$ZodType, TypeFacts> = new WeakMap();

type MoreFacts = Omit<KeyFacts, "about">;

/** A key that must be given. */
export function required<Schema extends z.ZodType>(
  schema: Schema,
  about: string,
  more: MoreFacts = {},
): Schema {
  const own = schema.clone(), type = TYPE_FACTS.get(schema); // Other keys may share `schema`.
  if (type) TYPE_FACTS.set(own, type);
  KEY_FACTS.set(own, { about, ...more });
  return own;
}

/** A key that may be left out. */
export function optional<Schema extends z.ZodType>(
  schema: Schema,
  about: string,
  more: MoreFacts = {},
): z.ZodOptional<Schema> {
  const own = schema.optional();
  KEY_FACTS.set(own, { about, ...more });
  return own;
}

/** Gives a schema a public type of its own. */
export function named<Schema extends z.ZodType>(
  name: string,
  about: string,
  schema: Schema,
): Schema {
  TYPE_FACTS.set(schema, { name, about });
  return schema;
}

/** Says that a schema's type is one that a lower floor declares. */
export function declared<Schema extends z.ZodType>(
  name: string,
  declaredIn: string,
  schema: Schema,
): Schema {
  TYPE_FACTS.set(schema, { name, declaredIn });
  return schema;
}
