// The changed models that several second looks solve.

import type { Model } from "../../../model/types/model.ts";

export function onDays(model: Model, days: readonly number[]): Model {
  const { water } = model, reservoir = water!.reservoir;
  return {
    ...model,
    water: { ...water, ...reservoir ? { reservoir: { ...reservoir, days } } : { days } },
  };
}

/** The same slope by Bishop's method, which is quick and finds a slide however thin it is. */
export function byBishop(model: Model): Model {
  const materials = Object.entries(model.materials).map(([name, material]) => {
    const { dilationAngle: _psi, youngsModulus: _e, poissonRatio: _nu, ...rest } = material;
    return [name, rest];
  });
  const stability = { method: "bishop", modelFactor: model.stability.modelFactor } as const;
  return { ...model, materials: Object.fromEntries(materials), stability };
}
