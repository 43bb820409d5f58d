import type { Point } from "../../geometry/lines.ts";
import { rangeOf } from "../axes.ts";
import { label, polyline } from "../layers/drawing.ts";
import { meshDrawing, meshView, shadeLayer } from "../layers/mesh_layers.ts";
import { checkMechanismOptions, type MechanismChartOptions } from "../mesh_charts.ts";
import { type Chart, MOVEMENT_COLOURS } from "../theme.ts";
import {
  crossings,
  type SlideSource,
  slideTitle,
  slideView,
  withAxes,
  Z_AXIS,
} from "./slide_view.ts";

/** The plan is drawn from this many verticals across the section. */
const VERTICALS = 80;
/** Ground with more corners than this would be hidden by their lines. */
const MOST_CORNERS = 8;

/** The sliding mass from above, shaded by its thickness, with the corners of the ground dashed. */
export function slidePlanChart(source: SlideSource, options: MechanismChartOptions = {}): Chart {
  checkMechanismOptions(options, []);
  const slide = slideView(source),
    { speed, thickness, leastSpeed, slopeLength } = slide;
  const { width, title = slideTitle(slide) } = options;
  const [left, right] = rangeOf(slide.nodes.map(([x]) => x)), step = (right - left) / VERTICALS;
  // The slide moves down the page, as it does in the oblique view.
  const up = -slide.facing, perRow = speed.length + 1;
  const points = Array.from(
    { length: (VERTICALS + 1) * perRow },
    (_, at): Point => [at % perRow * thickness, up * (left + Math.floor(at / perRow) * step)],
  );
  const cells: number[][] = [], depths: number[] = [];
  for (let row = 0; row < VERTICALS; row++) {
    const crossed = crossings(slide, left + (row + 0.5) * step);
    speed.forEach((speeds, slice) => {
      const first = row * perRow + slice;
      cells.push([first, first + 1, first + 1 + perRow, first + perRow]);
      const sliding = crossed.filter(({ element }) => speeds[element] > leastSpeed);
      depths.push(sliding.reduce((sum, { low, high }) => sum + high - low, 0));
    });
  }
  const view = withAxes(meshView(points, width), Z_AXIS, {
    title: "x (m)",
    axis: { grid: false, tickCount: 7, labelExpr: `format(${up} * datum.value + 0, "~f")` },
  });
  const corners = source.model.section.ground!.slice(1, -1);
  return meshDrawing(view, [
    shadeLayer(view, points, cells, depths, { title: "Thickness (m)", colours: MOVEMENT_COLOURS }),
    ...(corners.length > MOST_CORNERS ? [] : corners).flatMap(([x, y]) => [
      polyline(view.frame, [[0, up * x], [slopeLength, up * x]], {
        strokeDash: [4, 3],
        strokeWidth: 0.8,
      }),
      label(view.frame, [0, up * x], `y = ${y} m`, { align: "left", dx: 4, dy: -7, fontSize: 10 }),
    ]),
  ], title);
}
