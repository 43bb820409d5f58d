// A model's mesh with its solver, behind one interface for both solvers.

import type { CrossSection } from "../../geometry/cross_section.ts";
import type { Mesh } from "../../geometry/mesh/mesh.ts";
import { meshSection } from "../../geometry/mesh/section.ts";
import { behavioursOf, type SolverName, solverName } from "../../model/continuum_settings.ts";
import { lawOf } from "../../model/laws.ts";
import { loadsOf } from "../../model/loads.ts";
import { materialsOf } from "../../model/section_of.ts";
import type { TrialFactor } from "../../model/types/continuum.ts";
import type { Model } from "../../model/types/model.ts";
import { viscoplasticSolver } from "../../stability/continuum/classic/viscoplastic.ts";
import { LOOSE_DEPTH } from "../../stability/continuum/limit/elements.ts";
import { limitSolver } from "../../stability/continuum/limit/limit_analysis.ts";
import type { Body, Collapse, LoadedSoil } from "../../stability/continuum/problem.ts";
import { slipBandFinder } from "../../stability/continuum/slip_bands.ts";
import { once } from "../once.ts";
import { barLinesOf } from "./bars.ts";
import { facetedOf } from "./soil/facets.ts";

export interface Wanted {
  readonly verdictOnly?: boolean;
  readonly mechanisms?: boolean;
  /** A guess at the factor of safety of each case, which shortens a bisection. */
  readonly near?: readonly number[];
}

export type Outcome = Collapse & { readonly trials?: readonly TrialFactor[] };

export type BatchSolver = (
  count: number,
  soilOf: (index: number) => LoadedSoil,
  wanted: Wanted,
) => Outcome[];

export interface PreparedBody {
  readonly mesh: Mesh;
  readonly name: SolverName;
  /**
   * With `typical`, limit analysis starts each case from that soil's solution, which saves time on
   * soils like it. The matrix is factored once, when it is first needed.
   */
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
  return () => (count, soilOf, { verdictOnly, near }) =>
    Array.from(
      { length: count },
      (_, index) => solver()(soilOf(index), { verdictOnly, near: near?.[index] }),
    );
}

export interface BodyOptions extends Pick<Body, "leastSlide"> {
  /** Solves by limit analysis with associated flow, whatever the model asks for. */
  readonly associatedLimit?: boolean;
}

export function bodyOn(
  model: Model,
  mesh: Mesh,
  { associatedLimit = false, leastSlide }: BodyOptions = {},
): PreparedBody {
  const name = associatedLimit ? "limit-analysis" : solverName(model);
  const materials = behavioursOf(model)
    .map((each) => ({ ...each, dilates: each.dilates || associatedLimit }));
  const solverOf = name === "viscoplastic" ? byViscoplasticity : byLimitAnalysis;
  const finder = once(() => slipBandFinder(mesh));
  return {
    mesh,
    name,
    solver: solverOf({
      mesh,
      materials,
      leastSlide,
      bars: barLinesOf(model),
      faceted: facetedOf(model, mesh),
    }),
    slipBands: (strain) => finder()(strain),
  };
}

/** The x of the ends of the loads, in m, at which the ground should have nodes. */
export function loadEnds(model: Model): number[] {
  return loadsOf(model).tractions.flatMap(({ from, to }) => [from, to]);
}

/** The points of a sweep mostly share their mesh and its double, so the last two are kept. */
const recent = new Map<string, PreparedBody>();
const KEPT_BODIES = 2;

export function uniformBody(model: Model, section: CrossSection, size: number): PreparedBody {
  const nodesAt = loadEnds(model);
  // Cohesion changes the elements only where it is slight.
  const materials = behavioursOf(model)
    .map((each) => ({ ...each, cohesionDepth: each.cohesionDepth! < LOOSE_DEPTH * size }));
  const laws = materialsOf(model).map((material) => lawOf(material).name);
  const inside = [barLinesOf(model), laws, model.tensionCrack?.depth];
  const key = JSON.stringify([section, materials, size, nodesAt, solverName(model), inside]);
  const body = recent.get(key) ?? bodyOn(model, meshSection(section, size, { nodesAt }));
  recent.delete(key);
  recent.set(key, body);
  if (recent.size > KEPT_BODIES) recent.delete(recent.keys().next().value!);
  return body;
}
