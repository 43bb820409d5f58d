// Whole values in the store, such as a result or a picture, each as a page of one record.

import { deserialize, serialize } from "node:v8";
import { codeVersion } from "./code_version.ts";
import { type Placement, settle } from "./placement.ts";
import { chunkFinder, openStore } from "./store.ts";

/**
 * What `compute` gives, from the store if it is there. The value must depend only on `inputs`,
 * which are plain data, and on the code that the module `entry` imports.
 */
export async function storedValue<Value>(
  entry: URL,
  inputs: unknown,
  placement: Placement,
  compute: () => Value | Promise<Value>,
): Promise<Value> {
  const { store } = settle(placement), code = store && await codeVersion(entry);
  if (!store || !code) return await compute();
  openStore(store);
  const job = { entry, key: "value", data: null };
  const { recall, keep } = chunkFinder<unknown, Uint8Array>(job, { store, code })(inputs);
  // The code's version covers the engine's, so the engine's own format is safe, and it is fast.
  if (recall) return deserialize(recall());
  const start = performance.now(), value = await compute();
  keep!(serialize(value), (performance.now() - start) / 1000);
  return value;
}
