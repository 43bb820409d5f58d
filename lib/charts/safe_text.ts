// Users' text in charts. Vega-Lite pastes titles into expressions and escapes only their quotes,
// and Vega refuses a string there that names a property of every object.

/** `text` without the characters that SVG cannot hold or that would end a line of code. */
export function printable(text: string): string {
  return text.toWellFormed().replaceAll(/[\p{Cc}\u2028\u2029\ufffe\uffff]/gu, "\ufffd");
}

/** A title or label that Vega can only read as text. A backslash becomes a sign that looks like it. */
export function safeText(text: string): string {
  return text in Object.prototype ? `${text} ` : printable(text).replaceAll("\\", "\u2216");
}

/** A copy of a specification with every title made safe. Its data is left as it is. */
export function withSafeTitles<Node>(node: Node): Node {
  if (Array.isArray(node)) return node.map(withSafeTitles) as Node;
  if (typeof node !== "object" || node === null) return node;
  return Object.fromEntries(
    Object.entries(node).map(([key, value]) => {
      if (key === "data" || key === "datasets") return [key, value];
      const isTitle = key === "title" && typeof value === "string";
      return [key, isTitle ? safeText(value) : withSafeTitles(value)];
    }),
  ) as Node;
}
