// Layers for drawings in metres: polygons, lines, arrows and labels.

import { INK } from "../theme.ts";

export type Point = readonly [x: number, y: number];

/** The encodings of x and y that all layers of one drawing share. */
export interface Frame {
  readonly x: object;
  readonly y: object;
}

function pointRows(points: readonly Point[]): object[] {
  return points.map(([x, y], order) => ({ x, y, _order: order }));
}

export function polyline(frame: Frame, points: readonly Point[], style: object = {}): object {
  return {
    data: { values: pointRows(points) },
    mark: { type: "line", stroke: INK, strokeWidth: 1.2, clip: true, ...style },
    encoding: { ...frame, order: { field: "_order", type: "quantitative" } },
  };
}

export function polygon(
  frame: Frame,
  points: readonly Point[],
  fill: string,
  style: object = {},
): object {
  return polyline(frame, points, { interpolate: "linear-closed", fill, strokeWidth: 0, ...style });
}

/** An arrow whose head is `headLength` metres long. */
export function arrow(
  frame: Frame,
  from: Point,
  to: Point,
  headLength: number,
  colour: string = INK,
): object[] {
  const heading = Math.atan2(to[1] - from[1], to[0] - from[0]);
  const behind = (turn: number): Point => [
    to[0] - headLength * Math.cos(heading + turn),
    to[1] - headLength * Math.sin(heading + turn),
  ];
  return [
    polyline(frame, [from, behind(0)], { stroke: colour, strokeWidth: 1.4 }),
    polygon(frame, [to, behind(0.35), behind(0), behind(-0.35)], colour),
  ];
}

/** `text` travels as data, so it is never read as an expression. */
export function label(frame: Frame, [x, y]: Point, text: string, style: object = {}): object {
  return {
    data: { values: [{ x, y, text }] },
    mark: { type: "text", ...style },
    encoding: { ...frame, text: { field: "text" } },
  };
}

/** A label at the level `top`, over whichever end of the ground is lower and so leaves it room. */
export function cornerLabel(
  frame: Frame,
  ground: readonly Point[],
  top: number,
  text: string,
): object {
  const [first, last] = [ground[0], ground.at(-1)!], onLeft = first[1] < last[1];
  return label(frame, [(onLeft ? first : last)[0], top], text, {
    align: onLeft ? "left" : "right",
    baseline: "top",
    dx: onLeft ? 6 : -6,
    dy: 4,
  });
}
