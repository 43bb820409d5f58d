// Layers that draw a mesh at true scale, plain or shaded.

import type { Point } from "../../geometry/lines.ts";
import { metreEncoding, rangeOf, trueScale } from "../axes.ts";
import { type Chart, INK, themed } from "../theme.ts";
import type { Frame } from "./drawing.ts";
import { edgesPath, type Elements, outlinePath, UNITS_PER_PIXEL } from "./mesh_paths.ts";

export interface MeshView {
  readonly frame: Frame;
  /** In pixels. */
  readonly width: number;
  readonly height: number;
  /** The upper left corner, in m, from which paths are drawn. */
  readonly corner: Point;
  /** Where points lie in path units. */
  place(points: readonly Point[]): Point[];
}

/** So many shades that the eye takes them for a continuous scale. */
const SHADE_COUNT = 32;
/** The room above the mesh as a share of its height, and the greatest height as one of the width. */
const HEADROOM = 0.04, TALLEST = 0.75;

/** A view, at most `width` pixels wide, that holds all the points. */
export function meshView(points: readonly Point[], width: number = 560): MeshView {
  const [across, [low, high]] = [0, 1].map((axis) => rangeOf(points.map((point) => point[axis])));
  const top = high + HEADROOM * (high - low);
  const scale = trueScale(across, [low, top], { width, height: TALLEST * width });
  const encoding = (axis: "x" | "y"): object =>
    metreEncoding(axis, scale[axis], { tickCount: 7, format: "~f" });
  return {
    frame: { x: encoding("x"), y: encoding("y") },
    width: scale.width,
    height: scale.height,
    corner: [across[0], top],
    place: (each) =>
      each.map(([x, y]) => [
        UNITS_PER_PIXEL * scale.width * (x - across[0]) / (across[1] - across[0]),
        UNITS_PER_PIXEL * scale.height * (top - y) / (top - low),
      ]),
  };
}

/** One symbol for each row, whose `_path` is its shape. Vega scales a shape by √size/2. */
export function pathLayer(
  view: MeshView,
  rows: readonly object[],
  style: object,
  encoding = {},
): object {
  const [_x, _y] = view.corner;
  return {
    data: { values: rows.map((row) => ({ ...row, _x, _y })) },
    mark: {
      type: "point",
      size: 4 / UNITS_PER_PIXEL ** 2,
      opacity: 1,
      strokeJoin: "round",
      ...style,
    },
    encoding: {
      x: { ...view.frame.x, field: "_x" },
      y: { ...view.frame.y, field: "_y" },
      shape: { field: "_path", type: "nominal", scale: null },
      ...encoding,
    },
  };
}

/** The edges of the elements, the fainter the closer they lie. */
export function edgeLayer(view: MeshView, nodes: readonly Point[], elements: Elements): object {
  const pixels = Math.sqrt(view.width * view.height / elements.length);
  return pathLayer(view, [{ _path: edgesPath(elements, view.place(nodes)) }], {
    stroke: INK,
    strokeWidth: Math.min(0.5, pixels / 20),
    strokeOpacity: 0.7,
  });
}

/** The outline of each group of elements. */
export function outlineLayer(
  view: MeshView,
  nodes: readonly Point[],
  groups: readonly Elements[],
  style: object = {},
): object {
  const points = view.place(nodes);
  const rows = groups.map((elements) => ({ _path: outlinePath(elements, points) }));
  return pathLayer(view, rows, { stroke: INK, strokeWidth: 0.9, ...style });
}

/** Fills each element with the colour of its value, which `colour` encodes. */
export function fillLayer(
  view: MeshView,
  nodes: readonly Point[],
  elements: Elements,
  values: readonly (string | number)[],
  colour: { type: string; title: string; scale: object; legend?: object | null },
): object {
  const points = view.place(nodes), field = { field: "value", ...colour };
  const rows = [...Map.groupBy(elements, (_, at) => values[at])]
    .map(([value, group]) => ({
      value,
      _edge: value,
      elements: group.length,
      _path: outlinePath(group, points),
    }));
  // A thin stroke of the same colour closes the hairlines that show between neighbouring fills.
  return pathLayer(view, rows, { strokeWidth: 0.5 }, {
    fill: field,
    stroke: { ...field, field: "_edge", legend: null },
    tooltip: { field: "value", type: colour.type, title: colour.title },
  });
}

/** Shades the elements by a quantity, from its least to its greatest. */
export function shadeLayer(
  view: MeshView,
  nodes: readonly Point[],
  elements: Elements,
  values: readonly number[],
  { title, colours }: { title: string; colours: object },
): object {
  const [low, high] = rangeOf(values), step = (high - low) / (SHADE_COUNT - 1);
  const shades = values.map((value) =>
    Number((step > 0 ? low + step * Math.round((value - low) / step) : low).toPrecision(5))
  );
  return fillLayer(view, nodes, elements, shades, {
    type: "quantitative",
    title,
    scale: { ...colours, zero: false, nice: false },
    legend: {
      titleOrient: "right",
      gradientLength: Math.max(100, view.height - 8),
      gradientThickness: 10,
    },
  });
}

export function meshDrawing(view: MeshView, layer: readonly object[], title?: string): Chart {
  return themed({ width: view.width, height: view.height, ...title && { title }, layer });
}
