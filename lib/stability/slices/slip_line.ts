// A slip surface in section, as the short chords on which slices will stand.

import { levelAt, type Point, type Polyline, turn } from "../../geometry/lines.ts";

/** The rigid base, in a profile's frame. */
export const BOTTOM: Polyline = [[0, 0]];

/** Points from left to right in a profile's frame. A search draws millions into the same one. */
export class SlipLine {
  /** x and y of each point in turn. */
  points: Float64Array = new Float64Array(512);
  count: number = 0;
  /** The point about which moments are taken, in m. */
  pivotX: number = NaN;
  pivotY: number = NaN;
  /** Whether every point lies on one circle about the pivot. */
  isArc: boolean = false;
  /** Whether it was drawn as a polyline. */
  isPolyline: boolean = false;

  #filled: Float64Array = this.points;
  #raised?: SlipLine;

  /** The line into which `above` draws this one, when it must be raised. */
  get raised(): SlipLine {
    return this.#raised ??= new SlipLine();
  }

  /** The part of `points` that is in use. Most slip lines have the length of the last. */
  get filled(): Float64Array {
    if (this.#filled.length !== 2 * this.count) {
      this.#filled = this.points.subarray(0, 2 * this.count);
    }
    return this.#filled;
  }

  x(point: number): number {
    return this.points[2 * point];
  }

  y(point: number): number {
    return this.points[2 * point + 1];
  }

  /** Makes room for `count` points, and gives the array to write them in. */
  reserve(count: number): Float64Array {
    const { points } = this;
    if (2 * count > points.length) {
      this.points = this.#filled = new Float64Array(4 * count);
      this.points.set(points);
    }
    return this.points;
  }

  add(x: number, y: number): void {
    const at = 2 * this.count++, points = this.reserve(this.count);
    points[at] = x;
    points[at + 1] = y;
  }
}

/** Puts the pivot at the centre of the arc that sags from `from` to `to` through twice `angle`. */
function placePivot(drawn: SlipLine, from: Point, to: Point, angle: number): void {
  const offset = 0.5 / Math.tan(angle);
  drawn.pivotX = (from[0] + to[0]) / 2 - offset * (to[1] - from[1]);
  drawn.pivotY = (from[1] + to[1]) / 2 + offset * (to[0] - from[0]);
}

/** The slip line itself or, if it passes below `floor`, its `raised` copy that runs along that. */
export function above(slipLine: SlipLine, floor: Polyline = BOTTOM): SlipLine {
  const { points, count } = slipLine;
  if (floor === BOTTOM) {
    let lowest = 0;
    for (let at = 1; at < 2 * count; at += 2) if (points[at] < lowest) lowest = points[at];
    if (lowest > -1e-9) return slipLine;
  }
  const raised = slipLine.raised;
  raised.count = 0;
  raised.pivotX = slipLine.pivotX;
  raised.pivotY = slipLine.pivotY;
  raised.isArc = false;
  raised.isPolyline = slipLine.isPolyline;
  let lastX = slipLine.x(0),
    lastFloor = levelAt(floor, lastX),
    lastGap = slipLine.y(0) - lastFloor,
    corner = 0;
  raised.add(lastX, Math.max(slipLine.y(0), lastFloor));
  for (let at = 1; at < count;) {
    while (corner < floor.length && floor[corner][0] <= lastX) corner++;
    const atCorner = corner < floor.length && floor[corner][0] < slipLine.x(at);
    const nextX = atCorner ? floor[corner][0] : slipLine.x(at), nextFloor = levelAt(floor, nextX);
    const level = atCorner
      ? slipLine.y(at - 1) +
        (slipLine.y(at) - slipLine.y(at - 1)) * (nextX - slipLine.x(at - 1)) /
          (slipLine.x(at) - slipLine.x(at - 1))
      : slipLine.y(at++);
    const gap = level - nextFloor;
    if (gap * lastGap < 0) {
      const share = lastGap / (lastGap - gap);
      raised.add(lastX + share * (nextX - lastX), lastFloor + share * (nextFloor - lastFloor));
    }
    if (!atCorner || gap <= 0) raised.add(nextX, Math.max(level, nextFloor));
    lastX = nextX;
    lastFloor = nextFloor;
    lastGap = gap;
  }
  return raised;
}

/**
 * Fills `drawn` with an arc from `from` to `to` that leaves its chord at `angle` radians, as `chords` equal chords.
 * Equal angles, unlike equal widths, keep a steep back scarp accurate.
 */
export function drawArc(
  drawn: SlipLine,
  from: Point,
  to: Point,
  angle: number,
  chords: number,
): SlipLine {
  placePivot(drawn, from, to, angle);
  const { pivotX, pivotY } = drawn, step = 2 * angle / chords;
  const sine = Math.sin(step), cosine = Math.sqrt(1 - sine * sine); // The step is acute.
  let armX = from[0] - pivotX, armY = from[1] - pivotY;
  const points = drawn.reserve(drawn.count = chords + 1);
  drawn.isArc = true;
  drawn.isPolyline = false;
  points[0] = from[0];
  points[1] = from[1];
  for (let at = 2; at < 2 * chords; at += 2) {
    const turnedX = armX * cosine - armY * sine;
    armY = armX * sine + armY * cosine;
    armX = turnedX;
    points[at] = pivotX + armX;
    points[at + 1] = pivotY + armY;
  }
  points[2 * chords] = to[0];
  points[2 * chords + 1] = to[1];
  return drawn;
}

/** The flattest arc whose centre serves as a pivot, in radians. */
const FLATTEST_PIVOT = 0.005;

/**
 * Fills `drawn` with a polyline that has no vertical part, divided at its corners and into `parts`
 * equal widths. Its pivot is the centre of the arc that has the same ends and sags as far.
 */
export function drawPolyline(drawn: SlipLine, points: Polyline, parts: number): SlipLine {
  const from = points[0], to = points[points.length - 1];
  const run = to[0] - from[0], rise = to[1] - from[1], width = run / parts;
  let sag = 0;
  drawn.count = 0;
  drawn.isArc = false;
  drawn.isPolyline = true;
  drawn.add(from[0], from[1]);
  for (let at = 1, part = 1; at < points.length; at++) {
    const last = points[at - 1], next = points[at];
    const slope = (next[1] - last[1]) / (next[0] - last[0]);
    for (; part < parts && from[0] + part * width < next[0]; part++) {
      const x = from[0] + part * width;
      drawn.add(x, last[1] + slope * (x - last[0]));
    }
    drawn.add(next[0], next[1]);
    sag = Math.max(sag, turn(from, next, to) / (run * run + rise * rise));
  }
  const steepest = Math.atan2(run, Math.abs(rise));
  placePivot(drawn, from, to, Math.min(steepest, Math.max(FLATTEST_PIVOT, 2 * Math.atan(2 * sag))));
  return drawn;
}
