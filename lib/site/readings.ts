// The readings of one table of cone penetration data.

import { columnValues, type Expectation } from "./tables/column_values.ts";
import type { Table } from "./tables/find_tables.ts";
import { type TableOptions, unitOption } from "./tables/options.ts";
import {
  A_SUMMARY,
  ABOVE_THE_HEADINGS,
  isOtherHeading,
  OTHER_TABLE,
  type Skip,
  summaryRows,
} from "./tables/skipped.ts";
import { SOUNDING_VOCABULARY } from "./vocabulary.ts";

/** In m and MPa. */
export interface Reading {
  readonly line: number;
  /** As the file has it, which may be negative or a level. */
  readonly depth: number;
  readonly coneResistance: number;
  /** The value, or why there is none. */
  readonly sleeveFriction?: number | string;
  readonly name?: string;
}

export interface Readings {
  readonly readings: readonly Reading[];
  readonly columns: Record<string, string>;
  readonly skips: readonly Skip[];
  readonly warnings: readonly string[];
}

const DEPTH: Expectation = {
  unit: "m",
  limits: [-9000, 9000],
  guess: (_, greatest) => greatest <= 150 ? "m" : undefined,
};

/** Between the two guesses lie bar, tsf and kgf/cm², which cannot be told from either. */
const CONE_RESISTANCE: Expectation = {
  unit: "MPa",
  limits: [-2, 250],
  guess: (median, greatest) =>
    greatest <= 80 && median <= 40 ? "MPa" : median >= 300 && greatest <= 1e5 ? "kPa" : undefined,
};

/** The friction ratios fs/qc of nearly all soils. */
const USUAL_RATIOS = [0.0005, 0.2];

function medianOf(values: readonly unknown[]): number {
  const sorted = Float64Array.from(values.filter((value) => typeof value === "number")).sort();
  return sorted[sorted.length >> 1];
}

function isUsualRatio(ratio: number): boolean {
  return ratio >= USUAL_RATIOS[0] && ratio <= USUAL_RATIOS[1];
}

function sleeveFriction(cone: number): Expectation {
  return {
    unit: "MPa",
    limits: [-0.5, 8],
    guess: (median) =>
      isUsualRatio(median / cone) ? "MPa" : isUsualRatio(median / 1000 / cone) ? "kPa" : undefined,
  };
}

/** Each row's sounding, written on every row or only on its first. A row counter is no name. */
function namesOf({ rows, columns }: Table, options: TableOptions): (string | undefined)[] {
  let name: string | undefined;
  const names = rows.map(({ cells, fault }) =>
    name = !fault && columns.name && String(cells[columns.name.index] ?? "") || name
  );
  const counts = new Set(names).size > rows.length / 2 && rows.length > 1;
  return counts && !options.columns?.name && columns.name?.rank !== 0 ? [] : names;
}

export function tableReadings(whole: Table, options: TableOptions): Readings {
  const summaries = summaryRows(whole.rows);
  const rows = whole.rows.map((row) => summaries.has(row) ? { ...row, fault: A_SUMMARY } : row);
  const table = { ...whole, rows };
  const read = (name: string, expected: Expectation): ReturnType<typeof columnValues> =>
    columnValues(table, name, SOUNDING_VOCABULARY.quantities[name], expected, options);
  const depth = read("depth", DEPTH), cone = read("coneResistance", CONE_RESISTANCE);
  const typical = medianOf(cone.values);
  const sleeve = table.columns.sleeveFriction && read("sleeveFriction", sleeveFriction(typical));
  const names = namesOf(table, options), sheet = table.sheet.name;

  const readings: Reading[] = [];
  const skips = table.preamble.map(({ line }) => ({ reason: ABOVE_THE_HEADINGS, sheet, line }));
  // After other headings, numbers are readings only if their depths go on from the last one.
  let state: "ours" | "doubtful" | "other" = "ours";
  for (const [at, row] of table.rows.entries()) {
    const [z, qc, last] = [depth.values[at], cone.values[at], readings.at(-1)];
    if (last && isOtherHeading(row, table, ["depth", "coneResistance"])) state = "doubtful";
    if (state === "doubtful" && typeof z === "number") {
      const step = Math.abs(z) - Math.abs(last!.depth);
      state = step > 0 && step <= 0.5 ? "ours" : "other";
    }
    if (state !== "other" && typeof z === "number" && typeof qc === "number") {
      const sleeveFriction = sleeve?.values[at];
      readings.push({
        line: row.line,
        depth: z,
        coneResistance: qc,
        sleeveFriction,
        name: names[at],
      });
    } else {
      const reason = state === "other" ? OTHER_TABLE : typeof z === "string" ? z : qc as string;
      skips.push({ reason, sheet, line: row.line });
    }
  }

  const warnings = [...depth.warnings, ...cone.warnings, ...sleeve?.warnings ?? []];
  const { kind } = table.columns.coneResistance!, ratio = medianOf(sleeve?.values ?? []) / typical;
  if (kind) warnings.push(`The cone resistance is ${kind}.`);
  if (ratio > 0 && !isUsualRatio(ratio)) {
    warnings.push(
      `The friction ratio is about ${Number((100 * ratio).toPrecision(2))}%, which no soil has. ` +
        `If a unit is wrong, give ${unitOption("sleeveFriction")} or units.coneResistance.`,
    );
  }
  const columns = {
    depth: depth.description,
    coneResistance: cone.description,
    ...sleeve && { sleeveFriction: sleeve.description },
  };
  return { readings, columns, skips, warnings };
}
