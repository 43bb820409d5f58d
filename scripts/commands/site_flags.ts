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
  readonly strength?: "effective" | "undrained";
  readonly fromCone?: boolean;
  readonly waterDepth?: number;
  readonly areaRatio?: number;
  readonly coneFactor?: number;
  readonly coneFactorCov?: number;
  readonly groundLevel?: number;
  readonly at?: readonly (readonly [string, number])[];
  readonly line?: readonly [[number, number], [number, number]];
  readonly position?: readonly (readonly [string, [number, number]])[];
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

function numbers(text: string, example: string): number[] {
  const parts = text.split(",");
  if (parts.length === example.split(",").length) return parts.map(number);
  throw new InvalidArgumentError(`Write it as in ${example}.`);
}

function line(text: string): number[][] {
  const ends = numbers(text, "1000,2000,1040,2030");
  return [ends.slice(0, 2), ends.slice(2)];
}

/** Reads NAME=VALUE, where `parse` reads the value. */
function named(parse: (text: string) => unknown): (text: string) => unknown {
  return (text) => [pair(text)[0], parse(pair(text)[1])];
}

function repeated(
  parse: (text: string) => unknown,
): (text: string, before?: unknown[]) => unknown[] {
  return (text, before = []) => [...before, parse(text)];
}

export function withSiteFlags(command: Command): Command {
  return command
    .description("turn soundings and laboratory tables into materials for a model")
    .argument("<file...>", "GEF, BRO XML, AGS, SGF, .xlsx, or a table as text")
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
    .option(
      "--horizontal-scale <m>",
      "the horizontal scale of fluctuation, in place of 40 or the fitted one",
      number,
    )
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
    .option("--strength <kind>", "effective or undrained: which results to read, or to derive")
    .option("--from-cone", "derive su or φ′ from the soundings; the next flags need this one")
    .option("--water-depth <m>", "the depth of the water table", number)
    .option("--area-ratio <a>", "the cone's net area ratio, in place of the file's", number)
    .option("--cone-factor <Nkt>", "su is the net resistance over this (default: 14)", number)
    .option("--cone-factor-cov <cov>", "its uncertainty (default: 0.29)", number)
    .option("--ground-level <m>", "the level from which the layers' depths count", number)
    .option(
      "--position <name=east,north>",
      "a sounding's position in m; repeatable",
      repeated(named((text) => numbers(text, "CPT-1=1000,2000"))),
    )
    .option("--at <name=x>", "a sounding's x on the section; repeatable", repeated(named(number)))
    .option("--line <east,north,east,north>", "the section in plan, from its x = 0", line)
    .option("--charts <dir>", "write the charts there, as SVG")
    .option("--force", "replace charts that exist");
}
