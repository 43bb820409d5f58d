import { InputError, quote } from "../errors.ts";
import type { UncertainModel } from "./types/aliases.ts";
import type { Model } from "./types/model.ts";

type Container = Record<string, unknown>;

function withValue(node: unknown, keys: string[], value: unknown, path: string): unknown {
  if (keys.length === 0) return value;
  if (node === undefined) node = {};
  if (typeof node !== "object" || node === null) {
    throw new InputError(`${path} cannot be set: ${quote(node)} has no key ${quote(keys[0])}.`);
  }
  // A material's name may itself hold dots, so the longest key that exists is taken.
  let taken = keys.length;
  while (taken > 1 && !Object.hasOwn(node, keys.slice(0, taken).join("."))) taken--;
  const key = keys.slice(0, taken).join(".");
  const old = Object.hasOwn(node, key) ? (node as Container)[key] : undefined;
  const replacement = withValue(old, keys.slice(taken), value, path);
  if (Array.isArray(node)) {
    if (!/^\d+$/.test(key) || Number(key) > node.length) {
      throw new InputError(`${path} cannot be set: its list has places 0 to ${node.length - 1}.`);
    }
    return node.toSpliced(Number(key), 1, ...replacement === undefined ? [] : [replacement]);
  }
  const copy: Container = { ...node, [key]: replacement };
  if (replacement === undefined) delete copy[key];
  return copy;
}

/**
 * A copy of `model` with some values changed. Each key of `changes` is a path, such as
 * `seismic.kh` or `materials.clay.correlation.scales[1]`. The value `undefined` removes a key.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { readModel } from "slipfield";
 * const model = await readModel("data/models/infinite-undrained.yaml");
 * assertEquals(vary(model, { "seismic.kh": 0.3 }).seismic?.kh, 0.3);
 * ```
 */
export function vary<Input = number>(
  model: Model<Input>,
  changes: Readonly<Record<string, unknown>>,
): Model<Input>;
/** The same for a model of the wider type. */
export function vary(
  model: UncertainModel,
  changes: Readonly<Record<string, unknown>>,
): UncertainModel;
export function vary(model: unknown, changes: Readonly<Record<string, unknown>>): unknown {
  return Object.entries(changes).reduce(
    (varied, [path, value]) =>
      withValue(varied, path.replaceAll(/\[(\d+)\]/g, ".$1").split("."), value, path),
    model,
  );
}
