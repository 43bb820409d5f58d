import { InputError, quote, requireInteger, requireKnownKeys } from "../errors.ts";
import { levelLines } from "../geometry/contours.ts";
import type { Point, Polyline } from "../geometry/lines.ts";
import { WATER_UNIT_WEIGHT } from "../model/properties.ts";
import { materialNames } from "../model/section_of.ts";
import type { Solution } from "../model/types/result.ts";
import type { SeepageMoment, SeepageResult } from "../model/types/seepage.ts";
import { daysOf } from "../model/water.ts";
import { rangeOf } from "./axes.ts";
import { boundaryLayers, boundaryPondLayers } from "./layers/boundary_layers.ts";
import { linesLayer } from "./layers/drawing.ts";
import { sectionDrawing, sectionView } from "./layers/section_view.ts";
import { soilLayers } from "./layers/soil_layers.ts";
import { pondLayer } from "./layers/water_layers.ts";
import { type Chart, INK, PHREATIC_COLOUR, SLIP_COLOUR, WATER_COLOUR } from "./theme.ts";

/** What a flow net shows. */
export interface FlowNetChartOptions {
  /** What `analyse` or `realisation` gave for the same model, for its slip surface. */
  readonly result?: Solution;
  /** With seepage through time, one of its days. Default: the result's critical day, or the first. */
  readonly day?: number;
  /** The number of equal drops of head, from 2 to 100. Default 12. */
  readonly drops?: number;
  /** Whether to draw the keys of lines and materials. Default true. */
  readonly legend?: boolean;
  /** The greatest width, in pixels. Default 640. */
  readonly width?: number;
}

const DROPS = 12, MOST_DROPS = 100;
/** The number of channels where cells cannot be square, and the range in which they are made so. */
const CHANNELS = 5, FEWEST_CHANNELS = 1.5, MOST_CHANNELS = 30;
/** A last channel that carries less than this share of the others gets no flow line. */
const THINNEST_CHANNEL = 0.05;
/** Heads that differ by less than this, in m, are those of still water. */
const STILL = 1e-6;

/** The parts of a line that are no higher than `level`. */
function partsBelow(line: Polyline, level: number): Polyline[] {
  const parts: Point[][] = [[]];
  line.forEach(([x, y], at) => {
    const [lastX, lastY] = line[at - 1] ?? [x, y];
    if (lastY > level !== y > level) {
      parts.at(-1)!.push([lastX + (x - lastX) * (level - lastY) / (y - lastY), level]);
    }
    if (y <= level) parts.at(-1)!.push([x, y]);
    else if (parts.at(-1)!.length) parts.push([]);
  });
  return parts.filter((part) => part.length > 1);
}

/** Lines of equal total head in the saturated soil, and the drop from one to the next in m. */
function equipotentials(
  { nodes, elements, model }: SeepageResult,
  { porePressure }: SeepageMoment,
  drops: number,
): { lines: Polyline[]; drop: number } {
  const { unitWeight = WATER_UNIT_WEIGHT } = model.water!;
  const values = porePressure.map((pressure, node) => pressure / unitWeight + nodes[node][1]);
  const saturated = values.filter((_, node) => porePressure[node] >= 0);
  const [lowest, highest] = saturated.length ? rangeOf(saturated) : [0, 0];
  if (highest - lowest < STILL) return { lines: [], drop: 0 };
  const drop = (highest - lowest) / drops;
  // Pore pressure is positive where a line lies below the level of its own head.
  const lines = Array.from({ length: drops - 1 }, (_, at) => lowest + (at + 1) * drop)
    .flatMap((head) =>
      levelLines({ nodes, elements, values }, head).flatMap((line) => partsBelow(line, head))
    );
  return { lines, drop };
}

/** In one uniform soil each channel carries √(kh·kv) times a drop, which makes its cells square. */
function flowLines(
  { nodes, elements, model }: SeepageResult,
  { streamFunction: values, discharge }: SeepageMoment,
  drop: number,
): { lines: Polyline[]; channel: number } {
  if (!values || !(discharge > 0)) return { lines: [], channel: 0 };
  const [first, ...others] = materialNames(model), [, total] = rangeOf(values);
  const { conductivity, conductivityRatio = 1 } = model.materials[first];
  const square = others.length === 0 && typeof conductivity === "number"
    ? conductivity * Math.sqrt(conductivityRatio) * drop
    : 0;
  const fits = total >= FEWEST_CHANNELS * square && total <= MOST_CHANNELS * square;
  const channel = fits ? square : total / CHANNELS;
  const count = Math.ceil(total / channel - THINNEST_CHANNEL) - 1;
  const lines = Array.from({ length: count }, (_, at) => (at + 1) * channel)
    .flatMap((level) => levelLines({ nodes, elements, values }, level));
  return { lines, channel };
}

/**
 * The flow net of a section at true scale: its boundaries, the phreatic line, the equipotentials of
 * the saturated soil, and flow lines that bound channels of equal discharge. A flow that changes
 * with time has flow lines only on day 0, when it is steady.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 * import { readModel, seepage } from "slipfield";
 * assert("layer" in flowNetChart(await seepage(await readModel("data/templates/zoned-dam.yaml"))));
 * ```
 */
export function flowNetChart(flow: SeepageResult, options: FlowNetChartOptions = {}): Chart {
  requireKnownKeys("options", options, ["result", "day", "drops", "legend", "width"]);
  if (!flow?.nodes) throw new InputError("flowNetChart draws what seepage gives.");
  const days = flow.times.map((time) => time.day), { model } = flow;
  const {
    result,
    day = result?.criticalDay ?? days[0],
    drops = DROPS,
    legend = true,
    width = 640,
  } = options;
  if (!days.includes(day)) {
    throw new InputError(`day is ${quote(day)}; it must be one of ${quote(days)}.`);
  }
  requireInteger("drops", drops, 2, MOST_DROPS);
  const time = flow.times[days.indexOf(day)], view = sectionView(model, { width });
  const heads = equipotentials(flow, time, drops), streams = flowLines(flow, time, heads.drop);
  const slip = result?.times ? result.times.find((each) => each.day === day) : result;
  const kinds = [
    {
      name: `Equipotential, every ${Number(heads.drop.toPrecision(3))} m of head`,
      lines: heads.lines,
      colour: INK,
      thickness: 0.7,
    },
    {
      name: `Flow line, every ${streams.channel.toExponential(1)} m³/s per m`,
      lines: streams.lines,
      colour: WATER_COLOUR,
      thickness: 1.1,
    },
    { name: "Phreatic line", lines: time.phreaticLines, colour: PHREATIC_COLOUR, thickness: 2 },
    {
      name: `Critical surface, FS = ${slip?.fs.toFixed(3)}`,
      lines: slip?.surface.polyline ? [slip.surface.polyline] : [],
      colour: SLIP_COLOUR,
      thickness: 2.4,
    },
  ].filter(({ lines }) => lines.length > 0);
  const stroke = {
    field: "kind",
    type: "nominal",
    title: null,
    scale: { domain: kinds.map(({ name }) => name), range: kinds.map(({ colour }) => colour) },
    legend: legend
      ? { orient: "bottom", direction: "vertical", offset: 6, symbolType: "stroke" }
      : null,
  };
  const discharge = `${time.discharge.toExponential(2)} m³/s per m`;
  return sectionDrawing(view, [
    ...model.water!.reservoir
      ? [pondLayer(view, [[0, time.level]])]
      : boundaryPondLayers(view, day),
    ...soilLayers(view, legend),
    ...kinds.map(({ name, lines, thickness }) =>
      linesLayer(view.frame, lines.map((points) => ({ points, kind: name })), {
        strokeWidth: thickness,
      }, { stroke })
    ),
    ...boundaryLayers(view, day),
  ], daysOf(model) ? `Day ${day}: discharge ${discharge}` : `Steady discharge ${discharge}`);
}
