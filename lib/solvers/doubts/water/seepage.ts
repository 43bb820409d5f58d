// The second looks at a slope under seepage.

import { SeepageFailure } from "../../reservoir/section_flow.ts";
import type { Doubt, Look } from "../doubt.ts";
import { bothSides } from "./both_sides.ts";
import { coarseSeepage, frontMissed, shortWetSlide } from "./coarse_mesh.ts";
import { skippedDay } from "./skipped_day.ts";
import { suctionCarries, suctionUnused } from "./suction.ts";

/** `sectionFlow` keeps only the last seepage, so those that reuse the model's own come first. */
const DOUBTS: readonly Doubt[] = [
  suctionUnused,
  suctionCarries,
  frontMissed,
  shortWetSlide,
  coarseSeepage,
  skippedDay,
  bothSides,
];

export async function seepageDoubts(look: Look): Promise<string[]> {
  const warnings: string[] = [];
  const solve: Look["solve"] = (changed) =>
    look.solve(changed).catch((error) => {
      if (!(error instanceof SeepageFailure)) throw error;
      warnings.push(`A check on this result could not be made. ${error.message}`);
      return undefined;
    });
  for (const doubt of DOUBTS) warnings.push(...await doubt({ ...look, solve }));
  return warnings;
}
