import { InputError, quote } from "../errors.ts";
import type { Interval } from "../probability/binomial_interval.ts";
import { display } from "./display.ts";
import { escapeHtml, formatValue } from "./text.ts";

/** The values of an answer by name: numbers, intervals or words. */
export type AnswerValues = Readonly<Record<string, number | Interval | string | null | undefined>>;

const DIGITS = 3;
const BOX = "border-left:3px solid #0072b2;padding:0.2em 0 0.2em 1em;max-width:48em";

/** `text` on one line, with each `{name}` replaced by its value. */
function filled(argument: string, text: string, values: AnswerValues): string {
  if (typeof text !== "string" || text.trim() === "") {
    throw new InputError(`${argument} is ${quote(text)}; it must be some text.`);
  }
  return text.trim().replaceAll(/\s+/g, " ").replaceAll(/\{(\w+)\}/g, (_, name: string) => {
    const value = Object.hasOwn(values, name) ? values[name] : undefined;
    if (typeof value === "string" || [value].flat().every(Number.isFinite)) {
      return formatValue(value, DIGITS);
    }
    throw new InputError(
      `The ${argument} needs {${name}}, which is ${quote(value)}; it must be a finite number, an ` +
        "interval or text.",
    );
  });
}

/**
 * Shows a question, and its answer folded away until the reader opens it. In either, `{name}`
 * stands for that entry of `values`, to three significant digits, so that the answer follows the
 * notebook when a parameter changes. All of it is shown as plain text.
 *
 * @example
 * ```ts
 * import { normalCdf } from "slipfield";
 * await exercise("What pf goes with β = 3?", "Φ(−3) = {pf}.", { pf: normalCdf(-3) });
 * ```
 */
export async function exercise(
  question: string,
  answer: string,
  values: AnswerValues = {},
): Promise<void> {
  const asked = filled("question", question, values), answered = filled("answer", answer, values);
  await display({
    "text/html": `<div style="${BOX}"><p><b>Exercise.</b> ${escapeHtml(asked)}</p>` +
      `<details><summary style="cursor:pointer">Answer</summary><p>${escapeHtml(answered)}</p>` +
      "</details></div>",
    "text/plain": `Exercise. ${asked}\nAnswer. ${answered}`,
  }, { slipfield: { kind: "exercise", values } });
}
