// Reads the model's schema as plain descriptions of its types and keys.

import type * as z from "zod";
import {
  KEY_FACTS,
  type KeyFacts,
  TYPE_FACTS,
  type TypeFacts,
} from "../../lib/model/schema/keys.ts";
import { MODEL } from "../../lib/model/schema/model.ts";
import { OWN_NAME } from "../../lib/model/schema/own_parts.ts";

type Schema = z.core.$ZodType;

export interface Key extends KeyFacts {
  readonly name: string;
  readonly isOptional: boolean;
  /** Its type in TypeScript. */
  readonly type: string;
  /** The words that it may be, if it is one of a few. */
  readonly choices?: readonly string[];
}

export interface NamedType extends TypeFacts {
  /** Where it is first met in a model, as in "section.layers[]". */
  readonly path: string;
  /** What it stands for, in TypeScript. */
  readonly definition: string;
  /** Present for a set of keys. */
  readonly keys?: readonly Key[];
}

function definitionOf(schema: Schema): z.core.$ZodTypes["_zod"]["def"] {
  return (schema as z.core.$ZodTypes)._zod.def;
}

/** The words that a key may be, if it is one of a few or the name of a part of the user's own. */
function choicesOf(definition: ReturnType<typeof definitionOf>): Pick<Key, "choices"> {
  if (definition.type === "enum") return { choices: Object.keys(definition.entries) };
  if (definition.type !== "union" || definition.options[1] !== OWN_NAME) return {};
  return { choices: [...choicesOf(definitionOf(definition.options[0])).choices!, "own:NAME"] };
}

/** Whether a type holds inputs that may be random, and so has the parameter `Input`. */
export function takesInputs(type?: NamedType): boolean {
  return /\bInput\b/.test(type?.definition ?? "");
}

/** Every named type of the model, in the order in which they are met. */
export function namedTypes(): NamedType[] {
  const found = new Map<string, NamedType | undefined>();

  function keysOf(shape: z.core.$ZodShape, path: string): Key[] {
    return Object.entries(shape).map(([name, schema]) => {
      const outer = definitionOf(schema), isOptional = outer.type === "optional";
      const value = isOptional ? outer.innerType : schema, inner = definitionOf(value);
      return {
        about: "",
        ...KEY_FACTS.get(schema),
        name,
        isOptional,
        type: typeOf(value, path ? `${path}.${name}` : name),
        ...!TYPE_FACTS.has(value) && choicesOf(inner),
      };
    });
  }

  function spelledOut(schema: Schema, path: string): string {
    const definition = definitionOf(schema);
    const each = (parts: readonly Schema[]): string[] => parts.map((part) => typeOf(part, path));
    switch (definition.type) {
      case "object": {
        const members = keysOf(definition.shape, path)
          .map(({ name, isOptional, type }) => `readonly ${name}${isOptional ? "?" : ""}: ${type}`);
        return `{ ${members.join("; ")} }`;
      }
      case "array":
        return `readonly (${typeOf(definition.element, `${path}[]`)})[]`;
      case "record":
        return `Readonly<Record<string, ${typeOf(definition.valueType, `${path}.NAME`)}>>`;
      case "tuple":
        return `readonly [${each(definition.items).join(", ")}]`;
      case "union":
        return each(definition.options).join(" | ");
      case "enum":
        return Object.values(definition.entries).map((word) => JSON.stringify(word)).join(" | ");
      case "literal":
        return definition.values.map((value) => JSON.stringify(value)).join(" | ");
      default:
        return definition.type;
    }
  }

  function typeOf(schema: Schema, path: string): string {
    const facts = TYPE_FACTS.get(schema), inner = definitionOf(schema);
    if (!facts) return spelledOut(schema, path);
    if (facts.bounds) {
      spelledOut(schema, path); // This finds the type of a distribution.
      return facts.name;
    }
    if (!found.has(facts.name)) {
      found.set(facts.name, undefined); // It keeps its place ahead of the types within it.
      const keys = inner.type === "object" ? keysOf(inner.shape, path) : undefined;
      const undescribed = keys?.find(({ about }) => !about);
      if (undescribed) throw new Error(`${path}.${undescribed.name} has no description.`);
      found.set(facts.name, { ...facts, path, keys, definition: spelledOut(schema, path) });
    }
    return takesInputs(found.get(facts.name)) ? `${facts.name}<Input>` : facts.name;
  }

  typeOf(MODEL, "");
  return [...found.values()] as NamedType[];
}

/** A key's description with its unit and default, as whole sentences. */
export function describe({ about, unit, default: byDefault }: KeyFacts): string {
  return [
    about,
    ...unit ? [`It is in ${unit === "°" ? "degrees" : unit}.`] : [],
    ...byDefault === undefined ? [] : [`The default is ${byDefault}.`],
  ].join(" ");
}
