// Solves the cases of the drawdown study: by Latin hypercube, and by the paper's surrogate.

import {
  analyse,
  type FieldSummary,
  fitReducedProcess,
  type Model,
  monteCarlo,
  predictReducedProcess,
  slopeLimitState,
  standardNormals,
  surrogateAccuracy,
  vary,
} from "slipfield";
import { progressBar, stored } from "slipfield/notebook";
import {
  corrected,
  counted,
  type Moments,
  momentsOf,
  solveSample,
} from "../common/control_variate.ts";
import { type Risk, riskOf } from "../common/rows.ts";

/** How much a case computes. */
export interface Effort {
  /** The changes that make a model coarse and cheap. */
  readonly coarse: Readonly<Record<string, unknown>>;
  /** How many soils are solved by both models. */
  readonly pairs: number;
}

/** The bank on one day, over a Latin hypercube. */
export interface Day extends Risk, Moments {
  readonly day: number;
  readonly factors: number[];
  /** The pf of the coarse model itself, on which the surrogates are trained. */
  readonly coarsePf: number;
  /** How many realisations had n held at its bound, and how many were not solved. */
  readonly held: number;
  readonly unsolved: number;
}

/** The error of a surrogate on one day. */
export interface Fit {
  readonly day: number;
  readonly directions: number;
  readonly rmse: number;
  readonly rSquared: number;
  readonly training: { readonly rmse: number; readonly rSquared: number };
  readonly heldOut: readonly { readonly solved: number; readonly predicted: number }[];
}

/** Every sweep of a statistic passes through the same case. */
const known = new Map<string, (Risk & { day: number })[]>();
const HELD = "materials.soil.vanGenuchtenN was held at a physical bound";

/** The share of the variance that some Karhunen–Loève terms keep on a model's section. */
export async function varianceKept(
  model: Model,
  terms: number,
): Promise<{ terms: number; varianceKept: number }> {
  const { settings } = await analyse(vary(model, {
    "fields.terms": terms,
    "water.reservoir": { levels: [[0, 19]], days: [0] },
    stability: { method: "bishop", trialSurfaces: 100, refine: false },
    "reliability.samples": 2,
  }));
  const { materials } = settings.fields as { materials: Record<string, FieldSummary> };
  return { terms, varianceKept: materials.soil.varianceKept! };
}

/** Solves a model's Latin hypercube on the coarse model, and corrects it by pairs. */
export async function byHypercube(model: Model, { coarse, pairs }: Effort): Promise<Day[]> {
  const control = vary(model, coarse),
    all = await solveSample(control, model.reliability!.samples!);
  const [rough, fine] = [await solveSample(control, pairs), await solveSample(model, pairs)];
  return model.water!.reservoir!.days.map((day) => {
    const [margins, ...paired] = [all, rough, fine].map(({ columns }) => columns[`day ${day}`]);
    const sample = corrected(margins, paired[0], paired[1]);
    return {
      day,
      ...counted(sample),
      ...momentsOf(sample),
      factors: sample.factors,
      coarsePf: margins.filter((margin) => !(margin > 0)).length / margins.length,
      held: all.events[HELD] ?? 0,
      unsolved: all.unsolved + rough.unsolved + fine.unsolved,
    };
  });
}

/** Trains the surrogate of each day on `training` realisations, and runs Monte Carlo on it. */
export async function bySurrogate(
  given: Model,
  { training, samples }: { training: number; samples: number },
): Promise<(Risk & { day: number })[]> {
  const surrogate = { method: "gaussian-process", training, directions: 1 };
  const reliability = { method: "monte-carlo", samples, seed: given.reliability!.seed, surrogate };
  const varied = vary(given, { reliability }), key = JSON.stringify(varied);
  if (!known.has(key)) known.set(key, await surrogateRisks(varied));
  return known.get(key)!;
}

function surrogateRisks(model: Model): Promise<(Risk & { day: number })[]> {
  return stored(model, async (model) => {
    const { samples, seed } = model.reliability!, onProgress = progressBar("The surrogate");
    const { parts } = await monteCarlo(await slopeLimitState(model), { samples, seed, onProgress });
    return model.water!.reservoir!.days.map((day) => ({ day, ...riskOf(parts![`day ${day}`]) }));
  });
}

/** Fits surrogates to `count` realisations, and measures each on as many others. */
export async function fitsOf(
  model: Model,
  count: number,
  wanted: readonly { day: number; directions: number }[],
): Promise<Fit[]> {
  const solved = await stored({ model, count }, async ({ model, count }) => {
    const state = await slopeLimitState(model), { seed } = model.reliability!;
    const options = { samples: 2 * count, seed, keepRealisations: true };
    const found = await monteCarlo(state, { ...options, onProgress: progressBar("Figure 8") });
    return { margins: found.realisations!, dimension: state.dimension, seed: seed! };
  });
  return await stored(
    { ...solved, count, wanted },
    ({ margins, dimension, seed, count, wanted }) =>
      wanted.map(({ day, directions }) => {
        const [seen, unseen] = [0, count].map((first) => ({
          normals: standardNormals({ seed }, { first, count, dimension }),
          factors: Array.from(margins[`day ${day}`].slice(first, first + count), (g) => g + 1),
        }));
        const fitted = fitReducedProcess(seen.normals, seen.factors, { directions });
        const predicted = predictReducedProcess(fitted, unseen.normals);
        return {
          day,
          directions,
          ...surrogateAccuracy(predicted, unseen.factors),
          training: surrogateAccuracy(predictReducedProcess(fitted, seen.normals), seen.factors),
          heldOut: unseen.factors.map((solved, at) => ({ solved, predicted: predicted[at] })),
        };
      }),
  );
}
