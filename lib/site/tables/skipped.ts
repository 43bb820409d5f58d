// The lines of a table that give no value: how they are told, and how they are reported.

import { isNumeral, isVoid } from "./numbers.ts";
import type { Cell, Row, Table } from "./sheet.ts";

/** Lines of a file that gave no value, all for one reason. */
export interface Skipped {
  /** Why. */
  readonly reason: string;
  /** The worksheet or AGS group, if the file has such. */
  readonly sheet?: string;
  /** The lines of the file, or the rows of the worksheet, from 1. */
  readonly lines: readonly number[];
}

export interface Skip {
  readonly reason: string;
  readonly sheet?: string;
  readonly line: number;
}

export const ABOVE_THE_HEADINGS = "it stands above the headings";
export const OTHER_TABLE = "it belongs to another table";
export const A_SUMMARY = "it is a summary";

/** The reason to report for a line that lacks only one of its values. */
export function partlyRead(reason: string): string {
  return `${reason}, though the rest was read`;
}

const SUMMARY = new RegExp(
  "^((sub|grand )?totals?|sum|mean|average|avg|median|min(imum)?|max(imum)?|count|sd|st\\.? ?dev|" +
    "std\\.?( ?dev\\.?)?|standard deviation|variance|cov|coefficient of variation|characteristic|" +
    "totaal|gemiddelde?|standaard(afwijking|deviatie)|summe|gesamt|mittel(wert)?|anzahl|" +
    "standardabweichung|[合总小]计|平均值?|均值|最[大小]值|标准[差值]|变异系数|统计[个频]数|样本数)" +
    "( values?)?[.:：]?$",
  "i",
);

/** Finds the rows labelled as a total, a mean or the like. A label on many rows, such as "SD", is a name. */
export class SummaryFinder {
  readonly #labelled = new Map<Cell, number[]>();

  see(cells: readonly Cell[], at: number): void {
    const label = cells.find((cell) =>
      typeof cell === "string" && cell >= "A" && SUMMARY.test(cell)
    );
    if (label === undefined) return;
    if (!this.#labelled.has(label)) this.#labelled.set(label, []);
    this.#labelled.get(label)!.push(at);
  }

  /** Their places, once all of `count` rows have been seen. */
  among(count: number): Set<number> {
    return new Set(
      [...this.#labelled.values()].filter((each) => each.length <= 1 + count / 4).flat(),
    );
  }
}

export function groupSkips(skips: readonly Skip[]): Skipped[] {
  const groups = Map.groupBy(skips, ({ reason, sheet }) => `${sheet}\n${reason}`);
  return [...groups.values()].map((group) => ({
    reason: group[0].reason,
    ...group[0].sheet !== undefined && { sheet: group[0].sheet },
    lines: [...new Set(group.map(({ line }) => line))].sort((a, b) => a - b),
  }));
}

/** Whether a row has words, and no number, in all of the table's columns `names`. */
export function isOtherHeading({ cells }: Row, { columns }: Table, names: string[]): boolean {
  return !cells.some(isNumeral) && cells.filter((cell) => !isVoid(cell)).length > 1 &&
    names.every((name) => !columns[name] || !isVoid(cells[columns[name].index]));
}

/** For example, "Lines 3–5, 9: the depth is missing." */
export function skippedText({ reason, sheet, lines }: Skipped): string {
  const starts = lines.filter((line, at) => lines[at - 1] !== line - 1);
  const ends = lines.filter((line, at) => lines[at + 1] !== line + 1);
  const ranges = starts.slice(0, 8).map((line, at) =>
    line === ends[at] ? line : `${line}–${ends[at]}`
  );
  const more = starts.length > ranges.length ? ` and more, ${lines.length} in all` : "";
  const place = `${lines.length > 1 ? "Lines" : "Line"} ${ranges.join(", ")}${more}`;
  return `${place}${sheet ? ` of ${sheet}` : ""}: ${reason}.`;
}
