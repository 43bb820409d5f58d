// Joins a model that has `section.length` to its fields and to limit analysis in three dimensions.

import type { CrossSection } from "../../geometry/cross_section.ts";
import type { Model } from "../../model/types/model.ts";
import type { Solution } from "../../model/types/result.ts";
import type { Evaluation } from "../../reliability/limit_state.ts";
import { solidSoil } from "../../soil/solid_soil.ts";
import { GREATEST_FS } from "../../stability/continuum/limit/run.ts";
import type { PreparedSlope } from "../prepared_slope.ts";
import { sectionSlope } from "../section_slope.ts";
import type { DrawnSoil, SectionSolver } from "../section_solver.ts";
import {
  DIFFERENCE_STEP,
  marginsOf,
  modesOf,
  verdictsOf,
} from "../strength_reduction/evaluation.ts";
import { TOO_COARSE } from "../strength_reduction/mesh_pair.ts";
import { gradedSolidMeshing } from "./graded_meshing.ts";
import type { SolidFinding } from "./meshing.ts";
import { solidSolutionOf } from "./report.ts";
import type { SlicedSlope } from "./sliced_slope.ts";
import { uniformSolidMeshing } from "./uniform_meshing.ts";

/** One realisation would be worth sending to a worker, but a chunk of Markov chains needs a few. */
const CHUNK_SIZE = 4;

function slidesOf(
  model: Model,
  slope: SlicedSlope,
  findings: readonly SolidFinding[],
): Pick<Evaluation, "measures" | "events"> {
  const thickness = slope.slicing.length / slope.slicing.slices;
  const slides = findings.map(({ fs, outcome }) =>
    Number.isNaN(fs) ? undefined : slope.slideOf(outcome.mechanism!)
  );
  // The mode and the depth are those of the section through the centroid, and the volume is the whole.
  const sections = slides.map((slide) => slide && { ...slide.bands, volume: slide.volume });
  const { measures, events } = modesOf(model, slope.mesh, sections);
  const length = Float64Array.from(
    slides,
    (each) => each ? (each.end - each.first) * thickness : NaN,
  );
  const z = Float64Array.from(slides, (each) => each?.z ?? NaN);
  return { measures: { ...measures, length, z }, events };
}

function solidSectionSolver(model: Model, section: CrossSection): SectionSolver {
  const { elementSize, verdictOnly = false, failureModes = false } = model.stability;
  const setting = { model, section };
  const meshing = elementSize
    ? uniformSolidMeshing(setting, elementSize)
    : gradedSolidMeshing(setting);

  function solve(realisation?: DrawnSoil): Solution {
    const mean = realisation ? undefined : meshing.ofMean();
    const found = mean ?? meshing.solve(realisation!, { mechanisms: true });
    const { settings, warnings, ...solution } = solidSolutionOf(
      model,
      meshing.finest(),
      found,
      realisation,
    );
    const allWarnings = new Set([
      ...warnings,
      ...found.unresolved ? [`Here ${TOO_COARSE}.`] : [],
      ...mean?.warnings ?? [],
      ...realisation || model.reliability ? meshing.warnings() : [],
    ]);
    return {
      ...solution,
      settings: { ...settings, ...mean && { planeFs: Math.min(mean.planeFs, GREATEST_FS) } },
      warnings: [...allWarnings],
    };
  }

  function evaluationOf(findings: readonly SolidFinding[]): Evaluation {
    const g = marginsOf(findings);
    if (verdictOnly) return verdictsOf(g);
    const slides = failureModes ? slidesOf(model, meshing.finest(), findings) : {};
    const unresolved = findings.filter(({ unresolved }) => unresolved).length;
    return { g, ...slides, events: { ...slides.events, [TOO_COARSE]: unresolved } };
  }

  return {
    solve,
    sampler: (soil) => ({
      batchSize: 1,
      chunkSize: CHUNK_SIZE,
      differenceStep: DIFFERENCE_STEP,
      readsInput: () => true,
      evaluate: (batch) =>
        evaluationOf(
          Array.from(
            { length: batch.count },
            (_, row) =>
              meshing.solve({ soil, batch, row }, { verdictOnly, mechanisms: failureModes }),
          ),
        ),
    }),
  };
}

export function prepare(model: Model): PreparedSlope {
  return sectionSlope(model, solidSectionSolver, solidSoil);
}
