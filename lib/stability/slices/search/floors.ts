// Floors are the undersides of layers. A critical surface often touches one, or runs along it in a weak seam.

import type { Point, Polyline } from "../../../geometry/lines.ts";
import { hasOwnWater } from "../problem.ts";
import { groundAt, type Profile } from "../profile.ts";
import { BOTTOM } from "../slip_line.ts";
import { type Arc, LEAST_BULGE, type Slope, steepestAngle } from "../slips.ts";

const MOST_FLOORS = 400;
/** Levels closer than this, in m, join. */
const JOINED = 1e-6;
/** How far under the top of a layer with its own water a second floor lies, in m. */
const JUST_UNDER = 1e-3;

/** The bottom, and then the underside of each unbroken stretch of one material, longest first. */
export function floorsOf({ columns, problem: { waters } }: Profile): Polyline[] {
  const floors: Point[][] = [], overWater = new Set<Polyline>();
  let open: { material: number; points: Point[] }[] = [];
  for (const { left, right, levels, slopes, materials } of columns) {
    open = Array.from(materials, (material, band) => {
      const start = levels[band + 1];
      let floor = open.find(({ material: other, points }) =>
        other === material && points.at(-1)![0] === left &&
        Math.abs(points.at(-1)![1] - start) < JOINED
      );
      if (!floor) floors.push((floor = { material, points: [[left, start]] }).points);
      floor.points.push([right, start + slopes[band + 1] * (right - left)]);
      if (band + 1 < materials.length && hasOwnWater(waters[materials[band + 1]])) {
        overWater.add(floor.points);
      }
      return floor;
    });
  }
  // In a layer with water of its own, the effective stress is least just under its top.
  for (const floor of overWater) floors.push(floor.map(([x, y]) => [x, y - JUST_UNDER]));
  const length = (floor: Polyline): number => floor.at(-1)![0] - floor[0][0];
  const raised = floors.filter((floor) => floor.some(([, y]) => y > JOINED));
  return [BOTTOM, ...raised.sort((a, b) => length(b) - length(a)).slice(0, MOST_FLOORS)];
}

/**
 * The angle to its chord at which an arc from `from` to `to` first touches `floor` as it sags; NaN
 * if it never does. The centre lies d along the chord's normal n from its middle M, so that
 * R² = h² + d². The arc passes through a corner P when |P − M|² − 2d·n·(P − M) = h², and touches a
 * line of normal m, e below M, when e + d·m·n = R. The first contact has the greatest d.
 */
function touchingAngle(from: Point, to: Point, floor: Polyline): number {
  const middleX = (from[0] + to[0]) / 2, middleY = (from[1] + to[1]) / 2;
  const run = to[0] - from[0], rise = to[1] - from[1];
  const half = Math.sqrt(run * run + rise * rise) / 2;
  const normalX = -rise / (2 * half), normalY = run / (2 * half);
  const line = floor.length > 1 ? floor : [[from[0], floor[0][1]], [to[0], floor[0][1]]];
  let furthest = -Infinity;
  for (let at = 0; at < line.length; at++) {
    const x = line[at][0] - middleX, y = line[at][1] - middleY, above = x * normalX + y * normalY;
    if (Math.abs(x) < run / 2 && above < 0) {
      furthest = Math.max(furthest, (x * x + y * y - half * half) / (2 * above));
    }
    if (at + 1 === line.length || x > run / 2) break;
    const width = line[at + 1][0] - line[at][0], lift = line[at + 1][1] - line[at][1];
    if (x + width < -run / 2) continue;
    const length = Math.sqrt(width * width + lift * lift),
      upX = -lift / length,
      upY = width / length;
    const gap = -(x * upX + y * upY), cosine = upX * normalX + upY * normalY;
    const root = Math.sqrt(gap * gap - (1 - cosine * cosine) * half * half);
    const offset = (half * half - gap * gap) / (gap * cosine + root);
    const touch = offset * normalX - Math.sqrt(half * half + offset * offset) * upX;
    if (gap > 0 && touch >= Math.max(x, -run / 2) && touch <= Math.min(x + width, run / 2)) {
      furthest = Math.max(furthest, offset);
    }
  }
  return furthest > 0 ? Math.atan2(half, furthest) : NaN;
}

/** The bulge at which the arc between two stations touches `floor`; NaN if none does. */
export function touchingBulge(
  slope: Slope,
  { side, entry, exit }: Omit<Arc, "bulge">,
  floor: Polyline,
): number {
  const from = groundAt(slope.profiles[side], entry), to = groundAt(slope.profiles[side], exit);
  const bulge = touchingAngle(from, to, floor) / steepestAngle(from, to);
  return bulge >= LEAST_BULGE && bulge <= 1 ? bulge : NaN;
}
