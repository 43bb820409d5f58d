// The trial circles of a model, prepared for the realisations of one random soil.

import { checkpoint } from "../../control.ts";
import type { Model } from "../../model/types/model.ts";
import { standardNormals } from "../../probability/streams.ts";
import { meanSoil, type SectionSoil } from "../../soil/section_soil.ts";
import type { SoilBatch } from "../../soil/soil.ts";
import type { Cluster } from "../../stability/slices/search/clusters.ts";
import { type LinearCircles, linearCircles } from "../../stability/slices/search/linear.ts";
import { type CircleSolver, circleSolver } from "../../stability/slices/search/quick_search.ts";
import {
  learnScreen,
  type Screen,
  TRAINING_SOILS,
  TRAINING_SPREAD,
} from "../../stability/slices/search/screening.ts";
import { screeningMethod, type TrialCircle } from "../../stability/slices/search/trial_circles.ts";
import type { Slope } from "../../stability/slices/slips.ts";
import { once } from "../once.ts";
import { gradientsOf, problemOf } from "./problem.ts";
import { type RowLoader, rowLoader, type Setting } from "./row_loader.ts";

interface Solver {
  readonly slope: Slope;
  readonly solve: CircleSolver;
}

/** Each part is made when first asked for, and may then change the present soil. */
export interface TrialSet {
  readonly load: RowLoader<Solver>;
  /** Whether the factor of safety is linear in the soil, and nothing else differs between rows. */
  readonly isLinear: boolean;
  screen(): Screen;
  /** Only if `isLinear`. */
  sums(): LinearCircles;
  /** A row of every circle's factor of safety for each realisation. */
  factors(batch: SoilBatch): Float32Array | Float64Array;
}

/** Whether a row's own model gives the slices what the usual one does. */
function isAlike(own: Model, { model, section }: Setting): boolean {
  if (own === model) return true;
  const [first, second] = [own, model].map((each) => {
    const { loads, ru, waters } = problemOf(each, section);
    return JSON.stringify([loads, ru, waters, Object.values(each.materials).map(gradientsOf)]);
  });
  return first === second;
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
  const load = rowLoader(setting, soil, solverOf);
  // Any normals but zeros show whether the loads or the water are random too.
  const probe = linear ? soil.realise(new Float64Array(dimension).fill(1)) : undefined;
  const isLinear = probe !== undefined && isAlike(probe.modelOf?.(0) ?? model, setting);
  const sums = once(() => linearCircles(load(probe!, 0).slope, circles, clusters()));

  /** Row after row of the batch goes to the next of `loaders`, round and round. */
  function solveAll(
    loaders: readonly RowLoader<Solver>[],
    methodOf: (slope: Slope) => number,
    batch: SoilBatch,
  ): Float64Array {
    const factors = new Float64Array(batch.count * circles.length);
    for (let row = 0, at = 0; row < batch.count; row++) {
      checkpoint();
      const { slope, solve } = loaders[row % loaders.length](batch, row), method = methodOf(slope);
      for (let circle = 0; circle < circles.length; circle++) factors[at++] = solve(circle, method);
    }
    return factors;
  }

  function trainingFactors(): Float32Array | Float64Array {
    const rows = { first: 0, count: TRAINING_SOILS, dimension };
    // A fixed soil needs only a row for each of the two waters below.
    const batch = dimension === 0 ? { ...meanSoil(model), count: 2 } : soil.realise(
      standardNormals({ seed: 0, purpose: "screening" }, rows).map((normal) =>
        TRAINING_SPREAD * normal
      ),
    );
    if (isLinear) return sums().factors(batch);
    // Water that is yet to come lies between none and a slope that is full to the ground.
    const loaders = mesh
      ? [undefined, section.ground].map((piezometricLine) => {
        const water = { ...model.water, piezometricLine };
        const still = rowLoader({ model: { ...model, water }, section }, soil, solverOf);
        return (batch: SoilBatch, row: number): Solver => {
          const { modelOf } = batch;
          return still(
            { ...batch, modelOf: modelOf && ((row) => ({ ...modelOf(row), water })) },
            row,
          );
        };
      })
      : [load];
    return solveAll(loaders, screeningMethod, batch);
  }

  return {
    load,
    isLinear,
    sums,
    screen: once(() => learnScreen(clusters(), trainingFactors())),
    factors: (batch) =>
      isLinear ? sums().factors(batch) : solveAll([load], ({ method }) => method, batch),
  };
}
