import { InputError, requireInteger } from "../errors.ts";

/**
 * `count` values from `first` to `last`, equally spaced, or in equal ratios with `log`. They are
 * rounded to 12 digits so that they read well in a table.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * assertEquals(spaced(0.1, 0.4, 4), [0.1, 0.2, 0.3, 0.4]);
 * assertEquals(spaced(1, 100, 3, { log: true }), [1, 10, 100]);
 * ```
 */
export function spaced(
  first: number,
  last: number,
  count: number,
  { log = false }: { log?: boolean } = {},
): number[] {
  requireInteger("count", count, 2, 1e6);
  if (log && !(first * last > 0)) {
    throw new InputError(`Equal ratios cannot lead from ${first} to ${last}; both need one sign.`);
  }
  return Array.from({ length: count }, (_, index) => {
    const share = index / (count - 1);
    const value = log ? first * (last / first) ** share : first * (1 - share) + last * share;
    const isZero = !log && Math.abs(value) < 1e-14 * Math.abs(last - first);
    return isZero ? 0 : Number(value.toPrecision(12));
  });
}
