// Changes to a model, made in its text, so that its comments, its layout and all other keys stay.

import {
  isAlias,
  isCollection,
  isMap,
  isPair,
  isScalar,
  isSeq,
  type Node,
  type Pair,
  parse,
  parseDocument,
  visit,
} from "yaml";
import { parseModel } from "../../model/parse_model.ts";

export type Path = readonly (string | number)[];

/** A new value for one place in the model. `undefined` removes that key or item. */
export interface Change {
  readonly path: Path;
  readonly value: unknown;
}

type Container = Record<string | number, unknown>;

const LINE_WIDTH = 100;

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((node, key) => (node as Container | undefined)?.[key], root);
}

function withValue(node: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  const inner = withValue((node as Container | undefined)?.[key], rest, value);
  if (typeof key === "string") return { ...node as Container, [key]: inner };
  return (node as unknown[] ?? []).toSpliced(key, 1, ...inner === undefined ? [] : [inner]);
}

function definedEntries(value: object): [string, unknown][] {
  return Object.entries(value).filter(([, inner]) => inner !== undefined);
}

/** A value as YAML on one line. */
export function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (typeof value === "object" && value !== null) {
    const pairs = definedEntries(value).map(([key, inner]) => `${inline(key)}: ${inline(inner)}`);
    return pairs.length ? `{ ${pairs.join(", ")} }` : "{}";
  }
  const isPlain = typeof value === "string" && /^\p{L}[\p{L}\d .-]*$/u.test(value) &&
    parse(value) === value;
  return isPlain ? value : JSON.stringify(value);
}

/** A model as YAML, with each part on one line if it fits there. */
export function yamlOf(value: object, indent: string = ""): string {
  if (Array.isArray(value)) return value.map((item) => `${indent}- ${inline(item)}\n`).join("");
  return definedEntries(value).map(([key, inner]) => {
    const start = `${indent}${inline(key)}:`, line = `${start} ${inline(inner)}\n`;
    const isNumbers = Array.isArray(inner) && inner.every((item) => typeof item === "number");
    if (typeof inner !== "object" || isNumbers || line.length <= LINE_WIDTH) return line;
    return `${start}\n${yamlOf(inner!, `${indent}  `)}`;
  }).join("");
}

/** The pair or item of a collection that a key names. */
function entryOf(parent: Node, key: string | number): Pair<Node, Node> | Node | undefined {
  if (isSeq<Node>(parent)) return parent.items[key as number];
  if (!isMap<Node, Node>(parent)) return undefined;
  return parent.items.find((pair) => isScalar(pair.key) && String(pair.key.value) === key);
}

function isBlock(node: unknown): boolean {
  return isCollection(node) && !node.flow;
}

/** Where a node's own text ends, before any comment that follows it. */
function endOf(node: Pair<Node, Node> | Node): number {
  if (isPair<Node, Node>(node)) return endOf(node.value ?? node.key);
  return isCollection(node) && !node.flow ? endOf(node.items.at(-1) as Node) : node.range![1];
}

function withChange(text: string, { path, value }: Change): string {
  const document = parseDocument(text);
  const splice = (from: number, to: number, put: string): string =>
    text.slice(0, from) + put + text.slice(to);
  const lineStart = (at: number): number => text.lastIndexOf("\n", at - 1) + 1;
  const nextLine = (at: number): number => text.indexOf("\n", at - 1) + 1;

  // The deepest node on the path that stays, and its entry that is to be set, added or removed.
  let node: Node = document.contents!, depth = 0, entry = entryOf(node, path[0]);
  while (entry && depth < path.length - (value === undefined ? 1 : 0)) {
    node = isPair<Node, Node>(entry) ? entry.value! : entry;
    entry = entryOf(node, path[++depth]);
  }
  const changed = withValue(node.toJS(document), path.slice(depth), value) as object;
  const start = node.range![0];
  if (!isBlock(node)) return splice(start, endOf(node), inline(changed));

  const indent = " ".repeat(start - lineStart(start)), key = path[depth];
  if (key !== undefined && !entry) {
    if (value === undefined) return text;
    const added = (changed as Container)[key], at = nextLine(endOf(node));
    return splice(at, at, yamlOf(isSeq(node) ? [added] : { [key]: added }, indent));
  }
  if (definedEntries(changed).length === 0) {
    return splice(start, endOf(node), ` ${inline(changed)}`);
  }
  const from = isPair<Node, Node>(entry) ? entry.key.range![0] : undefined;
  if (from !== undefined && text.slice(lineStart(from), from) === indent) {
    return splice(lineStart(from), nextLine(endOf(entry!)), "");
  }
  return splice(start, endOf(node), yamlOf(changed, indent).trim());
}

/** The text of a file without its byte-order mark, and with the line endings that edits count on. */
export function plainText(written: string): string {
  return written.replace(/^\ufeff/, "").replaceAll(/\r\n?/g, "\n");
}

/** Whether each value has a place of its own in the text, which an alias or a merge denies it. */
function isEditable(text: string): boolean {
  const document = parseDocument(text);
  let editable = document.errors.length === 0 && isBlock(document.contents);
  visit(document, (_, node) => void (editable &&= !isAlias(node)));
  return editable;
}

/** The text of a valid model, fit for `edited`. JSON, or YAML with aliases, is written afresh. */
export function editable(text: string): string {
  if (!isEditable(text)) return yamlOf(parseModel(text));
  return text.endsWith("\n") ? text : `${text}\n`;
}

/** An `editable` text, with `changes` made in turn. */
export function edited(text: string, changes: readonly Change[]): string {
  return changes.reduce(withChange, text);
}
