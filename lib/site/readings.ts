// The readings of one table of cone penetration data.

import { InputError } from "../errors.ts";
import {
  type ColumnScan,
  type ColumnValues,
  columnValues,
  type Expectation,
  EXPECTED_DEPTH,
  scanColumns,
} from "./tables/column_values.ts";
import { columnOption, type TableOptions, unitOption } from "./tables/options.ts";
import { columnText, type Row, type Table } from "./tables/sheet.ts";
import {
  A_SUMMARY,
  ABOVE_THE_HEADINGS,
  isOtherHeading,
  OTHER_TABLE,
  type Skip,
  SummaryFinder,
} from "./tables/skipped.ts";
import { CORRECTED, SOUNDING_VOCABULARY } from "./vocabulary.ts";

export interface Readings {
  readonly table: Table;
  /** By quantity, in m and MPa. Depth is as the file has it, which may be negative or a level. */
  readonly columns: Readonly<Record<string, ColumnValues>>;
  /** The rows that are readings, from 0, by the name that they carry. */
  readonly rowsByName: ReadonlyMap<string | undefined, number[]>;
  readonly skips: readonly Skip[];
  readonly warnings: readonly string[];
}

/** The friction ratios fs/qc of nearly all soils. */
const USUAL_RATIOS = [0.0005, 0.2];
/** In MPa and m. No soil resists so little over so great a depth: its weight alone comes near it. */
const FEEBLE_RESISTANCE = 0.08, FEEBLE_DEPTH = 3;
/** In m. After other headings, a depth that goes on by no more than this is of the same sounding. */
const LONGEST_STEP = 0.5;

function isUsualRatio(ratio: number): boolean {
  return ratio >= USUAL_RATIOS[0] && ratio <= USUAL_RATIOS[1];
}

const COORDINATE: Expectation = { unit: "m", limits: [-1e8, 1e8], guess: () => undefined };

/** Between the two guesses lie bar, tsf and kgf/cm², which cannot be told from either. */
const RESISTANCE: Expectation = {
  unit: "MPa",
  limits: [-2, 250],
  greatestMedian: 100,
  guess: (median, greatest) =>
    greatest <= 80 && median <= 40 ? "MPa" : median >= 300 && greatest <= 1e5 ? "kPa" : undefined,
};

/** What is expected of each quantity, given the typical cone resistance in MPa. */
const EXPECTED: Readonly<Record<string, (cone: number) => Expectation>> = {
  depth: () => EXPECTED_DEPTH,
  coneResistance: () => RESISTANCE,
  sleeveFriction: (cone) => ({
    unit: "MPa",
    limits: [-0.5, 8],
    guess: (median) =>
      isUsualRatio(median / cone) ? "MPa" : isUsualRatio(median / 1000 / cone) ? "kPa" : undefined,
  }),
  correctedResistance: () => RESISTANCE,
  porePressure: () => ({
    unit: "MPa",
    limits: [-5, 30],
    greatestMedian: 10,
    guess: () => undefined,
  }),
  easting: () => COORDINATE,
  northing: () => COORDINATE,
  groundLevel: () => COORDINATE,
};

/** Each row's sounding, written on every row or only on its first. A row counter is no name. */
function namesIn(
  changes: Map<number, string>,
  { rows, columns }: Table,
  options: TableOptions,
): Map<number, string> {
  const isCounter = new Set(changes.values()).size > rows.length / 2 && rows.length > 1;
  return isCounter && !options.columns?.name && columns.name?.rank !== 0 ? new Map() : changes;
}

/** Refuses what only the values show: a unit that is a thousand times off, or a letter that is no depth. */
function checkSense({ table, columns, rowsByName }: Readings, options: TableOptions): void {
  let strongest = 0, deepest = 0, shallowest = Infinity, rises = 0, falls = 0;
  const depth = columns.depth.values, cone = columns.coneResistance.values;
  for (const group of rowsByName.values()) {
    group.forEach((row, at) => {
      strongest = Math.max(strongest, cone[row]);
      deepest = Math.max(deepest, depth[row]);
      shallowest = Math.min(shallowest, depth[row]);
      if (at > 0 && depth[row] > depth[group[at - 1]]) rises++;
      if (at > 0 && depth[row] < depth[group[at - 1]]) falls++;
    });
  }
  const feeble = strongest > 0 && strongest < FEEBLE_RESISTANCE &&
    deepest - shallowest >= FEEBLE_DEPTH;
  if (feeble && !options.units?.coneResistance) {
    throw new InputError(
      `The cone resistance in ${columns.coneResistance.description}, never passes ${strongest} MPa, ` +
        `which no soil gives. If the unit is wrong, give ${unitOption("coneResistance")}.`,
    );
  }
  const column = table.columns.depth!;
  if (
    /^[dh]$/i.test(column.heading) && !column.unit && !options.columns?.depth &&
    Math.min(rises, falls) > (rises + falls) / 4
  ) {
    throw new InputError(
      `${columnText(column)} could be the depth, but it has no unit and is not in ` +
        `order. Choose with ${columnOption("depth")}.`,
    );
  }
}

/** The values of each scanned column. One that is auxiliary and cannot be read is left out. */
function valuesOf(
  scans: Record<string, ColumnScan>,
  summaries: ReadonlySet<number>,
  options: TableOptions,
): { columns: Record<string, ColumnValues>; warnings: string[] } {
  const columns: Record<string, ColumnValues> = {}, warnings: string[] = [];
  for (const [name, scan] of Object.entries(scans)) {
    const quantity = SOUNDING_VOCABULARY.quantities[name];
    for (const at of summaries) scan.numbers[at] = NaN;
    try {
      const column = columnValues(
        scan,
        name,
        quantity,
        EXPECTED[name](columns.coneResistance?.median),
        options,
      );
      if (quantity.auxiliary && Number.isNaN(column.median)) continue;
      columns[name] = column;
      warnings.push(...column.warnings);
    } catch (error) {
      if (!(error instanceof InputError) || !quantity.auxiliary) throw error;
      warnings.push(`The ${quantity.label} was left out. ${error.message}`);
    }
  }
  return { columns, warnings };
}

export function tableReadings(table: Table, options: TableOptions): Readings {
  const { rows, sheet: { name: sheet, preExcavated = 0 } } = table,
    nameAt = table.columns.name?.index;
  const summaryFinder = new SummaryFinder(), changes = new Map<number, string>();
  let latest = "";
  const scans = scanColumns(
    table,
    Object.keys(EXPECTED).filter((name) => table.columns[name]),
    (cells, row: Row, at) => {
      summaryFinder.see(cells, at);
      const name = nameAt === undefined || row.fault ? "" : String(cells[nameAt] ?? "");
      if (name && name !== latest) changes.set(at, latest = name);
    },
  );
  const summaries = summaryFinder.among(rows.length), names = namesIn(changes, table, options);

  const { columns, warnings } = valuesOf(scans, summaries, options);

  const { depth, coneResistance: cone } = columns,
    rowsByName = new Map<string | undefined, number[]>();
  const skips = table.preamble.map(({ line }) => ({ reason: ABOVE_THE_HEADINGS, sheet, line }));
  const dugOut = `it lies in the top ${preExcavated} m, which was dug or drilled out first`;
  // After other headings, numbers are readings only if their depths go on from the last one.
  let state: "ours" | "doubtful" | "other" = "ours", last = NaN, name: string | undefined;
  for (let at = 0; at < rows.length; at++) {
    const z = Math.abs(depth.values[at]), hasDepth = !Number.isNaN(z);
    if (!summaries.has(at)) name = names.get(at) ?? name;
    if (
      !hasDepth && last >= 0 && table.width > 0 &&
      isOtherHeading(rows[at], table, ["depth", "coneResistance"])
    ) {
      state = "doubtful";
    }
    if (state === "doubtful" && hasDepth) {
      state = z > last && z - last <= LONGEST_STEP ? "ours" : "other";
    }
    const reason = state === "other"
      ? OTHER_TABLE
      : !hasDepth
      ? summaries.has(at) ? A_SUMMARY : depth.reason(at)
      : z < preExcavated
      ? dugOut
      : Number.isNaN(cone.values[at]) && cone.reason(at);
    if (reason) skips.push({ reason, sheet, line: rows[at].line });
    else {
      if (!rowsByName.has(name)) rowsByName.set(name, []);
      rowsByName.get(name)!.push(at);
      last = z;
    }
  }

  const { kind } = table.columns.coneResistance!,
    ratio = columns.sleeveFriction?.median / cone.median;
  if (kind) warnings.push(`The cone resistance is ${kind}.`);
  // Equal lists of qc and qt show that the resistance must not be corrected again.
  if (kind === CORRECTED && !options.columns?.correctedResistance) {
    columns.correctedResistance = cone;
  }
  if (table.columns.depth!.kind === "interval") {
    warnings.push("Each reading was put at the bottom of its interval.");
  }
  if (ratio > 0 && !isUsualRatio(ratio)) {
    warnings.push(
      `The friction ratio is about ${Number((100 * ratio).toPrecision(2))}%, which no soil has. ` +
        `If a unit is wrong, give ${unitOption("sleeveFriction")} or units.coneResistance.`,
    );
  }
  const readings = {
    table,
    columns,
    rowsByName,
    skips,
    warnings: [...table.warnings ?? [], ...warnings],
  };
  checkSense(readings, options);
  return readings;
}
