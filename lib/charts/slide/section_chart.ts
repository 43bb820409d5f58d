import { InputError, quote } from "../../errors.ts";
import type { Point } from "../../geometry/lines.ts";
import { rangeOf } from "../axes.ts";
import { meshDrawing, meshView, outlineLayer, shadeLayer } from "../layers/mesh_layers.ts";
import type { Elements } from "../layers/mesh_paths.ts";
import { checkMechanismOptions } from "../mesh_charts.ts";
import { type Chart, SLIP_COLOUR } from "../theme.ts";
import {
  crossings,
  rounded,
  shadeOf,
  type SlideChartOptions,
  type SlideSource,
  type SlideView,
  slideView,
  withAxes,
  Z_AXIS,
} from "./slide_view.ts";

/** The options of {@linkcode slideSectionChart}. */
export interface SlideSectionChartOptions extends SlideChartOptions {
  /** Whether the cut runs `across` the slope, which is the default, or `along` it. */
  readonly direction?: "across" | "along";
  /** The z of a cut across, or the x of one along, in m. By default it meets the slide's centroid. */
  readonly at?: number;
}

/** A cut through the mesh, as cells that each lie in one element of one slice. */
interface Cut {
  readonly points: readonly Point[];
  readonly cells: Elements;
  readonly places: readonly (readonly [slice: number, element: number])[];
}

function cutAcross({ nodes, elements, thickness, speed }: SlideView, z: number): Cut {
  const slice = Math.min(speed.length - 1, Math.floor(z / thickness));
  return { points: nodes, cells: elements, places: elements.map((_, element) => [slice, element]) };
}

function cutAlong(slide: SlideView, x: number): Cut {
  const crossed = crossings(slide, x), { speed, thickness } = slide, perRow = speed.length + 1;
  if (crossed.length === 0) throw new InputError(`at is ${x}, where the section has no soil.`);
  const points = [crossed[0].low, ...crossed.map(({ high }) => high)]
    .flatMap((y) => Array.from({ length: perRow }, (_, plane): Point => [plane * thickness, y]));
  const cells = crossed.flatMap((_, row) =>
    speed.map((_, slice) => [0, 1, perRow + 1, perRow].map((step) => row * perRow + slice + step))
  );
  const places = crossed.flatMap(({ element }) =>
    speed.map((_, slice) => [slice, element] as const)
  );
  return { points, cells, places };
}

/** The mean x of the elements that slide in the section through the centroid, in m. */
function middleX({ nodes, elements, speed, leastSpeed, z, thickness }: SlideView): number {
  const speeds = speed[Math.floor(z / thickness)];
  const sliding = elements.filter((_, element) => speeds[element] >= leastSpeed).flat();
  return sliding.reduce((sum, node) => sum + nodes[node][0], 0) / sliding.length;
}

/** A section across or along a slope in three dimensions, with the soil that slides outlined. */
export function slideSectionChart(
  source: SlideSource,
  options: SlideSectionChartOptions = {},
): Chart {
  checkMechanismOptions(options, ["shade", "direction", "at"]);
  const slide = slideView(source);
  const { direction = "across", width } = options, isAcross = direction === "across";
  if (!isAcross && direction !== "along") {
    throw new InputError(`direction is ${quote(direction)}; it must be across or along.`);
  }
  const [least, most] = isAcross ? [0, slide.slopeLength] : rangeOf(slide.nodes.map(([x]) => x));
  const { at = isAcross ? slide.z : middleX(slide) } = options;
  if (typeof at !== "number" || !(at >= least && at <= most)) {
    throw new InputError(`at is ${quote(at)}; it must be from ${least} to ${most} m.`);
  }
  // A vertical on the right side of the section is taken just inside it.
  const { points, cells, places } = isAcross
    ? cutAcross(slide, at)
    : cutAlong(slide, Math.min(at, most - 1e-9 * (most - least)));
  const view = withAxes(meshView(points, width), isAcross ? {} : Z_AXIS);
  const { values, ...legend } = shadeOf(slide, options);
  const sliding = cells.filter((_, cell) =>
    slide.speed[places[cell][0]][places[cell][1]] > slide.leastSpeed
  );
  const place = `${isAcross ? "Across, at z" : "Along, at x"} = ${Number(at.toFixed(1))} m`;
  const { title = `${place}; the slide of ${rounded(slide.volume)} m³ is outlined` } = options;
  return meshDrawing(view, [
    shadeLayer(
      view,
      points,
      cells,
      places.map(([slice, element]) => values[slice][element]),
      legend,
    ),
    outlineLayer(view, points, [cells]),
    ...sliding.length
      ? [outlineLayer(view, points, [sliding], { stroke: SLIP_COLOUR, strokeWidth: 2.2 })]
      : [],
  ], title);
}
