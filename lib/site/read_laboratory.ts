// Tables of strength tests, one row for each specimen.

import { InputError } from "../errors.ts";
import { readSiteFile } from "./site_file.ts";
import { columnValues, type Expectation } from "./tables/column_values.ts";
import type { Table } from "./tables/find_tables.ts";
import { parseNumeral } from "./tables/numbers.ts";
import type { TableOptions } from "./tables/options.ts";
import type { Cell, Row } from "./tables/sheet.ts";
import {
  A_SUMMARY,
  ABOVE_THE_HEADINGS,
  groupSkips,
  isOtherHeading,
  OTHER_TABLE,
  type Skip,
  type Skipped,
  skippedText,
  summaryRows,
} from "./tables/skipped.ts";
import { LABORATORY_VOCABULARY } from "./vocabulary.ts";

/** What was measured on one specimen. */
export interface Specimen {
  /** The layer or soil that it came from. */
  readonly layer?: string;
  /** In m below ground. */
  readonly depth?: number;
  /** The cohesion, or the undrained strength, in kPa. */
  readonly cohesion?: number;
  /** In degrees. */
  readonly frictionAngle?: number;
  /** In kN/m³. */
  readonly unitWeight?: number;
}

/** The laboratory results in one file. */
export interface Laboratory {
  /** In the file's order. */
  readonly specimens: readonly Specimen[];
  /** The heading and unit from which each quantity was read. */
  readonly columns: Readonly<Record<string, string>>;
  /** The lines that gave no specimen, or lack a value. */
  readonly skipped: readonly Skipped[];
  /** Whatever was assumed or found odd. */
  readonly warnings: readonly string[];
}

const EXPECTED: Readonly<Record<string, Expectation>> = {
  depth: { unit: "m", limits: [-9000, 9000], guess: (_, most) => most <= 150 ? "m" : undefined },
  cohesion: {
    unit: "kPa",
    limits: [0, 1e5],
    guess: (median, most) => most >= 2 && median <= 500 ? "kPa" : undefined,
  },
  frictionAngle: { unit: "deg", limits: [0, 80], guess: (_, most) => most > 2 ? "deg" : undefined },
  unitWeight: {
    unit: "kN/m3",
    limits: [5, 40],
    guess: (median) => median > 9 && median < 30 ? "kN/m3" : undefined,
  },
};
const STRENGTHS = ["cohesion", "frictionAngle"];

/** Names of layers are the same whatever their case or width, and with or without a full stop. */
export function layerKey(name: string): string {
  return name.normalize("NFKC").toLowerCase().replace(/\.$/, "").trim();
}

/** A depth such as "2.0-2.4" becomes its middle. */
function withMiddleDepths(table: Table): Table {
  const index = table.columns.depth?.index;
  if (index === undefined) return table;
  const middle = (cell: Cell): Cell => {
    const ends = /^([\d.,]+) ?[-–~～] ?([\d.,]+)$/.exec(String(cell))?.slice(1)
      .map((end) => parseNumeral(end)?.value[end.includes(",") ? "," : "."] ?? NaN);
    return ends && ends[0] <= ends[1] ? (ends[0] + ends[1]) / 2 : cell;
  };
  const rows = table.rows.map((row): Row => ({
    ...row,
    cells: row.cells.map((cell, at) => at === index ? middle(cell) : cell),
  }));
  return { ...table, rows };
}

/** Parts the rows of specimens from summaries and from any other table below them. */
function specimenRows(table: Table, skip: (row: Row, reason: string) => void): Row[] {
  const rows: Row[] = [], summaries = summaryRows(table.rows);
  let ended = false;
  for (const row of table.rows) {
    // The row of a specimen that was not tested also has words, but it starts as the others do.
    const likeOthers = /\d/.test(String(row.cells[0]));
    ended ||= rows.length > 0 && !likeOthers && isOtherHeading(row, table, STRENGTHS);
    if (ended) skip(row, OTHER_TABLE);
    else if (summaries.has(row)) skip(row, A_SUMMARY);
    else rows.push(row);
  }
  return rows;
}

/** The commonest spelling of each layer's name, by its `layerKey`. */
function layerSpellings(tables: readonly Table[]): Map<string, string> {
  const labels = tables.flatMap(({ rows, columns }) =>
    rows.map(({ cells }) => String(cells[columns.layer?.index ?? -1] ?? ""))
  );
  const spellings = new Map<string, string>();
  const byUse = [...Map.groupBy(labels, String)].sort((a, b) => b[1].length - a[1].length);
  for (const [label] of byUse) {
    if (!spellings.has(layerKey(label))) spellings.set(layerKey(label), label);
  }
  return spellings;
}

function laboratoryOf(tables: Table[], fileWarnings: string[], options: TableOptions): Laboratory {
  const specimens: Specimen[] = [], skips: Skip[] = [], warnings = new Set(fileWarnings);
  const columns: Record<string, string> = {}, layers = layerSpellings(tables);
  const kinds = new Set(
    tables.flatMap(({ columns }) => columns.cohesion ? [columns.cohesion.kind] : []),
  );
  if (kinds.size > 1) {
    throw new InputError(
      "The file has tables of both cohesion and undrained strength. Choose one with the option " +
        "sheet (--sheet) or columns.cohesion (--column cohesion=HEADING).",
    );
  }
  const sheets = new Set(tables.map(({ sheet }) => sheet.name));
  if (sheets.size > 1) {
    warnings.add(
      `${[...sheets].join(", ")} were read together; the option sheet (--sheet) picks one.`,
    );
  }
  for (const whole of tables) {
    const skip = ({ line }: Row, reason: string): void => {
      skips.push({ reason, sheet: whole.sheet.name, line });
    };
    whole.preamble.forEach((row) => skip(row, ABOVE_THE_HEADINGS));
    const table = withMiddleDepths({ ...whole, rows: specimenRows(whole, skip) });
    const undrained = table.columns.cohesion?.kind === "undrained";
    if (undrained && table.columns.frictionAngle) {
      warnings.add("The friction angle was not read, because the strength is undrained.");
    }
    const read = Object.keys(EXPECTED)
      .filter((name) => table.columns[name] && !(undrained && name === "frictionAngle"))
      .map((name) => {
        const quantity = LABORATORY_VOCABULARY.quantities[name];
        const column = columnValues(table, name, quantity, EXPECTED[name], options);
        column.warnings.forEach((warning) => warnings.add(warning));
        columns[name] ??= column.description;
        return { name, values: column.values };
      });

    let layer: string | undefined;
    for (const [at, row] of table.rows.entries()) {
      const strengths = read.filter(({ name }) => STRENGTHS.includes(name));
      const label = String(row.cells[table.columns.layer?.index ?? -1] ?? "");
      if (label) layer = layers.get(layerKey(label));
      if (strengths.every(({ values }) => typeof values[at] === "string")) {
        skip(row, strengths[0].values[at] as string);
        continue;
      }
      if (layer && !label) {
        warnings.add("A row that names no layer was given that of the row above.");
      }
      const specimen: Record<string, unknown> = layer ? { layer } : {};
      for (const { name, values: { [at]: value } } of read) {
        if (typeof value === "string") skip(row, `${value}, though the rest was read`);
        else specimen[name] = name === "depth" ? Math.abs(value) : value;
      }
      specimens.push(specimen);
    }
  }
  const skipped = groupSkips(skips);
  if (specimens.length === 0) {
    throw new InputError(`No line has a strength. ${skipped.map(skippedText).join(" ")}`);
  }
  return { specimens, columns, skipped, warnings: [...warnings] };
}

/**
 * Reads a laboratory table of cohesion or friction angle, with unit weight, depth and layer where
 * it has them. It takes the same files and options as `readSoundings`.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 * const { specimens } = await readLaboratory("data/site/synthetic-laboratory.csv");
 * assert(specimens.every(({ cohesion }) => cohesion! > 0));
 * ```
 */
export function readLaboratory(
  path: string | URL,
  options: TableOptions<keyof Specimen> = {},
): Promise<Laboratory> {
  return readSiteFile(
    path,
    LABORATORY_VOCABULARY,
    options,
    (tables, warnings) => laboratoryOf(tables, warnings, options),
  );
}
