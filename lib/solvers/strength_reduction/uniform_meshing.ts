// Strength reduction on elements of a stated size. The factor of safety is that mesh's own, and a
// second analysis of the mean soil says how far it is from that of elements of no size.

import type { CrossSection } from "../../geometry/cross_section.ts";
import { estimateElementCount } from "../../geometry/mesh/size.ts";
import { flowRule, solverName } from "../../model/continuum_settings.ts";
import { correlationsOf } from "../../model/solid_settings.ts";
import type { Model } from "../../model/types/model.ts";
import { GREATEST_FS } from "../../stability/continuum/limit/run.ts";
import { once } from "../once.ts";
import { uniformBody } from "./body.ts";
import { ableToSlide, featuresOf } from "./features.ts";
import { refineFor } from "./graded_meshing.ts";
import { type Case, meshedSlope, type Setting } from "./meshed_slope.ts";
import type { Finding, Meshing } from "./meshing.ts";
import { metres, NOTABLE_ERROR, percent } from "./warnings.ts";

/** With fewer elements across a feature, its FS is several per cent too high, or is missed. */
const FEWEST_ACROSS = { "limit-analysis": 9.5, viscoplastic: 7.5 };
/** A mesh with fewer elements than this tells nothing about a finer one. */
const FEWEST_ELEMENTS = 10;
/** An error in FS, as a share of it, that moves a pf near 0.1 by a fifth or more. */
const NOTABLE_FOR_PF = 0.01;
export const ADVICE = "Leave out stability.elementSize, or lower it.";

/** Whether elements of twice `size` m are enough to tell anything about those of `size`. */
export function canDouble(section: CrossSection, size: number): boolean {
  return estimateElementCount(section, 2 * size) >= FEWEST_ELEMENTS;
}

/** For an error in FS that is too small to warn of by itself, but large enough to move a pf. */
export function pfWarnings(model: Model, size: number, meshError: number): string[] {
  if (!model.reliability || meshError <= NOTABLE_FOR_PF) return [];
  return [
    `Elements of ${size} m overstate FS by about ${percent(meshError)}, so pf is too low, and ` +
    "its interval does not allow for that. Without stability.elementSize, it is corrected.",
  ];
}

/** For elements of over half a field's least scale of fluctuation. */
export function fieldWarnings(model: Model, size: number): string[] {
  const scale = Math.min(...correlationsOf(model).flatMap(({ scales }) => scales));
  return size <= scale / 2 ? [] : [
    `Elements of ${size} m are coarse for a scale of fluctuation of ${metres(scale)}, and ` +
    "cannot follow thin weak layers. Lower stability.elementSize.",
  ];
}

export function uniformMeshing(setting: Setting, size: number): Meshing {
  const { model, section } = setting,
    slope = meshedSlope(setting, uniformBody(model, section, size));
  const doubled = once(() => meshedSlope(setting, uniformBody(model, section, 2 * size)));

  /**
   * The error of `fs`: by extrapolation from elements of twice the size, or against the default
   * mesh if a feature is too small for that, or if those elements give no FS.
   */
  function judge(one: Case, fs: number): Pick<Finding, "meshError" | "warnings"> {
    const small = ableToSlide(model, featuresOf(model, section), fs)
      .findLast(({ scale }) => scale < FEWEST_ACROSS[solverName(model)] * size);
    const needsDouble = (!small || flowRule(model) !== "associated") && canDouble(section, size);
    const coarse = needsDouble ? doubled().solve([one], {})[0].fs : undefined;
    const needsGraded = small || coarse === 0 || Number.isNaN(coarse);
    const graded = needsGraded ? refineFor(setting, one).fs : Infinity;
    const coarseFor = `Elements of ${size} m are coarse for ${small?.name ?? "this slope"}, and `;
    if (!(graded > 0)) {
      const finer = graded === 0 ? "finer ones give FS = 0" : "finer ones do not converge";
      return { warnings: [`${coarseFor}FS may be far too high: ${finer}.`] };
    }
    const byDoubling = coarse && coarse < Infinity ? fs * fs / coarse : Infinity;
    // Refinement is for associated flow, than which no other rule is stronger.
    const converged = Math.min(graded, byDoubling);
    if (converged === Infinity) return { warnings: [] };
    const meshError = fs / converged - 1;
    if (meshError <= NOTABLE_ERROR) {
      return { meshError, warnings: pfWarnings(model, size, meshError) };
    }
    const warning = `${coarseFor}overstate FS by about ${percent(meshError)}: finer ones tend to ` +
      `${converged.toFixed(2)}. ${ADVICE}`;
    return { meshError, warnings: [warning] };
  }

  return {
    cellSize: [size, size],
    solveMany: (cases, wanted) => ({ slope, outcomes: slope.solve(cases, wanted) }),
    solveOne(one) {
      const [outcome] = slope.solve([one], { mechanisms: true }), { fs } = outcome;
      const { warnings = [], ...error } = !one.realisation && fs > 0
        ? judge(one, Math.min(fs, GREATEST_FS))
        : {};
      return {
        fs,
        slope,
        outcome,
        ...error,
        warnings: [...warnings, ...fieldWarnings(model, size)],
      };
    },
  };
}
