// Slices and finite elements idealise bars and water in a crack differently, so a slope that has
// either is solved the other way too. Slices take a bar's force as given; elements also let the soil
// flow round the bar, or fall out of the face between bars.

import { solverFactsOf } from "../../model/solvers.ts";
import type { Model, StabilitySettings } from "../../model/types/model.ts";
import { sectionOf } from "../../model/section_of.ts";
import { defaultElementSize } from "../../geometry/mesh/size.ts";
import { byMethod, type Look } from "./doubt.ts";

/** The two methods agree within this share of FS on ordinary slopes. */
const AGREEMENT = 0.08;

function otherMethod(model: Model): StabilitySettings | undefined {
  if (model.stability.method === "strength-reduction") return { method: "spencer" };
  const { surface, range, minimumDepth } = model.stability;
  const isFreeSearch = typeof surface !== "object" && !range && !minimumDepth;
  if (!solverFactsOf(model).hasTrialSurfaces || !isFreeSearch) return undefined;
  const elementSize = defaultElementSize(sectionOf(model));
  return { method: "strength-reduction", solver: "limit-analysis", elementSize };
}

export async function byOtherMethod({ model, solution, solve }: Look): Promise<string[]> {
  const hasBars = Boolean(model.reinforcement?.length);
  const hasWetCrack = Boolean(solution.mechanism && model.tensionCrack?.waterDepth);
  const stability = (hasBars || hasWetCrack) && otherMethod(model);
  const other = stability && await solve(byMethod(model, stability));
  if (!other) return [];
  // A mesh of a stated size is too strong by its own error.
  const fs = other.fs / (1 + (other.meshError ?? 0));
  const [bySlices, byElements] = other.mechanism ? [solution.fs, fs] : [fs, solution.fs];
  if (bySlices > (1 + AGREEMENT) * byElements && hasBars) {
    return [
      `Strength reduction gives FS ${byElements.toFixed(2)}, and slices ${bySlices.toFixed(2)}. ` +
      "The elements let soil fail between or around the bars, which has no facing to hold it; " +
      "slices take each bar's force as given.",
    ];
  }
  if (solution.mechanism && byElements > (1 + AGREEMENT) * bySlices) {
    return [`Spencer's method finds a circle with FS ${bySlices.toFixed(2)}, which is lower.`];
  }
  return [];
}
