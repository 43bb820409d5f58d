// Failure by displacement. The weaker a slope, the further it slides. So it slides more than d
// exactly if its yield acceleration is below the k* that gives d, which is to say if its factor of
// safety under kh = k* is below 1. No realisation needs a yield acceleration of its own.
//
// Bray and Travasarou's displacement scatters, so k* is then a random variable, with
// P(k* > k) = P(D > d | ky = k).

import { GREATEST_KH } from "../../model/loads/seismic.ts";
import type { Model, Property } from "../../model/types/model.ts";
import { findPart, ownName, register } from "../../own_parts.ts";
import { familyOfQuantile } from "../../probability/families/of_quantile.ts";
import {
  type EarthquakeScenario,
  exceedanceOf,
} from "../../stability/earthquake/bray_travasarou.ts";
import { type GroundMotion, yieldAccelerationFor } from "../../stability/earthquake/newmark.ts";

/** In g. Below this, the regression turns round and has weaker slopes slide less. */
const LEAST_YIELD = 0.01;
const HALVINGS = 50;

/** k* as a random variable, given by its quantiles. */
function criticalYield(scenario: EarthquakeScenario, displacement: number): Property {
  function quantile(probability: number): number {
    const isBelow = (ky: number): boolean =>
      exceedanceOf(scenario, ky, displacement) > 1 - probability;
    let low = LEAST_YIELD, high = GREATEST_KH;
    if (!isBelow(low)) return 0;
    for (let halving = 0; halving < HALVINGS; halving++) {
      const middle = (low + high) / 2;
      if (isBelow(middle)) low = middle;
      else high = middle;
    }
    return high;
  }
  const { period, spectralAcceleration, magnitude } = scenario;
  const name = ownName(
    `Bray and Travasarou's k* for ${[displacement, period, spectralAcceleration, magnitude]}`,
  );
  if (!findPart("distributions", name)) register("distributions", name, familyOfQuantile(quantile));
  return { distribution: name };
}

/** The model whose realisations are solved. It fails, at FS = 1, where this one slides too far. */
export function sampledModel(model: Model): Model {
  const displacement = model.reliability?.failure?.displacement;
  if (displacement === undefined) return model;
  const { failure: _failure, ...reliability } = model.reliability!;
  const { record, scenario } = model.seismic!;
  const kh = record
    ? yieldAccelerationFor(record as GroundMotion, displacement)
    : criticalYield(scenario!, displacement);
  return { ...model, seismic: { ...model.seismic, kh: kh as number }, reliability };
}
