// What an engineer should know about a solution by slices.

import { solveMass } from "../../stability/slices/equilibrium.ts";
import type { Forces, SliceForces } from "../../stability/slices/forces.ts";
import { BISHOP } from "../../stability/slices/kernel/record.ts";
import { isRigorous } from "../../stability/slices/problem.ts";
import { groundAt, type Profile, toSection } from "../../stability/slices/profile.ts";
import type { Findings } from "../../stability/slices/search/search.ts";
import type { TrialCircle } from "../../stability/slices/search/trial_circles.ts";
import { massOf, type Slope } from "../../stability/slices/slips.ts";

/** Tension below this share of the compression on the base changes no digit that matters. */
const NOTABLE_TENSION = 1e-3;
/** A λ below this, with interslice tension above this share of the compression, is suspect. */
const BACKWARD_RATIO = -0.05, NOTABLE_PULL = 0.1;
/** A slide shallower than this share of the section's height is a skin. */
const SKIN = 0.005;
/** How far below the result a rejected circle must lie to be worth a warning. */
const NOTABLY_LOWER = 0.03;

function rounded(value: number): number {
  return Number(value.toPrecision(3));
}

export function forceWarnings(
  { problem }: Profile,
  { slices, intersliceRatio, fs }: Forces,
): string[] {
  const warnings = [], of = `of ${slices.length} slices`;
  const effective = ({ normal, pressure, length }: SliceForces): number =>
    normal - pressure * length;
  const sum = (some: readonly SliceForces[]): number =>
    some.reduce((total, slice) => total + Math.abs(effective(slice)), 0);
  const strengthless = slices.filter((slice) => slice.strengthless);
  const tensile = slices.filter((slice) =>
    slice.friction > 0 && effective(slice) < 0 && !slice.strengthless
  );
  if (strengthless.length) {
    warnings.push(
      `Pore pressure or tension leaves no strength on the bases of ${strengthless.length} ${of}. ` +
        "Their strength is held at zero.",
    );
  }
  if (sum(tensile) > NOTABLE_TENSION * sum(slices)) {
    warnings.push(
      `The effective normal force is tensile on the bases of ${tensile.length} ${of}, which takes ` +
        "strength from their cohesion. If they are at the crest, consider a tensionCrack.",
    );
  }
  if (isRigorous(problem.method) && Number.isNaN(intersliceRatio) && fs > 0) {
    warnings.push(
      "No admissible interslice forces were found. On a frictionless circle moments alone fix the " +
        "factor of safety, so it stands; the forces on the slices are Bishop's.",
    );
  }
  return warnings;
}

/**
 * Warns where a rigorous method is at the edge of having any solution. That comes of tension at the
 * crest of a cohesive slope: a search then ends on the few surfaces that have one, too low or too high.
 */
export function intersliceWarnings(
  { intersliceRatio, slices }: Forces,
  noncircular: boolean,
): string[] {
  const sides = slices.map(({ sideNormal }) => sideNormal);
  const pull = -sides.reduce((a, b) => Math.min(a, b)),
    push = sides.reduce((a, b) => Math.max(a, b));
  const advice = "Add a tensionCrack about 2c/γ deep, and compare with janbu-corrected or " +
    "strength-reduction.";
  if (intersliceRatio < BACKWARD_RATIO && pull > NOTABLE_PULL * push) {
    return [
      `The interslice forces lean against the slope (λ = ${rounded(intersliceRatio)}) and pull ` +
      `with up to ${rounded(pull)} kN/m, so the factor of safety may be far out. ${advice}`,
    ];
  }
  if (!noncircular || !Number.isNaN(intersliceRatio)) return [];
  return [
    "No polyline with admissible interslice forces was more critical than this circle, so the " +
    `factor of safety may be too high. ${advice}`,
  ];
}

/** Nothing makes the shear between slices resist their sliding, so a wedge can come out low. */
export function wedgeWarnings({ slices }: Forces): string[] {
  if (slices.some(({ friction }) => friction > 0)) return [];
  return [
    "In undrained soil a non-circular search can end on a wedge whose factor of safety is 15% or " +
    "more below that of finite elements. Compare with strength-reduction.",
  ];
}

/** `ends` are the x of the mass's two ends in the profile. */
export function extentWarnings(profile: Profile, ends: readonly number[], depth: number): string[] {
  const warnings = [], { reach, stations, height, ground } = profile;
  reach.forEach((station, index) => {
    const limit = groundAt(profile, station);
    // Where the ground comes down to the bottom, the soil itself ends.
    if (Math.abs(ends[index] - limit[0]) > 1e-3 * (ends[1] - ends[0]) || limit[1] < 1e-6 * height) {
      return;
    }
    const ofSection = station === 0 || station === stations[ground.length - 1];
    warnings.push(
      `The critical surface reaches the end of ${
        ofSection ? "the section" : "stability.range"
      } at ` +
        `x = ${
          Number(toSection(profile, limit)[0].toFixed(3))
        } m. A wider one may give a lower factor of safety.`,
    );
  });
  if (depth < SKIN * height) {
    warnings.push(
      `The critical surface is a skin slide ${
        rounded(depth)
      } m deep, as is usual without cohesion. ` +
        "Set stability.minimumDepth to find a deeper one.",
    );
  }
  return warnings;
}

/** Warns if a rigorous method had to leave out circles that look more critical than its result. */
export function rejectionWarnings(
  slope: Slope,
  circles: readonly TrialCircle[],
  { ranked, critical }: Findings,
): string[] {
  if (!isRigorous(slope.problem.method)) return [];
  const solved = new Set(ranked.map(({ slip }) => slip));
  const lowest = circles.filter((circle) => !solved.has(circle))
    .map((circle) => solveMass(massOf(slope, circle), BISHOP, true))
    .reduce((least, fs) => fs >= 0 ? Math.min(least, fs) : least, Infinity);
  if (lowest > critical!.fs * (1 - NOTABLY_LOWER)) return [];
  return [
    `${slope.problem.method} found no admissible solution on some circles, one of which has a ` +
    `factor of safety of ${rounded(lowest)} by Bishop's method. A tensionCrack often cures this.`,
  ];
}
