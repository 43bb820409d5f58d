// The push of still water on the sides of slices: in a crack, on a vertical face, and between them.

import { groundIn, type Profile, waterIn } from "./profile.ts";
import { COSINE, HORIZONTAL, LENGTH, MOMENT, SINE, X, Y } from "./record.ts";
import type { SlicedMass } from "./sliced_mass.ts";

/** Adds to a slice the thrust of water up to `level` on a side from `low` to `high`. */
function push(
  values: Float64Array,
  at: number,
  signedUnitWeight: number,
  level: number,
  low: number,
  high: number,
): void {
  const deep = level - low, shallow = Math.max(0, level - high);
  if (deep <= shallow) return;
  const force = signedUnitWeight * (deep * deep - shallow * shallow) / 2;
  const aboutSurface = signedUnitWeight * (deep * deep * deep - shallow * shallow * shallow) / 3;
  values[at + HORIZONTAL] += force;
  values[at + MOMENT] += aboutSurface - force * (level - values[at + Y]);
}

/**
 * Loads the exposed sides of the slices with the water that stands against them.
 *
 * Between slices, the pressure of the pond at the foot of the slope counts as a known load. It
 * cancels over the mass, and leaves an interslice force that still water cannot change. So every
 * method finds a submerged slope as safe as a dry one of buoyant weight, however deep the pond.
 */
export function addSideWater(mass: SlicedMass, { columns, problem }: Profile): void {
  const { values, count, entry, exit } = mass, unitWeight = problem.loads.waterUnitWeight;
  const first = mass.offset(0), head = columns[mass.columns[0]];
  const scarp = values[first + Y] + values[first + LENGTH] * values[first + SINE] / 2;
  const behind = (entry <= head.left + 1e-9 && columns[mass.columns[0] - 1]) || head;
  const flood = waterIn(behind, entry) > groundIn(behind, entry) + 1e-6
    ? waterIn(behind, entry)
    : -Infinity;
  const crackLevel = Math.max(flood, scarp + problem.crackWaterDepth);
  push(values, first, unitWeight, crackLevel, scarp, groundIn(head, entry));
  if (!problem.loads.piezometricLine) return;

  const toe = columns[mass.columns[count - 1]];
  const beyond = (exit >= toe.right - 1e-9 && columns[mass.columns[count - 1] + 1]) || toe;
  const pond = Math.min(beyond.pond, waterIn(beyond, exit));
  for (let slice = 0; slice < count; slice++) {
    const at = mass.offset(slice), next = mass.offset(slice + 1), half = values[at + LENGTH] / 2;
    const x = values[at + X] + half * values[at + COSINE];
    const base = values[at + Y] - half * values[at + SINE];
    const own = columns[mass.columns[slice]], top = groundIn(own, x);
    if (slice === count - 1) return push(values, at, -unitWeight, waterIn(beyond, x), base, top);
    const other = columns[mass.columns[slice + 1]], nextTop = groundIn(other, x);
    if (top > nextTop) push(values, at, -unitWeight, waterIn(other, x), nextTop, top);
    if (nextTop > top) push(values, next, unitWeight, waterIn(own, x), top, nextTop);
    push(values, at, -unitWeight, pond, base, Math.min(top, nextTop));
    push(values, next, unitWeight, pond, base, Math.min(top, nextTop));
  }
}
