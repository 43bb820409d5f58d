import type { Loads } from "../geometry/loads.ts";
import type { LoadKind } from "./loads/load.ts";
import { SEISMIC } from "./loads/seismic.ts";
import { STILL_WATER } from "./loads/still_water.ts";
import { SURCHARGES } from "./loads/surcharges.ts";
import { WATER_UNIT_WEIGHT } from "./properties.ts";
import type { Model } from "./types/model.ts";

/** Every kind of load. */
export const LOAD_KINDS: readonly LoadKind[] = [STILL_WATER, SEISMIC, SURCHARGES];

/** All of a model's loads, as the primitives that solvers know. */
export function loadsOf(model: Model): Loads {
  const waterUnitWeight = model.water?.unitWeight ?? WATER_UNIT_WEIGHT;
  return LOAD_KINDS.map((kind) => kind.primitives(model)).reduce<Loads>(
    (all, more) => ({ ...all, ...more, tractions: [...all.tractions, ...more.tractions ?? []] }),
    { waterUnitWeight, tractions: [], kh: 0, kv: 0 },
  );
}
