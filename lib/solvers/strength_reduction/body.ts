// A model's mesh with its solver, behind one face for both solvers.

import type { CrossSection } from "../../geometry/cross_section.ts";
import type { Mesh } from "../../geometry/mesh/mesh.ts";
import { meshSection } from "../../geometry/mesh/section.ts";
import { behavioursOf, elementSizeOf, solverName } from "../../model/continuum_settings.ts";
import { loadsOf } from "../../model/loads.ts";
import type { TrialFactor } from "../../model/types/continuum.ts";
import type { Model } from "../../model/types/model.ts";
import { viscoplasticSolver } from "../../stability/continuum/classic/viscoplastic.ts";
import { limitSolver } from "../../stability/continuum/limit/limit_analysis.ts";
import type { Body, Collapse, LoadedSoil } from "../../stability/continuum/problem.ts";
import { slipBandFinder } from "../../stability/continuum/slip_bands.ts";
import { once } from "../once.ts";

export interface Wanted {
  readonly verdictOnly?: boolean;
  readonly mechanisms?: boolean;
}

export type Outcome = Collapse & { readonly trials?: readonly TrialFactor[] };

export type BatchSolver = (
  count: number,
  soilOf: (index: number) => LoadedSoil,
  wanted: Wanted,
) => Outcome[];

export interface PreparedBody {
  readonly mesh: Mesh;
  /** A solver for soils like `typical`, or without it for any. The first call factors the matrix. */
  solver(typical?: LoadedSoil): BatchSolver;
  readonly slipBands: ReturnType<typeof slipBandFinder>;
}

function byLimitAnalysis(body: Body): PreparedBody["solver"] {
  const solver = once(() => limitSolver(body));
  return (typical) => {
    const start = typical && solver().warmStart(typical);
    return (count, soilOf, wanted) => solver().solve(count, soilOf, { ...wanted, start });
  };
}

function byViscoplasticity(body: Body): PreparedBody["solver"] {
  const solver = once(() => viscoplasticSolver(body));
  return () => (count, soilOf, { verdictOnly }) =>
    Array.from({ length: count }, (_, index) => solver()(soilOf(index), { verdictOnly }));
}

/** The points of a sweep mostly share their mesh, so the last one is kept. */
let last: { key: string; body: PreparedBody } | undefined;

export function preparedBody(model: Model, section: CrossSection): PreparedBody {
  const materials = behavioursOf(model), elementSize = elementSizeOf(model, section);
  const nodesAt = loadsOf(model).tractions.flatMap(({ from, to }) => [from, to]),
    name = solverName(model);
  const key = JSON.stringify([section, materials, elementSize, nodesAt, name]);
  if (last?.key !== key) {
    const mesh = meshSection(section, elementSize, { nodesAt });
    const solver = (name === "viscoplastic" ? byViscoplasticity : byLimitAnalysis)({
      mesh,
      materials,
    });
    const finder = once(() => slipBandFinder(mesh));
    last = { key, body: { mesh, solver, slipBands: (strain) => finder()(strain) } };
  }
  return last.body;
}
