// Writes docs/verification.md from the cases in tests/published/, a file for each area.
//   deno task verification

import { join } from "node:path";
import { ROOT } from "../root.ts";
import { formatted, plain, table } from "./generated_text.ts";
import { filesBelow } from "./project_files.ts";

export const VERIFICATION_PAGE: string = join(ROOT, "docs", "verification.md");

/** A file of tests/published/ exports its `TITLE` and a list of these as `CASES`. */
interface Case {
  readonly name: string;
  readonly source: string;
  readonly published: number;
  /** As a share of the published value. */
  readonly tolerance: number;
  /** Why the case lies outside its tolerance, if it does. */
  readonly note?: string;
  ours(): number | Promise<number>;
}

export interface Outcome extends Case {
  readonly value: number;
  readonly agrees: boolean;
}

export interface Area {
  readonly title: string;
  readonly outcomes: readonly Outcome[];
}

const INTRODUCTION = `# Verification

<!-- Written by \`deno task verification\` from tests/published/. Change those, not this. -->

slipfield beside closed forms and published results. A value is a factor of safety unless its case
says otherwise, and a method of slices searches for the critical circle, with 50 slices and no hints,
unless its case names another surface. The tests hold every case to its tolerance; one that differs
is marked, with the reason below its table. Most published values were read second-hand, from the
tables of other programs' verification suites, among them xslope's.`;

export async function runPublishedCases(): Promise<Area[]> {
  const areas = [];
  for (const path of filesBelow("tests/published").toSorted()) {
    const { TITLE, CASES } = await import(`../../${path}`) as { TITLE: string; CASES: Case[] };
    const outcomes = [];
    for (const each of CASES) {
      const value = await each.ours();
      const agrees = Math.abs(value / each.published - 1) <= each.tolerance;
      outcomes.push({ ...each, value, agrees });
    }
    areas.push({ title: TITLE, outcomes });
  }
  return areas;
}

function cellsOf({ name, source, published, value, tolerance, agrees }: Outcome): string[] {
  const percent = Number((100 * (value / published - 1)).toFixed(1));
  const difference = `${percent > 0 ? "+" : percent < 0 ? "−" : ""}${
    Math.abs(percent).toFixed(1)
  }%`;
  return [
    plain(name),
    plain(source),
    String(Number(published.toPrecision(4))),
    value.toPrecision(4),
    agrees ? difference : `**${difference}, differs**`,
    `${Number((100 * tolerance).toPrecision(3))}%`,
  ];
}

export function verificationPage(areas: readonly Area[]): Promise<string> {
  const all = areas.flatMap(({ outcomes }) => outcomes);
  const sections = areas.flatMap(({ title, outcomes }) => [
    `## ${plain(title)}`,
    table(
      ["Case", "Source", "Published", "Ours", "Difference", "Tolerance"],
      outcomes.map(cellsOf),
    ),
    ...outcomes.flatMap(({ name, note }) => note ? `**${plain(name)}.** ${plain(note)}` : []),
  ]);
  const count = `${all.filter(({ agrees }) => agrees).length} of ${all.length} cases agree.`;
  return formatted([INTRODUCTION, count, ...sections].join("\n\n"), "md");
}

if (import.meta.main) {
  Deno.writeTextFileSync(VERIFICATION_PAGE, await verificationPage(await runPublishedCases()));
}
