// The changed models that several second looks solve.

import type { Model } from "../../../model/types/model.ts";
import { byMethod } from "../doubt.ts";

export function onDays(model: Model, days: readonly number[]): Model {
  const { water } = model, reservoir = water!.reservoir;
  return {
    ...model,
    water: { ...water, ...reservoir ? { reservoir: { ...reservoir, days } } : { days } },
  };
}

/** The same slope by Bishop's method, which is quick and finds a slide however thin it is. */
export function byBishop(model: Model): Model {
  return byMethod(model, { method: "bishop" });
}
