// Joins a model of a section to its fields and to the two solvers of strength reduction.

import type { CrossSection } from "../../geometry/cross_section.ts";
import type { Mesh } from "../../geometry/mesh/mesh.ts";
import { solverName } from "../../model/continuum_settings.ts";
import type { Model } from "../../model/types/model.ts";
import type { Evaluation } from "../../reliability/limit_state.ts";
import { FAILURE_MODES } from "../../stability/continuum/slip_bands.ts";
import type { SectionSolver } from "../section_solver.ts";
import { gradedMeshing } from "./graded_meshing.ts";
import type { Case } from "./meshed_slope.ts";
import type { Findings } from "./meshing.ts";
import { reachesAnEnd, solutionOf } from "./report.ts";
import { uniformMeshing } from "./uniform_meshing.ts";
import { GREATEST_FS } from "./warnings.ts";

function modesOf(
  model: Model,
  { slope: { body }, outcomes, events }: Findings,
): Pick<Evaluation, "measures" | "events"> {
  const found = outcomes.map(({ fs, mechanism }) =>
    Number.isNaN(fs) ? undefined : body.slipBands(mechanism!.shearStrain)
  );
  const atEnd = found.filter((bands) => bands && reachesAnEnd(model, body.mesh, bands.lines));
  return {
    measures: {
      mode: Float64Array.from(found, (bands) => bands ? FAILURE_MODES.indexOf(bands.mode) : NaN),
      volume: Float64Array.from(found, (bands) => bands?.volume ?? NaN),
      depth: Float64Array.from(found, (bands) => bands?.depth ?? NaN),
    },
    events: { ...events, "the mechanism reached an end of the section": atEnd.length },
  };
}

/** With `stability.verdictOnly`, every margin is ±Infinity, or NaN if it was not solved. */
function evaluationOf(model: Model, findings: Findings): Evaluation {
  const { verdictOnly, failureModes } = model.stability, { outcomes, events } = findings;
  const g = Float64Array.from(outcomes, ({ fs }) => Math.min(fs, GREATEST_FS) - 1);
  if (!verdictOnly) return { g, events, ...failureModes && modesOf(model, findings) };
  const failed = g.map((margin) => margin > 0 ? 0 : margin <= 0 ? 1 : NaN);
  return { g: failed.map((each) => (0.5 - each) * Infinity), measures: { failed } };
}

export function sectionSolver(
  model: Model,
  section: CrossSection,
  seepageMesh?: Mesh,
): SectionSolver {
  const { elementSize, verdictOnly = false, failureModes = false } = model.stability;
  const setting = { model, section, seepageMesh }, classic = solverName(model) === "viscoplastic";
  const meshing = elementSize ? uniformMeshing(setting, elementSize) : gradedMeshing(setting);
  // A chunk of work holds enough cases to keep the four lanes of limit analysis full.
  const chunkSize = classic ? 1 : verdictOnly ? 128 : 64;
  return {
    cellSize: meshing.cellSize,
    solve(realisation, water) {
      const one = { realisation, water }, found = meshing.solveOne(one), { slope, outcome } = found;
      // A viscoplastic verdict has displacements of its own: those at the soil's full strength.
      const [{ mechanism }] = classic && verdictOnly && realisation
        ? slope.solve([one], { verdictOnly })
        : [outcome];
      return solutionOf(model, { ...found, outcome: { ...outcome, mechanism } }, slope.soilOf(one));
    },
    sampler: (soil) => ({
      batchSize: chunkSize,
      chunkSize,
      // The iteration leaves FS uncertain by about 0.1%, and the bisection by 0.2%.
      differenceStep: 0.25,
      // No random input changes the section, so all realisations keep the one mesh.
      // But an input whose mean is 0 has not set the direction of kh, or put its bar in the mesh.
      readsInput: (path) => path.reduce((node: unknown, key) => Object(node)[key], model) !== 0,
      evaluate(batch, wetCases) {
        const cases = Array.from({ length: wetCases?.length ?? batch.count }, (_, at): Case => ({
          realisation: { soil, batch, row: wetCases?.[at].row ?? at },
          water: wetCases?.[at].water,
        }));
        const wanted = { verdictOnly, mechanisms: failureModes };
        return evaluationOf(model, meshing.solveMany(cases, wanted));
      },
    }),
  };
}
