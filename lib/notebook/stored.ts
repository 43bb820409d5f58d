import { storedValue } from "../runs/stored_value.ts";

/**
 * Runs `compute(inputs)`, and keeps what it gives in the store of `reproduce` or `SLIPFIELD_STORE`,
 * as `analyse` keeps its results. Both must be plain data. The value is found again by `inputs`,
 * the text of `compute` and the version of slipfield's code, so pass in whatever else can change.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * assertEquals(await stored({ side: 3 }, ({ side }) => side * side), 9);
 * ```
 */
export function stored<Inputs, Value>(
  inputs: Inputs,
  compute: (inputs: Inputs) => Value | Promise<Value>,
): Promise<Value> {
  const library = new URL("../mod.ts", import.meta.url);
  return storedValue(library, [String(compute), inputs], {}, () => compute(inputs));
}
