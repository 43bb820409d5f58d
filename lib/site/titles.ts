// What the lines above a table say of its sounding.

import { statedNumber, statedPosition } from "./formats/known_table.ts";
import type { SoundingFacts, Table } from "./tables/sheet.ts";

const NAMED =
  /^\W*(?:(?:test|sounding|cptu?|hole|location|sondering|sondierung|file) ?(?:name|id|no\.?|nr\.?|number)?|name|naam|孔号) ?[:=：] ?:?(.+)/i;
const LINES_TO_READ = 60, LONGEST_LINE = 200;

function linesAbove({ preamble }: Table): string[][] {
  return preamble.slice(-LINES_TO_READ).map(({ cells }) =>
    cells.filter((cell) => cell !== "").map(String)
  );
}

/** The name in a line such as "Test name: CPT 3", or in a title such as "CPT-3", above a table. */
export function titleOf(table: Table): string | undefined {
  if (table.title || table.place > 0) return table.title;
  const lines = linesAbove(table);
  const named = lines.flatMap((
    cells,
  ) => [cells.join(" "), cells.length === 2 ? cells.join(":") : ""])
    .map((text) => NAMED.exec(text.slice(0, LONGEST_LINE))?.[1].trim()).findLast(Boolean);
  const titles = lines.map((cells) => cells.join(" "));
  return named ??
    titles.findLast((text) => /^(cptu?|sounding|sondering)[ _-]?\w{1,8}$/i.test(text));
}

/** From lines such as "Easting (m): 1200.5". A length counts only if it is said to be in m. */
export function factsAbove(table: Table): SoundingFacts {
  const lines = table.place > 0
    ? []
    : linesAbove(table).map((cells) => cells.join(" ").slice(0, LONGEST_LINE));
  const stated = (label: string, unit: string = "m"): number | undefined => {
    const pattern = new RegExp(
      `^\\W*(?:${label})[ ,([]*(${unit})?[ )\\]:=]+([+-]?\\d+(?:[.,]\\d+)?) ?(${unit})?$`,
      "i",
    );
    const found = lines.map((text) => pattern.exec(text)).findLast(Boolean);
    return found && (unit === "-" || found[1] || found[3]) ? statedNumber(found[2]) : undefined;
  };
  return {
    position: statedPosition(stated("easting|(?:utm-)?x"), stated("northing|(?:utm-)?y")),
    groundLevel: stated("(?:ground|surface) (?:level|elevation)|elevation"),
    areaRatio: stated("(?:net |cone )?area ratio", "-"),
  };
}
