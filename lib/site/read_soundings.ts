// Cone penetration tests, from the files in which engineers hold them.

import { medians } from "../probability/sample.ts";
import { agsSoundingTables } from "./formats/ags_soundings.ts";
import { readSiteFile } from "./site_file.ts";
import { countOf, type Draft, draftsOf, factsOf, type Part } from "./sounding_drafts.ts";
import { requireChosenColumns, type TableOptions } from "./tables/options.ts";
import { groupSkips, partlyRead, type Skipped } from "./tables/skipped.ts";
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
  /** u₂, the pore pressure behind the cone, in MPa, in the same way. */
  readonly porePressure?: readonly (number | null)[];
  /** qt, in MPa, in the same way. */
  readonly correctedResistance?: readonly (number | null)[];
  /** Its easting and northing in m, if the file has them. */
  readonly position?: readonly [easting: number, northing: number];
  /** The level from which its depths count, in m, if the file has it. */
  readonly groundLevel?: number;
  /** The cone's net area ratio a, if the file has it. */
  readonly areaRatio?: number;
  /** The depths in m between which nothing was read, as between two pushes. */
  readonly gaps: readonly (readonly [from: number, to: number])[];
  /** The heading and unit from which each quantity was read. */
  readonly columns: Readonly<Record<string, string>>;
  /** The lines that gave no reading, or no sleeve friction. */
  readonly skipped: readonly Skipped[];
  /** Whatever was assumed, changed or found odd. */
  readonly warnings: readonly string[];
}

/** A step of more than this many usual steps is a gap. */
const GAP_STEPS = 5;
/** A reading of all nines is suspect if the one before differs from it by more than this share. */
const LEAST_JUMP = 0.3;

/** 9,999 kPa or 99.99 MPa may be a reading, and may be a logger's mark for none. */
function isNines(value: number): boolean {
  return value === 9.999 || (value >= 99.9 && /^99\.9+$/.test(String(value)));
}

/** A quantity over all the parts, with NaN where it is missing. */
function gathered(parts: readonly Part[], name: string): number[] {
  const lists = parts.map(({ readings, rows }) => {
    const values = readings.columns[name]?.values;
    return rows.map((row) => values ? values[row] : NaN);
  });
  return lists.length === 1 ? lists[0] : lists.flat();
}

function soundingOf(draft: Draft, name: string, fileWarnings: readonly string[]): Sounding {
  const { parts, skips } = draft,
    asListed = gathered(parts, "depth"),
    warnings = [...draft.warnings];
  const warn = (count: number, what: string): void => {
    if (count > 0) warnings.push(`${count} of the readings ${what}.`);
  };
  const backwards = countOf(asListed, (each, at) => at > 0 && each < asListed[at - 1]);
  const order = backwards > 0 && [...asListed.keys()].sort((a, b) => asListed[a] - asListed[b]);
  const inOrder = (values: number[]): number[] => order ? order.map((at) => values[at]) : values;
  const depth = inOrder(asListed), cone = inOrder(gathered(parts, "coneResistance"));
  const steps = depth.slice(1).map((each, at) => each - depth[at]);
  warn(backwards, "went back in depth; all were put in order");
  warn(countOf(steps, (step) => step === 0), "repeat a depth, and were kept");
  warn(countOf(cone, (value) => value < 0), "have a negative cone resistance, and were kept");
  warn(
    countOf(cone, (value, at) => isNines(value) && Math.abs(cone[at - 1] / value - 1) > LEAST_JUMP),
    "jump to all nines, and were kept; if that marks a void, give the option voids (--void)",
  );

  const lists: Record<string, (number | null)[]> = {};
  for (const quantity of ["sleeveFriction", "porePressure", "correctedResistance"]) {
    if (!parts.some(({ readings }) => readings.columns[quantity])) continue;
    const values = inOrder(gathered(parts, quantity)), missing = countOf(values, Number.isNaN);
    if (missing === values.length) continue;
    lists[quantity] = missing ? values.map((value) => Number.isNaN(value) ? null : value) : values;
  }
  for (const { readings: { table, columns: { sleeveFriction } }, rows } of parts) {
    for (const row of sleeveFriction ? rows : []) {
      if (!Number.isNaN(sleeveFriction.values[row])) continue;
      const reason = partlyRead(sleeveFriction.reason(row));
      skips.push({ reason, sheet: table.sheet.name, line: table.rows[row].line });
    }
  }
  const step = medians(steps.filter(Boolean)).lower;
  const gaps: [number, number][] = [];
  steps.forEach((each, at) => each > GAP_STEPS * step && gaps.push([depth[at], depth[at + 1]]));
  const columns = Object.entries(parts[0].readings.columns).map((
    [quantity, column],
  ) => [quantity, column.description]);
  return {
    name,
    depth,
    coneResistance: cone,
    ...lists,
    ...factsOf(parts[0], draft.name),
    gaps,
    columns: Object.fromEntries(columns),
    skipped: groupSkips(skips),
    warnings: [...warnings, ...fileWarnings],
  };
}

/**
 * Reads the cone penetration tests in a GEF, BRO XML, AGS, SGF, .xlsx, delimited or fixed-width
 * file of up to 100 MB and two million lines, in m and MPa. Each sounding says what was skipped or
 * assumed. A file that is ambiguous is refused with an `InputError` that names the option which
 * settles it.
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
  options: TableOptions<
    | "depth"
    | "coneResistance"
    | "sleeveFriction"
    | "name"
    | "porePressure"
    | "correctedResistance"
    | "easting"
    | "northing"
    | "groundLevel"
  > = {},
): Promise<Sounding[]> {
  return readSiteFile(path, SOUNDING_VOCABULARY, options, ({ groups, warnings, ...found }) => {
    const tables = groups ? agsSoundingTables(groups, options) : found.tables;
    requireChosenColumns(tables, options);
    const drafts = draftsOf(tables, options), uses = new Map<string, number>();
    const bySheet = tables.some(({ sheet }) => sheet !== tables[0].sheet);
    return drafts.map((draft, index) => {
      const { sheet } = draft.parts[0].readings.table;
      const name = draft.name ?? (bySheet ? sheet.name : undefined) ?? `CPT ${index + 1}`;
      const use = (uses.get(name) ?? 0) + 1;
      uses.set(name, use);
      return soundingOf(draft, use > 1 ? `${name} (${use})` : name, index === 0 ? warnings : []);
    });
  });
}
