import { InputError } from "../errors.ts";
import type { Point } from "../geometry/lines.ts";
import type { Model } from "../model/types/model.ts";
import type { Solution } from "../model/types/result.ts";
import { atMeans } from "../model/uncertain.ts";
import { radians } from "../numerics/angles.ts";
import { metreEncoding, trueScale } from "./axes.ts";
import { arrow, type Frame, label, polygon, polyline } from "./layers/drawing.ts";
import {
  type Chart,
  FIRM_GROUND_COLOUR,
  INK,
  SLIP_COLOUR,
  SOIL_COLOUR,
  themed,
  WATER_COLOUR,
} from "./theme.ts";

// Sizes as shares of the depth of soil.
const HALF_LENGTH = 1.35, HALF_COLUMN = 0.2, FIRM_GROUND = 0.3, ARROW_HEAD = 0.06;

/** The column and its free-body forces. `at` places a point by x and depth, as shares of H. */
function columnLayers(
  frame: Frame,
  at: (x: number, z: number) => Point,
  depth: number,
  shaken: boolean,
): object[] {
  const head = ARROW_HEAD * depth, centre = at(0, 0.4);
  const right: Point = [0.5 * depth, centre[1]], down: Point = [0, centre[1] - 0.4 * depth];
  const corners = [
    at(-HALF_COLUMN, 0),
    at(HALF_COLUMN, 0),
    at(HALF_COLUMN, 1),
    at(-HALF_COLUMN, 1),
  ];
  return [
    polygon(frame, corners, "#cdb88c", { stroke: INK, strokeWidth: 0.8 }),
    ...shaken
      ? [
        ...arrow(frame, centre, right, head),
        label(frame, right, "kₕW", { align: "right", dx: 2, dy: 13 }),
      ]
      : [],
    ...arrow(frame, centre, down, head),
    ...arrow(frame, at(-0.55, 0.72), at(-HALF_COLUMN, 0.72), head, "#666666"),
    ...arrow(frame, at(0.55, 0.72), at(HALF_COLUMN, 0.72), head, "#666666"),
    label(frame, at(-0.55, 0.72), "F", { dx: -8, dy: -4 }),
    label(frame, at(0.55, 0.72), "F", { dx: 8, dy: 4 }),
    label(frame, at(0, 0.62), shaken ? "(1 + kᵥ)W" : "W", {
      ...shaken ? { angle: 270, dx: 5, dy: -9 } : { dx: -12, dy: -9 },
      fontSize: 11,
    }),
  ];
}

/** An infinite slope at true scale, with the forces on a column and the critical slip plane. */
export function infiniteSlopeChart(
  { model, surface, fs }: Solution & { readonly model: Model },
): Chart {
  if (!model.section.infinite) throw new InputError("The result is not of an infinite slope.");
  const { angle, depth, waterDepth = Infinity } = atMeans(model).section.infinite!;
  const short = (value: number): number => Number(value.toPrecision(4));
  const fall = Math.tan(radians(angle));
  const at = (x: number, z: number): Point => [x * depth, (-x * fall - z) * depth];
  const along = (z: number): Point[] => [at(-HALF_LENGTH, z), at(HALF_LENGTH, z)];
  const band = (top: number, base: number): Point[] => [...along(top), ...along(base).reverse()];
  const { width, height, ...scales } = trueScale(
    [-HALF_LENGTH * depth, HALF_LENGTH * depth],
    [at(HALF_LENGTH, 1 + FIRM_GROUND)[1], at(-HALF_LENGTH, -0.05)[1]],
    { width: 420, height: 380 },
  );
  const frame = {
    x: metreEncoding("x", scales.x, { tickCount: 6 }),
    y: metreEncoding("y", scales.y, { tickCount: 6 }),
  };
  const corner = at(1.2, 0), slip = surface.depth! / depth;
  const caption = `Slip plane at z = ${Number(surface.depth!.toPrecision(3))} m, FS = ${
    fs.toFixed(3)
  }`;
  const layer = [
    polygon(frame, band(0, 1), SOIL_COLOUR),
    polygon(frame, band(1, 1 + FIRM_GROUND), FIRM_GROUND_COLOUR),
    ...columnLayers(frame, at, depth, model.seismic !== undefined),
    polyline(frame, along(0)),
    ...waterDepth < depth
      ? [polyline(frame, along(waterDepth / depth), { stroke: WATER_COLOUR })]
      : [],
    polyline(frame, along(slip), { stroke: SLIP_COLOUR, strokeWidth: 2.5, strokeDash: [7, 4] }),
    label(frame, at(0, slip), caption, { angle, dy: 15, fontSize: 11 }),
    ...arrow(frame, at(-1.2, 0.5), at(-1.2, 0), ARROW_HEAD * depth),
    ...arrow(frame, at(-1.2, 0.5), at(-1.2, 1), ARROW_HEAD * depth),
    label(frame, at(-1.2, 0.5), `H = ${short(depth)} m`, { align: "left", dx: 5 }),
    polyline(frame, [at(0.6, 0), [corner[0], at(0.6, 0)[1]]], { strokeWidth: 0.8 }),
    label(frame, [corner[0], at(0.6, 0)[1]], `β = ${short(angle)}°`, {
      align: "right",
      dx: 10,
      dy: 11,
    }),
  ];
  return themed({ width, height, layer });
}
