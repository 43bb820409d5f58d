// Tables of strength tests, one row for each specimen.

import { InputError, quote } from "../errors.ts";
import { agsLaboratory } from "./formats/ags_laboratory.ts";
import { readSiteFile } from "./site_file.ts";
import {
  type Laboratory,
  otherStrength,
  type Specimen,
  SPECIMEN_VALUES,
  type SpecimenSource,
} from "./specimens.ts";
import { columnValues, scanColumns } from "./tables/column_values.ts";
import { matchHeading } from "./tables/headings.ts";
import { isVoid, parseNumeral } from "./tables/numbers.ts";
import {
  columnOption,
  requireChosenColumns,
  type StrengthKind,
  type TableOptions,
} from "./tables/options.ts";
import type { Cell, Row, Table } from "./tables/sheet.ts";
import {
  A_SUMMARY,
  ABOVE_THE_HEADINGS,
  groupSkips,
  isOtherHeading,
  OTHER_TABLE,
  type Skip,
  skippedText,
  SummaryFinder,
} from "./tables/skipped.ts";
import { LABORATORY_VOCABULARY } from "./vocabulary.ts";

/** The tests, as a column of types names them, that give a strength in terms of total stress. */
const UNDRAINED_TEST =
  /^(UU[M\d]?|UC[ST]?|QUT?)\b|unconsolidated|unconfined|vane|不固结|无侧限|十字板/i;
/** Beside these headings, a C or Cu with no unit is a coefficient of grading or of compression. */
const OTHER_COEFFICIENTS = /^(C[cvs]|D[136]0)\b/i;
/** A strength this many times the median of the others is more likely a slip of the pen. */
const ODD_RATIO = 20;
const STRENGTHS = ["cohesion", "frictionAngle"];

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
    line: row.line,
    fault: row.fault,
    cells: row.cells.map((cell, at) => at === index ? middle(cell) : cell),
  }));
  return { ...table, rows };
}

/** Parts the rows of specimens from summaries and from any other table below them. */
function specimenRows(table: Table, skip: (row: Row, reason: string) => void): Row[] {
  const rows: Row[] = [], finder = new SummaryFinder();
  table.rows.forEach(({ cells }, at) => finder.see(cells, at));
  const summaries = finder.among(table.rows.length);
  let ended = false;
  for (const [at, row] of table.rows.entries()) {
    // The row of a specimen that was not tested also has words, but it starts as the others do.
    const likeOthers = /\d/.test(String(row.cells[0]));
    ended ||= rows.length > 0 && !likeOthers && isOtherHeading(row, table, STRENGTHS);
    if (ended) skip(row, OTHER_TABLE);
    else if (summaries.has(at)) skip(row, A_SUMMARY);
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

/** The table with the columns of one kind of strength alone, or nothing if it has none. */
function withStrength(
  table: Table,
  strength: StrengthKind,
  options: TableOptions,
): Table | undefined {
  const { cohesion, frictionAngle, ...others } = table.columns,
    quantity = LABORATORY_VOCABULARY.quantities.cohesion;
  const rivals = options.columns?.cohesion !== undefined || table.title
    ? []
    : table.headings?.flatMap(({ heading, unit }, index) => {
      const match = matchHeading(heading, quantity, unit);
      return match?.kind === "undrained" ? { ...match, heading, index } : [];
    }) ?? [];
  const undrained = cohesion?.kind === "undrained"
    ? cohesion
    : rivals.length === 1
    ? rivals[0]
    : undefined;
  const effective = cohesion === undrained ? undefined : cohesion;
  if (strength === "effective") {
    return effective || frictionAngle
      ? { ...table, columns: { ...others, cohesion: effective, frictionAngle } }
      : undefined;
  }
  const column = undrained ??
    (others.test || options.columns?.cohesion !== undefined ? effective : undefined);
  return column && { ...table, columns: { ...others, cohesion: column } };
}

/** The kind of a row's cohesion, by its heading or else by the row's type of test. */
function kindOf({ columns: { cohesion, test } }: Table, { cells }: Row): StrengthKind {
  const isTotal = cohesion?.kind === "undrained" ||
    UNDRAINED_TEST.test(String(cells[test?.index ?? -1] ?? ""));
  return isTotal ? "undrained" : "effective";
}

function checkSymbol(
  { columns: { cohesion, frictionAngle }, headings = [] }: Table,
  options: TableOptions,
): void {
  if (!cohesion || cohesion.unit || !/^cu?$/i.test(cohesion.heading)) return;
  if (options.columns?.cohesion || options.units?.cohesion || (frictionAngle && !cohesion.kind)) {
    return;
  }
  const other = headings.find(({ heading }) => OTHER_COEFFICIENTS.test(heading));
  if (!other) return;
  throw new InputError(
    `${quote(cohesion.heading)} (column ${cohesion.index + 1}) has no unit, and beside ` +
      `${quote(other.heading)} it may be no strength. If it is one, give ${
        columnOption("cohesion")
      }.`,
  );
}

function laboratoryOf(
  tables: readonly Table[],
  fileWarnings: readonly string[],
  options: TableOptions,
): Laboratory {
  const specimens: Specimen[] = [], sources: SpecimenSource[] = [], skips: Skip[] = [];
  const columns: Record<string, string> = {},
    layers = layerSpellings(tables),
    warnings = new Set(fileWarnings);
  const hasEffective = tables.some((table) =>
    table.rows.some((row) =>
      kindOf(table, row) === "effective" &&
      STRENGTHS.some((name) => parseNumeral(row.cells[table.columns[name]?.index ?? -1]))
    )
  );
  const strength = options.strength ?? (hasEffective ? "effective" : "undrained");
  const sheets = new Set(tables.map(({ sheet }) => sheet.name));
  if (sheets.size > 1) {
    warnings.add(
      `${[...sheets].join(", ")} were read together; the option sheet (--sheet) picks one.`,
    );
  }
  for (const whole of tables) {
    const sheet = whole.sheet.name,
      skip = ({ line }: Row, reason: string): void => void skips.push({ reason, sheet, line });
    checkSymbol(whole, options);
    whole.preamble.forEach((row) => skip(row, ABOVE_THE_HEADINGS));
    const rows = specimenRows(whole, skip), own = withStrength(whole, strength, options);
    if (!own) {
      rows.forEach((row) => skip(row, otherStrength(strength)));
      continue;
    }
    const other = withStrength(whole, strength === "effective" ? "undrained" : "effective", options)
      ?.columns;
    for (const name of STRENGTHS) {
      if (!other?.[name] || other[name].index === own.columns[name]?.index) continue;
      warnings.add(
        `${quote(other[name].heading)} was not read beside the ${strength} strengths: ${
          otherStrength(strength)
        }.`,
      );
    }
    const table = withMiddleDepths({ ...own, rows });
    const scans = scanColumns(
      table,
      Object.keys(SPECIMEN_VALUES).filter((name) => table.columns[name]),
    );
    const read = Object.entries(scans).map(([name, scan]) => {
      const column = columnValues(
        scan,
        name,
        LABORATORY_VOCABULARY.quantities[name],
        SPECIMEN_VALUES[name],
        options,
      );
      column.warnings.forEach((warning) => warnings.add(warning));
      columns[name] ??= column.description;
      return { name, ...column };
    });
    const strengths = read.filter(({ name }) => STRENGTHS.includes(name));
    const isAsked = options.strength && options.columns?.cohesion !== undefined &&
      !table.columns.test;

    let layer = table.title;
    for (const [at, row] of table.rows.entries()) {
      const label = String(row.cells[table.columns.layer?.index ?? -1] ?? "");
      if (label) layer = layers.get(layerKey(label));
      if (strengths.every(({ values }) => Number.isNaN(values[at]))) {
        // Of groups side by side, one may be shorter than another.
        const isShort = table.title &&
          read.every(({ name }) => isVoid(row.cells[table.columns[name]!.index]));
        if (!isShort) skip(row, strengths[0].reason(at));
        continue;
      }
      if (kindOf(table, row) !== strength && !isAsked) {
        skip(row, otherStrength(strength));
        continue;
      }
      if (layer && !label && table.columns.layer) {
        warnings.add("A row that names no layer was given that of the row above.");
      }
      const specimen: Record<string, unknown> = layer ? { layer } : {};
      for (const { name, values: { [at]: value }, reason } of read) {
        if (Number.isNaN(value)) skip(row, `${reason(at)}, though the rest was read`);
        else specimen[name] = name === "depth" ? Math.abs(value) : value;
      }
      specimens.push(specimen);
      sources.push({ ...sheet !== undefined && { sheet }, lines: [row.line] });
    }
  }
  const skipped = groupSkips(skips);
  if (specimens.length === 0) {
    throw new InputError(`No line has a strength. ${skipped.map(skippedText).join(" ")}`);
  }
  return { specimens, strength, sources, columns, skipped, warnings: [...warnings] };
}

/** Names the cohesions that stand far above the rest of their layer. */
function withOddValuesNamed(laboratory: Laboratory): Laboratory {
  const { specimens, sources } = laboratory,
    places = [...specimens.keys()].filter((at) => specimens[at].cohesion);
  const odd = [...Map.groupBy(places, (at) => specimens[at].layer).values()].flatMap((own) => {
    const sorted = Float64Array.from(own, (at) => specimens[at].cohesion!).sort();
    return own.filter((at) =>
      specimens[at].cohesion! > ODD_RATIO * sorted[(sorted.length - 1) >> 1]
    );
  });
  if (odd.length === 0) return laboratory;
  const named = odd.slice(0, 5).map((at) =>
    `${specimens[at].cohesion} kPa on line ${sources[at].lines[0]}`
  );
  const warning =
    `${odd.length} of the cohesions are over ${ODD_RATIO} times the median, and were kept: ` +
    `${named.join(", ")}. If one is wrong, give it with the option voids (--void).`;
  return { ...laboratory, warnings: [...laboratory.warnings, warning] };
}

/**
 * Reads a laboratory table of cohesion or friction angle, with unit weight, depth and layer where
 * it has them, or the strength tests of an AGS file. It takes the same files and options as `readSoundings`.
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
  options: TableOptions<keyof Specimen | "test"> = {},
): Promise<Laboratory> {
  return readSiteFile(path, LABORATORY_VOCABULARY, options, ({ tables, groups, warnings }) => {
    if (!groups) requireChosenColumns(tables, options);
    return withOddValuesNamed(
      groups ? agsLaboratory(groups, options) : laboratoryOf(tables, warnings, options),
    );
  });
}
