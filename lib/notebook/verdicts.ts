// Counting claims, and putting them into words.

import type { Claim } from "./claims.ts";
import { display } from "./display.ts";
import { tableHtml, tableText } from "./table.ts";
import { formatValue } from "./text.ts";

export const VERDICTS = ["reproduced", "differs", "inconclusive", "unverifiable"] as const;

/** The kinds of claim that are scored, with their names in a count. */
export const SCORED_KINDS = { number: "numbers", trend: "trends", arithmetic: "arithmetic" };

const SIGNS = { reproduced: "✓", differs: "✗", inconclusive: "~", unverifiable: "?" };

export const QUICK_NOTICE =
  "A quick run gives no verdicts of its own. These are from the run at paper scale.";

export function kindOf({ kind, paper }: Claim): NonNullable<Claim["kind"]> {
  return kind ?? (typeof paper === "number" ? "number" : "trend");
}

/** For example, "numbers: 12 reproduced, 1 differs; trends: 3 reproduced". */
export function verdictCounts(claims: readonly Claim[]): string {
  return Object.entries(SCORED_KINDS).flatMap(([kind, name]) => {
    const counts = VERDICTS.flatMap((verdict) => {
      const { length } = claims.filter((each) => kindOf(each) === kind && each.verdict === verdict);
      return length ? `${length} ${verdict === "differs" && length > 1 ? "differ" : verdict}` : [];
    });
    return counts.length ? `${name}: ${counts.join(", ")}` : [];
  }).join("; ");
}

export function verdictLabel(claim: Claim): string {
  return claim.kind === "remark" ? "not scored" : `${SIGNS[claim.verdict]}\u00a0${claim.verdict}`;
}

/** Our value, with its interval in brackets. */
export function oursText({ ours, interval }: Claim): string {
  return interval ? `${formatValue(ours, 3)} (${formatValue(interval, 3)})` : formatValue(ours);
}

/** The reason, the note and the choice, as sentences. */
export function explanationOf({ reason, note, choice }: Claim): string {
  return [reason, note, choice && `It rests on our choice of ${choice}.`].filter(Boolean).join(" ");
}

/** Shows a table of claims. `reproduce` gathers all of a notebook's in `claims.json`. */
export async function showClaims(claims: readonly Claim[]): Promise<void> {
  const isQuick = claims.some((claim) => "quick" in claim);
  const rows = claims.map((claim) => ({
    "Claim": claim.claim,
    "Paper": formatValue(claim.paper),
    "Ours": oursText(claim),
    "Tolerance": claim.tolerance ?? "",
    "Verdict": [verdictLabel(claim), explanationOf(claim)].filter(Boolean).join(". "),
    ...isQuick && { "This run": formatValue(claim.quick, 3) },
  }));
  const counts = verdictCounts(claims), notice = isQuick ? ` ${QUICK_NOTICE}` : "";
  const heading = `Claims${counts && ` (${counts})`}.${notice}`;
  await display({
    "text/html": `<p>${heading}</p>${tableHtml(rows)}`,
    "text/plain": `${heading}\n${tableText(rows)}`,
  }, { slipfield: { kind: "claims", claims } });
}
