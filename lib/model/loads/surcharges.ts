// Vertical pressures on the ground, such as those of a road or a footing.

import * as z from "zod";
import { named, optional, required } from "../schema/keys.ts";
import { COORDINATE, strict } from "../schema/pieces.ts";
import { uncertain } from "../schema/property.ts";
import type { LoadKind } from "./load.ts";

const PRESSURE = uncertain([0, 1e6]);

const SURCHARGE = named(
  "Surcharge",
  "A vertical pressure on the ground, which varies linearly.",
  strict({
    from: required(COORDINATE, "The x at which it starts.", { unit: "m" }),
    to: required(COORDINATE, "The x at which it ends.", { unit: "m" }),
    pressure: required(PRESSURE, "The pressure at `from`.", { unit: "kPa" }),
    pressureTo: optional(PRESSURE, "The pressure at `to`, if it is not the same.", { unit: "kPa" }),
  }),
);

export const SURCHARGES: LoadKind = {
  keys: { surcharges: optional(z.array(SURCHARGE).max(200), "Pressures on the ground.") },
  needsGround: true,

  check({ section, surcharges = [] }, report) {
    const left = section.ground![0][0], right = section.ground!.at(-1)![0];
    surcharges.forEach(({ from, to }, index) => {
      if (to <= from) {
        report(["surcharges", index, "to"], `is ${to}; it must be above from, which is ${from}.`);
      } else if (left < right && (to <= left || from >= right)) {
        report(
          ["surcharges", index],
          `runs from ${from} to ${to}, and misses the ground, which runs from ${left} to ${right}.`,
        );
      }
    });
  },

  primitives: ({ surcharges = [] }) => ({
    tractions: surcharges.map(({ from, to, pressure, pressureTo = pressure }) => ({
      from,
      to,
      pressure,
      pressureTo,
    })),
  }),
};
