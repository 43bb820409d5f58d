// A pseudo-static earthquake, which is a body force in proportion to the soil's weight.

import * as z from "zod";
import { GROUND_MOTION, recordProblem, SCENARIO } from "../schema/earthquake.ts";
import { named, optional } from "../schema/keys.ts";
import { strict } from "../schema/pieces.ts";
import { uncertain } from "../schema/property.ts";
import type { LoadKind } from "./load.ts";

/** In g. */
export const GREATEST_KH = 2;

const SEISMIC_KEYS = named(
  "Seismic",
  "Pseudo-static earthquake loads, as shares of the weight, and an earthquake under which the slope may slide.",
  strict({
    kh: optional(
      uncertain([0, GREATEST_KH]),
      "The horizontal coefficient, which acts in the direction of sliding.",
      { default: 0 },
    ),
    kv: optional(
      uncertain([-0.999, 2], z.number().gt(-1).max(2)),
      "The vertical coefficient, positive downwards.",
      {
        default: 0,
      },
    ),
    record: optional(
      z.union([GROUND_MOTION, z.string().max(1000)]),
      "A record for Newmark's displacement. In a model file it may be the path, from that file, of a PEER AT2 or two-column file.",
    ),
    scenario: optional(SCENARIO, "An earthquake for Bray and Travasarou's displacement."),
  }),
);

export const SEISMIC: LoadKind = {
  keys: { seismic: optional(SEISMIC_KEYS, "Earthquake loads.") },
  needsGround: false,

  check({ seismic: { record } = {} }, report) {
    const problem = typeof record === "string"
      ? "is a path, which only a model file can give. In a script, use readRecord."
      : record && recordProblem(record);
    if (problem) report(["seismic", "record"], problem);
  },

  primitives: ({ seismic }) => ({ kh: seismic?.kh ?? 0, kv: seismic?.kv ?? 0 }),
};
