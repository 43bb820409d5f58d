// Forces on the ground that act along a line, such as those of a wall or a crane's track.

import * as z from "zod";
import { named, optional, required } from "../schema/keys.ts";
import { COORDINATE, strict } from "../schema/pieces.ts";
import { uncertain } from "../schema/property.ts";
import type { LoadKind } from "./load.ts";

const FORCE = uncertain([-1e7, 1e7]), FORCE_FACTS = { unit: "kN/m", default: 0 };

const LINE_LOAD = named(
  "LineLoad",
  "A force on the ground, for each m along the slope.",
  strict({
    x: required(COORDINATE, "Where it acts.", { unit: "m" }),
    vertical: optional(FORCE, "Its vertical part, positive downwards.", FORCE_FACTS),
    horizontal: optional(FORCE, "Its horizontal part, positive to the right.", FORCE_FACTS),
  }),
);

export const LINE_LOADS: LoadKind = {
  keys: { lineLoads: optional(z.array(LINE_LOAD).max(200), "Forces on the ground.") },
  needsGround: true,

  check({ section, lineLoads = [] }, report) {
    const left = section.ground![0][0], right = section.ground!.at(-1)![0];
    lineLoads.forEach(({ x, vertical, horizontal }, index) => {
      if (x < left || x > right) {
        report(["lineLoads", index, "x"], `is ${x}; the ground runs from ${left} to ${right}.`);
      }
      if (vertical === undefined && horizontal === undefined) {
        report(["lineLoads", index], "needs a vertical or a horizontal force.");
      }
    });
  },

  primitives: ({ lineLoads = [] }) => ({
    pointForces: lineLoads.map(({ x, vertical = 0, horizontal = 0 }) => ({
      x,
      vertical,
      horizontal,
    })),
  }),
};
