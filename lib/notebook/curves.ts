/**
 * The column `value` of a table, split into one list for each combination of the columns `by`.
 * These are the curves that `trendClaim` takes.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * const rows = [{ kh: 0, fs: 2 }, { kh: 0.1, fs: 1 }, { kh: 0, fs: 3 }];
 * assertEquals(curvesOf(rows, "fs", ["kh"]), [[2, 3], [1]]);
 * ```
 */
export function curvesOf<Row extends object>(
  rows: readonly Row[],
  value: keyof Row,
  by: readonly (keyof Row)[] = [],
): number[][] {
  const groups = Map.groupBy(rows, (row) => JSON.stringify(by.map((column) => row[column])));
  return [...groups.values()].map((group) => group.map((row) => Number(row[value] ?? NaN)));
}
