// The second looks at a model's water.

import { hasSeepage } from "../../../model/water.ts";
import type { Doubt } from "../doubt.ts";
import { noStrength } from "./no_strength.ts";
import { shortLine } from "./short_line.ts";

/** Seepage's code is loaded only for a model that has some. */
const underSeepage: Doubt = async (look) =>
  hasSeepage(look.model) ? await (await import("./seepage.ts")).seepageDoubts(look) : [];

export const WATER_DOUBTS: readonly Doubt[] = [shortLine, noStrength, underSeepage];
