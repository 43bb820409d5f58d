// Finds the tables on a sheet by their headings, wherever they stand.

import { InputError, quote } from "../../errors.ts";
import {
  type Match,
  matchHeading,
  parseHeading,
  sameHeading,
  type Vocabulary,
} from "./headings.ts";
import { isNumeral, isVoid } from "./numbers.ts";
import { columnOption, type TableOptions } from "./options.ts";
import { MOST_COLUMNS, type Row, ROWS_TO_SAMPLE, type Sheet } from "./sheet.ts";
import { isUnit, unitSize } from "./units.ts";

export interface Column extends Match {
  /** From 0. */
  readonly index: number;
  readonly heading: string;
}

export interface Table {
  readonly sheet: Sheet;
  /** The column of each quantity that it has. */
  readonly columns: Readonly<Record<string, Column | undefined>>;
  /** How many columns have a heading; 0 if there are no headings. */
  readonly width: number;
  /** The rows between the top of the sheet, or the table before, and the headings. */
  readonly preamble: readonly Row[];
  readonly rows: readonly Row[];
  /** Its place from 0 among tables that stand side by side. */
  readonly place: number;
}

/** Rows `first` to `last` read as headings: for each quantity, the columns that name it best. */
interface Header {
  readonly first: number;
  readonly last: number;
  readonly candidates: Readonly<Record<string, readonly Column[]>>;
}

const MOST_HEADING_ROWS = 3;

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
    const parsed = parseHeading(heading);
    const rank = typeof chosen === "number"
      ? [index + 1].indexOf(chosen)
      : [heading, parsed.name].findIndex((text) => sameHeading(text, chosen));
    if (rank < 0) return [];
    const { kind, unit = parsed.unit ?? below } = matchHeading(heading, quantities[name]) ?? {};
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
      const all = matchingColumns(name, headings, units, vocabulary, options);
      return [name, bestColumns(all, dimension ? rows : [], last)];
    }),
  );
  const complete = vocabulary.needs.some((names) => names.every((name) => candidates[name].length));
  return complete ? { first, last: unitsAt ?? last, candidates } : undefined;
}

/** More quantities, then fewer rivals for each, then surer matches with units. */
function merit({ candidates }: Header): number {
  return Object.values(candidates).reduce(
    (sum, [column, ...rivals]) =>
      sum + (column ? 1000 - 40 * Math.sign(rivals.length) - column.rank + 2 * +!!column.unit : 0),
    0,
  );
}

/** Whether a text could head one of the columns that a table needs. Answers are remembered. */
export function headingTest(
  { quantities, needs }: Vocabulary,
  { columns = {} }: TableOptions,
): (text: string) => boolean {
  const known = new Map<string, boolean>();
  const names = (text: string, name: string): boolean => {
    const chosen = columns[name], quantity = quantities[name];
    if (typeof chosen === "string") {
      return [text, parseHeading(text).name].some((each) => sameHeading(each, chosen));
    }
    return [undefined, "m", "kPa", "deg"].some((unit) => matchHeading(text, quantity, unit));
  };
  return (text) => {
    if (text.length > 120 || !/\p{L}/u.test(text) || isNumeral(text)) return false;
    if (!known.has(text)) known.set(text, needs.flat().some((name) => names(text, name)));
    return known.get(text)!;
  };
}

function findHeaders(
  rows: readonly Row[],
  vocabulary: Vocabulary,
  options: TableOptions,
): Header[] {
  const headers: Header[] = [], mayHead = headingTest(vocabulary, options);
  for (let at = 0; at < rows.length; at++) {
    if (!rows[at].cells.some((cell) => typeof cell === "string" && mayHead(cell))) continue;
    const floor = (headers.at(-1)?.last ?? -1) + 1;
    let best: Header | undefined;
    for (let size = 1; size <= MOST_HEADING_ROWS; size++) {
      for (let first = Math.max(floor, at - size + 1); first <= at; first++) {
        if (first + size > rows.length) continue;
        const header = headerOf(rows, [first, first + size - 1], vocabulary, options);
        if (header && (!best || merit(header) > merit(best))) best = header;
      }
    }
    if (!best) continue;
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
  const needed = vocabulary.needs.find((names) => names.every(numbered));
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

/** One set of columns, or several if the headings repeat across the sheet. */
function columnSets(
  { candidates }: Header,
  line: number,
  { quantities, needs }: Vocabulary,
): Record<string, Column | undefined>[] {
  const needed = needs.find((names) => names.every((name) => candidates[name].length))!;
  const [leaders, followers] = needed.map((name) => candidates[name])
    .sort((a, b) => a[0].index - b[0].index);
  const repeats = followers?.length === leaders.length &&
    leaders.every(({ index }, at) => at === 0 || followers[at - 1].index < index);
  const starts = repeats ? leaders.map(({ index }, at) => at && index) : [0];
  return starts.map((start, place) =>
    Object.fromEntries(
      Object.entries(quantities).map(([name, { label, dimension }]) => {
        const rivals = candidates[name]
          .filter(({ index }) => index >= start && index < (starts[place + 1] ?? Infinity));
        // The same quantity in two units is no ambiguity.
        const sizes = new Set(
          rivals.map(({ unit }) => unit && dimension && unitSize(unit, dimension)),
        );
        if (
          dimension && rivals.length > 1 && (sizes.size < rivals.length || sizes.has(undefined))
        ) {
          const list = rivals.slice(0, 6)
            .map(({ heading, index }) => `${quote(heading)} (column ${index + 1})`);
          throw new InputError(
            `Line ${line}: the ${label} could be ${list.join(" or ")}. ` +
              `Choose with ${columnOption(name)}.`,
          );
        }
        return [name, rivals.find(({ unit }) => /^(m|[mk]pa)$/i.test(unit ?? "")) ?? rivals[0]];
      }),
    )
  );
}

/** The tables of a sheet that have the columns which `vocabulary` needs, and numbers in them. */
export function findTables(sheet: Sheet, vocabulary: Vocabulary, options: TableOptions): Table[] {
  const { rows } = sheet, found = findHeaders(rows, vocabulary, options);
  const headers = found.length ? found : numberedHeader(rows, vocabulary, options);
  const tables: Table[] = [];
  let taken = 0;
  for (const [at, header] of headers.entries()) {
    const isData = ({ cells }: Row): boolean =>
      vocabulary.needs.some((names) =>
        names.every((name) => header.candidates[name].some(({ index }) => isNumeral(cells[index])))
      );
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
    columnSets(header, rows[header.first].line, vocabulary)
      .forEach((columns, place) =>
        tables.push({ sheet, columns, width, preamble, rows: own, place })
      );
    taken = header.last + 1 + own.length;
  }
  const last = tables.at(-1), rest = rows.slice(taken);
  return tables.map((table) =>
    table.rows === last!.rows ? { ...table, rows: table.rows.concat(rest) } : table
  );
}
