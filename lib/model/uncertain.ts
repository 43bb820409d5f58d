// The inputs of a model that are random and are no property of a soil: loads, water, capacities and
// the like. Solvers and charts see a fixed model, in which each of them is a number.

import type * as z from "zod";
import { distribution, type RandomVariable } from "../probability/distribution.ts";
import { raised } from "./rise.ts";
import { TYPE_FACTS } from "./schema/keys.ts";
import { MODEL } from "./schema/model.ts";
import type { UncertainModel } from "./types/aliases.ts";
import type { Model } from "./types/model.ts";

export interface UncertainInput {
  /** The keys that lead to it in the model. */
  readonly path: readonly (string | number)[];
  readonly variable: RandomVariable;
  /** A draw beyond these is held at the nearer. */
  readonly bounds: readonly [number, number];
}

type Node = Readonly<Record<string | number, unknown>>;

function inputsIn(
  schema: z.core.$ZodType,
  value: unknown,
  path: UncertainInput["path"],
): UncertainInput[] {
  if (typeof value !== "object" || value === null) return [];
  const bounds = TYPE_FACTS.get(schema)?.bounds, { def } = (schema as z.core.$ZodTypes)._zod;
  if (bounds) return [{ path, variable: value as RandomVariable, bounds }];
  const within = (inner: z.core.$ZodType, key: string | number): UncertainInput[] =>
    inputsIn(inner, (value as Node)[key], [...path, key]);
  switch (def.type) {
    case "optional":
      return inputsIn(def.innerType, value, path);
    case "object":
      return Object.entries(def.shape).flatMap(([key, inner]) => within(inner, key));
    case "record":
      return Object.keys(value).flatMap((key) => within(def.valueType, key));
    case "array":
      return (value as unknown[]).flatMap((_, index) => within(def.element, index));
    default:
      return [];
  }
}

/** A model's uncertain inputs, in the order in which they take their normals. */
export function uncertainInputs(model: UncertainModel): UncertainInput[] {
  return inputsIn(MODEL, model, []);
}

/** Those of them that a solver reads. The model factor multiplies what it gives. */
export function solverInputs(model: UncertainModel): UncertainInput[] {
  return uncertainInputs(model).filter(({ path }) => path[0] !== "stability");
}

function withValue(node: Node, path: UncertainInput["path"], value: number, from = 0): Node {
  const key = path[from];
  const inner = from + 1 < path.length
    ? withValue(node[key] as Node, path, value, from + 1)
    : value;
  return Array.isArray(node) ? node.with(key as number, inner) as never : { ...node, [key]: inner };
}

/** The model with each of `inputs` at its value, and with `water.rise` added to every level. */
export function fixedAt(
  model: UncertainModel,
  inputs: readonly UncertainInput[],
  values: readonly number[],
): Model {
  // Evidence tells how a past differed from the model as it was given, so it cannot come along.
  const { evidence: _evidence, ...present } = model;
  let fixed = present as unknown as Node;
  inputs.forEach(({ path }, index) => fixed = withValue(fixed, path, values[index]));
  return raised(fixed as unknown as Model);
}

/** The model with every uncertain input at its mean. The soil stays as it is. */
export function atMeans(model: UncertainModel): Model {
  const inputs = uncertainInputs(model);
  return fixedAt(model, inputs, inputs.map(({ variable }) => distribution(variable).mean));
}
