// Text whose cells are parted by spaces. Where the numbers line up, a cell's place on the line
// tells its column, so that an empty cell shifts nothing.

import { type Lines, rowsOnDemand } from "../tables/lines.ts";
import { isNumeral, isVoid } from "../tables/numbers.ts";
import { commonest, evenSample, printable, type Row } from "../tables/sheet.ts";

interface Span {
  from: number;
  to: number;
}

interface Word extends Span {
  readonly text: string;
}

interface Line {
  readonly line: number;
  readonly text: string;
  readonly words: readonly Word[];
  readonly isData: boolean;
  readonly isHeading: boolean;
}

interface Layout {
  /** How many cells most lines have. */
  readonly count: number;
  /** Where the columns lie, if they line up. Most lines leave a sparse one empty. */
  readonly spans?: readonly (Span & { readonly sparse?: boolean })[];
}

const MOST_COLUMNS = 200;
const LONGEST_LINE = 4000;
/** The columns of a longer table are found from this many of its lines, evenly spread. */
const LINES_TO_SAMPLE = 10_000;
/** Most lines are of this form, and need no closer look. */
const PLAIN_NUMBERS = /^[ \t]*-?\d+(\.\d+)?([ \t]+-?\d+(\.\d+)?)*[ \t]*$/;

function wordsOf(text: string): Word[] {
  // A Chinese character is as wide as two letters.
  const width = (part: string): number =>
    part.replace(/[\u2e80-\ud7af\uff01-\uff60]/g, "..").length;
  const plain = !/[^\t -~]/.test(text);
  return [...text.matchAll(/"[^"]*"|\S+/g)].map(({ 0: word, index }) => {
    const from = plain ? index : width(text.slice(0, index));
    return { text: printable(word.replace(/^"(.*)"$/, "$1")), from, to: from + width(word) };
  });
}

function overlap(first: Span, second: Span): number {
  return Math.min(first.to, second.to) - Math.max(first.from, second.from);
}

/** The stretches of a line in which any of `words` has a character. */
function covered(words: readonly Span[]): Span[] {
  const spans: Span[] = [];
  for (const { from, to } of words.toSorted((a, b) => a.from - b.from)) {
    const last = spans.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else spans.push({ from, to });
  }
  return spans;
}

/** Joins words of text that have one space between them, such as "soft clay". */
function phrases(words: readonly Word[]): Word[] {
  const joined: Word[] = [];
  const isText = ({ text }: Word): boolean => !isNumeral(text) && !isVoid(text);
  for (const word of words) {
    const last = joined.at(-1);
    if (last && word.from - last.to === 1 && isText(last) && isText(word)) {
      joined[joined.length - 1] = {
        text: `${last.text} ${word.text}`,
        from: last.from,
        to: word.to,
      };
    } else joined.push(word);
  }
  return joined;
}

function layoutOf(data: readonly Line[]): Layout {
  const count = commonest(data.map(({ words }) => words.length));
  const usual = covered(data.flatMap(({ words }) => words.length === count ? words : []));
  if (usual.length < count || usual.length > MOST_COLUMNS) return { count };
  const beside = data.flatMap(({ words }) => words.length === count ? [] : words)
    .filter((word) => usual.every((span) => overlap(word, span) <= 0));
  const sparse = covered(beside).map((span) => ({ ...span, sparse: true }));
  return { count, spans: [...usual, ...sparse].sort((a, b) => a.from - b.from) };
}

/** Each word in the column that it overlaps, unless one straddles two or two share one. */
function placeData(words: readonly Word[], spans: readonly Span[]): string[] | undefined {
  const cells = spans.map(() => "");
  for (const word of words) {
    const column = spans.findIndex((span) => overlap(word, span) > 0), next = spans[column + 1];
    if (column < 0 || cells[column] || (next && overlap(word, next) > 0)) return undefined;
    cells[column] = word.text;
  }
  return cells;
}

function dataRow({ line, words }: Line, { count, spans }: Layout): Row {
  const placed = spans && placeData(words, spans), cells = words.map(({ text }) => text);
  if (placed) return { line, cells: placed };
  const remark = cells.length > count && !isNumeral(cells[count]);
  if (cells.length === (spans?.length ?? count) || (!spans && remark)) return { line, cells };
  return { line, cells, fault: `it has ${cells.length} cells where most lines have ${count}` };
}

/** Each word over the column that it overlaps most, or else with the word next to it. */
function placeHeading(words: readonly Word[], spans: readonly Span[]): string[] {
  const columns = words.map((word) => {
    const overlaps = spans.map((span) => overlap(word, span)), most = Math.max(...overlaps);
    return most > 0 ? overlaps.indexOf(most) : -1;
  });
  for (const step of [-1, 1]) {
    const order = words.map((_, at) => step < 0 ? at : words.length - 1 - at);
    for (const at of order) {
      const neighbour = words[at + step];
      if (columns[at] < 0 && neighbour && overlap(words[at], neighbour) === -1) {
        columns[at] = columns[at + step];
      }
    }
  }
  return spans.map((_, column) =>
    words.filter((_, at) => columns[at] === column).map(({ text }) => text).join(" ")
  );
}

/** A line above the data: by place if it clearly lines up, else by any split of the right count. */
function headingRow({ line, text, words }: Line, { count, spans }: Layout): Row {
  const placed = spans && placeHeading(words, spans);
  const linesUp = placed && placed.every((cell, column) => cell || spans[column].sparse) &&
    words.every((word) => spans.filter((span) => overlap(word, span) > 0).length < 2) &&
    placed.every((cell, column) => column === 0 || !/^[([].* \p{L}/u.test(cell));
  const bare = text.replace(/^\s*[#%!*]+/, "").trim();
  const split = [/\s{2,}|\t/, /\s+(?![\s([])/, /\s+/, /(?<=[)\]])\s+(?![\s([])/, /[,;]/]
    .map((gap) => bare.split(gap).map((cell) => printable(cell.replaceAll('"', ""))))
    .find((cells) => cells.length === (spans?.length ?? count));
  // In "Depth (m) qc (MPa)" over close-set numbers, a unit may stand over the next column.
  const unitAstray = placed?.some((cell) => /^[([]/.test(cell)) && split;
  return { line, cells: (linesUp && !unitAstray ? placed : split ?? placed) ?? [printable(text)] };
}

/** `isHeading` tells the lines at which a new table, with columns of its own, may start. */
export function fixedWidthRows(
  lines: Lines,
  isHeading: (words: readonly string[]) => boolean,
): Row[] {
  const textAt = (line: number): string => lines.at(line).slice(0, LONGEST_LINE);
  let hasData = false;
  const lineAt = (line: number): Line => {
    const text = textAt(line), words = wordsOf(text);
    const numerals = words.filter((word) => isNumeral(word.text)).length;
    const heading = (hasData || numerals > 1) && numerals < words.length / 2 &&
      isHeading(words.map((word) => word.text));
    const cells = numerals === words.length ? words : phrases(words);
    const isData = !heading && (numerals === cells.length || numerals > 1);
    return { line, text, words: isData ? cells : words, isData, isHeading: heading };
  };
  const blocks: number[][] = [[]], isData = new Uint8Array(lines.length + 1);
  for (let line = 1; line <= lines.length; line++) {
    const text = textAt(line);
    if (!/\S/.test(text)) continue;
    // So far down, with no numbers yet, the text is most likely not parted by spaces at all.
    if (!hasData && line > LINES_TO_SAMPLE && !/\s/.test(text)) continue;
    const kind = PLAIN_NUMBERS.test(text) ? { isData: true, isHeading: false } : lineAt(line);
    if (kind.isHeading && hasData) {
      const block = blocks.at(-1)!;
      blocks.push(block.splice(block.findLastIndex((each) => isData[each]) + 1));
      hasData = false;
    }
    hasData ||= kind.isData;
    isData[line] = Number(kind.isData);
    blocks.at(-1)!.push(line);
  }
  return blocks.flatMap((block) => {
    const data = block.filter((line) => isData[line]);
    const layout = layoutOf(evenSample(data, LINES_TO_SAMPLE).map(lineAt));
    const rowAt = rowsOnDemand((line) => {
      const text = textAt(line);
      if (line < data[0]) return headingRow(lineAt(line), layout);
      if (!isData[line]) return { line, cells: [printable(text)] };
      const cells = PLAIN_NUMBERS.test(text) ? text.trim().split(/\s+/) : [];
      const isFull = cells.length === (layout.spans?.length ?? layout.count);
      return isFull ? { line, cells } : dataRow(lineAt(line), layout);
    });
    return block.map((line) => rowAt(line));
  });
}
