// A notebook's prose as HTML that loads nothing and runs nothing.

import { Marked, type TokenizerAndRendererExtension } from "marked";
import temml from "temml";
import { escapeHtml } from "../../../lib/notebook/text.ts";

/** TeX between dollar signs becomes MathML, which browsers draw with no script. */
const EQUATIONS: TokenizerAndRendererExtension = {
  name: "equation",
  level: "inline",
  start: (text) => text.indexOf("$"),
  tokenizer(text) {
    const [raw, signs, tex] = text.match(/^(\$\$?)([^$]+)\1/) ?? [];
    return raw ? { type: "equation", raw, tex, displayMode: signs.length === 2 } : undefined;
  },
  renderer({ raw, tex, displayMode }) {
    try {
      const mathml = temml.renderToString(tex, { displayMode, throwOnError: true });
      return displayMode ? `<span class="equation">${mathml}</span>` : mathml;
    } catch {
      return escapeHtml(raw);
    }
  },
};

const markdown = new Marked({
  extensions: [EQUATIONS],
  renderer: {
    html: ({ text }) => escapeHtml(text),
    image: ({ text }) => escapeHtml(text),
    // A relative link leads from the notebook's folder, which the site does not have.
    link({ href, tokens }) {
      const text = this.parser.parseInline(tokens);
      return /^https?:\/\//.test(href) ? `<a href="${escapeHtml(href)}">${text}</a>` : text;
    },
  },
});

export function markdownHtml(text: string): string {
  return markdown.parse(text, { async: false });
}
