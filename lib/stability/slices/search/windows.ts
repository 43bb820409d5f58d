// Where to look for slides, with no hint from the user: at every face and every load, each at its
// own scale, so that a low step or a narrow footing is not lost in a wide section.

import { type Polyline, turn } from "../../../geometry/lines.ts";
import type { Traction } from "../../../geometry/loads.ts";
import { groundAt, type Profile, spanInProfile, stationAt } from "../profile.ts";

/** A stretch of ground that may drive a slide. */
export interface Window {
  readonly side: number;
  /** The stations of its upper and lower ends. */
  readonly crest: number;
  readonly toe: number;
  /** How far beyond them a slide may end, in m. */
  readonly margin: number;
  /** Its share of the trial circles is in proportion to this. */
  readonly weight: number;
  /** Whether all its circles end at its toe. */
  readonly endsAtToe?: boolean;
}

/** The ground is simplified to so many corners, or to within this share of its relief. */
const MOST_CORNERS = 40, ROUGHNESS = 1e-3;
/** In m, so that level ground has a tolerance too. */
export const LEAST_TOLERANCE = 1e-6;
/** A rise of this many tolerances ends a fall. A smaller one is a bench that slopes back. */
const RISE_BETWEEN_FALLS = 50;
/**
 * A slide may end so many times a window's size beyond it, and so many times the depth of soil under
 * its toe. That depth counts up to `DEEPEST` times the size. Wider margins spread the circles thinner.
 */
const MARGIN_BY_SIZE = 2, MARGIN_BY_DEPTH = 1.5, DEEPEST = 5;
/** The weights of the loads' windows and of the whole ground's, beside about 1 for all the faces. */
const LOADS_WEIGHT = 0.4, WHOLE_WEIGHT = 0.15;
/** A load's forward edge has a window too, this share of its width or of the section's height wide. */
export const EDGE_OF_A_LOAD = 0.25;

/** From the lowest ground to the highest, in m. */
export function reliefOf({ ground, height }: Profile): number {
  return height - Math.min(...ground.map(([, y]) => y));
}

/** The numbers of the corners that shape the line most, in order (Douglas and Peucker 1973). */
export function mainCorners(line: Polyline, tolerance: number, most: number): number[] {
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
  const tolerance = ROUGHNESS * relief + LEAST_TOLERANCE;
  const corners = mainCorners(ground, tolerance, MOST_CORNERS);
  const faces: number[][] = [], falls: number[][] = [];
  let falling = false;
  corners.slice(1).forEach((lower, index) => {
    const upper = corners[index], drop = ground[upper][1] - ground[lower][1];
    if (drop > tolerance) {
      faces.push([upper, lower]);
      if (falling) falls.at(-1)![1] = lower;
      else falls.push([upper, lower]);
      falling = true;
    } else if (drop < -RISE_BETWEEN_FALLS * tolerance) falling = false;
  });
  return { faces, falls };
}

/** The greater of a load's two pressures, in kPa. */
export function heaviest({ pressure, pressureTo }: Traction): number {
  return Math.max(pressure, pressureTo);
}

/** The windows of one side, within its reach. */
export function windowsOf(profile: Profile, side: number): Window[] {
  const { ground, stations, height, reach: [first, last], problem } = profile;
  const relief = reliefOf(profile), windows: Window[] = [];

  function add(from: number, to: number, size: number, weight: number): void {
    const crest = Math.max(first, from), toe = Math.min(last, to);
    if (toe <= crest) return;
    const depth = Math.min(groundAt(profile, toe)[1], DEEPEST * size);
    const margin = MARGIN_BY_SIZE * size + MARGIN_BY_DEPTH * depth;
    windows.push({ side, crest, toe, margin, weight });
  }

  // A face's weight goes as the root of its height, so that low ones are not starved.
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
    const [from, to] = spanInProfile(profile, load.from, load.to);
    for (const width of [to - from, Math.min(to - from, height) * EDGE_OF_A_LOAD]) {
      const weight = LOADS_WEIGHT * heaviest(load) / total;
      add(stationAt(profile, to - width), stationAt(profile, to), width, weight);
    }
  }
  add(first, last, 0, WHOLE_WEIGHT);
  return windows;
}
