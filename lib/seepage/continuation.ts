// Newton's method can lose its way on a sharp soil–water curve, as where water falls from a dam's
// core through its shell. It finds the steady state for a gentler curve easily, and each such state
// is a good start for a sharper one.

import { checkpoint } from "../control.ts";
import type { FlowNetwork, HydraulicSoil } from "./flow_network.ts";
import { type Conditions, type Effort, implicitStep } from "./implicit_step.ts";

/** The shares of the soil's α that are solved in turn. */
const SHARPNESSES = [0.03, 0.1, 0.3];
/** Each start has this share of the last state's αψ, since the method does best from wet. */
const WETTER = 0.5;
/** In m. These states are only a guide. */
const HEAD_TOLERANCE = 0.003;

/** Heads near the steady state of `soil`, by unknown. It leaves `soil` loaded. */
export function headsByContinuation(
  { load }: FlowNetwork,
  soil: HydraulicSoil,
  { open, conditions, guess }: { open: Int32Array; conditions: Conditions; guess: Float64Array },
  effort: Effort,
): Float64Array {
  let last = { heads: guess, sharpness: 1 };
  const startFor = (sharpness: number): Float64Array =>
    last.heads.map((head) => head < 0 ? WETTER * head * last.sharpness / sharpness : head);
  for (const sharpness of SHARPNESSES) {
    checkpoint();
    const network = load({ ...soil, alpha: Array.from(soil.alpha, (alpha) => sharpness * alpha) });
    network.heads.set(startFor(sharpness));
    const step = {
      rate: 0,
      conditions,
      headTolerance: HEAD_TOLERANCE / sharpness,
      allowance: Infinity,
    };
    if (implicitStep(network, open, step, effort)) {
      last = { heads: network.heads.slice(), sharpness };
    }
  }
  load(soil);
  return startFor(1);
}
