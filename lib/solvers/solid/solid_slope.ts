// Joins a model that has `section.length` to its fields and to limit analysis in three dimensions.

import type { CrossSection } from "../../geometry/cross_section.ts";
import type { Model } from "../../model/types/model.ts";
import type { Solution } from "../../model/types/result.ts";
import type { Evaluation } from "../../reliability/limit_state.ts";
import { solidSoil } from "../../soil/solid_soil.ts";
import { FAILURE_MODES } from "../../stability/continuum/slip_bands.ts";
import type { PreparedSlope } from "../prepared_slope.ts";
import { sectionSlope } from "../section_slope.ts";
import type { Realisation, SectionSolver } from "../section_solver.ts";
import { percent } from "../strength_reduction/meshing.ts";
import { CORRECTION_RANGE } from "../strength_reduction/refinement.ts";
import { reachesAnEnd } from "../strength_reduction/report.ts";
import { GREATEST_FS } from "../strength_reduction/warnings.ts";
import { type Finding, gradedMeshing, statedMeshing } from "./meshing.ts";
import { solutionOf } from "./report.ts";
import type { SlicedSlope } from "./sliced_slope.ts";

const TOO_COARSE = `halving the elements lowered FS by over ${percent(1 - CORRECTION_RANGE[0])}` +
  ", so the mesh may be too coarse for the slide and FS too high";
/** A realisation is long enough to be worth a worker's while, but a chain needs a few. */
const CHUNK_SIZE = 4;

function slidesOf(
  model: Model,
  slope: SlicedSlope,
  findings: readonly Finding[],
): Pick<Evaluation, "measures" | "events"> {
  const thickness = slope.slicing.length / slope.slicing.slices;
  const slides = findings.map(({ fs, outcome }) =>
    Number.isNaN(fs) ? undefined : slope.slideOf(outcome.mechanism!)
  );
  const column = (of: (slide: ReturnType<SlicedSlope["slideOf"]>) => number): Float64Array =>
    Float64Array.from(slides, (slide) => slide ? of(slide) : NaN);
  const atEnd = slides.filter((slide) =>
    slide && reachesAnEnd(model, slope.mesh, slide.bands.lines)
  );
  return {
    measures: {
      mode: column(({ bands }) => FAILURE_MODES.indexOf(bands.mode)),
      volume: column(({ volume }) => volume),
      depth: column(({ bands }) => bands.depth),
      length: column(({ first, end }) => (end - first) * thickness),
      z: column(({ z }) => z),
    },
    events: { "the mechanism reached an end of the section": atEnd.length },
  };
}

function solidSectionSolver(model: Model, section: CrossSection): SectionSolver {
  const { elementSize, verdictOnly = false, failureModes = false } = model.stability;
  const setting = { model, section };
  const meshing = elementSize ? statedMeshing(setting, elementSize) : gradedMeshing(setting);

  function solve(realisation?: Realisation): Solution {
    const mean = realisation ? undefined : meshing.ofMean();
    const found = mean ?? meshing.solve(realisation!, { mechanisms: true });
    const { settings, warnings, ...solution } = solutionOf(
      model,
      meshing.finest(),
      found,
      realisation,
    );
    return {
      ...solution,
      settings: { ...settings, ...mean && { planeFs: Math.min(mean.planeFs, GREATEST_FS) } },
      warnings: [
        ...new Set([
          ...warnings,
          ...found.unresolved ? [`Here ${TOO_COARSE}.`] : [],
          ...mean?.warnings ?? [],
          ...realisation || model.reliability ? meshing.warnings() : [],
        ]),
      ],
    };
  }

  function evaluationOf(findings: readonly Finding[]): Evaluation {
    const g = Float64Array.from(findings, ({ fs }) => Math.min(fs, GREATEST_FS) - 1);
    if (verdictOnly) {
      const failed = g.map((margin) => margin > 0 ? 0 : margin <= 0 ? 1 : NaN);
      return { g: failed.map((each) => (0.5 - each) * Infinity), measures: { failed } };
    }
    const slides = failureModes ? slidesOf(model, meshing.finest(), findings) : {};
    const unresolved = findings.filter(({ unresolved }) => unresolved).length;
    return { g, ...slides, events: { ...slides.events, [TOO_COARSE]: unresolved } };
  }

  return {
    solve,
    sampler: (soil) => ({
      batchSize: 1,
      chunkSize: CHUNK_SIZE,
      // The iteration leaves FS uncertain by about 0.1%.
      differenceStep: 0.25,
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
