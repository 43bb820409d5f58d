import { type SolverKind, solverKindOf } from "../model/solvers.ts";
import type { Model } from "../model/types/model.ts";
import { hasSeepage } from "../model/water.ts";
import type { PreparedSlope } from "./prepared_slope.ts";
import type { SectionSolverOf } from "./section_solver.ts";

/** A solver of sections gains their fields, and seepage, without a line of its own. */
async function onSection(
  model: Model,
  loading: Promise<{ sectionSolver: SectionSolverOf }>,
): Promise<PreparedSlope> {
  const [{ sectionSolver }, { sectionSlope }] = await Promise.all([
    loading,
    import("./section_slope.ts"),
  ]);
  if (!hasSeepage(model)) return sectionSlope(model, sectionSolver);
  const { underSeepage } = await import("./reservoir/reservoir.ts");
  return sectionSlope(model, underSeepage(sectionSolver));
}

/** Each solver is loaded when first used, so that an analysis pays only for its own. */
const PREPARERS: Readonly<Record<SolverKind, (model: Model) => Promise<PreparedSlope>>> = {
  infinite: async (model) => (await import("./infinite_slope.ts")).prepare(model),
  slices: (model) => onSection(model, import("./slices/slices.ts")),
  continuum: (model) => onSection(model, import("./strength_reduction/strength_reduction.ts")),
};

export function prepareSlope(model: Model): Promise<PreparedSlope> {
  return PREPARERS[solverKindOf(model)](model);
}
