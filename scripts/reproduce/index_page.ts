// The page that shows every study in a results folder.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { verdictCounts } from "../../lib/notebook/claims.ts";
import { page } from "../../lib/notebook/page.ts";
import { headingOf } from "../../lib/notebook/show.ts";
import { escapeHtml } from "../../lib/notebook/text.ts";
import { claimsOf } from "./collect.ts";
import { joined, type Notebook, type Output, outputsOf, readNotebook } from "./notebook_file.ts";

function outputHtml(study: string, { output_type, metadata, data, ename, evalue }: Output): string {
  if (output_type === "error") {
    return `<pre class="failure">The run stopped here. ${escapeHtml(`${ename}: ${evalue}`)}</pre>`;
  }
  const exhibit = metadata?.slipfield;
  if (exhibit?.kind === "scale") return `<p><i>${escapeHtml(joined(data!["text/plain"]))}</i></p>`;
  if (exhibit?.kind === "claims") {
    return `<div id="${study}-claims">${joined(data!["text/html"])}</div>`;
  }
  if (exhibit?.kind === "table") return joined(data!["text/html"]);
  if (exhibit?.kind !== "figure" || !exhibit.name) return "";
  const file = `${study}/${exhibit.name}`, caption = escapeHtml(exhibit.caption ?? "");
  return `<figure><img src="${file}.svg" alt="${caption}"><figcaption>` +
    `<b>${
      headingOf(exhibit.name)
    }.</b> ${caption} <a href="${file}.csv">Data</a></figcaption></figure>`;
}

/** A study's notebook opens with its title, and then a paragraph that cites the paper. */
export function titleAndSource({ cells }: Notebook): [title: string, source: string] {
  const [title, source = ""] = joined(cells[0].source).replaceAll(/^# |[*_]/g, "").split("\n\n");
  return [title.trim(), source.replaceAll("\n", " ").trim()];
}

/** Writes `index.html` for those of `studies` that have been run into `folder`, now or before. */
export function writeIndex(folder: string, studies: readonly string[]): string {
  const entries = studies.flatMap((study) => {
    const path = join(folder, study, `${study}.ipynb`);
    if (!existsSync(path)) return [];
    const notebook = readNotebook(path), [title, source] = titleAndSource(notebook).map(escapeHtml);
    const counts = verdictCounts(claimsOf(notebook)) || "no claims were reached";
    return {
      item: `<li><a href="#${study}">${title}</a>: <a href="#${study}-claims">${counts}</a></li>`,
      section: [
        `<h2 id="${study}">${title}</h2>`,
        `<p>${source} The method is in <a href="${study}/${study}.ipynb">the notebook</a>.</p>`,
        ...outputsOf(notebook).map((output) => outputHtml(study, output)).filter(Boolean),
      ].join("\n"),
    };
  });
  const body = `<ul>${entries.map(({ item }) => item).join("")}</ul>\n` +
    entries.map(({ section }) => section).join("\n");
  const path = join(folder, "index.html");
  Deno.writeTextFileSync(path, page("Studies reproduced by slipfield", body));
  return path;
}
