// Shows a study's verdicts beside its figures. A quick run has too few samples to judge a paper, so
// it shows those in the study's verdicts.json, which is the claims.json of a run at paper scale.

import { type Claim, remark, type Scale, showClaims, showTable } from "slipfield/notebook";
import { MissingCase } from "./rows.ts";

export interface Verdicts {
  /** Shows the claims that `score` makes. */
  show(score: () => readonly Claim[]): Promise<void>;
  /** Counts all that have been shown. */
  showCounts(): Promise<void>;
}

const KINDS = { number: "Numbers", trend: "Trends", arithmetic: "The paper's arithmetic" };
const VERDICTS = ["reproduced", "differs", "inconclusive", "unverifiable"];

export function verdictsOf(study: string, scale: Scale): Verdicts {
  const shown = new Map<string, Claim>();
  const file = new URL(`../${study}/verdicts.json`, import.meta.url);
  const recorded: Claim[] = scale === "quick" ? JSON.parse(Deno.readTextFileSync(file)) : [];
  function asRecorded({ claim, paper, ours }: Claim): Claim {
    const unknown = remark(claim, { paper, ours: "not run at paper scale" });
    return { ...recorded.find((each) => each.claim === claim) ?? unknown, quick: ours };
  }
  return {
    async show(score) {
      try {
        const claims = scale === "quick" ? score().map(asRecorded) : score();
        for (const claim of claims) shown.set(claim.claim, claim);
        await showClaims(claims);
      } catch (error) {
        if (!(error instanceof MissingCase)) throw error;
        console.log(`These claims are not scored, because ${error.message}.`);
      }
    },
    showCounts() {
      const rows = Object.entries(KINDS).map(([kind, name]) => ({
        "Claims": name,
        ...Object.fromEntries(VERDICTS.map((verdict) => [
          verdict,
          [...shown.values()].filter((each) => each.kind === kind && each.verdict === verdict)
            .length,
        ])),
      }));
      return showTable(rows, {
        name: "verdicts",
        caption: "The verdicts at paper scale, by kind.",
      });
    },
  };
}
