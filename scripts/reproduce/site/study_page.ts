// One study as an article: its prose, and each figure with its verdicts and a link to its data.

import type { Claim } from "../../../lib/notebook/claims.ts";
import { page } from "../../../lib/notebook/page.ts";
import { headingOf } from "../../../lib/notebook/show.ts";
import { escapeHtml, formatValue } from "../../../lib/notebook/text.ts";
import {
  explanationOf,
  oursText,
  QUICK_NOTICE,
  verdictCounts,
  verdictLabel,
} from "../../../lib/notebook/verdicts.ts";
import { claimsIn, claimsOf, exhibitsOf } from "../collect.ts";
import { joined, type Notebook, type Output, outputsOf, titleOf } from "../notebook_file.ts";
import { markdownHtml } from "./markdown.ts";
import { SITE_STYLE } from "./style.ts";

/** The exhibit that a claim begins by naming, as "Fig. 13b" names figure-13b or else figure-13. */
function exhibitOf({ claim }: Claim, names: readonly string[]): string | undefined {
  const [, word, number, panel] = claim.toLowerCase()
    .match(/^(fig|table)[a-z]*\.? ?([a-z]?\d+)([a-z]?)/) ?? [];
  const stem = `${word === "fig" ? "figure" : word}-${number}`;
  return [stem + panel, stem, `${stem}a`].find((name) => names.includes(name));
}

function verdictsHtml(claims: readonly Claim[]): string {
  const items = claims.map((claim) => {
    const facts = Object.entries({
      "Paper": formatValue(claim.paper),
      "Ours": oursText(claim),
      "Tolerance": claim.tolerance,
      "This quick run": formatValue(claim.quick, 3),
    }).flatMap(([name, text]) => text ? `${name}: ${text}.` : []);
    const lines = [facts.join(" "), explanationOf(claim)].filter(Boolean)
      .map((line) => `<span>${escapeHtml(line)}</span>`);
    return `<li class="${escapeHtml(claim.verdict)}"><b>${escapeHtml(verdictLabel(claim))}</b> ` +
      `${escapeHtml(claim.claim)}${lines.join("")}</li>`;
  });
  return items.length ? `<ul class="verdicts">${items.join("\n")}</ul>` : "";
}

function exhibitHtml({ metadata, data }: Output, name: string, claims: readonly Claim[]): string {
  const exhibit = metadata!.slipfield as { kind: string; caption?: string };
  const caption = escapeHtml(exhibit.caption ?? "");
  const legend = `<figcaption><b>${headingOf(name)}.</b> ${caption} ` +
    `<a href="${name}.csv">Data</a></figcaption>`;
  const table = (): string => joined(data!["text/html"]).replace(/^<p>.*?<\/p>/s, "");
  const shown = exhibit.kind === "figure"
    ? `<a href="${name}.svg"><img src="${name}.svg" alt="${caption}"></a>${legend}`
    : `${legend}<div class="wide">${table()}</div>`;
  return `<section id="${name}"><figure class="exhibit">${shown}</figure>` +
    `${verdictsHtml(claims)}</section>`;
}

/** The scale, the counts of the verdicts, and where the run stopped if it did. */
export function standingHtml(notebook: Notebook): string {
  const outputs = outputsOf(notebook), claims = claimsOf(notebook), counts = verdictCounts(claims);
  const scale = outputs.find(({ metadata }) => metadata?.slipfield?.kind === "scale");
  const sentences = [
    scale && joined(scale.data!["text/plain"]),
    claims.some((claim) => "quick" in claim) && QUICK_NOTICE,
    counts && `The verdicts on ${counts.replaceAll("; ", "; on ")}.`,
    outputs.some(({ output_type }) => output_type === "error") && "The run stopped at an error.",
  ].filter(Boolean);
  return sentences.length ? `<p class="notice">${escapeHtml(sentences.join(" "))}</p>` : "";
}

export function studyPage(study: string, notebook: Notebook): string {
  const exhibits = exhibitsOf(notebook), names = [...exhibits.values()];
  const claimsBeside = Map.groupBy(claimsOf(notebook), (claim) => exhibitOf(claim, names));

  function outputHtml(output: Output): string {
    const name = exhibits.get(output), { output_type, ename, evalue, text } = output;
    if (name) return exhibitHtml(output, name, claimsBeside.get(name) ?? []);
    if (output_type === "stream") return `<pre>${escapeHtml(joined(text))}</pre>`;
    if (output_type === "error") {
      return `<pre class="failure">The run stopped here. ${
        escapeHtml(`${ename}: ${evalue}`)
      }</pre>`;
    }
    return verdictsHtml(claimsIn(output).filter((claim) => !exhibitOf(claim, names)));
  }
  const body = notebook.cells.flatMap(({ cell_type, source, outputs = [] }, index) =>
    cell_type === "markdown"
      ? markdownHtml(index ? joined(source) : joined(source).replace(/^# .*/, ""))
      : outputs.map(outputHtml)
  );
  const links = `<nav><a href="../index.html">All studies</a> · ` +
    `<a href="${escapeHtml(encodeURIComponent(study))}.ipynb">The notebook, with its code</a> · ` +
    `<a href="claims.json">The claims as JSON</a></nav>`;
  const parts = [links, standingHtml(notebook), ...body].filter(Boolean);
  return page(titleOf(notebook) ?? study, parts.join("\n"), SITE_STYLE);
}
