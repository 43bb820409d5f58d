// The small faces, outcrops and loads of a section, each of which gets a search of its own.

import { groundIn, type Profile, spanInProfile, stationAt, toProfile } from "../profile.ts";
import { NOMINAL_UNIT_WEIGHT } from "../slips.ts";
import {
  EDGE_OF_A_LOAD,
  heaviest,
  LEAST_TOLERANCE,
  mainCorners,
  reliefOf,
  type Window,
} from "./windows.ts";

/** Small faces are sought among this many corners, and this many are searched on each side. */
const MOST_SMALL_CORNERS = 200, MOST_SMALL_FACES = 16;
/** The ground is simplified to within each of these shares of its relief, since roughness splits faces. */
const ROUGHNESSES = [1e-3, 4e-3, 0.016];
/** A face is small if it makes less than this share of the relief. */
const SMALL = 0.5;
/** A small feature's slides end within this many times its size of it. */
const SMALL_MARGIN = 3;
/** A layer that shows over a smaller height than this, in m, can only ravel there. */
const THINNEST_OUTCROP = 1;

/** Two stations, and the height or width of what lies between them in m. */
type Feature = readonly [from: number, to: number, size: number];

/** The small faces that are steeper than the ground beside them, the most severe first. */
function smallFaces({ ground, stations }: Profile, relief: number): Feature[] {
  const faces = new Map<string, Feature>();
  for (const roughness of ROUGHNESSES) {
    const tolerance = roughness * relief + LEAST_TOLERANCE;
    const corners = mainCorners(ground, tolerance, MOST_SMALL_CORNERS);
    const drop = (at: number): number => ground[corners[at]][1] - ground[corners[at + 1]][1];
    const sine = (at: number): number =>
      at < 0 || at + 1 === corners.length
        ? -1
        : drop(at) / (stations[corners[at + 1]] - stations[corners[at]]);
    for (let at = 0; at + 1 < corners.length; at++) {
      if (drop(at) <= tolerance || drop(at) >= SMALL * relief) continue;
      if (sine(at) < Math.max(sine(at - 1), sine(at + 1))) continue;
      const [from, to] = [stations[corners[at]], stations[corners[at + 1]]];
      faces.set(`${from} ${to}`, [from, to, drop(at)]);
    }
  }
  // The height times sin²β, which is about the shear stress on a slip through the face.
  const severity = ([from, to, drop]: Feature): number => drop * (drop / (to - from)) ** 2;
  return [...faces.values()].sort((a, b) => severity(b) - severity(a)).slice(0, MOST_SMALL_FACES);
}

/** The stretches of falling ground that one material makes, where they are small. */
function smallOutcrops(profile: Profile, relief: number): Feature[] {
  const { columns } = profile, outcrops: Feature[] = [];
  for (let first = 0, last = 0; last < columns.length; last++) {
    if (columns[last + 1]?.materials[0] === columns[first].materials[0]) continue;
    const { left } = columns[first], { right } = columns[last];
    const drop = groundIn(columns[first], left) - groundIn(columns[last], right);
    if (drop >= THINNEST_OUTCROP && drop < SMALL * relief) {
      outcrops.push([stationAt(profile, left), stationAt(profile, right, true), drop]);
    }
    first = last + 1;
  }
  return outcrops.slice(0, MOST_SMALL_FACES);
}

/** The heaviest loads that are narrow beside the section, and the forward edge of the wide ones. */
function narrowLoads(profile: Profile): Feature[] {
  return profile.problem.loads.tractions.filter(heaviest)
    .sort((a, b) => heaviest(b) - heaviest(a)).slice(0, MOST_SMALL_FACES).map((load) => {
      const [from, to] = spanInProfile(profile, load.from, load.to);
      const width = Math.min(to - from, profile.height * EDGE_OF_A_LOAD);
      return [stationAt(profile, to - width), stationAt(profile, to), width];
    });
}

/** The heaviest line loads, each as wide as a square of soil that weighs the same. */
function lineLoads(profile: Profile): Feature[] {
  return profile.problem.loads.pointForces.map(({ x, vertical, horizontal }): Feature => {
    const [along] = toProfile(profile, [x, 0]);
    const size = Math.sqrt(Math.hypot(vertical, horizontal) / NOMINAL_UNIT_WEIGHT);
    return [stationAt(profile, along), stationAt(profile, along + size, true), size];
  }).sort((a, b) => b[2] - a[2]).slice(0, MOST_SMALL_FACES);
}

/** A close window about each small feature of one side, within its reach. */
export function smallWindowsOf(profile: Profile, side: number): Window[] {
  const [first, last] = profile.reach, relief = reliefOf(profile);
  return [
    ...smallFaces(profile, relief),
    ...smallOutcrops(profile, relief),
    ...narrowLoads(profile),
    ...lineLoads(profile),
  ]
    .map(([from, to, size]) => ({
      side,
      crest: Math.max(first, from),
      toe: Math.min(last, to),
      margin: SMALL_MARGIN * size,
      weight: 1,
    })).filter(({ crest, toe }) => toe > crest);
}
