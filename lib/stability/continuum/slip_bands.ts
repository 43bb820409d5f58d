// The strain-clustering search for slip lines (Ming et al. 2024). K-means parts the elements into
// shear bands and the rest, and a line joins each band's most strained element on every vertical.

import type { Point, Polyline } from "../../geometry/lines.ts";
import { elementThicknesses, type Mesh } from "../../geometry/mesh/mesh.ts";
import { type Vertical, verticalsOf } from "../../geometry/mesh/verticals.ts";
import { type Trace, traceBands } from "./slip_trace.ts";
import { twoMeansThreshold } from "./two_means.ts";

/** The modes of failure. A kept realisation's `mode` is a place in this list. */
export const FAILURE_MODES = ["shallow", "middle", "deep", "multiple"] as const;

/** Through the face or the skin, through the toe, under the toe, or on more than one line. */
export type FailureMode = "shallow" | "middle" | "deep" | "multiple";

export interface SlipBands {
  /** The main one first. There are none if nothing is strained more than the rest. */
  readonly lines: readonly Polyline[];
  readonly mode: FailureMode;
  /** The greatest vertical depth of any line below the ground, in m. */
  readonly depth: number;
  /** Of the soil above the lines, in m³ for each metre of slope. */
  readonly volume: number;
}

/** A band with less than this share of the main band's slip is no slip line of its own. */
const LEAST_SHARE = 0.15;

/** A line whose lowest point is within this share of the slope's height of the toe is "middle". */
const NEAR_TOE = 0.05;

/** A line that is nowhere deeper than this share of the slope's height is "shallow". */
const SKIN = 0.2;

/** The toe is the lowest ground on the side of the line's lower end. */
function modeOf(mesh: Mesh, line: Polyline, depth: number): FailureMode {
  const [start, end] = [line[0], line.at(-1)!], facesRight = end[1] < start[1];
  let toe = Infinity, crest = -Infinity;
  for (const node of mesh.groundNodes) {
    const x = mesh.x[node], y = mesh.y[node];
    if (facesRight ? x >= start[0] : x <= end[0]) toe = Math.min(toe, y);
    crest = Math.max(crest, y);
  }
  const height = crest - toe, aboveToe = Math.min(...line.map(([, y]) => y)) - toe;
  const near = Math.max(NEAR_TOE * height, mesh.elementSize);
  if (depth < SKIN * height || aboveToe > near) return "shallow";
  return aboveToe < -near ? "deep" : "middle";
}

/** A trace as points, with each free end carried on to the ground. */
function lineOf(
  { stations, joins }: Trace,
  verticals: readonly Vertical[],
  spacing: number,
): Point[] {
  const outlet = (side: 0 | 1): Point[] => {
    const { vertical, y } = stations.at(-side)!, step = 2 * side - 1;
    const here = verticals[vertical], beyond = verticals[vertical + step];
    if (joins[side]) return [];
    if (!beyond) return [[here.x + step * spacing / 2, y]];
    // It comes out level through a face that is lower than it, and else straight up.
    const ground = beyond.levels[0] < y ? y : (here.levels[0] + beyond.levels[0]) / 2;
    return [[(here.x + beyond.x) / 2, ground]];
  };
  return [
    ...outlet(0),
    ...stations.map(({ vertical, y }): Point => [verticals[vertical].x, y]),
    ...outlet(1),
  ];
}

/** Prepares a mesh, and gives the search of one field of shear strain, with a value for each element. */
export function slipBandFinder(mesh: Mesh): (shearStrain: ArrayLike<number>) => SlipBands {
  const { verticals, spacing } = verticalsOf(mesh);
  // Strain times thickness is the slip, which compares a seam's thin elements fairly with the rest.
  const thickness = elementThicknesses(mesh);
  const slips = new Float64Array(thickness.length);
  return (shearStrain) => {
    for (let at = 0; at < slips.length; at++) slips[at] = shearStrain[at] * thickness[at];
    const traces = traceBands(verticals, spacing, slips, twoMeansThreshold(slips))
      .sort((a, b) => b.slip - a.slip)
      .filter(({ slip }, _, [main]) => slip >= LEAST_SHARE * main.slip);
    const depths = new Float64Array(verticals.length);
    for (const { vertical, y } of traces.flatMap(({ stations }) => stations)) {
      depths[vertical] = Math.max(depths[vertical], verticals[vertical].levels[0] - y);
    }
    const lines = traces.map((trace) => lineOf(trace, verticals, spacing));
    const depth = depths.reduce((most, each) => Math.max(most, each), 0);
    return {
      lines,
      mode: lines.length > 1 ? "multiple" : lines[0] ? modeOf(mesh, lines[0], depth) : "shallow",
      depth,
      volume: spacing * depths.reduce((sum, each) => sum + each, 0),
    };
  };
}
