// The specimens of an AGS file. A result is joined by its keys to its test, its sample and its hole.

import { InputError, quote } from "../../errors.ts";
import type { Laboratory, Specimen, SpecimenSource } from "../specimens.ts";
import { otherStrength } from "../specimens.ts";
import { isVoid } from "../tables/numbers.ts";
import type { StrengthKind, TableOptions } from "../tables/options.ts";
import { NoTableError } from "../tables/sheet.ts";
import { groupSkips, type Skip, skippedText } from "../tables/skipped.ts";
import {
  type AgsGroup,
  dataGroups,
  type Entry,
  field,
  groupNames,
  holeOf,
  indexed,
  sampleKey,
  specimenKey,
} from "./ags_group.ts";
import { type Source, sourcesFor, STRENGTH_GROUPS, type TestKind } from "./ags_strengths.ts";
import { Values } from "./ags_values.ts";
import { chosenColumn, statedNumber } from "./known_table.ts";

/** For each general group, the group that has its stages. */
const STAGES: Readonly<Record<string, readonly string[]>> = {
  SHBG: ["SHBT"],
  TREG: ["TRET"],
  TRIG: ["TRIT", "TRIX"],
};
const NOT_AS_IN_THE_GROUND = /^r$|remould|remold|recompact|reconstit/i;

/** A row that holds a strength. */
interface Result extends Entry {
  readonly source: Source;
}

function generalGroup(name: string): string {
  return Object.keys(STAGES).find((general) => STAGES[general].includes(name)) ?? name;
}

/** The same for all the rows of one test, in its general group and among its stages. */
function testKey(group: AgsGroup, row: Entry["row"]): string {
  return `${generalGroup(group.name)}\n${specimenKey(group, row)}`;
}

function meanOf(values: readonly unknown[]): number | undefined {
  const numbers = values.filter((value) => typeof value === "number");
  if (numbers.length === 0) return undefined;
  return Number((numbers.reduce((sum, value) => sum + value) / numbers.length).toPrecision(12));
}

/** What the other groups of the file say of a result. */
function joins(groups: readonly AgsGroup[], values: Values, { columns = {} }: TableOptions) {
  const tests = indexed(groups, Object.keys(STAGES), testKey);
  const stages = indexed(groups, Object.values(STAGES).flat(), testKey);
  const densities = indexed(groups, ["LDEN", "CLSS"], sampleKey);
  const sampleId = (group: AgsGroup, row: Entry["row"]): string => field(group, row, "SAMP_ID");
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
    kind: (entry: Entry): TestKind => ({
      type: general(entry, "TYPE"),
      frictionAngle: general(entry, "PHI"),
    }),
    depth(entry: Entry): number | undefined {
      for (const heading of [chosen(entry, "depth"), "SPEC_DPTH", "SAMP_TOP", "IVAN_DPTH"]) {
        const depth = values.of(entry, heading, "depth");
        if (typeof depth === "number") return Math.abs(depth);
      }
      const id = sampleId(entry.group, entry.row), [sample] = id && samples.get(id) || [];
      return sample && meanOf([values.of(sample, "SAMP_TOP", "depth")]);
    },
    /** That of the test's own stages, unless they were remoulded, or else that of its sample. */
    unitWeight(entries: readonly Entry[]): number | undefined {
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
    /** A field of the result itself, or else of the stratum of its hole in which it lies. */
    stratum(entry: Entry, depth: number = NaN): { layer?: string; geology?: string } {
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

/** Effective strengths if there are any, and triaxial tests before vanes. */
function chooseResults(all: readonly Result[], wanted?: StrengthKind): Result[] {
  const strength = wanted ?? all[0].source.strength;
  const own = all.filter(({ source }) => source.strength === strength);
  const last = own[0]?.source.lastResort;
  return own.filter(({ source }) => last ? source === own[0].source : !source.lastResort);
}

export function agsLaboratory(groups: readonly AgsGroup[], options: TableOptions): Laboratory {
  const data = dataGroups(groups, options.sheet), values = new Values(options);
  const joined = joins(groups, values, options);
  for (const name of ["depth", "unitWeight", "layer"]) {
    const column = options.columns?.[name];
    if (
      column === undefined || groups.some(({ headings }) => chosenColumn(headings, column) >= 0)
    ) continue;
    throw new InputError(`columns.${name} is ${quote(column)}, but there is no such column.`);
  }
  const all = sourcesFor(data, options).flatMap((source) =>
    data.filter(({ name }) => name === source.group).flatMap((group) =>
      group.rows.map((row) => ({ source, group, row })).filter((result) =>
        !result.row.fault &&
        [source.cohesion, source.frictionAngle].some((name) =>
          name && !isVoid(field(group, result.row, name))
        ) &&
        (source.applies?.(joined.kind(result)) ?? true)
      )
    )
  );
  const results = all.length ? chooseResults(all, options.strength) : [];
  const strength = results[0]?.source.strength ?? options.strength ?? "effective";

  // An envelope is repeated on the row of each stage, whereas each stage has its own su.
  const skips: Skip[] = [],
    tests = new Map<string, (Result & Specimen)[]>(),
    seen = new Set<string>();
  for (const result of results) {
    const { source, group, row } = result, test = testKey(group, row);
    if (strength === "undrained" && (tests.get(test)?.[0].source ?? source) !== source) continue;
    const read = (["cohesion", "frictionAngle"] as const).map((name) =>
      values.of(result, source[name], name)
    );
    const [cohesion, frictionAngle] = read.map((value) => meanOf([value]));
    const isEmpty = cohesion === undefined && frictionAngle === undefined;
    for (const reason of read.filter((value) => typeof value === "string")) {
      skips.push({
        reason: isEmpty ? reason : `${reason}, though the rest was read`,
        sheet: group.name,
        line: row.line,
      });
    }
    seen.add(test);
    if (isEmpty) continue;
    const key = strength === "undrained"
      ? test
      : [group.name, sampleKey(group, row), ...read].join("\n");
    if (!tests.has(key)) tests.set(key, []);
    tests.get(key)!.push({
      ...result,
      cohesion: cohesion && cohesion * (source.share ?? 1),
      frictionAngle,
    });
  }

  const others = new Map(
    all.toReversed().map(({ group, row, source }) => [testKey(group, row), source]),
  );
  for (const group of data.filter(({ name }) => STRENGTH_GROUPS.includes(name))) {
    for (const row of group.rows) {
      const test = testKey(group, row), other = others.get(test);
      if (seen.has(test) && !row.fault) continue;
      const kind = joined.kind({ group, row });
      const reason = row.fault ??
        (other?.strength === strength
          ? `it is an index test; the option sheet (--sheet ${group.name}) reads it`
          : other
          ? otherStrength(strength)
          : kind.frictionAngle && !options.columns?.cohesion
          ? "its envelope is of total stress, and gives neither c′ and φ′ nor su"
          : "it has no peak strength");
      skips.push({ reason, sheet: group.name, line: row.line });
    }
  }
  const skipped = groupSkips(skips);
  if (tests.size === 0) {
    const found = skipped.length
      ? skipped.map(skippedText).join(" ")
      : `It has ${groupNames(data)}.`;
    throw new NoTableError(
      `This AGS file has no ${options.strength ?? "test with a"} strength in ${
        STRENGTH_GROUPS.join(", ")
      }. ${found}`,
    );
  }

  const specimens: Specimen[] = [], sources: SpecimenSource[] = [], geologies = new Set<string>();
  const inOrder = [...tests.values()].sort((first, second) =>
    first[0].row.line - second[0].row.line
  );
  for (const stages of inOrder) {
    const [{ group, row, frictionAngle }] = stages, depth = joined.depth(stages[0]);
    const { layer, geology } = joined.stratum(stages[0], depth);
    const cohesion = meanOf(stages.map((stage) => stage.cohesion));
    const specimen = {
      layer,
      depth,
      cohesion,
      frictionAngle,
      unitWeight: joined.unitWeight(stages),
    };
    specimens.push(
      Object.fromEntries(Object.entries(specimen).filter(([, value]) => value !== undefined)),
    );
    const hole = holeOf(group, row), sample = field(group, row, "SAMP_ID", "SAMP_REF");
    sources.push({
      sheet: group.name,
      lines: stages.map(({ row }) => row.line),
      ...hole && { hole },
      ...sample && { sample },
    });
    if (geology && !layer) geologies.add(geology);
  }

  const warn = (test: (stages: Result[]) => unknown, what: string): void => {
    const count = inOrder.filter(test).length;
    if (count > 0) values.warnings.add(`${count} of the ${inOrder.length} specimens ${what}.`);
  };
  warn(
    (stages) => strength === "undrained" && stages.length > 1,
    "have several stages, whose mean was taken",
  );
  warn(
    ([{ source }]) => source.share,
    "state no strength, so half their deviator stress was taken",
  );
  warn(
    ([first]) => joined.isRemoulded(first),
    "were remoulded, and may differ from the soil in the ground",
  );
  warn(([first]) => /rock/i.test(joined.kind(first).type), "are tests on rock");
  warn(
    ([first]) =>
      strength === "effective" && first.group.name === "TRIG" && !joined.kind(first).type,
    "name no type of test, and were taken as effective from their friction angle",
  );
  if (geologies.size > 1) {
    values.warnings.add(
      `The specimens are from ${geologies.size} strata. To part them, give the option ` +
        "columns.layer (--column layer=GEOL_GEOL).",
    );
  }
  return {
    specimens,
    strength,
    sources,
    columns: values.columns,
    skipped,
    warnings: [...values.warnings],
  };
}
