// A table whose format says which column is which, so that no heading has to be interpreted.

import { rankAsChosen } from "../tables/headings.ts";
import { isNumeral } from "../tables/numbers.ts";
import type { TableOptions } from "../tables/options.ts";
import {
  type Column,
  evenSample,
  type Heading,
  ROWS_TO_SAMPLE,
  type Sheet,
  type Table,
} from "../tables/sheet.ts";
import { CORRECTED } from "../vocabulary.ts";

/** The place from 0 of the column that an option names by heading or by number, or −1. */
export function chosenColumn(headings: readonly Heading[], chosen: string | number): number {
  if (typeof chosen === "number") return chosen <= headings.length ? chosen - 1 : -1;
  // AGS3 puts "*" before a heading, and "?" before one that its dictionary lacks.
  const bare = (text: string): string => text.replace(/^[*?]+/, "");
  return headings.findIndex(({ heading }) => rankAsChosen(bare(heading), bare(chosen)) >= 0);
}

/**
 * A sounding's table. `places` lists for each quantity the columns that the format offers, from 0
 * and the best first; −1 is one that the file lacks. The first that holds numbers is taken.
 */
export function knownTable(
  sheet: Sheet,
  headings: readonly Heading[],
  places: Readonly<Record<string, readonly number[]>>,
  options: TableOptions,
): Table {
  const { rows } = sheet, sample = evenSample(rows, ROWS_TO_SAMPLE).map(({ cells }) => cells);
  const isFilled = (index: number): boolean => sample.some((cells) => isNumeral(cells[index]));
  const columns: Record<string, Column> = {};
  for (const name of Object.keys({ ...places, ...options.columns })) {
    const chosen = options.columns?.[name];
    const offered = (chosen === undefined ? places[name] ?? [] : [chosenColumn(headings, chosen)])
      .filter((index) => index >= 0);
    const index = offered.find(isFilled) ?? offered[0];
    if (index === undefined) continue;
    const corrected = name === "coneResistance" && places.correctedResistance?.includes(index);
    columns[name] = { ...headings[index], index, rank: 0, ...corrected && { kind: CORRECTED } };
  }
  return { sheet, columns, width: 0, preamble: [], rows, place: 0 };
}

/** A number of a format's header, which may have a decimal comma. */
export function statedNumber(text: string | number | undefined): number | undefined {
  const value = Number(String(text ?? "").trim().replace(",", ".") || NaN);
  return Number.isFinite(value) ? value : undefined;
}

/** Loggers write zeros for a position that nobody entered. */
export function statedPosition(
  east: string | number | undefined,
  north: string | number | undefined,
): [number, number] | undefined {
  const [x, y] = [east, north].map(statedNumber);
  return x === undefined || y === undefined || (x === 0 && y === 0) ? undefined : [x, y];
}
