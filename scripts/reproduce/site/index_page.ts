// The front page of a results folder: what each study found.

import { join } from "node:path";
import { page } from "../../../lib/notebook/page.ts";
import { escapeHtml } from "../../../lib/notebook/text.ts";
import { findingsOf, readNotebook, sourceOf, titleOf } from "../notebook_file.ts";
import { markdownHtml } from "./markdown.ts";
import { standingHtml } from "./study_page.ts";
import { SITE_STYLE } from "./style.ts";

/** A study's part of the index, or nothing if the folder of that name holds no run. */
function entryHtml(folder: string, study: string): string {
  try {
    const notebook = readNotebook(join(folder, study, `${study}.ipynb`));
    // A run of release 0.1.0 has no page of its own.
    const hasPage = [...Deno.readDirSync(join(folder, study))]
      .some(({ name }) => name === "index.html");
    const file = encodeURIComponent(study);
    const link = escapeHtml(`${file}/${hasPage ? "index.html" : `${file}.ipynb`}`);
    return [
      `<h2><a href="${link}">${escapeHtml(titleOf(notebook) ?? study)}</a></h2>`,
      markdownHtml(sourceOf(notebook)),
      standingHtml(notebook),
      markdownHtml(findingsOf(notebook)),
    ].join("\n");
  } catch {
    return "";
  }
}

/** Writes `index.html` for the studies that have been run into `folder`, now or before. */
export function writeIndex(folder: string): void {
  const studies = [...Deno.readDirSync(folder)].map(({ name }) => name).sort();
  const body = studies.map((study) => entryHtml(folder, study)).filter(Boolean).join("\n");
  Deno.writeTextFileSync(
    join(folder, "index.html"),
    page("Studies reproduced by slipfield", body, SITE_STYLE),
  );
}
