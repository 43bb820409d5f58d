// The specimens of tables of strength tests, which have one row for each.

import { InputError, quote } from "../errors.ts";
import {
  type Laboratory,
  layerKey,
  otherKind,
  otherStrength,
  type Specimen,
  SPECIMEN_VALUES,
  type SpecimenSource,
} from "./specimens.ts";
import { columnValues, scanColumns } from "./tables/column_values.ts";
import { matchHeading } from "./tables/headings.ts";
import { isNumeral, isVoid, loneNumber } from "./tables/numbers.ts";
import { columnOption, type StrengthKind, type TableOptions } from "./tables/options.ts";
import { type Cell, columnText, type Row, type Table } from "./tables/sheet.ts";
import {
  A_SUMMARY,
  ABOVE_THE_HEADINGS,
  groupSkips,
  isOtherHeading,
  OTHER_TABLE,
  partlyRead,
  type Skip,
  skippedText,
  SummaryFinder,
} from "./tables/skipped.ts";
import { LABORATORY_VOCABULARY, UNDRAINED_TEST } from "./vocabulary.ts";

/** Beside these headings, a C or Cu with no unit is a coefficient of grading or of compression. */
const OTHER_COEFFICIENTS = /^(C[cvs]|D[136]0)\b/i;
const STRENGTHS = ["cohesion", "frictionAngle"];

/** A row's cell in the column of the quantity `name`; empty if the table has no such column. */
function cellOf({ columns }: Table, { cells }: Row, name: string): Cell {
  return cells[columns[name]?.index ?? -1] ?? "";
}

/** A depth such as "2.0-2.4" becomes its middle. */
function withMiddleDepths(table: Table): Table {
  const index = table.columns.depth?.index;
  if (index === undefined) return table;
  const middle = (cell: Cell): Cell => {
    const ends = /^([\d.,]+) ?[-–~～] ?([\d.,]+)$/.exec(String(cell))?.slice(1)
      .map((end) => loneNumber(end) ?? NaN);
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
  const labels = tables.flatMap((table) =>
    table.rows.map((row) => String(cellOf(table, row, "layer")))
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

/** Whether a row's type of test fits `pattern`. Of "Test" and "Test type", either may hold it. */
function isTest({ columns: { test } }: Table, { cells }: Row, pattern: RegExp): boolean {
  return test !== undefined &&
    [test.index, ...test.rivals ?? []].some((at) => pattern.test(String(cells[at] ?? "")));
}

/** The kind of a row's cohesion, by its heading or else by the row's type of test. */
function kindOf(table: Table, row: Row): StrengthKind {
  const isTotal = table.columns.cohesion?.kind === "undrained" ||
    isTest(table, row, UNDRAINED_TEST);
  return isTotal ? "undrained" : "effective";
}

/** A consolidated undrained test gives both a total and an effective envelope. */
function mayBeTotal(table: Table, row: Row): boolean {
  return isTest(table, row, /^C[AI]?U[CE]?$|^consolidated[ -]undrained$/i) &&
    !STRENGTHS.some((name) => /['′’´`]|eff|有效/i.test(table.columns[name]?.heading ?? ""));
}

/** Refuses a bare C or Cu that may be a coefficient and no strength. */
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
    `${columnText(cohesion)} has no unit, and beside ` +
      `${quote(other.heading)} it may be no strength. If it is one, give ${
        columnOption("cohesion")
      }.`,
  );
}

function hasEffective(tables: readonly Table[]): boolean {
  return tables.some((table) =>
    table.rows.some((row) =>
      kindOf(table, row) === "effective" &&
      STRENGTHS.some((name) => isNumeral(cellOf(table, row, name)))
    )
  );
}

/** A warning for each column of the other kind of strength that `whole` has beside its `own`. */
function unreadStrengths(
  whole: Table,
  own: Table,
  strength: StrengthKind,
  options: TableOptions,
): string[] {
  const other = withStrength(whole, otherKind(strength), options)?.columns ?? {};
  return STRENGTHS.flatMap((name) =>
    !other[name] || other[name].index === own.columns[name]?.index
      ? []
      : `${quote(other[name].heading)} was not read beside the ${strength} strengths: ` +
        `${otherStrength(strength)}.`
  );
}

export function tableLaboratory(
  tables: readonly Table[],
  fileWarnings: readonly string[],
  options: TableOptions,
): Laboratory {
  const specimens: Specimen[] = [], sources: SpecimenSource[] = [], skips: Skip[] = [];
  const columns: Record<string, string> = {},
    layers = layerSpellings(tables),
    warnings = new Set(fileWarnings);
  const strength = options.strength ?? (hasEffective(tables) ? "effective" : "undrained");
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
    unreadStrengths(whole, own, strength, options).forEach((warning) => warnings.add(warning));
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
    // With no column of tests, a column that the user chose is of the kind that they state.
    const isAsked = options.strength && options.columns?.cohesion !== undefined &&
      !table.columns.test;

    let layer = table.title;
    for (const [at, row] of table.rows.entries()) {
      const label = String(cellOf(table, row, "layer"));
      if (label) layer = layers.get(layerKey(label));
      if (strengths.every(({ values }) => Number.isNaN(values[at]))) {
        // Of groups side by side, one may be shorter than another.
        const isShort = table.title &&
          read.every(({ name }) => isVoid(cellOf(table, row, name)));
        if (!isShort) skip(row, strengths[0].reason(at));
        continue;
      }
      if (kindOf(table, row) !== strength && !isAsked) {
        skip(row, otherStrength(strength));
        continue;
      }
      if (strength === "effective" && mayBeTotal(table, row)) {
        warnings.add(
          "The c and φ of consolidated undrained tests were read as effective, though no heading " +
            "says so. If they are total, leave those rows out.",
        );
      }
      if (layer && !label && table.columns.layer) {
        warnings.add("A row that names no layer was given that of the row above.");
      }
      const specimen: Record<string, unknown> = layer ? { layer } : {};
      for (const { name, values: { [at]: value }, reason } of read) {
        if (Number.isNaN(value)) skip(row, partlyRead(reason(at)));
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
