// A surface that the user gives, as the slip line of the mass that slides on it.

import { InputError } from "../../errors.ts";
import { levelAt, type Point, type Polyline } from "../../geometry/lines.ts";
import { lineInProfile, type Profile, toProfile, toSection, withoutRepeats } from "./profile.ts";
import { cut } from "./sliced_mass.ts";
import { above, drawArc, drawPolyline, type SlipLine } from "./slip_line.ts";
import type { Slope } from "./slips.ts";

export type GivenSurface =
  | { readonly circle: { readonly x: number; readonly y: number; readonly radius: number } }
  | { readonly polyline: Polyline };

/** One way in which a mass could slide on a given surface. */
export interface Placement {
  readonly side: number;
  slipLine(): SlipLine;
  /** The level of its upslope end, and how far that lies below the ground, in m. */
  readonly level: number;
  readonly buried: number;
}

/** Coordinates that were rounded may miss the ground by this share of a surface's size. */
const NEAR = 2e-4;

/** The ground's level at x; at a vertical face, the lower. */
function lowerGround({ ground }: Profile, x: number): number {
  return Math.min(levelAt(ground, x - 1e-6), levelAt(ground, x + 1e-6));
}

/** The key of the model that holds the surface, for messages. */
export function keyOf(surface: GivenSurface): string {
  return `stability.surface.${"circle" in surface ? "circle" : "polyline"}`;
}

function pointText(profile: Profile, point: Point): string {
  return `[${toSection(profile, point).map((value) => Number(value.toFixed(3)))}]`;
}

function endsBelowGround(profile: Profile, end: Point): string {
  return `ends below the ground at ${
    pointText(profile, end)
  }; it must come out inside the section.`;
}

/** Every x at which the lower half of a circle meets the ground or all but passes a corner. */
function meetings({ ground }: Profile, [centreX, centreY]: Point, radius: number): number[] {
  const found: number[] = [];
  ground.forEach(([x, y], at) => {
    const [dx, dy] = [x - centreX, y - centreY];
    if (dy <= 0 && Math.abs(Math.hypot(dx, dy) - radius) < NEAR * radius) found.push(x);
    if (at + 1 === ground.length) return;
    const run = ground[at + 1][0] - x, rise = ground[at + 1][1] - y;
    const square = run * run + rise * rise, nearest = -(dx * run + dy * rise) / square;
    const half = Math.sqrt(nearest * nearest - (dx * dx + dy * dy - radius * radius) / square);
    for (const share of [nearest - half, nearest + half]) {
      if (share >= 0 && share <= 1 && dy + share * rise <= 0) found.push(x + share * run);
    }
  });
  return found;
}

/** The first stretch of the circle that lies in soil, or else what is wrong with it. */
function placeCircle(
  slope: Slope,
  side: number,
  centre: Point,
  radius: number,
): Placement | string {
  const profile = slope.profiles[side], { ground } = profile, [x, y] = toProfile(profile, centre);
  const on = (at: number): Point => [at, y - Math.sqrt(Math.max(0, radius ** 2 - (at - x) ** 2))];
  const ends = [Math.max(0, x - radius), Math.min(ground.at(-1)![0], x + radius)];
  const met = meetings(profile, [x, y], radius), slack = 2 * NEAR * radius;
  const stops = ends[0] < ends[1] ? [...ends, ...met].sort((a, b) => a - b) : [];
  const first = stops.slice(1).findIndex((right, at) => {
    const middle = (stops[at] + right) / 2;
    return right - stops[at] > 10 * slack && Math.max(0, on(middle)[1]) < levelAt(ground, middle);
  });
  if (first < 0) return "misses the soil; its lower half must cut the ground twice.";
  const [from, to] = [on(stops[first]), on(stops[first + 1])];
  const depthAt = ([at, level]: Point): number =>
    met.includes(at) ? 0 : lowerGround(profile, at) - Math.max(0, level);
  const buried = depthAt(from) > slack ? depthAt(from) : 0;
  if (depthAt(to) > slack) return endsBelowGround(profile, to);
  // The upper end may be the foot of a crack, unless it is the section's end that cuts it off.
  if (buried > 0 && from[0] > x - radius) return endsBelowGround(profile, from);
  const angle = Math.asin(Math.min(1, Math.hypot(to[0] - from[0], to[1] - from[1]) / (2 * radius)));
  const slipLine = (): SlipLine =>
    above(drawArc(slope.slipLine, from, to, angle, slope.problem.slices));
  return { side, slipLine, level: from[1], buried };
}

/** The same for a polyline. */
function placePolyline(slope: Slope, side: number, polyline: Polyline): Placement | string {
  const profile = slope.profiles[side], given = lineInProfile(profile, polyline);
  // A vertical first or last stretch is the face of a crack.
  const line = withoutRepeats(given.slice(
    given.findLastIndex(([x]) => x === given[0][0]),
    given.findIndex(([x]) => x === given.at(-1)![0]) + 1,
  ));
  const step = line.find(([x], at) => x === line[at - 1]?.[0]);
  if (step) {
    return `has a vertical step at ${pointText(profile, step)}, on which no slice can stand.`;
  }
  const [start, end] = [
    Math.max(0, line[0][0]),
    Math.min(profile.ground.at(-1)![0], line.at(-1)?.[0] ?? 0),
  ];
  const between = (from: number, to: number): Point[] => [
    [from, levelAt(line, from)],
    ...line.filter(([x]) => x > from && x < to),
    [to, levelAt(line, to)],
  ];
  const uncracked = { ...profile, problem: { ...slope.problem, crackDepth: 0 } };
  const mass = start < end &&
    cut(uncracked, above(drawPolyline(slope.slipLine, between(start, end), 1)));
  if (!mass || mass.count === 0) return "misses the soil; it must pass below the ground.";
  const points = between(mass.entry, mass.exit), slack = 10 * NEAR * (mass.exit - mass.entry);
  const [from, to] = [points[0], points.at(-1)!];
  const depthAt = ([x, y]: Point): number => lowerGround(profile, x) - Math.max(0, y);
  const buried = depthAt(from) > slack ? depthAt(from) : 0;
  if (depthAt(to) > slack) return endsBelowGround(profile, to);
  if (buried > 0 && line[0][0] < 0) return endsBelowGround(profile, from);
  const slipLine = (): SlipLine =>
    above(drawPolyline(slope.slipLine, points, slope.problem.slices));
  return { side, slipLine, level: from[1], buried };
}

/** The ways in which a mass could slide on the surface, with the slide from its higher end first. */
export function placements(slope: Slope, surface: GivenSurface): Placement[] {
  const key = keyOf(surface);
  if ("polyline" in surface && surface.polyline[0][0] === surface.polyline.at(-1)![0]) {
    throw new InputError(`${key} is vertical; it must run from left to right.`);
  }
  const tried = [0, 1].map((side) =>
    "circle" in surface
      ? placeCircle(slope, side, [surface.circle.x, surface.circle.y], surface.circle.radius)
      : placePolyline(slope, side, surface.polyline)
  );
  const placed = tried.filter((each) => typeof each !== "string");
  if (placed.length === 0) throw new InputError(`${key} ${tried[0]}`);
  const cracked = placed.filter(({ side, slipLine }) =>
    cut(slope.profiles[side], slipLine()).count > 0
  );
  if (cracked.length === 0) {
    throw new InputError(
      `${key} is nowhere as deep as tensionCrack.depth, ${slope.problem.crackDepth} m, so nothing slides on it.`,
    );
  }
  return cracked.sort((a, b) => b.level + b.buried - a.level - a.buried);
}
