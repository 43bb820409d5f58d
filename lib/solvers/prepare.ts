import { type SolverKind, solverKindOf } from "../model/solvers.ts";
import type { Model } from "../model/types/model.ts";
import { hasSeepage } from "../model/water.ts";
import { sampledModel } from "./earthquake/sampled_model.ts";
import type { PreparedSlope } from "./prepared_slope.ts";
import type { SectionSolverOf } from "./section_solver.ts";
import { withFailureRule } from "./with_failure_rule.ts";

/** A solver of sections gains their fields, and seepage, without a line of its own. */
export async function onSection(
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
  continuum: async (model) =>
    model.section.length
      ? (await import("./solid/solid_slope.ts")).prepare(model)
      : await onSection(model, import("./strength_reduction/strength_reduction.ts")),
  own: async (model) => (await import("./own/solver.ts")).prepare(model),
};

async function prepareState(model: Model): Promise<PreparedSlope> {
  const own = withFailureRule(model, await PREPARERS[solverKindOf(model)](model));
  const changed = sampledModel(model);
  if (changed === model) return own;
  const sampled = await prepareState(changed);
  return {
    ...sampled,
    solve: (normals, ...more) => (normals ? sampled : own).solve(normals, ...more),
  };
}

export async function prepareSlope(model: Model): Promise<PreparedSlope> {
  if (!model.evidence?.length) return await prepareState(model);
  return (await import("./with_evidence.ts")).withEvidence(model, prepareState);
}
