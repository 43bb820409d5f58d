// Joins a model of a section to its fields and to the two solvers of strength reduction.

import type { CrossSection } from "../../geometry/cross_section.ts";
import { carrier } from "../../geometry/mesh/carrier.ts";
import type { Mesh } from "../../geometry/mesh/mesh.ts";
import { horizontalCoefficients, solverName } from "../../model/continuum_settings.ts";
import type { Model } from "../../model/types/model.ts";
import type { Solution } from "../../model/types/result.ts";
import type { Evaluation } from "../../reliability/limit_state.ts";
import { meanSoil, type SectionSoil } from "../../soil/section_soil.ts";
import type { SoilBatch } from "../../soil/soil.ts";
import { FAILURE_MODES } from "../../stability/continuum/slip_bands.ts";
import { once } from "../once.ts";
import type { OutsideWater, Realisation, SectionSolver } from "../section_solver.ts";
import { type BatchSolver, type Outcome, preparedBody, type Wanted } from "./body.ts";
import { reachesAnEnd, solutionOf } from "./report.ts";
import { soilReader } from "./soil.ts";
import { GREATEST_FS } from "./warnings.ts";

/**
 * The margins of `count` cases, case i being the batch's row `rowOf(i)` under `waterOf(i)`. By
 * default these are each row under the model's own water. Pass many at once: four share each solve.
 */
export type BatchEvaluator = (
  batch: SoilBatch,
  cases?: { count: number; rowOf(index: number): number; waterOf(index: number): OutsideWater },
) => Evaluation;

export interface ContinuumSlope {
  readonly mesh: Mesh;
  /** Solves one realisation in full, or else the mean soil. */
  solve(realisation?: Realisation, water?: OutsideWater): Solution;
  /** With `stability.verdictOnly`, every margin is ±Infinity, or NaN if it was not solved. */
  evaluator(soil: SectionSoil): BatchEvaluator;
  /** How many cases make a chunk of work that keeps the four lanes full. */
  readonly chunkSize: number;
}

/** The weaker of two outcomes. If either is unsolved, so is the slope. */
function weaker(first: Outcome, second: Outcome): Outcome {
  return Number.isNaN(second.fs) || second.fs < first.fs ? second : first;
}

export function continuumSlope(model: Model, section: CrossSection): ContinuumSlope {
  const body = preparedBody(model, section), { mesh } = body;
  const { verdictOnly = false, failureModes = false } = model.stability;
  const classic = solverName(model) === "viscoplastic";
  const readMean = soilReader(model, section, mesh), mean = meanSoil(model);
  const directions = horizontalCoefficients(model).map((kh) => ({
    kh,
    fromMean: once(() => body.solver({ ...readMean(mean, 0), kh })),
    fromRest: body.solver(),
  }));

  /** Each case in its weaker direction. Only under the model's own water is the mean slope typical. */
  function collapses(
    count: number,
    soilOf: (index: number) => ReturnType<typeof readMean>,
    wanted: Wanted,
    likeMean: boolean,
  ): Outcome[] {
    return directions.map(({ kh, fromMean, fromRest }) => {
      const solve: BatchSolver = likeMean ? fromMean() : fromRest;
      return solve(count, (index) => ({ ...soilOf(index), kh }), wanted);
    }).reduce((first, second) => first.map((outcome, index) => weaker(outcome, second[index])));
  }

  function modesOf(outcomes: readonly Outcome[]): Pick<Evaluation, "measures" | "events"> {
    const found = outcomes.map(({ fs, mechanism }) =>
      Number.isNaN(fs) ? undefined : body.slipBands(mechanism!.shearStrain)
    );
    const atEnd = found.filter((bands) => bands && reachesAnEnd(model, mesh, bands.lines));
    return {
      measures: {
        mode: Float64Array.from(found, (bands) => bands ? FAILURE_MODES.indexOf(bands.mode) : NaN),
        volume: Float64Array.from(found, (bands) => bands?.volume ?? NaN),
        depth: Float64Array.from(found, (bands) => bands?.depth ?? NaN),
      },
      events: { "the mechanism reached an end of the section": atEnd.length },
    };
  }

  function evaluationOf(outcomes: readonly Outcome[]): Evaluation {
    const g = Float64Array.from(outcomes, ({ fs }) => Math.min(fs, GREATEST_FS) - 1);
    if (!verdictOnly) return { g, ...failureModes && modesOf(outcomes) };
    const failed = g.map((margin) => margin > 0 ? 0 : margin <= 0 ? 1 : NaN);
    return { g: failed.map((each) => (0.5 - each) * Infinity), measures: { failed } };
  }

  return {
    mesh,
    chunkSize: classic ? 1 : verdictOnly ? 128 : 64,
    solve(realisation, water) {
      const soil = realisation
        ? soilReader(model, section, mesh, realisation.soil)(
          realisation.batch,
          realisation.row,
          water,
        )
        : readMean(mean, 0, water);
      const likeMean = realisation !== undefined && !water;
      const [outcome] = collapses(1, () => soil, { mechanisms: true }, likeMean);
      // A viscoplastic verdict has displacements of its own: those at the soil's full strength.
      const [{ mechanism }] = classic && verdictOnly && realisation
        ? collapses(1, () => soil, { verdictOnly }, likeMean)
        : [outcome];
      return solutionOf(model, body, soil, { ...outcome, mechanism });
    },
    evaluator(soil) {
      const read = soilReader(model, section, mesh, soil);
      return (batch, cases) =>
        evaluationOf(collapses(
          cases?.count ?? batch.count,
          (index) => read(batch, cases?.rowOf(index) ?? index, cases?.waterOf(index)),
          { verdictOnly, mechanisms: failureModes },
          !cases,
        ));
    },
  };
}

export function sectionSolver(
  model: Model,
  section: CrossSection,
  seepageMesh?: Mesh,
): SectionSolver {
  const slope = continuumSlope(model, section), { mesh, chunkSize } = slope;
  const carry = seepageMesh && carrier(seepageMesh, mesh);
  const onOwnMesh = (water: OutsideWater): OutsideWater => ({
    ...water,
    pressure: carry!(water.pressure),
  });
  return {
    cellSize: [mesh.elementSize, mesh.elementSize],
    solve: (realisation, water) => slope.solve(realisation, water && onOwnMesh(water)),
    sampler(soil) {
      const evaluate = once(() => slope.evaluator(soil));
      return {
        batchSize: chunkSize,
        chunkSize,
        // The iteration leaves FS uncertain by about 0.1%, and the bisection by 0.2%.
        differenceStep: 0.25,
        evaluate: (batch, cases) =>
          evaluate()(
            batch,
            cases && {
              count: cases.length,
              rowOf: (index) => cases[index].row,
              waterOf: (index) => onOwnMesh(cases[index].water),
            },
          ),
      };
    },
  };
}
