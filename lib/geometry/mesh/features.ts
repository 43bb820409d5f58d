// The places that a graded mesh must resolve, as a plain list, and the sizes that they ask for.

import type { Point, Polyline } from "../lines.ts";
import type { SizeField } from "./subdivision.ts";

/** A straight line, or a point, around which a slide of some size may form. */
export interface Feature {
  readonly from: Point;
  readonly to: Point;
  /** The size of that slide, in m: the height of a face, or the width of a load. */
  readonly scale: number;
}

/** Elements keep their least size up to this share of the scale from a feature. */
const REACH = 0.25;
/** Beyond that, the length that they divide grows by this much for each metre. */
const GROWTH = 2.5;

export function distanceTo({ from, to }: Pick<Feature, "from" | "to">, [x, y]: Point): number {
  const run = to[0] - from[0], rise = to[1] - from[1], dx = x - from[0], dy = y - from[1];
  const along = Math.min(1, Math.max(0, (dx * run + dy * rise) / (run * run + rise * rise) || 0));
  return Math.sqrt((dx - along * run) ** 2 + (dy - along * rise) ** 2);
}

/** Sizes that put `across` elements over the scale of each feature, and grow away from it. */
export function sizesAround(features: readonly Feature[], across: number): SizeField {
  return (centre, radius) => {
    let least = Infinity;
    for (const feature of features) {
      const beyond = distanceTo(feature, centre) - radius - REACH * feature.scale;
      least = Math.min(least, feature.scale + GROWTH * Math.max(0, beyond));
    }
    return [least / across, least / across];
  };
}

/** The line without the points that lie within `tolerance` m of it (Douglas and Peucker 1973). */
function simplified(line: Polyline, tolerance: number): Point[] {
  const kept = [line[0]], spans = [[0, line.length - 1]];
  for (let span; (span = spans.pop());) {
    const [first, last] = span, chord = { from: line[first], to: line[last] };
    let farthest = -1, most = tolerance;
    for (let at = first + 1; at < last; at++) {
      const distance = distanceTo(chord, line[at]);
      if (distance > most) [farthest, most] = [at, distance];
    }
    if (farthest < 0) kept.push(line[last]);
    else spans.push([farthest, last], [first, farthest]);
  }
  return kept;
}

/** A face goes on over ground that is flatter by less than this, in radians. */
const SAME_FACE = 0.14;

/**
 * Every stretch of ground that is steeper than the ground at both its ends, with its height as its
 * scale. So a cut in a hillside is a face, and so is the whole. Bumps under `tolerance` m are not.
 */
export function facesOf(ground: Polyline, tolerance: number): Feature[] {
  const line = simplified(ground, tolerance), faces = new Map<string, Feature>();
  const angles = line.slice(1).map(([x, y], at) => Math.atan2(y - line[at][1], x - line[at][0]));
  angles.forEach((angle, at) => {
    const least = Math.max(Math.abs(angle) - SAME_FACE, Math.abs(angle) / 2);
    let first = at, last = at;
    while (Math.sign(angle) * angles[first - 1] > least) first--;
    while (Math.sign(angle) * angles[last + 1] > least) last++;
    const scale = Math.abs(line[last + 1][1] - line[first][1]);
    if (scale <= 2 * tolerance) return;
    // A face that bends is one feature for each of its straight parts.
    const parts = simplified(line.slice(first, last + 2), REACH * scale / 2);
    parts.slice(1).forEach((to, part) =>
      faces.set(`${first} ${last} ${part}`, { from: parts[part], to, scale })
    );
  });
  return [...faces.values()];
}
