// Strength tests, from the files in which engineers hold them.

import { medians } from "../probability/sample.ts";
import { agsLaboratory } from "./formats/ags_laboratory.ts";
import { tableLaboratory } from "./laboratory_tables.ts";
import { readSiteFile } from "./site_file.ts";
import type { Laboratory, Specimen } from "./specimens.ts";
import { requireChosenColumns, type TableOptions } from "./tables/options.ts";
import { LABORATORY_VOCABULARY } from "./vocabulary.ts";

/** A strength this many times the median of the others is more likely a slip of the pen. */
const ODD_RATIO = 20;

/** Names the cohesions that stand far above the rest of their layer. */
function withOddValuesNamed(laboratory: Laboratory): Laboratory {
  const { specimens, sources } = laboratory,
    places = [...specimens.keys()].filter((at) => specimens[at].cohesion);
  const odd = [...Map.groupBy(places, (at) => specimens[at].layer).values()].flatMap((own) => {
    const median = medians(own.map((at) => specimens[at].cohesion!)).lower;
    return own.filter((at) => specimens[at].cohesion! > ODD_RATIO * median);
  });
  if (odd.length === 0) return laboratory;
  const named = odd.slice(0, 5).map((at) =>
    `${specimens[at].cohesion} kPa on line ${sources[at].lines[0]}`
  );
  const warning =
    `${odd.length} of the cohesions are over ${ODD_RATIO} times the median, and were kept: ` +
    `${named.join(", ")}. If one is wrong, give it with the option voids (--void).`;
  return { ...laboratory, warnings: [...laboratory.warnings, warning] };
}

/**
 * Reads a laboratory table of cohesion or friction angle, with unit weight, depth and layer where
 * it has them, or the strength tests of an AGS file. It takes the options of `readSoundings`, and
 * its files but for GEF, BRO XML and SGF.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 * const { specimens } = await readLaboratory("data/site/synthetic-laboratory.csv");
 * assert(specimens.every(({ cohesion }) => cohesion! > 0));
 * ```
 */
export function readLaboratory(
  path: string | URL,
  options: TableOptions<keyof Specimen | "test"> = {},
): Promise<Laboratory> {
  return readSiteFile(path, LABORATORY_VOCABULARY, options, ({ tables, groups, warnings }) => {
    if (!groups) requireChosenColumns(tables, options);
    return withOddValuesNamed(
      groups ? agsLaboratory(groups, options) : tableLaboratory(tables, warnings, options),
    );
  });
}
