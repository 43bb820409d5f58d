// Fits a response surface to each trial surface of a slope, by 2N + 1 analyses of its N variables,
// and then learns which of them are ever critical.

import { InputError } from "../errors.ts";
import { randomProperties } from "../model/properties.ts";
import type { Model } from "../model/types/model.ts";
import { standardNormals } from "../probability/streams.ts";
import { perform, ranges, type Task } from "../reliability/perform.ts";
import { meanSoil, type SectionSoil } from "../soil/section_soil.ts";
import type { MaterialBatch, SoilBatch } from "../soil/soil.ts";
import type { PreparedSlope, TrialSurfaces } from "../solvers/prepared_slope.ts";
import { type SoilVariable, soilVariables, valuesOf } from "../solvers/surrogate/soil_variables.ts";
import { learnScreen, type Screen } from "../surrogates/least_response.ts";
import {
  type ResponseSurfaces,
  responseSurfaces,
  type VariableTerms,
  variableTerms,
} from "../surrogates/response_surfaces.ts";
import { FIT_SURFACES, type JobState } from "./job_state.ts";

interface FitRequest {
  /** The slope with every property at its mean. */
  readonly means: readonly MaterialBatch[];
  readonly atMeans: Float32Array | Float64Array;
  readonly variables: readonly SoilVariable[];
  /** Which of them to vary, and which of its cells. */
  readonly varied: number;
  readonly first: number;
  readonly count: number;
}

const CELLS_IN_A_CHUNK = 32;
/**
 * Weight drives a slide, and FS varies as its inverse. On a surface whose weights nearly balance,
 * no parabola follows that, and one can pass through 1. So if weight is random, surfaces with more
 * than this many times the least FS are left out.
 */
const CEILING_WITH_RANDOM_WEIGHT = 4;

const prepared = new WeakMap<PreparedSlope, TrialSurfaces>();

function trialsOf(slope: PreparedSlope): TrialSurfaces {
  if (!prepared.has(slope)) prepared.set(slope, slope.trialSurfaces!());
  return prepared.get(slope)!;
}

/** `count` copies of the mean soil, with an array for each random property. */
function meanBatch(
  { means, variables }: Pick<FitRequest, "means" | "variables">,
  count: number,
): SoilBatch {
  const materials = means.map((material) => ({ ...material }));
  for (const { material, name, cells, mean } of variables) {
    materials[material][name] = new Float64Array(count * cells).fill(mean);
  }
  return { count, materials, events: {} };
}

/** Analyses the trial surfaces with each of some cells lowered, and raised. */
export const FIT: Task<FitRequest, VariableTerms[], JobState> = {
  name: FIT_SURFACES,
  run({ slope }, request) {
    const { atMeans, variables, varied, first, count } = request, { length } = atMeans;
    const { cells, low, mean, high } = variables[varied], batch = meanBatch(request, 2 * count);
    const { values } = valuesOf(variables, batch)[varied];
    for (let row = 0; row < 2 * count; row++) {
      values[row * cells + first + (row >> 1)] = row % 2 ? high : low;
    }
    const factors = trialsOf(slope).factors(batch);
    const [below, above] = [low, high].map((value, side) => (cell: number) => ({
      offset: value - mean,
      factors: factors.subarray((2 * cell + side) * length, (2 * cell + side + 1) * length),
    }));
    return Array.from(
      { length: count },
      (_, cell) => variableTerms(atMeans, below(cell), above(cell)),
    );
  },
};

/** The last few fits. A sweep over scales or families of distribution needs only one. */
const fits = new Map<string, ResponseSurfaces>();
const MOST_FITS = 4;
const SCATTER_KEYS = ["correlation", "crossCorrelation", "measurements"];

/** All that the surfaces depend on, which leaves out how the soil varies about its moments. */
function fitKey(model: Model, soil: SectionSoil, request: object): string {
  const { title: _title, fields: _fields, reliability: _reliability, materials, ...rest } = model;
  // The moments of the random properties are in `request`. Every other key of a material counts.
  const fixedKeys = Object.entries(materials).map(([name, material]) => {
    const scatter: readonly string[] = [...SCATTER_KEYS, ...randomProperties(material)];
    return [name, Object.entries(material).filter(([key]) => !scatter.includes(key))];
  });
  return JSON.stringify([rest, fixedKeys, soil.grid, request]);
}

export async function fitSurfaces(
  model: Model,
  state: JobState,
  signal: AbortSignal,
  onDone: (analyses: number) => void,
): Promise<ResponseSurfaces> {
  const soil = state.slope.soil!(), variables = soilVariables(model, soil);
  // A random property's mean is the rounded one of its variable.
  const means = meanSoil(model).materials.map((material) => ({ ...material }));
  for (const { material, name, mean } of variables) means[material][name] = mean;
  const key = fitKey(model, soil, { means, variables }), known = fits.get(key);
  if (known) return known;

  const atMeans = trialsOf(state.slope).factors(meanBatch({ means, variables }, 1)).slice();
  const least = [...atMeans].reduce((low, factor) => factor < low ? factor : low, Infinity);
  if (least === Infinity) {
    throw new InputError("reliability.surrogate: no trial surface has a factor of safety to fit.");
  }
  const requests = variables.values().flatMap(({ cells }, varied) =>
    ranges(cells, CELLS_IN_A_CHUNK).map((range) => ({
      means,
      atMeans,
      variables,
      varied,
      ...range,
    }))
  );
  const terms: VariableTerms[] = [];
  await perform(state, FIT, requests, (chunk) => onDone(1 + 2 * terms.push(...chunk)), signal);

  const hasRandomWeight = variables.some(({ name }) => name === "unitWeight");
  const ceiling = hasRandomWeight ? CEILING_WITH_RANDOM_WEIGHT * Math.max(1, least) : Infinity;
  fits.set(key, responseSurfaces(atMeans, terms, ceiling));
  if (fits.size > MOST_FITS) fits.delete(fits.keys().next().value!);
  return fits.get(key)!;
}

const PILOT_SAMPLES = 1024;
/** The pilot's normals are multiplied by each of these in turn, so that it reaches rare failures. */
const PILOT_SPREADS = [1, 1, 1, 1, 1.5, 2, 2.5, 3];

/** The screen that suits a soil. Its pilot is the same for every seed. */
export function screenFor(model: Model, soil: SectionSoil, fitted: ResponseSurfaces): Screen {
  const { dimension, batchSize: count } = soil, variables = soilVariables(model, soil);
  return learnScreen(fitted, PILOT_SAMPLES / count, (batch) => {
    const first = batch * count;
    const normals = standardNormals({ seed: 0, purpose: "screen" }, { first, count, dimension });
    for (let row = 0; row < count; row++) {
      const spread = PILOT_SPREADS[(first + row) % PILOT_SPREADS.length];
      for (let at = row * dimension; at < (row + 1) * dimension; at++) normals[at] *= spread;
    }
    return valuesOf(variables, soil.realise(normals));
  });
}
