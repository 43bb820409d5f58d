// The second looks that every analysis takes at its slope of mean soil.

import { InputError } from "../errors.ts";
import { checkModel } from "../model/check_model.ts";
import type { Model } from "../model/types/model.ts";
import type { Solution } from "../model/types/result.ts";
import { atMeans } from "../model/uncertain.ts";
import { absentMaterials } from "./doubts/absent_materials.ts";
import { coarseSublayers } from "./doubts/coarse_sublayers.ts";
import type { Doubt } from "./doubts/doubt.ts";
import { gradientUnderFill } from "./doubts/gradient_under_fill.ts";
import { nonCircular } from "./doubts/non_circular.ts";
import { byOtherMethod } from "./doubts/other_method.ts";
import { shortSection } from "./doubts/short_section.ts";
import { WATER_DOUBTS } from "./doubts/water/doubts.ts";
import { prepareSlope } from "./prepare.ts";

const DOUBTS: readonly Doubt[] = [
  absentMaterials,
  coarseSublayers,
  gradientUnderFill,
  ...WATER_DOUBTS,
  nonCircular,
  shortSection,
  byOtherMethod,
];

async function solve({ reliability: _, ...changed }: Model): Promise<Solution | undefined> {
  try {
    return (await prepareSlope(checkModel(changed))).solve();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

/** The warnings of every doubt about a checked model and its slope of mean soil. */
export async function secondLooks(model: Model, solution: Solution): Promise<string[]> {
  const warnings = [], look = { model: atMeans(model), solution, solve };
  for (const doubt of DOUBTS) warnings.push(...await doubt(look));
  return warnings;
}
