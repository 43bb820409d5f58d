import { parseDocument, type YAMLError } from "yaml";
import { InputError } from "../errors.ts";
import { checkModel } from "./check_model.ts";
import type { Model } from "./types/model.ts";

const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
/** What word processors and Chinese keyboards put for quotes, colons, commas and brackets. */
const LOOKALIKE = /[“”‘’：，［］｛｝【】]/;

/** Undoes what editors, web pages and chats do to a text. Every line keeps its number. */
function tidied(text: string): string {
  const plain = text.normalize("NFC").replace(/\r\n?/g, "\n").replace(/[\u200b\ufeff]/g, "")
    .replace(/[\u00a0\u2007\u202f]/g, " ").replace(/^```\w* *$/gm, "");
  if (!/^\s*(\{|\/[/*])/.test(plain)) return plain;
  // Editors allow comments in JSON.
  return plain.replace(STRING_OR_COMMENT, (found, at) => {
    const isComment = found[0] === "/" && /[\s,{}[\]]/.test(plain[at - 1] ?? " ");
    return isComment ? found.replace(/.+/g, "") : found;
  });
}

/** The parser's complaint, with its likely cause if that is a sign which only looks right. */
function syntaxMessage({ message, linePos }: YAMLError, text: string): string {
  const line = text.split("\n")[(linePos?.[0].line ?? 0) - 1] ?? "";
  const [sign] = LOOKALIKE.exec(line) ?? [];
  return message.trimEnd() + (sign ? `\nThat line has the sign ${sign}; type the plain one.` : "");
}

/** The value that a text in YAML or JSON states. JSON is a subset of YAML. */
export function parseUnchecked(written: string): unknown {
  const text = tidied(written);
  const document = parseDocument(text, { merge: true, logLevel: "error" });
  const [problem] = [...document.errors, ...document.warnings];
  if (problem) throw new InputError(syntaxMessage(problem, text));
  if (document.contents === null) throw new InputError("The file is empty.");
  try {
    return document.toJS();
  } catch (error) {
    throw new InputError((error as Error).message); // An alias is unknown, or expands hugely.
  }
}

/** The checked model that a text states. */
export function parseModel(written: string): Model {
  return checkModel(parseUnchecked(written));
}
