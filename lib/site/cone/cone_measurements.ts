// Soundings on a section, as the measurements that condition a field.

import { levelAt } from "../../geometry/lines.ts";
import { rounded, type Warn } from "../site_material.ts";
import type { ConeSite } from "./cone_site.ts";
import type { Located } from "./layering.ts";
import type { Trace } from "./trace_grid.ts";

/** A value at a point, as a material's `measurements` takes it. */
export interface ConeMeasurement {
  /** What was measured. */
  readonly property: "cohesion" | "frictionAngle";
  /** Across the section, in m. */
  readonly x: number;
  /** The level, in m. */
  readonly y: number;
  /** In kPa or degrees. */
  readonly value: number;
  /** The standard deviation of its own error. What all share is in the model factor. */
  readonly sd: number;
}

export interface LayerField {
  readonly property: ConeMeasurement["property"];
  /** The depth of the layer's top, in m. */
  readonly top: number;
  readonly cov: number;
  /** Horizontal and vertical, in m. */
  readonly scales: readonly [number, number];
}

/** The cov of an electric cone's own error is 5 to 15% (Phoon and Kulhawy 1999). In φ′, 5% is 0.23°. */
const READING_COV = { cohesion: 0.05, frictionAngle: 0.007 };
/** A sounding further from the section than this share of the horizontal scale says too little of it. */
const FURTHEST_OFFSET = 0.1;
/** Measurements stand for stretches of one of these lengths in m, about a quarter of the vertical scale. */
const STRETCHES = [0.1, 0.25, 0.5, 1, 2, 5];
/** The shortest stretch is taken of which no more than this many make up the vertical scale. */
const MOST_STRETCHES_IN_A_SCALE = 6;
const MOST_MEASUREMENTS = 1000;

/** A sounding's x, and its distance from the section, in m. */
function placeOnSection(
  { sounding: { name, position } }: Located,
  { at = {}, line }: ConeSite,
): [x: number, offset: number] | undefined {
  if (Object.hasOwn(at, name)) return [at[name], 0];
  if (!line || !position) return undefined;
  const [[east, north], to] = line, angle = Math.atan2(to[1] - north, to[0] - east);
  const [dx, dy] = [position[0] - east, position[1] - north];
  return [
    dx * Math.cos(angle) + dy * Math.sin(angle),
    Math.abs(dy * Math.cos(angle) - dx * Math.sin(angle)),
  ];
}

/** For each sounding on the section, the geometric mean of its readings over each short stretch. */
export function coneMeasurements(
  traces: readonly (Trace & Located)[],
  { property, top, cov, scales: [horizontal, vertical] }: LayerField,
  site: ConeSite,
  warn: Warn,
): ConeMeasurement[] {
  const placed = traces.flatMap((trace) => {
    const [x, offset = 0] = placeOnSection(trace, site) ?? [], { name } = trace.sounding;
    if (x === undefined) {
      if (site.line) warn(`${name} has no position, and conditions nothing.`);
    } else if (trace.level === undefined) {
      warn(
        `${name} has no level, and conditions nothing. Give the option groundLevel (--ground-level).`,
      );
    } else if (offset > FURTHEST_OFFSET * horizontal) {
      warn(`${name} is ${rounded(offset)} m from the section, too far to condition it.`);
    } else return { ...trace, x: Number(x.toFixed(2)), offset, level: trace.level };
    return [];
  });
  const length = placed.reduce((sum, { depth }) => sum + depth.at(-1)! - depth[0], 0);
  const stretch =
    STRETCHES.find((each) =>
      each >= Math.max(vertical / MOST_STRETCHES_IN_A_SCALE, length / MOST_MEASUREMENTS)
    ) ??
      STRETCHES.at(-1)!;
  const { ground } = site;
  return placed.flatMap(({ depth, values, x, offset, level }) => {
    // Off the section, a reading is the section's value plus a scatter of σ·√(1/ρ² − 1).
    const error = Math.hypot(
      READING_COV[property],
      cov * Math.sqrt(Math.expm1(4 * offset / horizontal)),
    );
    const stretches = Map.groupBy(depth.keys(), (at) => Math.floor(depth[at] / stretch + 1e-6));
    return [...stretches.values()].map((places) => {
      const mean = (of: (at: number) => number): number =>
        places.reduce((sum, at) => sum + of(at), 0) / places.length;
      const value = Math.exp(mean((at) => Math.log(values[at])));
      const y = Number((level - top - mean((at) => depth[at])).toFixed(3));
      return { property, x, y, value: rounded(value), sd: Number((error * value).toPrecision(2)) };
    }).filter(({ y }) =>
      !ground || (x >= ground[0][0] && x <= ground.at(-1)![0] && y <= levelAt(ground, x))
    );
  });
}
