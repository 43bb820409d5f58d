// The points and values that a regression is given, checked and laid flat.

import { InputError, quote } from "../errors.ts";

/** Points as a list of rows, or as one flat array that holds row after row. */
export type PointRows = readonly ArrayLike<number>[] | Float64Array;

/** Points, row after row, and the value at each. */
export interface Samples {
  readonly points: Float64Array;
  readonly values: Float64Array;
  readonly dimension: number;
}

/** The rows as one array, which is the caller's own if it was flat. */
export function flatRows(name: string, rows: PointRows, dimension: number): Float64Array {
  if (rows instanceof Float64Array) {
    if (rows.length % dimension === 0) return rows;
    throw new InputError(`${name} has ${rows.length} numbers, which are not rows of ${dimension}.`);
  }
  if (!Array.isArray(rows)) {
    throw new InputError(`${name} is ${quote(rows)}; it must be a list of rows or a Float64Array.`);
  }
  const flat = new Float64Array(rows.length * dimension);
  rows.forEach((row, at) => {
    if (row?.length !== dimension || Array.from(row).some((entry) => typeof entry !== "number")) {
      throw new InputError(`${name}[${at}] is ${quote(row)}; it must list ${dimension} numbers.`);
    }
    flat.set(row, at * dimension);
  });
  return flat;
}

export function checkedSamples(rows: PointRows, given: ArrayLike<number>): Samples {
  const count = given?.length;
  if (!(count >= 3)) throw new InputError(`values is ${quote(given)}; it must list 3 or more.`);
  const dimension = rows instanceof Float64Array
    ? Math.ceil(rows.length / count) || 1
    : rows?.[0]?.length || 1;
  const points = flatRows("points", rows, dimension);
  if (points.length !== count * dimension) {
    throw new InputError(`There are ${points.length / dimension} points but ${count} values.`);
  }
  const badValue = Array.from(given).findIndex((value) => !Number.isFinite(value));
  if (badValue >= 0) {
    throw new InputError(`values[${badValue}] is ${quote(given[badValue])}; it must be finite.`);
  }
  const badEntry = points.findIndex((entry) => !Number.isFinite(entry));
  if (badEntry >= 0) {
    const row = Math.floor(badEntry / dimension);
    throw new InputError(`points[${row}] holds ${points[badEntry]}; it must be finite.`);
  }
  return { points, values: Float64Array.from(given), dimension };
}

export function meanOf(values: Float64Array): number {
  // Measured from the first, so that the mean of equal values is exactly that value.
  return values[0] + values.reduce((sum, value) => sum + (value - values[0]), 0) / values.length;
}

/** The mean of each coordinate, and its values less that mean. */
export function centredColumns(
  { points, values, dimension }: Samples,
): { centre: number[]; columns: Float64Array[] } {
  const columns = Array.from(
    { length: dimension },
    (_, axis) => values.map((_, row) => points[row * dimension + axis]),
  );
  const centre = columns.map(meanOf);
  return { centre, columns: columns.map((column, axis) => column.map((x) => x - centre[axis])) };
}

/** The rows in rising order of their values. */
export function rankOrder(values: Float64Array): number[] {
  return [...values.keys()].sort((a, b) => values[a] - values[b]);
}
