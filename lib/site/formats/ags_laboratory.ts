// The specimens of an AGS file: one for each test that has a strength of the kind that is read.

import {
  type Laboratory,
  otherStrength,
  type Specimen,
  type SpecimenSource,
} from "../specimens.ts";
import { isVoid } from "../tables/numbers.ts";
import { noSuchColumn, type StrengthKind, type TableOptions } from "../tables/options.ts";
import { NoTableError } from "../tables/sheet.ts";
import { groupSkips, partlyRead, type Skip, skippedText } from "../tables/skipped.ts";
import {
  type AgsGroup,
  dataGroups,
  type Entry,
  field,
  groupNames,
  holeOf,
  sampleKey,
} from "./ags_group.ts";
import { type Joins, joinsOf, meanOf, testKey } from "./ags_joins.ts";
import { sourcesFor, STRENGTH_GROUPS, type StrengthSource } from "./ags_strengths.ts";
import { AgsValues } from "./ags_values.ts";
import { chosenColumn } from "./known_table.ts";

/** A row that holds a strength. */
interface Result extends Entry {
  readonly source: StrengthSource;
}

/** The results of one test with their values, a row for each stage. */
type Stages = (Result & Specimen)[];

/** Every row that holds a strength of either kind, in the order of their sources. */
function allResults(data: readonly AgsGroup[], joined: Joins, options: TableOptions): Result[] {
  return sourcesFor(data, options).flatMap((source) =>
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
}

/** Effective strengths if there are any, and triaxial tests before vanes. */
function chooseResults(all: readonly Result[], wanted?: StrengthKind): Result[] {
  const strength = wanted ?? all[0].source.strength;
  const own = all.filter(({ source }) => source.strength === strength);
  const last = own[0]?.source.lastResort;
  return own.filter(({ source }) => last ? source === own[0].source : !source.lastResort);
}

/**
 * Reads the results and gathers them into tests, in the file's order. An envelope is repeated on
 * the row of each stage, whereas each stage has its own su.
 */
function testsOf(
  results: readonly Result[],
  strength: StrengthKind,
  values: AgsValues,
): { tests: Stages[]; skips: Skip[] } {
  const skips: Skip[] = [],
    tests = new Map<string, Stages>();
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
        reason: isEmpty ? reason : partlyRead(reason),
        sheet: group.name,
        line: row.line,
      });
    }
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
  const inOrder = [...tests.values()].sort(([first], [second]) => first.row.line - second.row.line);
  return { tests: inOrder, skips };
}

/** The rows of tests that are not among the results `read`, each with its reason. */
function unreadRows(
  data: readonly AgsGroup[],
  all: readonly Result[],
  read: readonly Result[],
  strength: StrengthKind,
  joined: Joins,
  options: TableOptions,
): Skip[] {
  const skips: Skip[] = [], seen = new Set(read.map(({ group, row }) => testKey(group, row)));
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
  return skips;
}

function warnOfTests(
  tests: readonly Stages[],
  strength: StrengthKind,
  joined: Joins,
  warnings: Set<string>,
): void {
  const warn = (applies: (stages: Stages) => unknown, what: string): void => {
    const count = tests.filter(applies).length;
    if (count > 0) warnings.add(`${count} of the ${tests.length} specimens ${what}.`);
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
}

export function agsLaboratory(groups: readonly AgsGroup[], options: TableOptions): Laboratory {
  const data = dataGroups(groups, options.sheet), values = new AgsValues(options);
  const joined = joinsOf(groups, values, options);
  for (const name of ["depth", "unitWeight", "layer"]) {
    const column = options.columns?.[name];
    if (
      column === undefined || groups.some(({ headings }) => chosenColumn(headings, column) >= 0)
    ) continue;
    throw noSuchColumn(name, column);
  }
  const all = allResults(data, joined, options);
  const results = all.length ? chooseResults(all, options.strength) : [];
  const strength = results[0]?.source.strength ?? options.strength ?? "effective";

  const { tests, skips } = testsOf(results, strength, values);
  const skipped = groupSkips([
    ...skips,
    ...unreadRows(data, all, results, strength, joined, options),
  ]);
  if (tests.length === 0) {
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
  for (const stages of tests) {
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

  warnOfTests(tests, strength, joined, values.warnings);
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
