import {
  DAM_DISCHARGE,
  rectangularDam,
  srivastava,
  SRIVASTAVA_HEADS,
  tracy,
  TRACY_HEADS,
} from "../seepage/exact_cases.ts";

export const TITLE = "Seepage";

let square;

export const CASES = [
  ...[0.1, 0.5, 5].map((day, at) => ({
    name: `Infiltration into a dry square: suction head on day ${day} (m)`,
    source: "Tracy (2006), closed form",
    published: -TRACY_HEADS[at],
    tolerance: 0.01,
    ours: () => -(square ??= tracy(0.25, 1e-3)).heads[at],
  })),
  ...[10, 20].map((hour, at) => ({
    name: `Rain on a column over a water table: suction head after ${hour} h (cm)`,
    source: "Srivastava and Yeh (1991), closed form",
    published: -SRIVASTAVA_HEADS[at],
    tolerance: 0.001,
    ours: () => -srivastava(1, 1e-4).heads[at],
  })),
  {
    name: "Rectangular dam with a seepage face: discharge over conductivity (m)",
    source: "Dupuit's formula, which is exact here",
    published: DAM_DISCHARGE,
    tolerance: 0.001,
    ours: () => rectangularDam(0.25, 1000).states[0].flows.outflow,
  },
];
