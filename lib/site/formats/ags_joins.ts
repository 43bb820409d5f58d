// Joins a row of results in an AGS file, by its keys, to its test, its sample and its stratum.

import { InputError } from "../../errors.ts";
import type { TableOptions } from "../tables/options.ts";
import type { Row } from "../tables/sheet.ts";
import {
  type AgsGroup,
  type Entry,
  field,
  holeOf,
  indexed,
  sampleKey,
  specimenKey,
} from "./ags_group.ts";
import type { TestKind } from "./ags_strengths.ts";
import type { AgsValues } from "./ags_values.ts";
import { chosenColumn, statedNumber } from "./known_table.ts";

/** What the other groups of the file say of a result. */
export interface Joins {
  isRemoulded(entry: Entry): boolean;
  kind(entry: Entry): TestKind;
  /** In m: that of the specimen, or else the top of its sample. */
  depth(entry: Entry): number | undefined;
  /** In kN/m³: that of the test's own stages, unless they were remoulded, or else of its sample. */
  unitWeight(entries: readonly Entry[]): number | undefined;
  /** The layer is a field of the result itself, or else of the stratum in which it lies. */
  stratum(entry: Entry, depth?: number): { layer?: string; geology?: string };
}

/** For each general group, the group that has its stages. */
const STAGES: Readonly<Record<string, readonly string[]>> = {
  SHBG: ["SHBT"],
  TREG: ["TRET"],
  TRIG: ["TRIT", "TRIX"],
};
const NOT_AS_IN_THE_GROUND = /^r$|remould|remold|recompact|reconstit/i;

function generalGroup(name: string): string {
  return Object.keys(STAGES).find((general) => STAGES[general].includes(name)) ?? name;
}

/** The same for all the rows of one test, in its general group and among its stages. */
export function testKey(group: AgsGroup, row: Row): string {
  return `${generalGroup(group.name)}\n${specimenKey(group, row)}`;
}

/** The mean of those that are numbers, if any is. */
export function meanOf(values: readonly unknown[]): number | undefined {
  const numbers = values.filter((value) => typeof value === "number");
  if (numbers.length === 0) return undefined;
  return Number((numbers.reduce((sum, value) => sum + value) / numbers.length).toPrecision(12));
}

export function joinsOf(
  groups: readonly AgsGroup[],
  values: AgsValues,
  { columns = {} }: TableOptions,
): Joins {
  const tests = indexed(groups, Object.keys(STAGES), testKey);
  const stages = indexed(groups, Object.values(STAGES).flat(), testKey);
  const densities = indexed(groups, ["LDEN", "CLSS"], sampleKey);
  const sampleId = (group: AgsGroup, row: Row): string => field(group, row, "SAMP_ID");
  const samples = indexed(groups, ["SAMP"], sampleId), strata = indexed(groups, ["GEOL"], holeOf);
  const chosen = ({ group }: Entry, name: string): string | undefined =>
    columns[name] === undefined
      ? undefined
      : group.headings[chosenColumn(group.headings, columns[name])]?.heading;
  const general = (entry: Entry, ending: string): string => {
    const { group, row } = entry.group.name in STAGES
      ? entry
      : tests.get(testKey(entry.group, entry.row))?.[0] ?? entry;
    return field(group, row, `${group.name}_${ending}`);
  };
  const isRemoulded = (entry: Entry): boolean => NOT_AS_IN_THE_GROUND.test(general(entry, "COND"));
  const density = (entries: readonly Entry[] = []): number | undefined =>
    meanOf(
      entries.map((each) =>
        values.of(each, chosen(each, "unitWeight") ?? `${each.group.name}_BDEN`, "unitWeight")
      ),
    );
  return {
    isRemoulded,
    kind: (entry) => ({
      type: general(entry, "TYPE"),
      frictionAngle: general(entry, "PHI"),
    }),
    depth(entry) {
      for (const heading of [chosen(entry, "depth"), "SPEC_DPTH", "SAMP_TOP", "IVAN_DPTH"]) {
        const depth = values.of(entry, heading, "depth");
        if (typeof depth === "number") return Math.abs(depth);
      }
      const id = sampleId(entry.group, entry.row), [sample] = id && samples.get(id) || [];
      return sample && meanOf([values.of(sample, "SAMP_TOP", "depth")]);
    },
    unitWeight(entries) {
      const [{ group, row }] = entries,
        keys = new Set(entries.map((each) => testKey(each.group, each.row)));
      const own = isRemoulded(entries[0]) ? [] : [...keys].flatMap((key) => stages.get(key) ?? []);
      try {
        return density(own.length ? own : entries) ?? density(densities.get(sampleKey(group, row)));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        values.warnings.add(`Unit weights were left out. ${error.message}`);
      }
    },
    stratum(entry, depth = NaN) {
      const level = ({ group, row }: Entry, name: string): number =>
        statedNumber(field(group, row, name)) ?? NaN;
      const stratum = strata.get(holeOf(entry.group, entry.row))
        ?.find((each) => depth >= level(each, "GEOL_TOP") && depth < level(each, "GEOL_BASE"));
      const layer = [entry, stratum].map((each) =>
        each && field(each.group, each.row, chosen(each, "layer") ?? "-")
      );
      return {
        layer: layer.find(Boolean),
        geology: stratum && field(stratum.group, stratum.row, "GEOL_GEOL"),
      };
    },
  };
}
