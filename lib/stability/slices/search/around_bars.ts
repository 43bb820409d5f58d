// Where a slip escapes a bar: it passes just behind the tail, or comes out just above the head. The
// factor of safety jumps or bends there, so an even spread of circles would miss its least values.

import type { Point, Polyline } from "../../../geometry/lines.ts";
import { type Profile, toProfile } from "../profile.ts";
import type { Window } from "./windows.ts";

/** How far such a slip keeps clear of the bar, in m. */
const CLEARANCE = 0.005;
/** A head within this distance of the ground, in m, is on it. */
const ON_THE_GROUND = 0.3;
/** With more heads than this, only some of them, evenly spread, are searched on their own. */
const MOST_HEADS = 16;

/** For each bar, a floor so short that an arc which touches it passes through one point. */
export function tailsOf(profile: Profile): Polyline[] {
  return profile.problem.loads.bars.map(({ head, tail }) => {
    const [x, y] = toProfile(profile, tail), [headX, headY] = toProfile(profile, head);
    const beyond = CLEARANCE / Math.hypot(x - headX, y - headY);
    const [behindX, behindY] = [x + beyond * (x - headX), y + beyond * (y - headY) - CLEARANCE];
    return [[behindX - CLEARANCE / 10, behindY], [behindX + CLEARANCE / 10, behindY]];
  });
}

/** The station of the ground that is nearest to a point; NaN if the point is not on the ground. */
function stationOf({ ground, stations }: Profile, [x, y]: Point): number {
  let nearest = ON_THE_GROUND, station = NaN;
  for (let at = 1; at < ground.length; at++) {
    const [fromX, fromY] = ground[at - 1], length = stations[at] - stations[at - 1];
    const run = (ground[at][0] - fromX) / length, rise = (ground[at][1] - fromY) / length;
    const along = Math.max(0, Math.min(length, (x - fromX) * run + (y - fromY) * rise));
    const distance = Math.hypot(x - fromX - along * run, y - fromY - along * rise);
    if (distance < nearest) [nearest, station] = [distance, stations[at - 1] + along];
  }
  return station;
}

/** For each head on a face of `windows`: slides from the crest, and from the head above, that end at it. */
export function windowsAboveHeads(profile: Profile, windows: readonly Window[]): Window[][] {
  const heads = profile.problem.loads.bars
    .map(({ head }) => stationOf(profile, toProfile(profile, head)) - CLEARANCE)
    .filter((station) => !Number.isNaN(station)).sort((a, b) => a - b);
  const stride = Math.ceil(heads.length / MOST_HEADS);
  return heads.flatMap((toe, at) => {
    const face = windows.find((window) =>
      window.margin > 0 && window.crest < toe && toe <= window.toe
    );
    if (!face || at % stride !== 0) return [];
    const whole = {
      ...face,
      toe,
      margin: Math.min(face.margin, 2 * (toe - face.crest)),
      weight: 2,
      endsAtToe: true,
    };
    const above = heads[at - 1];
    return [
      above > face.crest && above < toe
        ? [whole, { ...whole, crest: above, margin: 0, weight: 1 }]
        : [whole],
    ];
  });
}
