// Where to look for slides, with no hint from the user: at every face and every load, each at its
// own scale, so that a low step or a narrow footing is not lost in a wide section.

import { type Polyline, turn } from "../../../geometry/lines.ts";
import type { Traction } from "../../../geometry/loads.ts";
import {
  groundAt,
  groundIn,
  lineInProfile,
  type Profile,
  stationAt,
  toProfile,
} from "../profile.ts";
import { NOMINAL_UNIT_WEIGHT } from "../slips.ts";

/** A stretch of ground that may drive a slide. */
export interface Window {
  readonly side: number;
  /** The stations of its upper and lower ends. */
  readonly crest: number;
  readonly toe: number;
  /** How far beyond them a slide may end, in m. */
  readonly margin: number;
  /** Its claim on the trial circles. */
  readonly weight: number;
  /** Whether all its circles end at its toe. */
  readonly endsAtToe?: boolean;
}

const MOST_CORNERS = 40;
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

/** The numbers of the corners that shape the line most, in order (Douglas and Peucker 1973). */
function mainCorners(line: Polyline, tolerance: number, most: number): number[] {
  const corners = [0, line.length - 1];
  while (corners.length < most) {
    let furthest = tolerance, found = -1, place = 0;
    for (let span = 1; span < corners.length; span++) {
      const from = line[corners[span - 1]], to = line[corners[span]];
      const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
      for (let at = corners[span - 1] + 1; at < corners[span]; at++) {
        const distance = Math.abs(turn(from, to, line[at])) / length;
        if (distance > furthest * (1 + 1e-6)) [furthest, found, place] = [distance, at, span];
      }
    }
    if (found < 0) break;
    corners.splice(place, 0, found);
  }
  return corners;
}

/** Pairs of corners: each falling face, and each whole fall from a summit to the next hollow. */
function fallsOf({ ground }: Profile, relief: number): { faces: number[][]; falls: number[][] } {
  const tolerance = 1e-3 * relief + 1e-6, corners = mainCorners(ground, tolerance, MOST_CORNERS);
  const faces: number[][] = [], falls: number[][] = [];
  let falling = false;
  corners.slice(1).forEach((lower, index) => {
    const upper = corners[index], drop = ground[upper][1] - ground[lower][1];
    if (drop > tolerance) {
      faces.push([upper, lower]);
      if (falling) falls.at(-1)![1] = lower;
      else falls.push([upper, lower]);
      falling = true;
    } else if (drop < -50 * tolerance) falling = false;
  });
  return { faces, falls };
}

function heaviest({ pressure, pressureTo }: Traction): number {
  return Math.max(pressure, pressureTo);
}

/** The windows of one side, within its reach. */
export function windowsOf(profile: Profile, side: number): Window[] {
  const { ground, stations, height, reach: [first, last], problem } = profile;
  const relief = height - Math.min(...ground.map(([, y]) => y)), windows: Window[] = [];

  function add(from: number, to: number, size: number, weight: number): void {
    const crest = Math.max(first, from), toe = Math.min(last, to);
    if (toe <= crest) return;
    const margin = 2 * size + 1.5 * Math.min(groundAt(profile, toe)[1], 5 * size);
    windows.push({ side, crest, toe, margin, weight });
  }

  for (const pairs of Object.values(fallsOf(profile, relief))) {
    const drops = pairs.map(([upper, lower]) => ground[upper][1] - ground[lower][1]);
    const total = drops.reduce((sum, drop) => sum + Math.sqrt(drop), 0);
    const share = Math.sqrt(Math.max(...drops) / relief) / total;
    pairs.forEach(([upper, lower], at) =>
      add(stations[upper], stations[lower], drops[at], share * Math.sqrt(drops[at]))
    );
  }
  const { tractions } = problem.loads;
  const total = tractions.reduce((sum, load) => sum + heaviest(load), 0);
  for (const load of tractions.filter(heaviest)) {
    const [[from], [to]] = lineInProfile(profile, [[load.from, 0], [load.to, 0]]);
    for (const width of [to - from, Math.min(to - from, height) / 4]) {
      const weight = 0.4 * heaviest(load) / total;
      add(stationAt(profile, to - width), stationAt(profile, to), width, weight);
    }
  }
  add(first, last, 0, 0.15);
  return windows;
}

/** Two stations, and the height or width of what lies between them in m. */
type Feature = readonly [from: number, to: number, size: number];

/** The small faces that are steeper than the ground beside them, the most severe first. */
function smallFaces({ ground, stations }: Profile, relief: number): Feature[] {
  const faces = new Map<string, Feature>();
  for (const roughness of ROUGHNESSES) {
    const tolerance = roughness * relief + 1e-6;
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
      const [[from], [to]] = lineInProfile(profile, [[load.from, 0], [load.to, 0]]);
      const width = Math.min(to - from, profile.height / 4);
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
  const { ground, height, reach: [first, last] } = profile;
  const relief = height - Math.min(...ground.map(([, y]) => y));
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
