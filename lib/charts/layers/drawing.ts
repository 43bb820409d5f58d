// Layers for drawings in metres: polygons, lines, arrows and labels.

import { levelAt, type Point, type Polyline } from "../../geometry/lines.ts";
import { INK } from "../theme.ts";

/** The encodings of x and y that all layers of one drawing share. */
export interface Frame {
  readonly x: object;
  readonly y: object;
}

/** The angle between an arrow and each side of its head, in radians. */
const BARB_ANGLE = 0.35;

/** The part of a line between two x, carried on level beyond its ends. */
export function between(line: Polyline, from: number, to: number): Point[] {
  const inner = line.filter(([x]) => x > from && x < to), margin = 1e-7 * (to - from);
  return [[from, levelAt(line, from + margin)], ...inner, [to, levelAt(line, to - margin)]];
}

export function polyline(frame: Frame, points: readonly Point[], style: object = {}): object {
  return {
    data: { values: points.map(([x, y], _order) => ({ x, y, _order })) },
    mark: { type: "line", stroke: INK, strokeWidth: 1.2, clip: true, ...style },
    encoding: { ...frame, order: { field: "_order", type: "quantitative" } },
  };
}

/** Many lines in one layer. Each point's row also has the other keys of its line. */
export function linesLayer(
  frame: Frame,
  lines: readonly { readonly points: Polyline; readonly [key: string]: unknown }[],
  style: object,
  encoding: object = {},
): object {
  const rounded = (value: number): number => Number(value.toFixed(5));
  const values = lines.flatMap(({ points, ...more }, _line) =>
    points.map(([x, y], _order) => ({ x: rounded(x), y: rounded(y), ...more, _line, _order }))
  );
  return {
    data: { values },
    mark: { type: "line", clip: true, ...style },
    encoding: {
      ...frame,
      detail: { field: "_line", type: "nominal" },
      order: { field: "_order", type: "quantitative" },
      ...encoding,
    },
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
    polygon(frame, [to, behind(BARB_ANGLE), behind(0), behind(-BARB_ANGLE)], colour),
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
