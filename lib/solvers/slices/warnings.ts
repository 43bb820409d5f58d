// What an engineer should know about the solution of one surface. A warning is given only where
// its cause can move the factor of safety by `NOTICEABLE` or more, and it says by how much.

import { solveMass } from "../../stability/slices/equilibrium.ts";
import { type Forces, type SliceForces, sumOver } from "../../stability/slices/forces.ts";
import { LEAST_M_ALPHA } from "../../stability/slices/kernel/record.ts";
import { isRigorous, type Method, METHODS } from "../../stability/slices/problem.ts";
import type { SlicedMass } from "../../stability/slices/sliced_mass.ts";
import type { Slope } from "../../stability/slices/slips.ts";
import { NOTICEABLE } from "../doubts/doubt.ts";

export function rounded(value: number): number {
  return Number(value.toPrecision(3));
}

export function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}

/** (N − u·l)·tan φ, in kN/m. */
function frictionOn({ normal, pressure, length, friction }: SliceForces): number {
  return (normal - pressure * length) * friction;
}

/** The share of the base's strength that cohesion gives. */
export function cohesiveShare({ slices }: Forces): number {
  const cohesion = sumOver(slices, ({ cohesion, length }) => cohesion * length);
  return cohesion &&
    cohesion / (cohesion + sumOver(slices, (slice) => Math.max(0, frictionOn(slice))));
}

export function forceWarnings({ slices }: Forces): string[] {
  const warnings = [], of = `of ${slices.length} slices`;
  const strengthless = slices.filter((slice) => slice.strengthless);
  const unsupported = sumOver(strengthless, ({ weight }) => weight) /
    sumOver(slices, ({ weight }) => weight);
  if (unsupported > NOTICEABLE) {
    warnings.push(
      `Pore pressure or tension leaves no strength on the bases of ${strengthless.length} ${of}, ` +
        `which carry ${percent(unsupported)} of the weight. Their strength is held at zero.`,
    );
  }
  const sound = slices.filter((slice) => !slice.strengthless);
  const tensile = sound.filter((slice) => frictionOn(slice) < 0);
  const lost = -sumOver(tensile, frictionOn) /
    sumOver(sound, (slice) => slice.cohesion * slice.length + Math.max(0, frictionOn(slice)));
  if (lost > NOTICEABLE) {
    warnings.push(
      `The effective normal force is tensile on the bases of ${tensile.length} ${of}, which takes ` +
        `${percent(lost)} of the strength. At the crest the cause is tension, and a tensionCrack ` +
        "removes it; elsewhere it is pore pressure.",
    );
  }
  return warnings;
}

/** With a λ below this, the interslice forces are inclined against the slope. */
const BACKWARD_RATIO = -0.05;

/** Where the method is in doubt on this surface, a second one tells whether that matters. */
export function methodWarnings(
  { problem: { method } }: Slope,
  mass: SlicedMass,
  { fs, intersliceRatio }: Forces,
  { reliable, isCircle }: { reliable: boolean; isCircle: boolean },
): string[] {
  function against(other: Method, doubt: string): string[] {
    const second = solveMass(mass, METHODS.indexOf(other), false);
    if (Math.abs(second / fs - 1) <= NOTICEABLE) return [];
    return [
      `${doubt} By ${other} it has ${second >= 0 ? `FS = ${rounded(second)}` : "no solution"}.`,
    ];
  }
  if (!reliable) {
    const cause = isRigorous(method)
      ? `m_α falls below ${LEAST_M_ALPHA} or the interslice forces (λ = ${
        rounded(intersliceRatio)
      }) are inadmissible`
      : `m_α falls below ${LEAST_M_ALPHA}`;
    return against(
      isRigorous(method) && !isCircle ? "janbu-corrected" : "ordinary",
      `On this surface ${cause}, so the factor of safety is unreliable. A search would have left it out.`,
    );
  }
  if (isCircle && intersliceRatio < BACKWARD_RATIO) {
    return against(
      "bishop",
      `On this circle the interslice forces lean against the slope (λ = ${
        rounded(intersliceRatio)
      }), which a tensionCrack about 2c/γ deep often cures.`,
    );
  }
  if (isCircle || method !== "ordinary" && method !== "bishop") return [];
  return against(
    "spencer",
    `On a polyline, ${method} depends on the point about which it takes moments, given as pivot.`,
  );
}
