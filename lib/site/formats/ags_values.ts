// Reads single values of an AGS file in the kit's units, and remembers which columns they came from.

import { SPECIMEN_VALUES } from "../specimens.ts";
import { type ColumnValues, columnValues, scanColumns } from "../tables/column_values.ts";
import { isVoid } from "../tables/numbers.ts";
import type { TableOptions } from "../tables/options.ts";
import type { Row } from "../tables/sheet.ts";
import { LABORATORY_VOCABULARY } from "../vocabulary.ts";
import { type AgsGroup, type Entry, field, placeOf } from "./ags_group.ts";

/** The units of the AGS dictionary, for a file that leaves them out. */
const STANDARD_UNITS: Readonly<Record<string, string>> = {
  depth: "m",
  cohesion: "kPa",
  frictionAngle: "deg",
  unitWeight: "Mg/m3",
};

export class AgsValues {
  readonly warnings = new Set<string>();
  readonly #described = new Map<string, Set<string>>();
  readonly #columns = new Map<AgsGroup, Map<string, ColumnValues>>();
  readonly #places = new Map<Row, number>();
  readonly #options: TableOptions;

  constructor(options: TableOptions) {
    this.#options = options;
  }

  get columns(): Record<string, string> {
    return Object.fromEntries(
      [...this.#described].map(([name, all]) => [name, [...all].join("; ")]),
    );
  }

  #column(group: AgsGroup, heading: string, name: string): ColumnValues {
    if (!this.#columns.has(group)) {
      this.#columns.set(group, new Map());
      group.rows.forEach((row, at) => this.#places.set(row, at));
    }
    const known = this.#columns.get(group)!, index = placeOf(group, heading);
    if (known.has(heading)) return known.get(heading)!;
    const { rows, headings: { [index]: { unit = STANDARD_UNITS[name] } } } = group;
    if (!group.headings[index].unit && !this.#options.units?.[name]) {
      this.warnings.add(`${heading} has no unit, and was taken to be in ${unit}, as AGS has it.`);
    }
    const columns = { [name]: { index, heading, unit, rank: 0 } };
    const table = { sheet: group, rows, columns, width: 0, preamble: [], place: 0 };
    const scan = scanColumns(table, [name])[name],
      quantity = LABORATORY_VOCABULARY.quantities[name];
    const column = columnValues(scan, name, quantity, SPECIMEN_VALUES[name], this.#options);
    column.warnings.forEach((warning) => this.warnings.add(warning));
    return known.set(heading, column).get(heading)!;
  }

  /** The value of the quantity `name`, or why it cannot be used; nothing if the field is empty. */
  of(
    { group, row }: Entry,
    heading: string | undefined,
    name: string,
  ): number | string | undefined {
    if (!heading || isVoid(field(group, row, heading))) return undefined;
    const { values, reason, description } = this.#column(group, heading, name);
    const at = this.#places.get(row)!;
    if (Number.isNaN(values[at])) return reason(at);
    this.#described.set(name, (this.#described.get(name) ?? new Set<string>()).add(description));
    return values[at];
  }
}
