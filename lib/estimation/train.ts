// Trains the surrogate that a model names.

import type { Control } from "../control.ts";
import type { Model, SurrogateSettings } from "../model/types/model.ts";
import { addEvents } from "../reliability/estimate.ts";
import { perform } from "../reliability/perform.ts";
import { sampleColumns } from "../reliability/sample_columns.ts";
import { DEFAULT_SEED } from "../reliability/sampling.ts";
import type { Placement } from "../runs/run_chunks.ts";
import { soilVariables } from "../solvers/surrogate/soil_variables.ts";
import { surrogateSlope, type TrainedSurrogate } from "../solvers/surrogate/surrogate_slope.ts";
import type { GaussianSurrogate } from "../surrogates/gaussian_surrogate.ts";
import { SURROGATE_DEFAULTS } from "../surrogates/settings.ts";
import { distributedLimitState } from "./distributed.ts";
import { fitSurfaces, screenFor } from "./fit_surfaces.ts";
import type { JobState } from "./job_state.ts";
import { FIT_PROCESS } from "./training_tasks.ts";

type FullSettings = Omit<SurrogateSettings, "training"> & { training: number; validation: number };

/** A surrogate's limit state, and what its training took. */
export interface Trained {
  readonly state: JobState;
  /** With defaults filled in. For response surfaces, `training` is 2N + 1. */
  readonly settings: FullSettings;
  readonly seed: number;
  /** How many realisations were drawn to train it, and how many of those gave no margin. */
  readonly drawn: number;
  readonly unsolved: number;
  readonly events: Readonly<Record<string, number>>;
}

/** `solver` is the model's own limit state, of normal properties if `secondMoment`. */
export async function train(
  model: Model,
  solver: JobState,
  { placement, secondMoment }: { placement: Placement; secondMoment: boolean },
  { signal, onProgress }: Control & { signal: AbortSignal },
): Promise<Trained> {
  const { seed = DEFAULT_SEED, surrogate: given } = model.reliability!, { slope } = solver;
  const settings: FullSettings = { ...SURROGATE_DEFAULTS, ...given! };
  const { method, directions } = settings;
  const onDone = (done: number): void => onProgress?.({ done, total: settings.training });
  const cost = { drawn: 0, unsolved: 0, events: {} };
  let surrogate: TrainedSurrogate;

  if (method === "response-surface") {
    const soil = slope.soil!();
    const variables = soilVariables(model, soil).reduce((sum, { cells }) => sum + cells, 0);
    settings.training = 2 * variables + 1;
    const surfaces = await fitSurfaces(model, solver, signal, onDone);
    surrogate = { recipe: { method }, surfaces, screen: screenFor(model, soil, surfaces) };
  } else {
    const design = { seed, purpose: "training", samples: settings.training, stratified: true };
    const { g, parts, events, normals } = await sampleColumns(solver, design, signal, onDone);
    const request = {
      normals: normals(),
      g,
      ...parts && { parts },
      ...directions && { directions },
    };
    let process!: GaussianSurrogate;
    await perform(solver, FIT_PROCESS, [request], (fitted) => process = fitted, signal);
    Object.assign(cost, { drawn: g.length, unsolved: process.unsolved });
    addEvents(cost.events, events);
    surrogate = { recipe: { method, design, directions }, process, secondMoment };
  }
  const standIn = surrogateSlope(model, slope, surrogate);
  const state = distributedLimitState(model, standIn, placement, { secondMoment, surrogate });
  return { state, settings, seed, ...cost };
}
