// From the columns that a row of headings offers to one table, or to several side by side.

import { InputError } from "../../errors.ts";
import { needsMet, sameHeading, type Vocabulary } from "./headings.ts";
import { isNumeral } from "./numbers.ts";
import { columnOption } from "./options.ts";
import { type Column, columnText, type Row, type Table } from "./sheet.ts";
import { unitSize } from "./units.ts";

/** For each quantity, the columns that name it best. */
export type Candidates = Readonly<Record<string, readonly Column[]>>;

/** Titles that part kinds of result on one soil, and not soils or soundings. */
const KIND_OF_RESULT =
  /\b(total|effective|peak|residual|remou?lded|(un)?drained|UU|CU|CD|min\w*|max\w*|mean|lower|upper|raw|corrected)\b|[总有][应效]|峰值|残余/i;

interface Group {
  /** Its first column, from 0. */
  readonly start: number;
  readonly title?: string;
}

/** Groups whose needed columns alternate, as in depth, qc, depth, qc. */
function alternating(candidates: Candidates, needed: readonly string[]): number[] | undefined {
  const [leaders, followers] = needed.map((name) => candidates[name]).sort((a, b) =>
    a[0].index - b[0].index
  );
  const repeats = leaders.length > 1 && followers?.length === leaders.length &&
    leaders.every(({ index }, at) => at === 0 || followers[at - 1].index < index);
  return repeats ? leaders.map(({ index }) => index) : undefined;
}

/** Where each group starts: at its `leaders`, less the columns that every group has before that. */
function startsOf(leaders: readonly number[], candidates: Candidates): number[] {
  const leads = Object.values(candidates).map((columns) => {
    const lead = leaders[0] - columns[0]?.index;
    const inAll = leaders.every((index, at) =>
      columns[at]?.index === index - lead && (at === 0 || index - lead > leaders[at - 1])
    );
    return inAll ? lead : 0;
  });
  return leaders.map((index) => index - Math.max(0, ...leads));
}

/** The text over each group, if each has one and no two are alike. */
function titlesOver(starts: readonly number[], above: Row | undefined): string[] | undefined {
  const labels = (above?.cells ?? []).map((cell, index) => ({ text: String(cell), index }))
    .filter(({ text }) => text !== "").slice(-starts.length);
  const fit = labels.length === starts.length &&
    labels.every(({ index }, at) =>
      index < (starts[at + 1] ?? Infinity) && index > (starts[at - 1] ?? -1)
    );
  const titles = labels.map(({ text }) => text);
  return fit && new Set(titles).size === titles.length && !titles.every(isNumeral)
    ? titles
    : undefined;
}

/** The tables that stand side by side, or else one group of all the columns. */
function groupsOf(candidates: Candidates, vocabulary: Vocabulary, above?: Row): Group[] {
  const { quantities } = vocabulary,
    needed = needsMet(vocabulary, (name) => candidates[name].length)!;
  const whole = [{ start: 0 }], repeated = candidates[needed.at(-1)!];
  const paired = alternating(candidates, needed);
  const alike = repeated.length > 1 &&
    repeated.every(({ heading }) => sameHeading(heading, repeated[0].heading));
  if (!paired && !alike) return whole;
  const starts = startsOf(paired ?? repeated.map(({ index }) => index), candidates);
  const titles = titlesOver(starts, above);
  // Whether each group has its own column for the name of its layer or sounding.
  const named = Object.entries(candidates)
    .some(([name, columns]) =>
      !quantities[name].dimension && !quantities[name].auxiliary && columns.length === starts.length
    );
  if (!paired && !named && (!titles || titles.some((title) => KIND_OF_RESULT.test(title)))) {
    return whole;
  }
  return starts.map((start, at) => ({ start, title: titles?.[at] }));
}

/** One set of columns, or several if the headings repeat. `above` is the row over the headings. */
export function columnSets(
  candidates: Candidates,
  line: number,
  vocabulary: Vocabulary,
  above?: Row,
): Pick<Table, "columns" | "title" | "warnings">[] {
  const groups = groupsOf(candidates, vocabulary, above);
  return groups.map(({ start, title }, place) => {
    const columns: Record<string, Column | undefined> = {}, warnings = [];
    for (const [name, { label, dimension, auxiliary }] of Object.entries(vocabulary.quantities)) {
      const all = candidates[name], end = groups[place + 1]?.start ?? Infinity;
      // A column that stands once, before all the groups, is shared.
      const shared = all.length === 1 && all[0].index < groups[0].start &&
        (dimension || place === 0);
      const rivals = shared ? all : all.filter(({ index }) => index >= start && index < end);
      // The same quantity in two units is no ambiguity.
      const sizes = new Set(
        rivals.map(({ unit }) => unit && dimension && unitSize(unit, dimension)),
      );
      if (dimension && rivals.length > 1 && (sizes.size < rivals.length || sizes.has(undefined))) {
        const list = rivals.slice(0, 6).map(columnText);
        const doubt = `the ${label} could be ${list.join(" or ")}`,
          advice = `Choose with ${columnOption(name)}.`;
        if (!auxiliary) throw new InputError(`Line ${line}: ${doubt}. ${advice}`);
        warnings.push(`Line ${line}: ${doubt}, and was left out. ${advice}`);
      } else if (rivals.length > 0) {
        const column = rivals.find(({ unit }) => /^(m|[mk]pa)$/i.test(unit ?? "")) ?? rivals[0];
        columns[name] = {
          ...column,
          rivals: rivals.flatMap((each) => each === column ? [] : each.index),
        };
      }
    }
    return { columns, title, warnings };
  }).filter(({ columns }) => needsMet(vocabulary, (name) => columns[name]));
}
