// The past states of a slope that its `evidence` describes, each as a model of its own.

import type { Model } from "./types/model.ts";
import { vary } from "./vary.ts";

/**
 * On the model of a past state, this key lists every state of the same soil, the present one first.
 * Their fields are laid out together, so that the same normals give the same soil in each.
 */
export const STATES: unique symbol = Symbol("the states that share a soil");

/** The model of each entry of `evidence`. It fails at FS = 1 unless the entry says otherwise. */
export function pastModels(model: Model): Model[] {
  const { evidence = [], reliability, ...present } = model;
  const plain = { ...present, reliability: { method: reliability?.method ?? "monte-carlo" } };
  return evidence.map((entry) =>
    vary(
      plain,
      Object.fromEntries(
        Object.entries(entry.with ?? {}).map(([path, value]) => [path, value ?? undefined]),
      ),
    )
  );
}

/** Every state of a model's soil. Without evidence, that is the model alone. */
export function statesOf(
  model: Model & { readonly [STATES]?: readonly Model[] },
): readonly Model[] {
  return model[STATES] ?? [model, ...pastModels(model)];
}

/**
 * Whether the input at a path is the same in every state, as the soil is. Any other, such as a load
 * or a water level, is drawn afresh, which is the cautious way to read that a slope stood.
 */
export function isLasting(path: string): boolean {
  return /^(materials|section|reinforcement|stability)\b/.test(path) && !/\.ru( |$)/.test(path);
}
