// A pseudo-static earthquake, which is a body force in proportion to the soil's weight.

import * as z from "zod";
import { named, optional } from "../schema/keys.ts";
import { strict } from "../schema/parts.ts";
import { uncertain } from "../schema/property.ts";
import type { LoadKind } from "./load.ts";

const SEISMIC_KEYS = named(
  "Seismic",
  "Pseudo-static earthquake loads, as shares of the weight.",
  strict({
    kh: optional(
      uncertain([0, 2]),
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
  }),
);

export const SEISMIC: LoadKind = {
  keys: { seismic: optional(SEISMIC_KEYS, "Earthquake loads.") },
  needsGround: false,
  primitives: ({ seismic }) => ({ kh: seismic?.kh ?? 0, kv: seismic?.kv ?? 0 }),
};
