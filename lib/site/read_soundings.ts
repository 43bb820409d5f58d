// Cone penetration tests, from the files in which engineers hold them.

import { InputError } from "../errors.ts";
import { type Reading, type Readings, tableReadings } from "./readings.ts";
import { readSiteFile } from "./site_file.ts";
import type { Table } from "./tables/find_tables.ts";
import type { TableOptions } from "./tables/options.ts";
import { groupSkips, type Skip, type Skipped, skippedText } from "./tables/skipped.ts";
import { SOUNDING_VOCABULARY } from "./vocabulary.ts";

/** One cone penetration test. Its lists have one entry for each reading. */
export interface Sounding {
  /** Its name in the file, or else "CPT" and its place there. */
  readonly name: string;
  /** In m below ground, in rising order. */
  readonly depth: readonly number[];
  /** qc, in MPa. */
  readonly coneResistance: readonly number[];
  /** fs, in MPa, if the file has it; null where a reading has none. */
  readonly sleeveFriction?: readonly (number | null)[];
  /** The depths in m between which nothing was read, as between two pushes. */
  readonly gaps: readonly (readonly [from: number, to: number])[];
  /** The heading and unit from which each quantity was read. */
  readonly columns: Readonly<Record<string, string>>;
  /** The lines that gave no reading, or no sleeve friction. */
  readonly skipped: readonly Skipped[];
  /** Whatever was assumed, changed or found odd. */
  readonly warnings: readonly string[];
}

interface Draft {
  readonly name?: string;
  readonly table: Table;
  readonly columns: Readings["columns"];
  readonly readings: Reading[];
  readonly skips: Skip[];
  readonly warnings: Set<string>;
}

/** A step of more than this many usual steps is a gap. */
const GAP_STEPS = 5;
const NAMED =
  /^\W*(?:(?:test|sounding|cptu?|hole|location|sondering|sondierung|file) ?(?:name|id|no\.?|nr\.?|number)?|name|naam|孔号) ?[:=：] ?:?(.+)/i;

/** The name in a line such as "Test name: CPT 3", or in a title such as "CPT-3", above a table. */
function titleOf({ preamble, place }: Table): string | undefined {
  if (place > 0) return undefined;
  const lines = preamble.slice(-60).map(({ cells }) => cells.filter((cell) => cell !== ""));
  const named = lines.flatMap((
    cells,
  ) => [cells.join(" "), cells.length === 2 ? cells.join(":") : ""])
    .map((text) => NAMED.exec(text.slice(0, 200))?.[1].trim()).findLast(Boolean);
  const titles = lines.map((cells) => cells.join(" "));
  return named ??
    titles.findLast((text) => /^(cptu?|sounding|sondering)[ _-]?\w{1,8}$/i.test(text));
}

/** Makes depths positive downwards, and puts a record that was listed from the bottom in order. */
function downwards(readings: readonly Reading[], table: Table, warnings: Set<string>): Reading[] {
  const share = (test: (reading: Reading, at: number) => boolean): number =>
    readings.filter(test).length / readings.length;
  const falling = share(({ depth }, at) => depth < readings[at - 1]?.depth) >
    share(({ depth }, at) => depth > readings[at - 1]?.depth);
  const top = readings.reduce((most, { depth }) => Math.max(most, depth), -Infinity);
  const negative = share(({ depth }) => depth < 0), column = table.columns.depth!;
  const isLevel = column.kind === "level" || /nap|taw|\ba?od\b|m[ao]+d/i.test(column.unit ?? "") ||
    (falling && top > 0 && negative > 0.05);
  if (isLevel) {
    warnings.add(`The file has levels; depths are measured from the highest, ${top} m.`);
  } else if (negative > 0.5) warnings.add("The file's negative depths were made positive.");
  else return falling ? readings.toReversed() : [...readings];
  const turned = readings.map((reading) => ({
    ...reading,
    depth: Number(((isLevel ? top : 0) - reading.depth).toFixed(9)),
  }));
  return falling ? turned : turned.reverse();
}

/** Cuts where the depth starts again: it goes over half the way back, and carries on from there. */
function cutAtRestarts(readings: readonly Reading[]): Reading[][] {
  const parts: Reading[][] = [[]];
  for (const [at, reading] of readings.entries()) {
    const part = parts.at(-1)!, next = readings[at + 1];
    const halfway = part.length > 1 ? (part[0].depth + part.at(-2)!.depth) / 2 : -Infinity;
    if (
      reading.depth <= halfway && reading.depth < next?.depth && next.depth <= part.at(-1)!.depth
    ) {
      parts.push([reading]);
    } else part.push(reading);
  }
  const inOrder = readings.filter(({ depth }, at) => !(depth < readings[at - 1]?.depth)).length;
  return inOrder < 0.66 * readings.length ? [[...readings]] : parts;
}

function draftsOf(tables: readonly Table[], options: TableOptions): Draft[] {
  const drafts: Draft[] = [], latest = new Map<number, Draft>();
  let orphans: Skip[] = [];
  for (const table of tables) {
    const { readings, columns, skips, warnings } = tableReadings(table, options);
    const title = table.sheet.test ?? titleOf(table), own: Draft[] = [];
    for (const [label, group] of Map.groupBy(readings, (reading) => reading.name)) {
      const notes = new Set([...table.sheet.warnings ?? [], ...warnings]), name = label ?? title;
      for (const part of cutAtRestarts(downwards(group, table, notes))) {
        // Headings that are repeated on each page do not start a new sounding.
        const before = own.length === 0 ? latest.get(table.place) : undefined;
        const goesOn = before?.table.sheet === table.sheet &&
          (name ?? before.name) === before.name &&
          part[0].depth > before.readings.at(-1)!.depth;
        const draft = goesOn
          ? before
          : { name, table, columns, readings: [], skips: [], warnings: new Set<string>() };
        if (!goesOn) drafts.push(draft);
        part.forEach((reading) => draft.readings.push(reading));
        notes.forEach((note) => draft.warnings.add(note));
        own.push(draft);
        latest.set(table.place, draft);
      }
    }
    // A skipped line is reported with the sounding that was being read.
    orphans = orphans.concat(skips);
    if (own.length === 0) continue;
    let at = 0;
    for (const skip of orphans.splice(0)) {
      while (own[at + 1]?.readings[0].line < skip.line) at++;
      own[at].skips.push(skip);
    }
  }
  if (drafts.length === 0) {
    const reasons = groupSkips(orphans).map(skippedText).join(" ");
    throw new InputError(`No line has both a depth and a cone resistance. ${reasons}`);
  }
  orphans.forEach((skip) => drafts.at(-1)!.skips.push(skip));
  return drafts;
}

/** 9,999 kPa or 99.99 MPa may be a reading, and may be a logger's mark for none. */
function isNines(value: number): boolean {
  return /^9\.999$|^99\.9+$/.test(String(value));
}

function finish(draft: Draft, name: string, fileWarnings: readonly string[]): Sounding {
  const readings = draft.readings.toSorted((first, second) => first.depth - second.depth);
  const depth = readings.map((reading) => reading.depth), warnings = [...draft.warnings];
  const cone = readings.map((reading) => reading.coneResistance);
  const warn = (count: number, what: string): void => {
    if (count > 0) warnings.push(`${count} of the readings ${what}.`);
  };
  const steps = depth.slice(1).map((each, at) => each - depth[at]);
  warn(
    draft.readings.filter((each, at) => each.depth < draft.readings[at - 1]?.depth).length,
    "went back in depth; all were put in order",
  );
  warn(steps.filter((step) => step === 0).length, "repeat a depth, and were kept");
  warn(cone.filter((value) => value < 0).length, "have a negative cone resistance, and were kept");
  const nines = cone.filter((value, at) =>
    isNines(value) && Math.abs(cone[at - 1] / value - 1) > 0.3
  );
  warn(
    nines.length,
    "jump to all nines, and were kept; if that marks a void, give the option voids (--void)",
  );

  const usual = steps.filter(Boolean).sort((a, b) => a - b), step = usual[(usual.length - 1) >> 1];
  const sleeve = readings.map((each) =>
    typeof each.sleeveFriction === "number" ? each.sleeveFriction : null
  );
  const sheet = draft.table.sheet.name;
  const partial = readings.flatMap(({ sleeveFriction: reason, line }) =>
    typeof reason === "string" ? { reason: `${reason}, though the rest was read`, sheet, line } : []
  );
  return {
    name,
    depth,
    coneResistance: cone,
    ...sleeve.some((value) => value !== null) && { sleeveFriction: sleeve },
    gaps: steps.flatMap((each, at) =>
      each > GAP_STEPS * step ? [[depth[at], depth[at + 1]] as const] : []
    ),
    columns: draft.columns,
    skipped: groupSkips(draft.skips.concat(partial)),
    warnings: [...warnings, ...fileWarnings],
  };
}

/**
 * Reads the cone penetration tests in a GEF, AGS, .xlsx, delimited or fixed-width file of up to
 * 50 MB and 500,000 lines, in m and MPa. Each sounding says what was skipped or assumed. A file that is ambiguous is
 * refused with an `InputError` that names the option which settles it.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * const [first] = await readSoundings("data/site/synthetic-soundings.csv");
 * assertEquals(first.depth.length, first.coneResistance.length);
 * ```
 */
export function readSoundings(
  path: string | URL,
  options: TableOptions<"depth" | "coneResistance" | "sleeveFriction" | "name"> = {},
): Promise<Sounding[]> {
  return readSiteFile(path, SOUNDING_VOCABULARY, options, (tables, warnings) => {
    const drafts = draftsOf(tables, options), uses = new Map<string, number>();
    const bySheet = tables.some(({ sheet }) => sheet !== tables[0].sheet);
    return drafts.map((draft, index) => {
      const name = draft.name ?? (bySheet ? draft.table.sheet.name : undefined) ??
        `CPT ${index + 1}`;
      const use = (uses.get(name) ?? 0) + 1;
      uses.set(name, use);
      return finish(draft, use > 1 ? `${name} (${use})` : name, index === 0 ? warnings : []);
    });
  });
}
