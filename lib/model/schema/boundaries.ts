// The boundaries of seepage: their keys, and what makes a set of them unsound.

import * as z from "zod";
import { LENGTH_TOLERANCE } from "../../geometry/cross_section.ts";
import type { Polyline } from "../../geometry/lines.ts";
import { footOf, headRange } from "../../seepage/stretches.ts";
import type { Model, WaterBoundary } from "../types/model.ts";
import { stretchesOf } from "../water.ts";
import { named, optional, required } from "./keys.ts";
import { COORDINATE, type Report, strict, under, untilReported } from "./pieces.ts";

export const DAY: z.ZodNumber = z.number().min(0).max(1e6);
/** Pairs of a day and a level in m. */
export const LEVELS: z.ZodType = z.array(z.tuple([DAY, COORDINATE])).min(1).max(10_000);

export const BOUNDARY: z.ZodType = named(
  "WaterBoundary",
  "A stretch of the section's edge. It has a `level`, or is a `drain`, or is `sealed`.",
  strict({
    on: required(z.enum(["ground", "left", "right", "bottom"]), "The edge that it lies on."),
    from: optional(
      COORDINATE,
      "The x at which it starts, on the ground or the bottom. Without it, at the left side.",
      { unit: "m" },
    ),
    to: optional(COORDINATE, "The x at which it ends. Without it, at the right side.", {
      unit: "m",
    }),
    level: optional(
      z.union([COORDINATE, LEVELS]),
      "The level of the water against it, or pairs of a day and a level. Above that it is a seepage face. On the ground the water has its weight too.",
      { unit: "m" },
    ),
    drain: optional(z.literal(true), "Water may leave through it at zero pressure."),
    sealed: optional(
      z.literal(true),
      "No water crosses it. On the ground it may have a `level` too: that of a pond on a lining.",
    ),
  }),
);

function checkKind({ on, level, drain, sealed }: WaterBoundary, report: Report): void {
  if (level === undefined && !drain && !sealed) {
    report([], "needs a level, or drain: true, or sealed: true.");
  } else if (drain && (sealed || level !== undefined)) {
    report(["drain"], `and ${sealed ? "sealed" : "level"} contradict each other; keep one.`);
  } else if (sealed && level !== undefined && on !== "ground") {
    report(["sealed"], "and level contradict each other, except on the ground; keep one.");
  }
}

function checkPlace(
  boundary: WaterBoundary,
  ground: Polyline,
  bottom: number,
  report: Report,
): void {
  const left = ground[0][0], right = ground.at(-1)![0], { on, from = left, to = right } = boundary;
  if (on === "left" || on === "right") {
    for (const key of ["from", "to"] as const) {
      if (key in boundary) report([key], "is an x, which a side does not have; remove it.");
    }
    if (ground.at(on === "left" ? 0 : -1)![1] - bottom > LENGTH_TOLERANCE) return;
    report(
      ["on"],
      `is "${on}", but the ground comes down to the bottom there, so that side has no height. Put the boundary on the ground.`,
    );
  } else if (from >= right || to <= left) {
    report([], `lies outside the section, which runs from x = ${left} to ${right} m.`);
  } else if (to <= from) report(["to"], `is ${to}; it must be greater than from, ${from}.`);
}

function checkOverlaps(model: Model, report: Report): void {
  const stretches = stretchesOf(model);
  stretches.forEach(({ on, from, to }, at) => {
    const shared = (other: number): number[] => [
      Math.max(from, stretches[other].from),
      Math.min(to, stretches[other].to),
    ];
    const other = stretches.findIndex((each, other) =>
      other < at && each.on === on && shared(other)[1] > shared(other)[0]
    );
    if (other < 0) return;
    const where = on === "left" || on === "right"
      ? `${on} side`
      : `${on}, from x = ${shared(other).join(" to ")} m`;
    report(
      [at],
      `overlaps water.boundaries[${other}] on the ${where}; give each place one boundary.`,
    );
  });
}

/** Refuses water that can only fill the section: behind a sealed face, or from one side alone. */
function checkOutlet(model: Model, report: Report): void {
  const outline = { ground: model.section.ground!, bottom: model.section.bottom! };
  const stretches = stretchesOf(model), { days, initialRain } = model.water!;
  const moments = new Set([
    0,
    ...stretches.flatMap(({ levels = [] }) => levels.map(([day]) => day)),
  ]);
  let highest = -Infinity, outlet = Infinity;
  for (const day of moments) {
    const range = headRange(outline, stretches, day);
    [highest, outlet] = [Math.max(highest, range.source), Math.min(outlet, range.outlet)];
    if (outlet < highest) return;
  }
  const advice = "Add a drain or a lower level, or leave some low ground open as a seepage face.";
  if (outlet === Infinity) {
    return report([], `seal every edge, which leaves water nowhere to leave. ${advice}`);
  }
  const holdsBack = stretches.some(({ on, sealed, levels }, at) =>
    on === "ground" && sealed && !levels && footOf(outline, stretches, at) < highest
  );
  const open = stretches.filter(({ sealed }) => !sealed);
  const oneSide = open.length === 1 && open[0].on !== "ground" && highest > -Infinity;
  if (!holdsBack && !(oneSide && !days && !initialRain)) return;
  report(
    [],
    `leave water nowhere to leave: it enters at a level of ${highest} m, and every edge below that ` +
      `is sealed. ${advice} For still water, use water.piezometricLine.`,
  );
}

/** `report` takes paths from `water.boundaries`. */
export function checkBoundaries(model: Model, report: Report): void {
  const { ground, bottom } = model.section;
  untilReported(
    report,
    (report) =>
      model.water!.boundaries!.forEach((boundary, at) => {
        checkKind(boundary, under([at], report));
        checkPlace(boundary, ground!, bottom!, under([at], report));
      }),
    (report) => checkOverlaps(model, report),
    (report) => checkOutlet(model, report),
  );
}
