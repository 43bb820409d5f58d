// Joins a model of a section to its fields and to the two solvers of strength reduction.

import type { CrossSection } from "../../geometry/cross_section.ts";
import type { Mesh } from "../../geometry/mesh/mesh.ts";
import { solverName } from "../../model/continuum_settings.ts";
import type { Model } from "../../model/types/model.ts";
import type { Evaluation } from "../../reliability/limit_state.ts";
import type { SectionSolver } from "../section_solver.ts";
import { DIFFERENCE_STEP, marginsOf, modesOf, verdictsOf } from "./evaluation.ts";
import { gradedMeshing } from "./graded_meshing.ts";
import type { Case } from "./meshed_slope.ts";
import type { Findings } from "./meshing.ts";
import { solutionOf } from "./report.ts";
import { uniformMeshing } from "./uniform_meshing.ts";

/** A chunk of work holds enough cases to keep the four lanes of limit analysis full. */
const CHUNK_SIZES = { factors: 64, verdicts: 128 };

function evaluationOf(model: Model, { slope: { body }, outcomes, events }: Findings): Evaluation {
  const { verdictOnly, failureModes } = model.stability, g = marginsOf(outcomes);
  if (verdictOnly) return verdictsOf(g);
  if (!failureModes) return { g, events };
  const slides = outcomes.map(({ fs, mechanism }) =>
    Number.isNaN(fs) ? undefined : body.slipBands(mechanism!.shearStrain)
  );
  const modes = modesOf(model, body.mesh, slides);
  return { g, events: { ...events, ...modes.events }, measures: modes.measures };
}

export function sectionSolver(
  model: Model,
  section: CrossSection,
  seepageMesh?: Mesh,
): SectionSolver {
  const { elementSize, verdictOnly = false, failureModes = false } = model.stability;
  const setting = { model, section, seepageMesh },
    isViscoplastic = solverName(model) === "viscoplastic";
  const meshing = elementSize ? uniformMeshing(setting, elementSize) : gradedMeshing(setting);
  const chunkSize = isViscoplastic ? 1 : CHUNK_SIZES[verdictOnly ? "verdicts" : "factors"];
  return {
    cellSize: meshing.cellSize,
    solve(realisation, water) {
      const one = { realisation, water }, found = meshing.solveOne(one), { slope, outcome } = found;
      // A viscoplastic verdict has displacements of its own: those at the soil's full strength.
      const [{ mechanism }] = isViscoplastic && verdictOnly && realisation
        ? slope.solve([one], { verdictOnly })
        : [outcome];
      return solutionOf(model, { ...found, outcome: { ...outcome, mechanism } }, slope.soilOf(one));
    },
    sampler: (soil) => ({
      batchSize: chunkSize,
      chunkSize,
      differenceStep: DIFFERENCE_STEP,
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
