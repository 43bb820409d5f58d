// The pieces from which the schema is built.

import { closest, distance } from "fastest-levenshtein";
import * as z from "zod";
import { quote } from "../../errors.ts";
import type { Point, Polyline } from "../../geometry/lines.ts";
import type { Model } from "../types/model.ts";
import { declared } from "./keys.ts";

/** Reports a problem that involves several keys, at the one given by `path`. */
export type Report = (path: PropertyKey[], message: string) => void;

/** The report for a part of the model, whose paths start from that part's `place`. */
export function under(place: readonly PropertyKey[], report: Report): Report {
  return (path, message) => report([...place, ...path], message);
}

/** Runs the checks in turn, and stops after the first that reports, since each relies on the last. */
export function untilReported(report: Report, ...checks: ((report: Report) => void)[]): void {
  let isSound = true;
  for (const check of checks) {
    check((path, message) => {
      isSound = false;
      report(path, message);
    });
    if (!isSound) return;
  }
}

/** The optional parts of a model that a solver takes, by their keys, and what a refusal calls it. */
export interface Takes {
  readonly solver: string;
  readonly features: readonly string[];
}

/** The advice for a name that is not among the `known`: the nearest if one is near, or all. */
export function suggest(name: string, known: readonly string[]): string {
  const lower = known.map((each) => each.toLowerCase());
  const nearest = closest(name.toLowerCase(), lower) ?? "";
  const near = distance(name.toLowerCase(), nearest) <= Math.max(1, nearest.length / 3);
  return near && nearest
    ? `did you mean ${quote(known[lower.indexOf(nearest)])}?`
    : `the choices are ${known.join(", ")}.`;
}

/** An object that refuses unknown keys, and suggests the nearest known one. */
export function strict<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error(issue) {
      if (issue.code !== "unrecognized_keys") return undefined;
      const [key] = issue.keys;
      // YAML reads { mean: 28,5 } as the keys "mean" and "5".
      const advice = /^\d+$/.test(key)
        ? "write a number with a decimal point, and not a comma."
        : suggest(key, Object.keys(shape));
      return `has the unknown key ${quote(key)}; ${advice}`;
    },
  });
}

/** The most points that one line or polygon may have. */
const MOST_POINTS = 5000;

/** A coordinate in m, with room for any map grid. */
export const COORDINATE: z.ZodNumber = z.number().min(-1e8).max(1e8);

export const POINT: z.ZodType<Point> = declared(
  "Point",
  "geometry/lines.ts",
  z.tuple([COORDINATE, COORDINATE]),
);

/** A list of at least `fewest` points. */
export function points(fewest: number): z.ZodType<readonly Point[]> {
  return declared("Polyline", "geometry/lines.ts", z.array(POINT).min(fewest).max(MOST_POINTS));
}

/** Refuses a line that runs to the left anywhere, or that folds over itself in a vertical step. */
export function checkLine(line: Polyline, path: PropertyKey[], report: Report): void {
  let step = 0;
  for (let index = 1; index < line.length; index++) {
    const [x, y] = line[index], [lastX, lastY] = line[index - 1];
    if (x < lastX || (x === lastX && step * (y - lastY) < 0)) {
      return report(
        [...path, index],
        `is ${quote(line[index])}, which doubles back from ${quote(line[index - 1])}; ` +
          "the points must run from left to right, with no overhang.",
      );
    }
    step = x > lastX ? 0 : y - lastY || step;
  }
}

/** Refuses a depth, in m, that is nowhere within the soil of a section that has a ground line. */
export function checkDepth(
  { section }: Model,
  depth: number,
  path: PropertyKey[],
  report: Report,
): void {
  const thickest = Math.max(...section.ground!.map(([, y]) => y)) - section.bottom!;
  if (depth < thickest) return;
  const limit = Number(thickest.toPrecision(6));
  report(path, `is ${depth}; it must be below ${limit} m, the depth of the soil.`);
}
