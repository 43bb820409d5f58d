// The lines of a text, and rows that are cut into cells only when they are looked at. The cells of
// a million lines, held all at once, would take ten times the memory of the file.

import { InputError } from "../../errors.ts";
import type { Row } from "./sheet.ts";

const MOST_LINES = 2_000_000;

export class Lines {
  readonly text: string;
  readonly length: number;
  /** Where each line starts, and where one after the last would. */
  readonly #starts: Int32Array;

  constructor(text: string) {
    this.text = text;
    const starts = [0];
    for (const end = /\r\n?|\n/g; end.test(text);) {
      if (starts.push(end.lastIndex) > MOST_LINES) {
        throw new InputError(`The limit is ${MOST_LINES} lines; split the file.`);
      }
    }
    this.length = starts.length;
    starts.push(text.length);
    this.#starts = Int32Array.from(starts);
  }

  /** The line with this number, from 1, without its line end; empty beyond the last. */
  at(line: number): string {
    if (line > this.length) return "";
    const from = this.#starts[line - 1];
    let to = this.#starts[line];
    while (to > from && (this.text[to - 1] === "\n" || this.text[to - 1] === "\r")) to--;
    return this.text.slice(from, to);
  }
}

class RowOnDemand implements Row {
  readonly line: number;
  readonly read: (line: number) => Row;

  constructor(line: number, read: (line: number) => Row) {
    this.line = line;
    this.read = read;
  }

  get cells(): Row["cells"] {
    return this.read(this.line).cells;
  }

  get fault(): Row["fault"] {
    return this.read(this.line).fault;
  }
}

/** Makes rows whose cells come from `read` when they are asked for. The latest is remembered. */
export function rowsOnDemand(read: (line: number) => Row): (line: number) => Row {
  let latest: Row | undefined;
  const remembering = (line: number): Row => latest?.line === line ? latest : latest = read(line);
  return (line) => new RowOnDemand(line, remembering);
}
