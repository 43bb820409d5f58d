// The trial circles of a model, prepared for the realisations of one random soil.

import { checkpoint } from "../../control.ts";
import { standardNormals } from "../../probability/streams.ts";
import { meanSoil, type SectionSoil } from "../../soil/section_soil.ts";
import type { SoilBatch } from "../../soil/soil.ts";
import type { Cluster } from "../../stability/slices/search/clusters.ts";
import { type LinearCircles, linearCircles } from "../../stability/slices/search/linear.ts";
import {
  learnScreen,
  type Screen,
  TRAINING_SOILS,
  TRAINING_SPREAD,
} from "../../stability/slices/search/screening.ts";
import { type CircleSolver, circleSolver } from "../../stability/slices/search/search.ts";
import { screeningMethod, type TrialCircle } from "../../stability/slices/search/trial_circles.ts";
import type { Slope } from "../../stability/slices/slips.ts";
import { once } from "../once.ts";
import type { OutsideWater } from "../section_solver.ts";
import { forEachPond, type Setting } from "./setting.ts";

interface Solver {
  readonly slope: Slope;
  readonly solve: CircleSolver;
}

/** Each part is made when first asked for, and may then change the present soil. */
export interface TrialSet {
  under(water?: OutsideWater): Solver;
  screen(): Screen;
  /** Only where the factor of safety is linear in the soil. */
  sums(): LinearCircles;
  /** A row of every circle's factor of safety for each realisation. */
  factors(batch: SoilBatch): Float32Array | Float64Array;
}

export function trialSet({ setting, soil, linear, circles, clusters }: {
  setting: Setting;
  soil: SectionSoil;
  linear: boolean;
  circles: readonly TrialCircle[];
  clusters: () => readonly Cluster[];
}): TrialSet {
  const { model, section, mesh } = setting, { dimension } = soil;
  const solverOf = (slope: Slope): Solver => ({ slope, solve: circleSolver(slope, circles) });
  const under = forEachPond(setting, soil, solverOf);
  const sums = once(() => linearCircles(under().slope, circles, clusters()));

  /** Row after row of the batch goes to the next of `solvers`, round and round. */
  function solveAll(solvers: readonly Solver[], method: number, batch: SoilBatch): Float64Array {
    const factors = new Float64Array(batch.count * circles.length);
    for (let row = 0, at = 0; row < batch.count; row++) {
      checkpoint();
      const { slope, solve } = solvers[row % solvers.length];
      slope.soil.load(batch, row);
      for (let circle = 0; circle < circles.length; circle++) factors[at++] = solve(circle, method);
    }
    return factors;
  }

  function trainingFactors(): Float32Array | Float64Array {
    const rows = { first: 0, count: TRAINING_SOILS, dimension };
    const batch = dimension === 0 ? { ...meanSoil(model), count: 2 } : soil.realise(
      standardNormals({ seed: 0, purpose: "screening" }, rows).map((normal) =>
        TRAINING_SPREAD * normal
      ),
    );
    if (linear) return sums().factors(batch);
    // Water that is yet to come lies between none and a slope that is full to the ground.
    const solvers = mesh
      ? [undefined, section.ground].map((piezometricLine) => {
        const water = { ...model.water, piezometricLine };
        return forEachPond({ model: { ...model, water }, section }, soil, solverOf)();
      })
      : [under()];
    return solveAll(solvers, screeningMethod(solvers[0].slope), batch);
  }

  return {
    under,
    sums,
    screen: once(() => learnScreen(clusters(), trainingFactors())),
    factors: (batch) =>
      linear ? sums().factors(batch) : solveAll([under()], under().slope.method, batch),
  };
}
