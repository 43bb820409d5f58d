// Writes docs/reproduction.md from the claims in the committed notebooks.
//   deno task reproduction

import { join } from "node:path";
import type { Claim } from "../../lib/notebook/claims.ts";
import { formatValue } from "../../lib/notebook/text.ts";
import { verdictCounts } from "../../lib/notebook/verdicts.ts";
import { claimsOf } from "../reproduce/collect.ts";
import {
  type Notebook,
  outputsOf,
  readNotebook,
  sourceOf,
  titleOf,
} from "../reproduce/notebook_file.ts";
import { studyNames, studyPath } from "../reproduce/studies.ts";
import { ROOT } from "../root.ts";
import { formatted, plain, table } from "./generated_text.ts";

export const REPRODUCTION_PAGE: string = join(ROOT, "docs", "reproduction.md");

const INTRODUCTION = `# Reproduction

<!-- Written by \`deno task reproduction\` from the committed notebooks. Change those, not this. -->

Each study sets what its paper states beside what slipfield finds, and code works out the verdict.
A claim is **reproduced** if our value, or part of its 95% sampling interval (in brackets), lies
within the tolerance. Otherwise it **differs**, and the notebook holds the experiment behind the
reason. A claim **cannot be checked** if it needs an input that is unpublished. The paper's values
are never an input. \`deno task reproduce STUDY --scale paper\` computes a study again.`;

function cellsOf({ claim, paper, ours, interval, tolerance = "" }: Claim): string[] {
  const found = formatValue(ours) + (interval ? ` (${formatValue(interval, 3)})` : "");
  return [claim, formatValue(paper), found, tolerance].map(plain);
}

function withReason(claim: Claim): string {
  const [statement, ...values] = cellsOf(claim).map((cell) => cell.replace(/\.$/, ""));
  const facts = ["Paper", "Ours", "Tolerance"]
    .flatMap((name, at) => values[at] ? `${name}: ${values[at]}.` : []);
  return `- **${statement}.** ${facts.join(" ")} ${plain(claim.reason ?? "")}`;
}

function studySection(study: string, notebook: Notebook): string {
  const title = plain(titleOf(notebook)!), source = sourceOf(notebook), claims = claimsOf(notebook);
  const [scale] = outputsOf(notebook)
    .flatMap(({ metadata }) =>
      metadata?.slipfield?.kind === "scale" ? metadata.slipfield.scale : []
    );
  const { reproduced, differs, unverifiable } = Object.groupBy(claims, ({ verdict }) => verdict);
  const link = `[The notebook](../notebooks/${study}.ipynb)`;
  return [
    `## ${title}`,
    source,
    scale ? `${link}, at ${scale} scale: ${verdictCounts(claims)}.` : `${link} holds no outputs.`,
    differs && `### What differs\n\n${differs.map(withReason).join("\n")}`,
    unverifiable && `### What cannot be checked\n\n${unverifiable.map(withReason).join("\n")}`,
    reproduced && "### What is reproduced\n\n" +
      table(["Claim", "Paper", "Ours", "Tolerance"], reproduced.map(cellsOf)),
  ].filter(Boolean).join("\n\n");
}

/** The page, as `deno fmt` leaves it. */
export async function reproductionPage(): Promise<string> {
  const studies = studyNames().map((study) => ({
    study,
    notebook: readNotebook(studyPath(study)),
  }));
  const summary = table(
    ["Study", "Reproduced", "Differs", "Cannot be checked"],
    studies.map(({ study, notebook }) => [
      `\`${study}\`: ${plain(titleOf(notebook)!)}`,
      ...["reproduced", "differs", "unverifiable"]
        .map((verdict) =>
          String(claimsOf(notebook).filter((each) => each.verdict === verdict).length)
        ),
    ]),
  );
  const sections = studies.map(({ study, notebook }) => studySection(study, notebook));
  return await formatted([INTRODUCTION, summary, ...sections].join("\n\n"), "md");
}

if (import.meta.main) Deno.writeTextFileSync(REPRODUCTION_PAGE, await reproductionPage());
