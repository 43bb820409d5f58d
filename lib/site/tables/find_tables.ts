// Finds the tables on a sheet by their headings, wherever they stand.

import { INTERVAL_TOP } from "../vocabulary.ts";
import { type Candidates, columnSets } from "./column_sets.ts";
import {
  LONGEST_HEADING,
  LOOSE,
  matchHeading,
  needsMet,
  parseHeading,
  rankAsChosen,
  type Vocabulary,
} from "./headings.ts";
import { isNumeral, isVoid, loneNumber } from "./numbers.ts";
import type { TableOptions } from "./options.ts";
import {
  type Cell,
  type Column,
  MOST_COLUMNS,
  type Row,
  ROWS_TO_SAMPLE,
  type Sheet,
  type Table,
} from "./sheet.ts";
import { isUnit, unitSize } from "./units.ts";

/** Rows `first` to `last` read as headings: for each quantity, the columns that name it best. */
interface Header {
  readonly first: number;
  readonly last: number;
  readonly candidates: Candidates;
  readonly headings?: Table["headings"];
}

const MOST_HEADING_ROWS = 3;
/** After this many rows, a row is tried as headings only if it looks like them, which is quicker. */
const ROWS_TRIED_IN_FULL = 200;
/** How many rows, of units, rules or remarks, may part such headings from their numbers. */
const MOST_ROWS_TO_NUMBERS = 8;
/** In m. A table of thicker intervals lists layers, not readings. */
const THICKEST_INTERVAL = 0.5;
/** What each thing adds to the merit of a header. A column's rank is taken off it. */
const MERITS = { quantity: 1000, rivals: -40, unit: 2, auxiliary: 0.1 };

/** A row of units, such as "No, m, MPa, -", is told from data by having a unit and no number. */
function isUnitRow(row: Row | undefined): boolean {
  if (!row) return false;
  const units = row.cells.filter((cell) => !isVoid(cell) && isUnit(String(cell))).length;
  return units > row.cells.filter(isNumeral).length;
}

function matchingColumns(
  name: string,
  headings: readonly string[],
  units: Row | undefined,
  { quantities }: Vocabulary,
  { columns = {} }: TableOptions,
): Column[] {
  const chosen = columns[name];
  return headings.flatMap((heading, index): Column[] => {
    const below = isVoid(units?.cells[index]) && units?.cells[index] !== "-"
      ? undefined
      : String(units!.cells[index]);
    if (chosen === undefined) {
      const match = heading && matchHeading(heading, quantities[name], below);
      return match ? [{ ...match, index, heading }] : [];
    }
    const rank = typeof chosen === "number"
      ? [index + 1].indexOf(chosen)
      : rankAsChosen(heading, chosen);
    if (rank < 0) return [];
    const { kind, unit = parseHeading(heading).unit ?? below } =
      matchHeading(heading, quantities[name]) ?? {};
    return [{ rank, kind, unit, index, heading }];
  });
}

/** The surest of the columns, leaving out any that is empty under the heading in row `last`. */
function bestColumns(all: readonly Column[], rows: readonly Row[], last: number): Column[] {
  const below = all.length > 1 ? rows.slice(last + 1, last + ROWS_TO_SAMPLE) : [];
  const filled = all.filter(({ index }) => below.some(({ cells }) => isNumeral(cells[index])));
  const usable = filled.length > 0 ? filled : all;
  const best = Math.min(...usable.map(({ rank }) => rank));
  return usable.filter(({ rank }) => rank === best);
}

/** Whether a column is the bottom of thin intervals, with their tops beside it. */
function endsReadings(
  { index, unit }: Column,
  headings: readonly string[],
  below: readonly Row[],
): boolean {
  const topAt = [index - 1, index + 1].find((at) => INTERVAL_TOP.test(headings[at] ?? ""));
  if (topAt === undefined) return false;
  const size = unitSize(unit ?? "m", "length") ?? 1;
  const thicknesses = below.flatMap(({ cells }) => {
    const [top, bottom] = [topAt, index].map((at) => loneNumber(String(cells[at])));
    return top === undefined || bottom === undefined ? [] : size * Math.abs(bottom - top);
  });
  return thicknesses.filter((each) => each <= THICKEST_INTERVAL + 1e-9).length >
    thicknesses.length / 2;
}

/** The header of rows `first` to `last`, each column's cells joined, if it has what is needed. */
function headerOf(
  rows: readonly Row[],
  [first, last]: readonly [number, number],
  vocabulary: Vocabulary,
  options: TableOptions,
): Header | undefined {
  const stack = rows.slice(first, last + 1);
  const width = Math.min(MOST_COLUMNS, Math.max(...stack.map(({ cells }) => cells.length)));
  const headings = Array.from({ length: width }, (_, index) => {
    const cells = stack.map((row) => row.cells[index] ?? "");
    return cells.some(isNumeral) ? "" : cells.join(" ").trim();
  });
  const unitsAt = [last + 1, last + 2].find((at, step) =>
    isUnitRow(rows[at]) && !(step && rows[at - 1].cells.some(isNumeral))
  );
  const units = unitsAt === undefined ? undefined : rows[unitsAt];
  const candidates = Object.fromEntries(
    Object.entries(vocabulary.quantities).map(([name, { dimension }]) => {
      const all = matchingColumns(name, headings, units, vocabulary, options).filter((column) =>
        column.kind !== "interval" || options.columns?.[name] !== undefined ||
        endsReadings(column, headings, rows.slice(last + 1, last + ROWS_TO_SAMPLE))
      );
      return [name, bestColumns(all, dimension ? rows : [], last)];
    }),
  );
  if (!needsMet(vocabulary, (name) => candidates[name].length)) return undefined;
  const all = headings.map((heading, at) => ({
    heading,
    unit: String(units?.cells[at] ?? "") || undefined,
  }));
  return { first, last: unitsAt ?? last, candidates, headings: all };
}

/** A header is better for more quantities, then for fewer rivals, then for surer matches with units. */
function merit({ candidates }: Header, { quantities }: Vocabulary): number {
  return Object.entries(candidates).reduce((sum, [name, [column, ...rivals]]) => {
    if (!column) return sum;
    if (quantities[name].auxiliary) return sum + MERITS.auxiliary;
    return sum + MERITS.quantity + (rivals.length ? MERITS.rivals : 0) - column.rank +
      (column.unit ? MERITS.unit : 0);
  }, 0);
}

/** Whether `taller` has the same columns, and the word above one of them makes it qt or su. */
function qualifies(taller: Header, header: Header, { quantities }: Vocabulary): boolean {
  let qualified = false;
  for (const [name, { senses }] of Object.entries(quantities)) {
    const [own] = header.candidates[name], [other] = taller.candidates[name];
    if (!own) continue;
    if (own.index !== other?.index || own.unit !== other.unit) return false;
    qualified ||= !own.kind && other.rank < LOOSE &&
      senses.some(({ kind, isMeant }) => isMeant && kind === other.kind);
  }
  return qualified;
}

/** Whether a row is a sentence, the end of one, or a statement such as "Ground level (m): 10". */
function isProse({ cells }: Row): boolean {
  const text = cells.join(" ").trim(), filled = cells.filter((cell) => cell !== "");
  if (/[:=：] ?[+-]?\d/.test(text) || (filled.length === 2 && isNumeral(filled[1]))) return true;
  return /\p{Ll}{4}[.!?]$/u.test(text) &&
    /\b(the|of|is|are|was|were|and|de|het|van|der|die|und)\b/.test(text);
}

/** Whether a row has more words than numbers, and numbers soon follow it. */
function looksLikeHeadings(
  rows: readonly Row[],
  at: number,
  hasNumbers: (at: number) => boolean,
): boolean {
  let lead = 0;
  for (const cell of rows[at].cells) if (cell !== "") lead += isNumeral(cell) ? -1 : 1;
  for (
    let next = at + 1;
    lead > 0 && next <= at + MOST_ROWS_TO_NUMBERS && next < rows.length;
    next++
  ) {
    if (hasNumbers(next)) return true;
  }
  return false;
}

/** Whether a text could head one of the columns that a table needs. Answers are remembered. */
export function headingTest(
  { quantities, needs }: Vocabulary,
  { columns = {} }: TableOptions,
): (text: string) => boolean {
  const known = new Map<string, boolean>();
  const names = (text: string, name: string): boolean => {
    const chosen = columns[name], quantity = quantities[name];
    if (typeof chosen === "string") return rankAsChosen(text, chosen) >= 0;
    return [undefined, "m", "kPa", "deg"].some((unit) => matchHeading(text, quantity, unit));
  };
  return (text) => {
    if (text.length > LONGEST_HEADING || !/\p{L}/u.test(text) || isNumeral(text)) return false;
    // A whole line of data, cut at the wrong delimiter, is mostly digits.
    if (/\d{2}/.test(text) && text.replace(/\D/g, "").length > 2 + text.length / 3) return false;
    if (!known.has(text)) known.set(text, needs.flat().some((name) => names(text, name)));
    return known.get(text)!;
  };
}

/**
 * The headings of `header`, if a row has numbers under those that are needed. A word under one of
 * them is then a value, as "CU" is a type of test, and heads no new table.
 */
function labelledColumns(
  { cells }: Row,
  header: Header | undefined,
  vocabulary: Vocabulary,
): Header["headings"] | undefined {
  const hasNumber = (name: string): boolean =>
    header!.candidates[name].some(({ index }) => isNumeral(cells[index]));
  return header && needsMet(vocabulary, hasNumber) && header.headings;
}

function findHeaders(
  rows: readonly Row[],
  vocabulary: Vocabulary,
  options: TableOptions,
): Header[] {
  const headers: Header[] = [], mayHead = headingTest(vocabulary, options);
  const known = new Int8Array(rows.length);
  const hasNumbers = (at: number): boolean =>
    (known[at] ||= rows[at].cells.some(isNumeral) ? 1 : -1) > 0;
  for (let at = 0; at < rows.length; at++) {
    if (at >= ROWS_TRIED_IN_FULL && !looksLikeHeadings(rows, at, hasNumbers)) continue;
    const labelled = labelledColumns(rows[at], headers.at(-1), vocabulary);
    const isHeading = (cell: Cell, index: number): boolean =>
      typeof cell === "string" && !labelled?.[index]?.heading && mayHead(cell);
    if (!rows[at].cells.some(isHeading)) continue;
    const floor = (headers.at(-1)?.last ?? -1) + 1;
    let best: Header | undefined;
    for (let size = 1; size <= MOST_HEADING_ROWS; size++) {
      for (let first = Math.max(floor, at - size + 1); first <= at; first++) {
        if (
          first + size > rows.length || (size > 1 && rows.slice(first, first + size).some(isProse))
        ) continue;
        const header = headerOf(rows, [first, first + size - 1], vocabulary, options);
        if (header && (!best || merit(header, vocabulary) > merit(best, vocabulary))) best = header;
      }
    }
    if (!best) continue;
    const above = best.first - 1;
    if (above >= floor && !isProse(rows[above])) {
      // The headings may be whole in themselves, and yet stand under "Corrected" or "Undrained".
      const taller = headerOf(rows, [above, at], vocabulary, options);
      if (taller && qualifies(taller, best, vocabulary)) best = { ...taller, last: best.last };
    }
    headers.push(best);
    at = best.last;
  }
  return headers;
}

/** With the columns given by number, whatever text stands over the first numbers is the header. */
function numberedHeader(
  rows: readonly Row[],
  vocabulary: Vocabulary,
  options: TableOptions,
): Header[] {
  const numbered = (name: string): boolean => typeof options.columns?.[name] === "number";
  const needed = needsMet(vocabulary, numbered);
  const start = rows.findIndex(({ cells }) =>
    needed?.every((name) => isNumeral(cells[options.columns![name] as number - 1]))
  );
  if (start < 0) return [];
  const above = start - (start > 1 && isUnitRow(rows[start - 1]) ? 2 : 1);
  const header = above >= 0 && headerOf(rows, [above, above], vocabulary, options);
  if (header) return [header];
  const candidates = Object.fromEntries(
    Object.keys(vocabulary.quantities).map((name) => {
      const number = options.columns![name] as number;
      return [name, numbered(name) ? [{ rank: 0, index: number - 1, heading: "" }] : []];
    }),
  );
  return [{ first: start, last: start - 1, candidates }];
}

/** The tables of a sheet that have the columns which `vocabulary` needs, and numbers in them. */
export function findTables(sheet: Sheet, vocabulary: Vocabulary, options: TableOptions): Table[] {
  const { rows } = sheet, found = findHeaders(rows, vocabulary, options);
  const headers = found.length ? found : numberedHeader(rows, vocabulary, options);
  const tables: Table[] = [];
  let taken = 0;
  for (const [at, header] of headers.entries()) {
    const isData = ({ cells }: Row): boolean =>
      needsMet(
        vocabulary,
        (name) => header.candidates[name].some(({ index }) => isNumeral(cells[index])),
      ) !== undefined;
    const below = rows.slice(header.last + 1, headers[at + 1]?.first),
      end = below.findLastIndex(isData);
    if (end < 0) continue;
    // What follows the last numbers introduces the next table, if there is one.
    const own = at + 1 < headers.length ? below.slice(0, end + 1) : below;
    const preamble = rows.slice(taken, header.first);
    const width = Math.max(
      0,
      ...rows.slice(header.first, header.last + 1).map(({ cells }) => cells.length),
    );
    columnSets(header.candidates, rows[header.first].line, vocabulary, preamble.at(-1))
      .forEach((set, place) =>
        tables.push({ ...set, sheet, headings: header.headings, width, preamble, rows: own, place })
      );
    taken = header.last + 1 + own.length;
  }
  // The rows that no table took go to the last, which reports them as skipped.
  const last = tables.at(-1), rest = rows.slice(taken);
  if (rest.length === 0) return tables;
  return tables.map((table) =>
    table.rows === last!.rows ? { ...table, rows: table.rows.concat(rest) } : table
  );
}
