// Estimates that keep up with a drag: a short search, or one coarse mesh with no checks on it.

import { defaultElementSize } from "../../geometry/mesh/size.ts";
import { solverKindOf } from "../../model/solvers.ts";
import type { Model } from "../../model/types/model.ts";
import type { Solution } from "../../model/types/result.ts";
import { vary } from "../../model/vary.ts";
import { onSection, prepareSlope } from "../../solvers/prepare.ts";
import type { SectionSolverOf } from "../../solvers/section_solver.ts";
import { uniformBody } from "../../solvers/strength_reduction/body.ts";
import { meshedSlope } from "../../solvers/strength_reduction/meshed_slope.ts";
import { extrapolated } from "../../solvers/strength_reduction/refinement.ts";
import { solutionOf } from "../../solvers/strength_reduction/report.ts";
import { withFailureRule } from "../../solvers/with_failure_rule.ts";

/** More elements would give a better factor of safety during a drag, and fall behind it. */
const DRAFT_ELEMENTS = 400;
/** So would more circles and slices. */
const DRAFT_SEARCH = { trialSurfaces: 1000, slices: 20 };

const sectionSolver: SectionSolverOf = (model, section, seepageMesh) => {
  const stated = model.stability.elementSize;
  const size = Math.max(stated ?? 0, defaultElementSize(section, DRAFT_ELEMENTS));
  const meshed = (size: number): ReturnType<typeof meshedSlope> =>
    meshedSlope({ model, section, seepageMesh }, uniformBody(model, section, size));
  const slope = meshed(size), doubled = size === stated ? undefined : meshed(2 * size);
  return {
    solve(_, water) {
      const [outcome] = slope.solve([{ water }], { mechanisms: true });
      // Without the extrapolation, FS would drop by several per cent whenever a drag rested.
      const coarse = doubled?.solve([{ water }], {})[0].fs;
      const fs = coarse ? extrapolated(coarse, outcome.fs) : outcome.fs;
      return solutionOf(model, { fs, slope, outcome, warnings: [] }, slope.soilOf({ water }));
    },
    sampler() {
      throw new Error("A draft solves only the mean soil.");
    },
  };
};

/** An estimate for the mean soil, or nothing if solving the model itself is as quick. */
export async function draftOf(model: Model): Promise<Solution | undefined> {
  const kind = solverKindOf(model), { surface } = model.stability;
  if (kind === "continuum") {
    const quick = vary(model, { "stability.solver": "limit-analysis" });
    return withFailureRule(quick, await onSection(quick, Promise.resolve({ sectionSolver })))
      .solve();
  }
  if (kind !== "slices" || typeof surface === "object") return undefined;
  const stability = { ...model.stability, ...DRAFT_SEARCH, refine: surface === "noncircular" };
  return (await prepareSlope({ ...model, stability })).solve();
}
