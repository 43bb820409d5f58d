import type { Loads } from "../geometry/loads.ts";
import { LINE_LOADS } from "./loads/line_loads.ts";
import type { LoadKind } from "./loads/load.ts";
import { REINFORCEMENT } from "./loads/reinforcement.ts";
import { SEISMIC } from "./loads/seismic.ts";
import { STILL_WATER } from "./loads/still_water.ts";
import { SURCHARGES } from "./loads/surcharges.ts";
import { WATER_UNIT_WEIGHT } from "./properties.ts";
import type { Model } from "./types/model.ts";

/** Every kind of load. */
export const LOAD_KINDS: readonly LoadKind[] = [
  STILL_WATER,
  SEISMIC,
  SURCHARGES,
  LINE_LOADS,
  REINFORCEMENT,
];

/** All the loads of a fixed model, as the primitives that solvers know. */
export function loadsOf(model: Model): Loads {
  const parts = LOAD_KINDS.map((kind) => kind.primitives(model));
  const waterUnitWeight = model.water?.unitWeight ?? WATER_UNIT_WEIGHT;
  return Object.assign({ waterUnitWeight, kh: 0, kv: 0 }, ...parts, {
    tractions: parts.flatMap(({ tractions = [] }) => tractions),
    pointForces: parts.flatMap(({ pointForces = [] }) => pointForces),
    bars: parts.flatMap(({ bars = [] }) => bars),
  });
}
