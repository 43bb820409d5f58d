// How deep rain soaks in, roughly, so that a mesh can be made fine enough to follow it.
//
// The soil takes the rain, or what it can if that is less. By Philip's two terms that is S√t + Ks·t
// in a time t, where S² = 2·Ks·Δθ·λ for a capillary length λ. What it takes fills the empty pores Δθ
// down to a sharp front, as in Green and Ampt's model.

import type { Rain } from "./boundaries.ts";

/** The soil at the ground. */
export interface Topsoil {
  /** Saturated, in m a day. */
  readonly conductivity: number;
  /** θs − θr. */
  readonly drainable: number;
  /** Gardner's or van Genuchten's α, in 1/m. */
  readonly alpha: number;
  /** Van Genuchten's n; absent for Gardner's soil. */
  readonly exponent?: number;
}

/** ∫ K/Ks dψ, in m. For van Genuchten's soil this is a fit that is good to a factor of two. */
function capillaryLength({ alpha, exponent }: Topsoil): number {
  return (exponent ? (1 - 1 / exponent) ** 1.5 : 1) / alpha;
}

/** A time of unbroken rain above the initial rate. */
export interface Storm {
  /** In days. The end of one that never stops is Infinity. */
  readonly start: number;
  end: number;
}

export function stormsOf({ rates, initial }: Rain): Storm[] {
  const storms: Storm[] = [];
  rates.forEach(([start, rate], at) => {
    const end = rates[at + 1]?.[0] ?? Infinity, last = storms.at(-1);
    if (rate <= initial || end === start) return;
    if (last?.end === start) last.end = end;
    else storms.push({ start, end });
  });
  return storms;
}

/** The rain that falls between two days, in m. */
export function rainDuring({ rates }: Rain, start: number, end: number): number {
  return rates.reduce((sum, [from, rate], at) => {
    const wet = Math.min(end, rates[at + 1]?.[0] ?? end) - Math.max(from, start);
    return sum + rate * Math.max(0, wet);
  }, 0);
}

/** The depth in m to which a storm has soaked in by `day`. */
function frontDepth(soil: Topsoil, rain: Rain, storm: Storm, day: number): number {
  const { conductivity, drainable } = soil, end = Math.min(storm.end, day);
  const time = Math.max(0, end - storm.start);
  const capacity = conductivity * time +
    Math.sqrt(2 * conductivity * drainable * capillaryLength(soil) * time);
  return Math.min(rainDuring(rain, storm.start, end), capacity) / drainable;
}

/**
 * The shallowest and the deepest front on any of `days`, in m: that of the latest storm alone, and
 * that of all the storms together. There is none if no rain has fallen by the last day.
 */
export function frontDepths(
  soils: readonly Topsoil[],
  rain: Rain,
  days: readonly number[],
): [shallowest: number, deepest: number] | undefined {
  const last = days.at(-1)!, storms = stormsOf(rain).filter(({ start }) => start < last);
  if (storms.length === 0) return undefined;
  const latest = days.flatMap((day) => {
    const storm = storms.findLast(({ start }) => start < day);
    return storm ? soils.map((soil) => frontDepth(soil, rain, storm, day)) : [];
  });
  const together = soils.map((soil) =>
    storms.reduce((sum, storm) => sum + frontDepth(soil, rain, storm, last), 0)
  );
  return [Math.min(...latest), Math.max(...together)];
}
