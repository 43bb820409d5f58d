// Finds the place in a model's text of which each sentence of a refusal speaks.

import { isMap, isScalar, isSeq, type Node, parseDocument } from "yaml";
import { pathText } from "../../model/schema/explain.ts";
import type { Path } from "./edit.ts";

/** A sentence, and the characters that it is about. */
export interface Mistake {
  readonly message: string;
  readonly from: number;
  readonly to: number;
}

interface Entry {
  readonly key: string | number;
  /** What to mark: a plain value, or else the key of a collection. */
  readonly marked: Node;
  readonly name?: Node;
  readonly value: Node | null;
}

function entriesOf(node: Node | null): Entry[] {
  if (isSeq<Node>(node)) return node.items.map((value, key) => ({ key, marked: value, value }));
  if (!isMap<Node, Node>(node)) return [];
  return node.items.filter(({ key }) => isScalar(key)).map(({ key, value }) => ({
    key: String(key),
    name: key,
    marked: isScalar(value) && value.source ? value : key,
    value,
  }));
}

/** The deepest node on the path with which `message` begins, or the unknown key that it quotes. */
function nodeFor(message: string, node: Node | null, path: Path): Node | undefined {
  const entries = entriesOf(node);
  const next = entries.findLast(({ key }) => {
    const start = pathText([...path, key]);
    return message.startsWith(start) && /[ .[:]/.test(message[start.length]);
  });
  if (next) return nodeFor(message, next.value, [...path, next.key]) ?? next.marked;
  const quoted = /"([^"]*)"/.exec(message.slice(pathText(path).length))?.[1];
  return entries.find(({ key }) => key === quoted)?.name;
}

export function mistakesIn(text: string, refusal: string): Mistake[] {
  const [, line, column] = /^.* at line (\d+), column (\d+)/.exec(refusal)?.map(Number) ?? [];
  if (line) {
    const lines = text.split("\n"), sentences = refusal.split("\n");
    const start = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, 0);
    const to = Math.min(text.length, start + (lines[line - 1]?.length ?? 0));
    // The parser goes on to quote the line, which the mark shows already.
    const hint = sentences.at(-1)!.startsWith("That line") ? ` ${sentences.at(-1)}` : "";
    const from = Math.max(0, Math.min(start + column - 1, to - 1));
    return [{ message: sentences[0].replace(/:$/, ".") + hint, from, to }];
  }
  const { contents } = parseDocument(text);
  return refusal.split("\n").map((message) => {
    const [from, to] = nodeFor(message, contents, [])?.range ?? [0, 0];
    return { message, from, to };
  });
}
