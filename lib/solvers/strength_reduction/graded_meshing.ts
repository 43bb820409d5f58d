// Strength reduction with no stated element size. A slope of mean soil gets meshes of its own, and
// realisations share a pair. Every factor of safety is extrapolated to elements of no size.

import { conformingMesh } from "../../geometry/mesh/conforming.ts";
import { elementCount, type Mesh } from "../../geometry/mesh/mesh.ts";
import { flowRule, solverName } from "../../model/continuum_settings.ts";
import { once } from "../once.ts";
import { bodyOn, loadEnds, type Outcome, type Wanted } from "./body.ts";
import { ableToSlide, featuresOf } from "./features.ts";
import { pairEstimate, TOO_COARSE, verdictDivisor } from "./mesh_pair.ts";
import { type Case, type MeshedSlope, meshedSlope, type Setting } from "./meshed_slope.ts";
import type { Finding, Findings, Meshing } from "./meshing.ts";
import { ACROSS_FEATURE, MOST_CELLS, refine, type Refinement } from "./refinement.ts";
import { defaultFieldCells, sharedSubdivision } from "./shared_mesh.ts";
import { NOTABLE_ERROR, percent } from "./warnings.ts";

export type SlopeRefinement = Refinement<Outcome & { readonly slope: MeshedSlope }>;

/** A feature is meshed if it might slide at this many times the FS of the mesh before. */
export const FEATURE_MARGIN = 1.5;
/** An estimated error, as a share of FS, that the default mesh is meant to stay within. */
const PROMISED_ERROR = 0.02;
/** The viscoplastic solver's finer mesh is the first on which limit analysis is within this share. */
const QUADRATIC_BIAS = 0.06;
/** It is an earlier one, if that has more elements than this, which take the solver many seconds. */
const MOST_QUADRATIC = 2000;

/** About what halving the elements multiplies FS by. */
const USUAL_DROP = 0.97;

/** Refines a mesh for one case by limit analysis with associated flow, the quickest solver. */
export function refineFor(setting: Setting, one: Case): SlopeRefinement {
  const { model, section } = setting, features = featuresOf(model, section);
  return refine({
    section,
    features: (fs) => ableToSlide(model, features, FEATURE_MARGIN * fs),
    nodesAt: loadEnds(model),
    solve(mesh) {
      const slope = meshedSlope(setting, bodyOn(model, mesh, { associatedLimit: true }));
      return { ...slope.solve([one], { mechanisms: true })[0], slope };
    },
  });
}

/** What kept a refinement from its aim. */
export function limitWarnings(
  { stages, fs, error, onlyAcross, finerUnsolved }: SlopeRefinement,
): string[] {
  const warnings = [], elements = elementCount(stages.at(-1)!.mesh);
  const factors = stages.map(({ solved }) => solved.fs).filter(Number.isFinite);
  const last = factors.slice(-3);
  if (Number.isNaN(fs) && factors.length > 0) {
    const least = Math.min(...factors).toFixed(3);
    warnings.push(`One mesh was solved with FS = ${least}, and the slope is weaker than its mesh.`);
  } else if (error > PROMISED_ERROR || finerUnsolved && fs > 0) {
    const cause = finerUnsolved
      ? `The solver did not converge on finer meshes, which stopped the mesh at ${elements} elements`
      : `The limit on elements stopped the mesh at ${elements}`;
    warnings.push(
      `${cause} before FS had settled. The last meshes gave ` +
        `${last.map((each) => each.toFixed(3)).join(", ")}, and FS may be too high by ` +
        `${percent(error)} or more.`,
    );
  }
  if (onlyAcross !== undefined && onlyAcross < ACROSS_FEATURE[1]) {
    warnings.push(
      `The limit of ${MOST_CELLS} elements leaves as few as ${onlyAcross} across the smallest ` +
        "faces or loads, where a slide may have been missed. Analyse a part of the section alone.",
    );
  }
  return warnings;
}

export function gradedMeshing(setting: Setting): Meshing {
  const { model, section } = setting, isViscoplastic = solverName(model) === "viscoplastic";
  // Refinement solves by limit analysis with associated flow, which may be what the model asks for.
  const refinementAnswers = !isViscoplastic && flowRule(model) === "associated";
  const ofMean = once(() => refineFor(setting, {})), cellSize = defaultFieldCells(model, section);

  function slopesOn(meshes: readonly Mesh[], { fs }: SlopeRefinement): MeshedSlope[] {
    const features = ableToSlide(model, featuresOf(model, section), FEATURE_MARGIN * fs);
    const leastSlide = features.at(-1)?.scale;
    return meshes.map((mesh) => meshedSlope(setting, bodyOn(model, mesh, { leastSlide })));
  }

  const shared = once(() => sharedSubdivision(setting, ofMean()));
  const pair = once(() => {
    const { subdivision } = shared();
    return slopesOn([subdivision, subdivision.halved()].map(conformingMesh), ofMean());
  });

  /** A case on a coarse mesh and on one of half the size. */
  function onTwo([coarse, slope]: readonly MeshedSlope[], one: Case, guess?: number): Finding {
    const [rough] = coarse.solve([one], { near: guess ? [guess] : undefined });
    const [outcome] = slope.solve([one], { mechanisms: true, near: [USUAL_DROP * rough.fs] });
    const { fs, meshError, unresolved } = pairEstimate(rough.fs, outcome.fs);
    return { fs, slope, outcome, meshError, warnings: unresolved ? [`Here ${TOO_COARSE}.`] : [] };
  }

  /** The mean soil on meshes that are refined for its own mechanism. */
  function onOwnMeshes(one: Case): Finding {
    const refinement = one.water ? refineFor(setting, one) : ofMean();
    const { stages, fs, error } = refinement, outcome = stages.at(-1)!.solved;
    const warnings = limitWarnings(refinement);
    const refined = { fs, slope: outcome.slope, outcome, meshError: error, warnings };
    if (refinementAnswers || stages.length < 2) return refined;
    const fineEnough = stages.findIndex(({ solved }, at) =>
      at > 0 && isViscoplastic &&
      (solved.fs <= (1 + QUADRATIC_BIAS) * fs || stages[at + 1]?.mesh.cell.length > MOST_QUADRATIC)
    );
    const last = fineEnough < 0 ? stages.length - 1 : fineEnough;
    const meshes = [stages[last - 1].mesh, stages[last].mesh];
    const found = onTwo(slopesOn(meshes, refinement), one, fs);
    // No flow rule is stronger than the associated one, whose meshes went further.
    return found.fs > fs ? { ...found, fs, meshError: error, warnings } : {
      ...found,
      meshError: Math.max(error, found.meshError!),
      warnings: [...warnings, ...found.warnings],
    };
  }

  function solveMany(cases: readonly Case[], wanted: Wanted): Findings {
    const [coarse, slope] = pair(), rough = coarse.solve(cases, {}).map(({ fs }) => fs);
    if (wanted.verdictOnly) {
      return { slope, outcomes: slope.solve(cases, wanted, rough.map(verdictDivisor)) };
    }
    const fine = slope.solve(cases, { ...wanted, near: rough.map((fs) => USUAL_DROP * fs) });
    const estimates = fine.map(({ fs }, at) => pairEstimate(rough[at], fs));
    return {
      slope,
      outcomes: fine.map((each, at) => ({ ...each, fs: estimates[at].fs })),
      events: { [TOO_COARSE]: estimates.filter(({ unresolved }) => unresolved).length },
    };
  }

  return {
    cellSize,
    solveMany,
    solveOne(one) {
      if (one.realisation) {
        const found = onTwo(pair(), one);
        return { ...found, warnings: [...found.warnings, ...shared().warnings] };
      }
      const found = onOwnMeshes(one);
      if (!model.reliability) return found;
      // The pair was made for the dry slope's mechanism, and the water may have moved that.
      const excess = one.water && refinementAnswers ? onTwo(pair(), one).fs / found.fs - 1 : 0;
      const moved = `The meshes that the realisations share overstate FS by ${percent(excess)} ` +
        "in this water, so pf is too low.";
      const warnings = [...shared().warnings, ...excess > NOTABLE_ERROR ? [moved] : []];
      return { ...found, warnings: [...found.warnings, ...warnings] };
    },
  };
}
