// The groups of an AGS file, and the keys that join their rows.

import { sameHeading } from "../tables/headings.ts";
import { noSuchSheet } from "../tables/options.ts";
import type { Heading, Row } from "../tables/sheet.ts";
import { statedNumber } from "./known_table.ts";

export interface AgsGroup {
  readonly name: string;
  /** In AGS4 the first is "HEADING", so that a column has its place in the file. */
  readonly headings: readonly Heading[];
  /** The rows of data alone. */
  readonly rows: readonly Row[];
}

/** These describe the file, and are never read for results. */
const METADATA = ["ABBR", "CODE", "DICT", "FILE", "PROJ", "STND", "TRAN", "TYPE", "UNIT"];

/** The groups in which results may be sought: all but the metadata, or the one named `sheet`. */
export function dataGroups(groups: readonly AgsGroup[], sheet?: string): AgsGroup[] {
  const data = groups.filter(({ name }) => !METADATA.includes(name));
  const wanted = data.filter(({ name }) => !sheet || sameHeading(name, String(sheet)));
  if (sheet && wanted.length === 0) throw noSuchSheet(sheet, groupNames(data));
  return wanted;
}

export function groupNames(groups: readonly AgsGroup[]): string {
  return [...new Set(groups.map(({ name }) => name))].join(", ") || "no group of results";
}

export function placeOf({ headings }: AgsGroup, name: string): number {
  return headings.findIndex(({ heading }) => heading === name);
}

/** A row's text under the first of the headings `names` that has any. */
export function field(group: AgsGroup, { cells }: Row, ...names: string[]): string {
  return names.map((name) => String(cells[placeOf(group, name)] ?? "")).find(Boolean) ?? "";
}

export function holeOf(group: AgsGroup, row: Row): string {
  return field(group, row, "LOCA_ID", "HOLE_ID");
}

/** A depth as part of a key, in which 1.5 and 1.50 are the same. */
function depthKey(text: string): string {
  return text && String(statedNumber(text));
}

export function sampleKey(group: AgsGroup, row: Row): string {
  const top = depthKey(field(group, row, "SAMP_TOP", "SPEC_DPTH", "IVAN_DPTH"));
  const names = ["SAMP_REF", "SAMP_TYPE", "SAMP_ID"].map((name) => field(group, row, name));
  // A row that names no sample cannot be a stage of another.
  return [holeOf(group, row), top || names[0] || names[2] || `line ${row.line}`, ...names].join(
    "\n",
  );
}

export function specimenKey(group: AgsGroup, row: Row): string {
  const depth = depthKey(field(group, row, "SPEC_DPTH"));
  return [sampleKey(group, row), field(group, row, "SPEC_REF", "IVAN_TESN"), depth].join("\n");
}

export interface Entry {
  readonly group: AgsGroup;
  readonly row: Row;
}

/** The sound rows of the groups `names`, by `key`. */
export function indexed(
  groups: readonly AgsGroup[],
  names: readonly string[],
  key: (group: AgsGroup, row: Row) => string,
): Map<string, Entry[]> {
  const entries = groups.filter(({ name }) => names.includes(name))
    .flatMap((group) => group.rows.flatMap((row) => row.fault ? [] : { group, row }));
  return Map.groupBy(entries, ({ group, row }) => key(group, row));
}
