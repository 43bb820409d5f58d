// Where to look for slides, with no hint from the user: at every face and every load, each at its
// own scale, so that a low step or a narrow footing is not lost in a wide section.

import { type Polyline, turn } from "../../../geometry/lines.ts";
import type { Traction } from "../../../geometry/loads.ts";
import { groundAt, lineInProfile, type Profile, stationAt } from "../profile.ts";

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
}

const MOST_CORNERS = 40;

/** The numbers of the corners that shape the line most, in order (Douglas and Peucker 1973). */
function mainCorners(line: Polyline, tolerance: number): number[] {
  const corners = [0, line.length - 1];
  while (corners.length < MOST_CORNERS) {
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
  const tolerance = 1e-3 * relief + 1e-6, corners = mainCorners(ground, tolerance);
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
  const heaviest = ({ pressure, pressureTo }: Traction): number => Math.max(pressure, pressureTo);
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
