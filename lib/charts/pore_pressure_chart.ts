import { InputError, quote, requireKnownKeys } from "../errors.ts";
import { outlineEdges, regionAbove } from "../geometry/contours.ts";
import type { Point, Polyline } from "../geometry/lines.ts";
import type { Solution } from "../model/types/result.ts";
import type { PoreWater } from "../model/types/seepage.ts";
import { daysOf, stretchesOf } from "../model/water.ts";
import { pondLine } from "../seepage/stretches.ts";
import { rangeOf } from "./axes.ts";
import { cornerLabel, polygon, polyline } from "./layers/drawing.ts";
import {
  meshDrawing,
  type MeshView,
  meshView,
  outlineLayer,
  pathLayer,
} from "./layers/mesh_layers.ts";
import { sliderChart } from "./slider_chart.ts";
import { type Chart, PHREATIC_COLOUR, SLIP_COLOUR, WATER_COLOUR } from "./theme.ts";

/** What a chart of pore pressure shows. */
export interface PorePressureChartOptions {
  /** What `analyse` or `realisation` gave for the same model, for each day's slip surface and FS. */
  readonly result?: Solution;
  /** One of the seepage's days. Default: all of them, with a slider. */
  readonly day?: number;
  /** Whether to draw the colour bar. Default true. */
  readonly legend?: boolean;
  /** The greatest width, in pixels. Default 520. */
  readonly width?: number;
}

/** Equal ranges of pore pressure, each from its level up to the next. */
interface Bands {
  /** In kPa. */
  readonly levels: readonly number[];
  readonly colours: readonly string[];
}

const MOST_BANDS = 16;
/** The room for the factor of safety above ground and water, as a share of the width. */
const HEADROOM = 0.03;
/** Red, green and blue of the greatest suction and the greatest pressure. */
const DRY = [166, 97, 26], WET = [33, 102, 172];
const POND_COLOUR = "#cdeef0";

/** Round bands that hold every day's pressures, paler towards zero, which is always an edge. */
function bandsOf({ times }: PoreWater): Bands {
  const [least, most] = rangeOf([-1, 1, ...times.flatMap((time) => rangeOf(time.porePressure))]);
  const finest = (most - least) / MOST_BANDS, decade = 10 ** Math.floor(Math.log10(finest));
  const step = [1, 2, 2.5, 5, 10].map((each) => each * decade).find((each) => each >= finest)!;
  const below = Math.ceil(-least / step), above = Math.ceil(most / step);
  const places = Array.from({ length: below + above }, (_, at) => at - below);
  return {
    levels: places.map((place) => Number((place * step).toPrecision(6))),
    colours: places.map((place) => {
      const [full, depth] = place < 0 ? [DRY, -place / (below + 1)] : [WET, (place + 1) / above];
      return `rgb(${full.map((each) => Math.round(255 + (each - 255) * depth))})`;
    }),
  };
}

function pathOf(view: MeshView, loops: readonly Polyline[]): string {
  return loops.map((loop) => {
    const points = view.place(loop).map((point) => point.map(Math.round))
      .filter((point, at, all) => String(point) !== String(all[at - 1]));
    // Points inside a level or upright run are left out. Repeated points had to go first, or both
    // copies of a corner would seem to lie inside a run.
    const corners = points.filter((point, at) =>
      [0, 1].every((axis) =>
        points[at - 1]?.[axis] !== point[axis] || points[at + 1]?.[axis] !== point[axis]
      )
    );
    return `M${corners.flat().join(" ")}z`;
  }).join("");
}

function toMillimetres(line: Polyline): Point[] {
  return line.map(([x, y]) => [Number(x.toFixed(3)), Number(y.toFixed(3))]);
}

/** Gives a function that draws one day. Each band is painted over the lower ones. */
function dayPainter(
  flow: PoreWater,
  options: PorePressureChartOptions,
): (time: PoreWater["times"][number]) => Chart {
  const { nodes, elements, times, model } = flow, { result, legend = true, width = 520 } = options;
  const ground = model.section.ground!, [left, right] = [ground[0][0], ground.at(-1)![0]];
  const [lowest, crest] = rangeOf(ground.map(([, y]) => y));
  const highest = Math.max(crest, ...times.map(({ level }) => level));
  const view = meshView([...nodes, [left, highest + HEADROOM * (right - left)]], width);
  const { levels, colours } = bandsOf(flow), outline = outlineEdges(elements), { frame } = view;
  const fill = {
    field: "porePressure",
    type: "quantitative",
    title: "Pore pressure (kPa)",
    scale: { type: "threshold", domain: levels.slice(1), range: colours },
    legend: legend
      ? {
        titleOrient: "right",
        gradientLength: Math.max(120, view.height - 8),
        gradientThickness: 10,
        format: "~f",
      }
      : null,
  };
  const tooltip = { field: "porePressure", type: "quantitative", title: "From (kPa)" };
  const edge = outlineLayer(view, nodes, [elements]), steady = !daysOf(model);

  return ({ day, porePressure: values, phreaticLines }) => {
    const bands = levels.map((porePressure) => ({
      day,
      porePressure,
      _path: pathOf(view, regionAbove({ nodes, elements, values }, outline, porePressure)),
    })).filter(({ _path }) => _path);
    const surface = pondLine({ ground, bottom: lowest }, stretchesOf(model), day);
    const top = surface.map(([x, y]): Point => [x, Math.max(y, lowest)]);
    const pond: Point[] = [...top, [right, lowest], [left, lowest]];
    const moment = steady ? result : result?.times?.find((time) => time.day === day),
      slip = moment?.surface.polyline;
    return meshDrawing(view, [
      polygon(frame, pond.some(([, y]) => y > lowest) ? pond : [], POND_COLOUR, {
        stroke: WATER_COLOUR,
        strokeWidth: 1,
      }),
      pathLayer(view, bands, { strokeWidth: 0 }, { fill, tooltip }),
      edge,
      ...phreaticLines.map((line) =>
        polyline(frame, toMillimetres(line), {
          stroke: PHREATIC_COLOUR,
          strokeWidth: 1.8,
          strokeDash: [6, 3],
        })
      ),
      ...slip
        ? [polyline(frame, toMillimetres(slip), { stroke: SLIP_COLOUR, strokeWidth: 2.4 })]
        : [],
      ...moment ? [cornerLabel(frame, ground, view.corner[1], `FS = ${moment.fs.toFixed(3)}`)] : [],
    ], steady ? "Steady flow" : `Day ${day}`);
  };
}

/**
 * Pore pressure on the section at true scale, with the open water, the phreatic line (dashed) and
 * the slip surface. Colours are the same on all days. A slider starts on the critical day.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 * import { readModel, seepage } from "slipfield";
 * assert("params" in porePressureChart(await seepage(await readModel("data/models/drawdown.yaml"))));
 * ```
 */
export function porePressureChart(
  flow: PoreWater,
  options: PorePressureChartOptions = {},
): Chart {
  requireKnownKeys("options", options, ["result", "day", "legend", "width"]);
  if (!flow?.nodes) throw new InputError("porePressureChart draws what seepage gives.");
  const days = flow.times.map((time) => time.day), { result, day } = options;
  if (day !== undefined && !days.includes(day)) {
    throw new InputError(`day is ${quote(day)}; it must be one of ${quote(days)}.`);
  }
  if (result && String(result.times?.map((time) => time.day)) !== String(daysOf(flow.model))) {
    throw new InputError(`result must have the same days as the seepage, ${quote(days)}.`);
  }
  const paint = dayPainter(flow, options);
  if (!daysOf(flow.model)) return paint(flow.times[0]);
  if (day !== undefined) return paint(flow.times[days.indexOf(day)]);
  const frames = flow.times.map((time) => ({ label: `Day ${time.day}`, chart: paint(time) }));
  return sliderChart(frames, { name: "Time", start: days.indexOf(result?.criticalDay ?? days[0]) });
}
