// Layers that draw slip surfaces: the critical one, its slices, and those that a search tried.

import { levelAt, type Polyline } from "../../geometry/lines.ts";
import type { Solution } from "../../model/types/result.ts";
import type { Slice, TrialSurface } from "../../model/types/slices.ts";
import { radians } from "../../numerics/angles.ts";
import { INK, SLIP_COLOUR } from "../theme.ts";
import { linesLayer, polyline } from "./drawing.ts";
import type { SectionView } from "./section_view.ts";

/** A trial circle is drawn as this many straight pieces. */
const CHORDS = 32;
/** Colours span the lower factors of safety; the rest, beyond this share, all take the last. */
const COLOURED_SHARE = 0.85;

/** The slip lines of strength reduction, or else the one surface. */
export function slipLinesOf({ mechanism, surface }: Solution): readonly Polyline[] {
  return mechanism?.slipLines ?? (surface.polyline ? [surface.polyline] : []);
}

export function slipLayers({ frame }: SectionView, lines: readonly Polyline[]): object[] {
  const each = lines.map((points) => ({ points }));
  return lines.length === 0 ? [] : [
    linesLayer(frame, each, { stroke: "white", strokeWidth: 4.4 }),
    linesLayer(frame, each, { stroke: SLIP_COLOUR, strokeWidth: 2.4 }),
  ];
}

/** `trials` are lowest first. Each travels as one row, and Vega works out its points. */
export function trialLayer(
  { frame, height, section }: SectionView,
  trials: readonly TrialSurface[],
  legend: boolean,
): object {
  const short = (value: number): number => Number(value.toFixed(5));
  const values = trials.toReversed().map(({ x, y, radius, from, to, fs }, line) => {
    const [start, end] = [from, to]
      .map((at) => short(Math.asin(Math.max(-1, Math.min(1, (at - x) / radius)))));
    const [centreX, centreY] = [short(x), short(y)];
    return { line, fs: short(fs), centreX, centreY, radius: short(radius), start, end };
  });
  const domain = [trials[0].fs, trials[Math.floor(COLOURED_SHARE * (trials.length - 1))].fs];
  const bar = {
    gradientLength: Math.max(60, Math.min(200, height - 30)),
    gradientThickness: 12,
    titleOrient: "right",
    tickCount: 4,
  };
  return {
    data: { values },
    transform: [
      { calculate: `sequence(0, ${CHORDS + 1})`, as: "point" },
      { flatten: ["point"] },
      {
        calculate: `datum.start + (datum.end - datum.start) * datum.point / ${CHORDS}`,
        as: "angle",
      },
      { calculate: "datum.centreX + datum.radius * sin(datum.angle)", as: "x" },
      {
        calculate: `max(${section.bottom}, datum.centreY - datum.radius * cos(datum.angle))`,
        as: "y",
      },
    ],
    mark: { type: "line", strokeWidth: 0.6, clip: true, aria: false },
    encoding: {
      ...frame,
      detail: { field: "line", type: "nominal" },
      order: { field: "point", type: "quantitative" },
      stroke: {
        field: "fs",
        type: "quantitative",
        title: "Trial FS",
        scale: { scheme: "viridis", domain, clamp: true },
        legend: legend ? bar : null,
      },
      tooltip: [{ field: "fs", type: "quantitative", title: "FS", format: ".3f" }],
    },
  };
}

/** The side between each slice and the next, and the line of thrust (dashed) if there is one. */
export function sliceLayers(
  { frame, section: { ground } }: SectionView,
  { slices = [], direction, thrustLine = [] }: Solution,
): object[] {
  const leftSide = ({ x, y, width, baseAngle }: Slice): { points: Polyline } => {
    const rise = (direction === "right" ? 1 : -1) * Math.tan(radians(baseAngle)) * width / 2;
    const side = x - width / 2;
    return { points: [[side, y + rise], [side, levelAt(ground, side)]] };
  };
  return [
    linesLayer(frame, slices.slice(1).map(leftSide), { stroke: "#666666", strokeWidth: 0.5 }),
    polyline(frame, thrustLine, { stroke: INK, strokeWidth: 1.3, strokeDash: [5, 3] }),
  ];
}
