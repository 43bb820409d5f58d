// The surfaces that a search tries, and the one way in which each is tried.

import type { Point, Polyline } from "../../geometry/lines.ts";
import { solveMass } from "./equilibrium.ts";
import { INADMISSIBLE, NO_MASS, NOT_DRIVEN } from "./kernel/record.ts";
import { METHODS, type Problem } from "./problem.ts";
import { groundAt, type Profile, profileOf } from "./profile.ts";
import { cut, type SlicedMass } from "./sliced_mass.ts";
import { above, drawArc, drawPolyline, SlipLine } from "./slip_line.ts";
import type { SoilTable } from "./soil_table.ts";

/**
 * A problem ready to be sliced, for a mass that slides to the right (side 0) or the left (1). With
 * a tension crack, sides 2 and 3 are the same again for shallow masses that make no use of it.
 */
export interface Slope {
  readonly problem: Problem;
  readonly profiles: readonly Profile[];
  readonly soil: SoilTable;
  /** The number of the problem's method. */
  readonly method: number;
  /** Where the surface that is being tried is drawn. */
  readonly slipLine: SlipLine;
}

/** An arc between two points of the ground. */
export interface Arc {
  /** The number of its profile in the `Slope`. */
  readonly side: number;
  /** The stations of its upper and lower ends, in m. */
  readonly entry: number;
  readonly exit: number;
  /** From 0, the chord, to 1, where the arc's higher end is vertical. */
  readonly bulge: number;
  /** What it runs along where it would pass below. Default: the bottom. */
  readonly floor?: Polyline;
}

/** A polyline in the frame of its side's profile. */
export interface PolylineSlip {
  readonly side: number;
  readonly points: Polyline;
  readonly floor: Polyline;
}

export type Slip = Arc | PolylineSlip;

export interface Scored<Kind extends Slip = Slip> {
  readonly slip: Kind;
  /** Infinity if it has none. */
  readonly fs: number;
}

/** What became of the surfaces that were tried. */
export interface Tally {
  solved: number;
  inadmissible: number;
  unconverged: number;
}

/** An arc this flat stands for a plane. */
export const LEAST_BULGE = 0.004;
/** The shortest chord, as a share of the section's height. */
const SHORTEST = 2e-3;
/** A mass with fewer slices than the problem's number over this is on a surface mostly in the air. */
const MOSTLY_IN_THE_AIR = 3;
/** A line load this near the end of a mass, in m, is on it. */
const ON_THE_END = 2e-6;

/**
 * A mass up to this many times as deep as the crack is also tried without it. A crack that takes
 * so much of a slide away removes more drive than strength, and would hide that slide.
 */
const SHALLOW_FOR_A_CRACK = 2;

/** Whether this is one of the sides that leave out the model's crack. */
export function isUncracked({ problem }: Profile): boolean {
  return problem.maximumDepth !== undefined;
}

export function slopeOf(problem: Problem, soil: SoilTable): Slope {
  const profiles = [profileOf(problem, soil, 1), profileOf(problem, soil, -1)];
  const maximumDepth = SHALLOW_FOR_A_CRACK * problem.crackDepth;
  if (maximumDepth > problem.minimumDepth) {
    const shallow = { ...problem, crackDepth: 0, crackWaterDepth: 0, maximumDepth };
    profiles.push(...profiles.map((profile) => ({ ...profile, problem: shallow })));
  }
  return {
    problem,
    profiles,
    soil,
    method: METHODS.indexOf(problem.method),
    slipLine: new SlipLine(),
  };
}

/** Those that have a factor of safety, from the lowest up. */
export function lowestFirst<Item extends { readonly fs: number }>(items: readonly Item[]): Item[] {
  return items.filter(({ fs }) => fs < Infinity).sort((a, b) => a.fs - b.fs);
}

export function emptyTally(): Tally {
  return { solved: 0, inadmissible: 0, unconverged: 0 };
}

/** The angle to its chord of the arc of bulge 1, in radians. */
export function steepestAngle(from: Point, to: Point): number {
  return Math.atan2(to[0] - from[0], Math.abs(to[1] - from[1]));
}

/** Draws a surface in the slope's own line, which the next call draws over. */
export function slipLineOf({ problem, profiles, slipLine }: Slope, slip: Slip): SlipLine {
  if ("points" in slip) {
    return above(drawPolyline(slipLine, slip.points, problem.slices), slip.floor);
  }
  const from = groundAt(profiles[slip.side], slip.entry);
  const to = groundAt(profiles[slip.side], slip.exit);
  const angle = slip.bulge * steepestAngle(from, to);
  return above(drawArc(slipLine, from, to, angle, problem.slices), slip.floor);
}

export function massOf(slope: Slope, slip: Slip): SlicedMass {
  return cut(slope.profiles[slip.side], slipLineOf(slope, slip));
}

/** About what soil weighs, in kN/m³. */
export const NOMINAL_UNIT_WEIGHT = 20;

/**
 * The heaviest line load on a mass, as a share of the mass's own weight. A load of no width fails
 * any mass that is small enough, so a search leaves out those for which this is over 1.
 */
export function lineLoadShare(profile: Profile, { entry, exit, area }: SlicedMass): number {
  let heaviest = 0;
  for (const { x, vertical, horizontal } of profile.problem.loads.pointForces) {
    const along = profile.direction * (x - profile.originX);
    if (along < entry - ON_THE_END || along > exit + ON_THE_END) continue;
    heaviest = Math.max(heaviest, Math.hypot(vertical, horizontal));
  }
  return heaviest / (NOMINAL_UNIT_WEIGHT * area);
}

/** The mass of a searched surface, unless it is too small, too shallow or mostly in the air. */
export function searchedMass(slope: Slope, slip: Slip): SlicedMass | undefined {
  const { problem, profiles } = slope, profile = profiles[slip.side];
  const slipLine = slipLineOf(slope, slip), shortest = SHORTEST * profile.height;
  if (!(slipLine.x(slipLine.count - 1) - slipLine.x(0) > shortest)) return undefined;
  const mass = cut(profile, slipLine);
  const usable = MOSTLY_IN_THE_AIR * mass.count >= problem.slices &&
    mass.exit - mass.entry > shortest &&
    mass.depth >= problem.minimumDepth &&
    mass.depth <= (profile.problem.maximumDepth ?? Infinity) && lineLoadShare(profile, mass) <= 1;
  return usable ? mass : undefined;
}

/** Counts an outcome of the kernel, and gives it as a factor of safety that cannot win if bad. */
export function counted(outcome: number, tally: Tally): number {
  if (outcome >= 0) {
    tally.solved++;
    return outcome;
  }
  if (outcome === INADMISSIBLE) tally.inadmissible++;
  else if (outcome !== NO_MASS && outcome !== NOT_DRIVEN) tally.unconverged++;
  return Infinity;
}

/** The factor of safety of a searched surface in the present soil; Infinity if it has none. */
export function factorOf(slope: Slope, slip: Slip, tally: Tally): number {
  const mass = searchedMass(slope, slip);
  return counted(mass ? solveMass(mass, slope.method, true) : NO_MASS, tally);
}

/** An arc is deepened to this share beyond the least depth, give or take as much, in so many steps. */
const OVERSHOOT = 1e-4, MOST_DEEPENINGS = 12;

/** The arc itself or, if it is shallower than the least depth, the one that just reaches it. */
export function deepEnough(slope: Slope, arc: Arc): Arc {
  const least = slope.problem.minimumDepth;
  if (least === 0 || !(arc.exit > arc.entry)) return arc;
  const depthAt = (bulge: number): number => massOf(slope, { ...arc, bulge }).depth;
  let low = arc.bulge, lowDepth = depthAt(low), high = 1;
  if (lowDepth >= least) return arc;
  let highDepth = depthAt(high);
  const over = (times: number): number => least * (1 + times * OVERSHOOT);
  // False position. As in the Illinois method, halving the far end's excess speeds it up.
  for (let step = 0; step < MOST_DEEPENINGS && highDepth > over(2); step++) {
    const bulge = low + (high - low) * (over(1) - lowDepth) / (highDepth - lowDepth);
    const depth = depthAt(bulge);
    if (depth < least) {
      [low, lowDepth, highDepth] = [bulge, depth, (highDepth + over(4)) / 2];
    } else [high, highDepth] = [bulge, depth];
  }
  return { ...arc, bulge: high };
}
