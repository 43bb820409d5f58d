// Nails, anchors, sheets and piles.

import * as z from "zod";
import { quote } from "../../errors.ts";
import { barLength } from "../../geometry/bars.ts";
import { levelAt, type Point, type Polyline } from "../../geometry/lines.ts";
import { named, optional, required } from "../schema/keys.ts";
import { POINT, type Report, strict, under } from "../schema/pieces.ts";
import { uncertain } from "../schema/property.ts";
import type { Reinforcement } from "../types/model.ts";
import type { LoadKind } from "./load.ts";

const CAPACITY = uncertain([0, 1e9]), DEFAULT_SPACING = 1;
const PULL_KEYS = ["tensile", "bond", "bondLength", "headCapacity"] as const;

/** How far a bar may stand out of the ground, in m, as its head does. */
const PROTRUSION = 0.1;

const BAR = named(
  "Reinforcement",
  "A straight nail, anchor, sheet or pile. Its pull acts along it where the slip crosses, and is the least that its capacities allow.",
  strict({
    head: required(POINT, "Its end at the face.", { unit: "m" }),
    tail: required(POINT, "Its end in the ground.", { unit: "m" }),
    tensile: optional(CAPACITY, "The pull that breaks it.", { unit: "kN" }),
    bond: optional(CAPACITY, "The pull-out resistance of each m beyond the slip.", {
      unit: "kN/m",
    }),
    bondLength: optional(
      z.number().positive(),
      "How much of it is bonded, from the tail. Without it, all is.",
      { unit: "m" },
    ),
    headCapacity: optional(
      CAPACITY,
      "What its head holds, to which the bond inside the sliding mass adds. Without it, the head never fails.",
      { unit: "kN" },
    ),
    shear: optional(
      CAPACITY,
      "For a pile, in place of the other capacities: a horizontal force against the sliding.",
      { unit: "kN" },
    ),
    spacing: optional(
      z.number().min(1e-3).max(1e4),
      "The distance between bars along the slope, by which the capacities are divided.",
      { unit: "m", default: DEFAULT_SPACING },
    ),
    application: optional(
      z.enum(["passive", "active"]),
      "A passive force is divided by the factor of safety, and an active one is not.",
      { default: "passive" },
    ),
  }),
);

/** A point of the bar that is in the air or beyond the section. It may end in the rigid base. */
function pointOutside({ head, tail }: Reinforcement, ground: Polyline): Point | undefined {
  const underCorners = ground.map(([x]) => (x - head[0]) / (tail[0] - head[0]))
    .filter((share) => share > 0 && share < 1);
  return [0, 1, ...underCorners]
    .map((share): Point => [
      head[0] + share * (tail[0] - head[0]),
      head[1] + share * (tail[1] - head[1]),
    ])
    .find(([x, y]) =>
      x < ground[0][0] - PROTRUSION || x > ground.at(-1)![0] + PROTRUSION ||
      [-PROTRUSION, 0, PROTRUSION].every((aside) => y > levelAt(ground, x + aside) + PROTRUSION)
    );
}

function checkBar(bar: Reinforcement, ground: Polyline, bottom: number, report: Report): void {
  const pull = PULL_KEYS.find((key) => bar[key] !== undefined), outside = pointOutside(bar, ground);
  if (barLength(bar) === 0) report([], "has its head and its tail at one point.");
  if (outside) {
    const place = quote(outside.map((value) => Number(value.toFixed(3))));
    report([], `lies outside the ground at ${place}. A point is [x, level].`);
  } else if (Math.max(bar.head[1], bar.tail[1]) < bottom) {
    report([], `lies outside the ground, wholly below the bottom at ${bottom}.`);
  }
  if (bar.shear !== undefined) {
    if (pull) report([pull], "is for a bar that pulls, and shear for a pile; keep one kind.");
  } else if (bar.tensile === undefined && bar.bond === undefined) {
    report([], "needs tensile or bond, or shear if it is a pile.");
  } else if (bar.bondLength !== undefined && bar.bond === undefined) {
    report(["bondLength"], "needs bond.");
  }
}

export const REINFORCEMENT: LoadKind = {
  keys: { reinforcement: optional(z.array(BAR).max(200), "Nails, anchors, sheets and piles.") },
  needsGround: true,

  check({ section, reinforcement = [] }, report) {
    reinforcement.forEach((bar, index) =>
      checkBar(
        bar,
        section.ground!,
        section.bottom!,
        under(["reinforcement", index], report),
      )
    );
  },

  primitives: ({ reinforcement = [] }) => ({
    bars: reinforcement.map(({ head, tail, spacing = DEFAULT_SPACING, ...bar }) => ({
      head,
      tail,
      tensile: (bar.tensile ?? Infinity) / spacing,
      bond: (bar.bond ?? Infinity) / spacing,
      bondLength: bar.bondLength ?? Infinity,
      headCapacity: (bar.headCapacity ?? Infinity) / spacing,
      shear: bar.shear === undefined ? undefined : bar.shear / spacing,
      active: bar.application === "active",
    })),
  }),
};
