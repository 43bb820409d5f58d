// Writes docs/reproduction.md, and each study's verdicts.json, from the committed notebooks.
//   deno task reproduction

import { join } from "node:path";
import type { Claim } from "../../lib/notebook/claims.ts";
import { formatValue } from "../../lib/notebook/text.ts";
import {
  explanationOf,
  kindOf,
  oursText,
  SCORED_KINDS,
  verdictCounts,
  VERDICTS,
} from "../../lib/notebook/verdicts.ts";
import { claimsOf } from "../reproduce/collect.ts";
import { readNotebook, sourceOf, titleOf } from "../reproduce/notebook_file.ts";
import { studyNames, studyPath, verdictsPath } from "../reproduce/studies.ts";
import { ROOT } from "../root.ts";
import { formatted, plain, table } from "./generated_text.ts";

export const REPRODUCTION_PAGE: string = join(ROOT, "docs", "reproduction.md");

const INTRODUCTION = `# Reproduction

<!-- Written by \`deno task reproduction\` from the committed notebooks. Change those, not this. -->

Each study sets what its paper states beside what slipfield finds at the paper's scale, and code
works out the verdict by [one rule](own-study.md#the-rule-for-verdicts). Brackets hold 95% sampling
intervals. Each notebook opens with its findings, and holds the experiments behind the reasons.
\`deno task reproduce STUDY --scale paper\` computes a study again.`;

const HEADINGS = {
  differs: "What differs",
  inconclusive: "What is inconclusive",
  unverifiable: "What cannot be checked",
};

function claimsOfStudy(study: string): Claim[] {
  return claimsOf(readNotebook(studyPath(study)));
}

/** How many claims of a kind have each verdict. */
function countsOf(claims: readonly Claim[], kind: string): number[] {
  return VERDICTS.map((verdict) =>
    claims.filter((claim) => kindOf(claim) === kind && claim.verdict === verdict).length
  );
}

/** The sentences that the README must hold too. */
export function headline(): string {
  const claims = studyNames().flatMap(claimsOfStudy);
  function sentence(kind: "number" | "trend"): string {
    const [reproduced, differ, inconclusive] = countsOf(claims, kind);
    return `Of the ${reproduced + differ + inconclusive} ${SCORED_KINDS[kind]} that can be ` +
      `checked, we reproduce ${reproduced}, differ on ${differ} and cannot decide ${inconclusive}.`;
  }
  return `${sentence("number")} ${sentence("trend")}`;
}

function listItem(claim: Claim): string {
  const facts = Object.entries({ "Paper": formatValue(claim.paper), "Ours": oursText(claim) })
    .flatMap(([name, text]) => text ? `${name}: ${text}.` : []);
  return `- **${plain(claim.claim)}.** ${plain([...facts, explanationOf(claim)].join(" "))}`;
}

function claimTable(claims: readonly Claim[]): string {
  const rows = claims.map((claim) => [claim.claim, formatValue(claim.paper), oursText(claim)]);
  return table(["Claim", "Paper", "Ours"], rows.map((cells) => cells.map(plain)));
}

function studySection(study: string): string {
  const notebook = readNotebook(studyPath(study)), claims = claimsOf(notebook);
  const { reproduced = [], remark = [], ...others } = Object
    .groupBy(claims, ({ kind, verdict }) => kind === "remark" ? kind : verdict);
  const lists = Object.entries(HEADINGS).flatMap(([verdict, heading]) => {
    const own = others[verdict as keyof typeof HEADINGS];
    return own ? `### ${heading}\n\n${own.map(listItem).join("\n")}` : [];
  });
  return [
    `## ${plain(titleOf(notebook)!)}`,
    sourceOf(notebook),
    `[The notebook](../notebooks/${study}.ipynb) has these verdicts on ${
      verdictCounts(claims).replaceAll("; ", "; on ")
    }.`,
    ...lists,
    `### What is reproduced\n\n${reproduced.map(listItem).join("\n")}`,
    `### What is measured and not scored\n\n${claimTable(remark)}`,
  ].join("\n\n");
}

/** The page, as `deno fmt` leaves it. */
export async function reproductionPage(): Promise<string> {
  const rows = studyNames().flatMap((study) =>
    Object.entries(SCORED_KINDS).flatMap(([kind, name]) => {
      const counts = countsOf(claimsOfStudy(study), kind);
      return counts.some(Boolean) ? [[`\`${study}\``, name, ...counts.map(String)]] : [];
    })
  );
  const summary = table(
    ["Study", "Claims", "Reproduced", "Differ", "Inconclusive", "Cannot be checked"],
    rows,
  );
  const parts = [INTRODUCTION, headline(), summary, ...studyNames().map(studySection)];
  return await formatted(parts.join("\n\n"), "md");
}

if (import.meta.main) {
  Deno.writeTextFileSync(REPRODUCTION_PAGE, await reproductionPage());
  for (const study of studyNames()) {
    const text = await formatted(JSON.stringify(claimsOfStudy(study)), "json");
    Deno.writeTextFileSync(verdictsPath(study), text);
  }
  console.log(`The README should say: ${headline()}`);
}
