// A slope whose limit state is a trained surrogate in place of its solver.

import { InputError } from "../../errors.ts";
import { sectionOf } from "../../model/section_of.ts";
import type { Model } from "../../model/types/model.ts";
import { type SectionSoil, sectionSoil } from "../../soil/section_soil.ts";
import {
  type GaussianSurrogate,
  gaussianSurrogateState,
} from "../../surrogates/gaussian_surrogate.ts";
import { type Screen, screenedFactors } from "../../surrogates/least_response.ts";
import type { ResponseSurfaces } from "../../surrogates/response_surfaces.ts";
import type { PreparedSlope, SlopeState } from "../prepared_slope.ts";
import { soilVariables, valuesOf } from "./soil_variables.ts";

interface Surfaces {
  readonly surfaces: ResponseSurfaces;
  readonly screen: Screen;
}

interface Process {
  readonly process: GaussianSurrogate;
  /** Whether it was trained with every property taken as normal. */
  readonly secondMoment: boolean;
}

/** Plain data. With the model, `recipe` decides all the rest, and so can stand for it in a key. */
export type TrainedSurrogate = (Surfaces | Process) & { readonly recipe: object };

/** The surfaces are summed in single precision, which leaves noise near 1e-7 in FS. */
const SURFACE_DIFFERENCE_STEP = 0.02;
const BATCHES_IN_A_CHUNK = 64;

function surfaceState(model: Model, soil: SectionSoil, { surfaces, screen }: Surfaces): SlopeState {
  const variables = soilVariables(model, soil), { dimension, batchSize } = soil;
  return {
    dimension,
    batchSize,
    chunkSize: BATCHES_IN_A_CHUNK * batchSize,
    differenceStep: SURFACE_DIFFERENCE_STEP,
    evaluate(normals) {
      const batch = soil.realise(normals, { reuseArrays: true });
      const g = new Float64Array(screenedFactors(surfaces, screen, valuesOf(variables, batch)));
      return { g: g.map((factor) => Math.max(0, factor) - 1), events: batch.events };
    },
  };
}

export function surrogateSlope(
  model: Model,
  slope: PreparedSlope,
  trained: TrainedSurrogate,
): PreparedSlope {
  function limitState({ secondMoment }: { secondMoment: boolean }): SlopeState {
    if ("surfaces" in trained) {
      const soil = slope.soil!(), cellSize = soil.grid?.cellSize;
      return surfaceState(
        model,
        secondMoment ? sectionSoil(model, sectionOf(model), { secondMoment, cellSize }) : soil,
        trained,
      );
    }
    if (secondMoment === trained.secondMoment) return gaussianSurrogateState(trained.process);
    throw new InputError(
      "This Gaussian process was not trained for FOSM. Give analyse a model whose " +
        "reliability.method is fosm.",
    );
  }
  return { ...slope, limitState };
}
