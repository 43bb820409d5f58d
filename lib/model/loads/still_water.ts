// Water that stands at a piezometric line. It gives pore pressure in the soil, and where the line is
// above the ground it is a pond, which presses on the ground. Its keys are among those of `water`.

import { checkLine } from "../schema/pieces.ts";
import type { LoadKind } from "./load.ts";

export const STILL_WATER: LoadKind = {
  keys: {},
  needsGround: true,

  check({ water }, report) {
    if (water?.piezometricLine) {
      checkLine(water.piezometricLine, ["water", "piezometricLine"], report);
      if (water.ru !== undefined) {
        report(["water", "ru"], "and water.piezometricLine both give pore pressure; keep one.");
      }
    }
  },

  primitives: ({ water }) => ({ piezometricLine: water?.piezometricLine }),
};
