// The flags of `slipfield site`. This file loads with every command, so it imports next to nothing.

import { type Command, InvalidArgumentError } from "commander";

export interface SiteFlags {
  readonly json?: boolean;
  readonly laboratory?: readonly string[];
  readonly layer?: readonly { name: string; top: number; bottom: number }[];
  readonly trend?: number;
  readonly families?: readonly string[];
  readonly horizontalScale?: number;
  readonly unitWeight?: number;
  readonly column?: readonly (readonly [string, string | number])[];
  readonly unit?: readonly (readonly [string, string])[];
  readonly decimal?: string;
  readonly void?: readonly number[];
  readonly sheet?: string;
  readonly encoding?: string;
  readonly charts?: string;
  readonly force?: boolean;
}

function number(text: string): number {
  if (text.trim() && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError(`"${text}" is not a number.`);
}

function pair(text: string): [string, string] {
  const [, name, value] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError("It needs a name, an equals sign and a value.");
  return [name, value];
}

function layer(text: string): object {
  const [name, range] = pair(text), ends = range.split(":");
  if (ends.length !== 2) throw new InvalidArgumentError("Write it as in clay=2:14.");
  return { name, top: number(ends[0]), bottom: number(ends[1]) };
}

function column(text: string): [string, string | number] {
  const [name, value] = pair(text);
  return [name, /^\d+$/.test(value) ? Number(value) : value];
}

function repeated(
  parse: (text: string) => unknown,
): (text: string, before?: unknown[]) => unknown[] {
  return (text, before = []) => [...before, parse(text)];
}

export function withSiteFlags(command: Command): Command {
  return command
    .description("turn soundings and laboratory tables into materials for a model")
    .argument("<file...>", "GEF, AGS, .xlsx, or a table as text")
    .option("--json", "print the readings' sources and all statistics as JSON")
    .option("--layer <name=top:bottom>", "a layer and its depths in m; repeatable", repeated(layer))
    .option(
      "--laboratory <file>",
      "read a file's specimens though it has soundings too",
      repeated(String),
    )
    .option("--trend <degree>", "the trend removed in each layer: 0, 1 or 2 (default: 1)", number)
    .option(
      "--families <list>",
      "of normal,lognormal,gamma,gumbel (default: the first two)",
      (text) => text.split(","),
    )
    .option("--horizontal-scale <m>", "the horizontal scale of fluctuation (default: 40)", number)
    .option("--unit-weight <kN/m3>", "a fixed unit weight, in place of the specimens'", number)
    .option(
      "--column <quantity=heading>",
      "a quantity's column, by heading or number",
      repeated(column),
    )
    .option("--unit <quantity=unit>", "a quantity's unit, in place of the file's", repeated(pair))
    .option("--decimal <mark>", "the decimal mark, a point or a comma")
    .option("--void <number>", "a number that marks a missing value", repeated(number))
    .option("--sheet <name>", "the one worksheet or AGS group to read")
    .option("--encoding <name>", "if not UTF-8, UTF-16, GBK or Latin-1")
    .option("--charts <dir>", "write the charts there, as SVG")
    .option("--force", "replace charts that exist");
}
