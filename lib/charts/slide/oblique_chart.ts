// The slope as a block, seen from above its toe and to one side. Its faces are painted from the
// farthest to the nearest, so that each hides what lies behind it.

import { InputError, quote } from "../../errors.ts";
import type { Point } from "../../geometry/lines.ts";
import { rangeOf } from "../axes.ts";
import { label } from "../layers/drawing.ts";
import { meshDrawing, meshView, outlineLayer, pathLayer } from "../layers/mesh_layers.ts";
import { outlinePath } from "../layers/mesh_paths.ts";
import { checkMechanismOptions } from "../mesh_charts.ts";
import { type Chart, INK, SLIP_COLOUR } from "../theme.ts";
import {
  shadeOf,
  type SlideChartOptions,
  type SlideSource,
  slideTitle,
  type SlideView,
  slideView,
  withAxes,
} from "./slide_view.ts";

/** The options of {@linkcode slideObliqueChart}. */
export interface SlideObliqueChartOptions extends SlideChartOptions {
  /** How far the fastest soil is drawn as having moved, in m. The default is a tenth of the height. */
  readonly movement?: number;
}

/** A metre towards the viewer is drawn this far to the left, and this far down. */
const LEFT = 0.6, DOWN = 0.4;
const SHADE_COUNT = 24;
/** Where the ground turns by more than this angle, in radians, a line is drawn along the slope. */
const LEAST_CORNER = 0.15;

/** One face of an element, by its corners among the nodes of all the planes. */
interface Face {
  readonly corners: readonly number[];
  readonly slice: number;
  readonly element: number;
}

interface Edge {
  readonly from: number;
  readonly to: number;
  readonly element: number;
}

/** The edges of the ground and of the near side, from the farthest to the nearest. */
function visibleEdges({ nodes, elements, facing }: SlideView): Edge[] {
  const edges = elements.flatMap((corners, element) =>
    corners.map((from, at) => ({ from, to: corners[(at + 1) % corners.length], element }))
  );
  const known = new Set(edges.map(({ from, to }) => `${from} ${to}`));
  const sum = ({ from, to }: Edge, axis: number): number => nodes[from][axis] + nodes[to][axis];
  return edges.filter(({ from, to }) => {
    const run = nodes[to][0] - nodes[from][0], rise = nodes[to][1] - nodes[from][1];
    // The boundary runs anticlockwise, so (rise, −run) points out of the soil.
    return !known.has(`${to} ${from}`) && facing * rise - DOWN * run > 0;
  }).sort((a, b) => facing * (sum(a, 0) - sum(b, 0)) || sum(b, 1) - sum(a, 1));
}

/** The strips of faces along the slope, grouped into the flat parts of its surface. */
function flatParts(slide: SlideView): Face[][][] {
  const { nodes, speed } = slide, count = nodes.length, parts: Face[][][] = [];
  let last = { angle: NaN, from: -1, to: -1 };
  for (const { from, to, element } of visibleEdges(slide)) {
    const angle = Math.atan2(nodes[to][1] - nodes[from][1], nodes[to][0] - nodes[from][0]);
    const joins = from === last.to || to === last.from;
    if (!joins || Math.cos(angle - last.angle) < Math.cos(LEAST_CORNER)) parts.push([]);
    last = { angle, from, to };
    parts.at(-1)!.push(speed.map((_, slice) => ({
      corners: [from, to, to + count, from + count].map((node) => node + slice * count),
      slice,
      element,
    })));
  }
  return parts;
}

/** An oblique view of a slope in three dimensions, with its soil, and its slide moved and outlined. */
export function slideObliqueChart(
  source: SlideSource,
  options: SlideObliqueChartOptions = {},
): Chart {
  checkMechanismOptions(options, ["shade", "movement"]);
  const slide = slideView(source);
  const { nodes, elements, velocity, facing, thickness, speed, leastSpeed } = slide;
  const [low, high] = rangeOf(nodes.map(([, y]) => y)), slices = speed.length;
  const { movement = (high - low) / 10, width, title = slideTitle(slide) } = options;
  if (!(Number.isFinite(movement) && movement >= 0)) {
    throw new InputError(`movement is ${quote(movement)}; it must be 0 or more.`);
  }
  const drawnAt = (x: number, y: number, z: number): Point => [
    z - LEFT * facing * x,
    y - DOWN * facing * x,
  ];
  const points = velocity.flatMap((moves, plane) =>
    nodes.map(([x, y], node) => {
      const [dx, dy, dz] = [0, 1, 2].map((axis) => movement * moves[3 * node + axis]);
      return drawnAt(x + dx, y + dy, plane * thickness + dz);
    })
  );
  const end = elements.map((corners, element): Face => ({
    corners: corners.map((node) => node + slices * nodes.length),
    slice: slices - 1,
    element,
  }));
  const parts = [...flatParts(slide), [end]], faces = parts.flat(2);

  const { values, title: quantity, colours } = shadeOf(slide, options);
  const [least, most] = rangeOf(faces.map(({ slice, element }) => values[slice][element]));
  const step = (most - least) / (SHADE_COUNT - 1) || 1;
  const shadeAt = ({ slice, element }: Face): number =>
    Number((least + step * Math.round((values[slice][element] - least) / step)).toPrecision(4));
  const view = withAxes(meshView(points, width), { axis: null }, { axis: null });
  const placed = view.place(points),
    cornersOf = (some: Face[]): Face["corners"][] => some.map(({ corners }) => corners);
  const rowsOf = (part: Face[][]): object[] =>
    part.flatMap((strip) =>
      [...Map.groupBy(strip, shadeAt)]
        .map(([value, alike]) => ({
          value,
          _edge: value,
          _path: outlinePath(cornersOf(alike), placed),
        }))
    );
  const field = {
    field: "value",
    type: "quantitative",
    title: quantity,
    scale: { ...colours, zero: false, nice: false },
    legend: { titleOrient: "right", gradientLength: 130, gradientThickness: 10 },
  };
  const sliding = faces.filter(({ slice, element }) => speed[slice][element] > leastSpeed);
  const front = rangeOf(nodes.map(([x]) => x))[facing > 0 ? 1 : 0];
  const chart = meshDrawing(view, [
    ...parts.flatMap((part) => [
      pathLayer(view, rowsOf(part), { strokeWidth: 0.5 }, {
        fill: field,
        stroke: { ...field, field: "_edge", legend: null },
      }),
      pathLayer(view, [{ _path: outlinePath(cornersOf(part.flat()), placed) }], {
        stroke: INK,
        strokeWidth: 0.9,
      }),
    ]),
    outlineLayer(view, points, [cornersOf(sliding)], { stroke: SLIP_COLOUR, strokeWidth: 2.2 }),
    ...[0, slide.slopeLength].map((z) =>
      label(view.frame, drawnAt(front, low, z), `z = ${z} m`, { dy: 12, fontSize: 11 })
    ),
  ], title);
  return { ...chart, view: { stroke: null } };
}
