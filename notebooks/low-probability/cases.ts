// The calculations of the low-probability study that take more than one call of the library.

import * as statistics from "simple-statistics";
import {
  analyse,
  distribution,
  grid,
  type Model,
  type RandomVariable,
  type Sampler,
  slopeLimitState,
  spaced,
  subsetSimulation,
  vary,
} from "slipfield";
import { stored } from "slipfield/notebook";
import { type Risk, riskOf } from "../common/rows.ts";
import { type Screened, screenedMonteCarlo } from "./screened_sampling.ts";

export const FAMILIES = ["truncated-normal", "beta", "gamma", "lognormal", "gumbel"] as const;
export type Family = typeof FAMILIES[number];

/** One realisation by the solver and by the response surfaces. */
export interface Pair {
  readonly soil: string;
  readonly kind: string;
  readonly solved: number;
  readonly fitted: number;
}

/** How many failing realisations are solved again, at most. */
const MOST_FAILING = 100;

export function inBothClays(model: Model, key: string, value: unknown): Model {
  return vary(model, { [`materials.upper.${key}`]: value, [`materials.lower.${key}`]: value });
}

export function onSurfaces(model: Model, validation?: number): Model {
  return vary(model, {
    "reliability.surrogate": { method: "response-surface", ...validation && { validation } },
  });
}

/** At most `most` of the items, evenly spread. */
export function someOf<Item>(items: readonly Item[], most: number): Item[] {
  return items.filter((_, at) => at % Math.ceil(items.length / most) === 0);
}

/** The factors of safety that a model gives to some realisations. */
export function factorsOf(
  model: Model,
  normals: readonly (readonly number[])[],
): Promise<number[]> {
  return stored(
    { model, normals: Float64Array.from(normals.flat()) },
    async ({ model, normals }) =>
      Array.from((await slopeLimitState(model)).evaluate(normals).g, (margin) => margin + 1),
  );
}

/** The surfaces against the solver, on ordinary realisations and on some that fail. */
export async function compare(soil: string, model: Model, count: number): Promise<Pair[]> {
  const found = (await analyse(onSurfaces(model, count), { keepRealisations: true })).reliability!;
  const { solved, predicted } = found.surrogate!.heldOut;
  const chosen = someOf([...found.failing!.keys()], MOST_FAILING);
  const failing = await factorsOf(model, chosen.map((index) => found.failing![index]));
  return [
    ...solved.map((solved, at) => ({
      soil,
      kind: "Drawn at random",
      solved,
      fitted: predicted[at],
    })),
    ...chosen.map((index, at) => ({
      soil,
      kind: "Failing",
      solved: failing[at],
      fitted: found.realisations!.fs[index]!,
    })),
  ];
}

/** The root mean square of the surfaces' error in FS. */
export function errorOf(pairs: readonly Pair[]): number {
  return statistics.rootMeanSquare(pairs.map(({ solved, fitted }) => fitted - solved));
}

/** Subset simulation with the model's settings and each of some seeds, on one fit of the surfaces. */
export function repeatedRuns(model: Model, sampler: Sampler, runs: number): Promise<Risk[]> {
  return stored({ model, sampler, runs }, async ({ model, sampler, runs }) => {
    const state = await slopeLimitState(model), { samples, seed } = model.reliability!, found = [];
    for (let run = 0; run < runs; run++) {
      found.push(
        riskOf(await subsetSimulation(state, { samples, sampler, seed: seed! * runs + run })),
      );
    }
    return found.sort((a, b) => a.pf - b.pf);
  });
}

/** Subset simulation for each family and each value of a scale of fluctuation, in m. */
export function subsetSweep(
  modelOf: (point: { family: Family; delta: number }) => Model,
  deltas: readonly number[],
): Promise<(Risk & { family: Family; delta: number })[]> {
  return Array.fromAsync(grid({ family: FAMILIES, delta: deltas }), async (point) => ({
    ...point,
    ...await stored(modelOf(point), async (model) => {
      const { samples, seed, leastProbability } = model.reliability!;
      return riskOf(
        await subsetSimulation(await slopeLimitState(model), { samples, seed, leastProbability }),
      );
    }),
  }));
}

/** Direct samples on the surfaces, screened by the `failing` realisations of another run. */
export function directSamples(
  model: Model,
  failing: readonly (readonly number[])[],
  samples: number,
): Promise<Screened> {
  return stored(
    {
      model,
      known: someOf(failing, 2 * MOST_FAILING).map((row) => Float64Array.from(row)),
      samples,
    },
    async ({ model, known, samples }) =>
      screenedMonteCarlo(await slopeLimitState(model), known.map((row) => [...row]), {
        samples,
        seed: model.reliability!.seed!,
      }),
  );
}

/** A strength of some family. The normal and the beta are confined to 0 and twice the mean. */
export function marginal(family: Family, mean: number, cov: number): RandomVariable {
  const bounds = (family === "beta" || family === "truncated-normal") && { min: 0, max: 2 * mean };
  return { distribution: family, mean, cov, ...bounds } as RandomVariable;
}

/** The paper's parameters q and r for each family, and the area between its density and ours. */
export function densityChecks(
  mean: number,
  cov: number,
): { family: Family; q: number; r: number; area: number }[] {
  const sd = cov * mean, logSd = Math.sqrt(Math.log(1 + cov ** 2)), top = 2 * mean;
  const rate = Math.PI / (Math.sqrt(6) * sd), shape = (1 / cov ** 2 - 1) / 2;
  const formulas: Record<Family, [number, number, (x: number, q: number, r: number) => number]> = {
    "truncated-normal": [mean, sd, (x, q, r) => x < top ? Math.exp(-(((x - q) / r) ** 2) / 2) : 0],
    "beta": [shape, shape, (x, q, r) => x ** (q - 1) * Math.max(0, top - x) ** (r - 1)],
    "gamma": [1 / cov ** 2, sd ** 2 / mean, (x, q, r) => x ** (q - 1) * Math.exp(-x / r)],
    "lognormal": [
      Math.log(mean) - logSd ** 2 / 2,
      logSd,
      (x, q, r) => Math.exp(-(((Math.log(x) - q) / r) ** 2) / 2) / x,
    ],
    "gumbel": [
      mean - 0.5772 / rate,
      rate,
      (x, q, r) => Math.exp(r * (q - x) - Math.exp(r * (q - x))),
    ],
  };
  const step = mean / 120, strengths = spaced(0.5 * step, 799.5 * step, 800);
  return FAMILIES.map((family) => {
    const [q, r, curve] = formulas[family], { density } = distribution(marginal(family, mean, cov));
    const whole = statistics.sum(strengths.map((x) => curve(x, q, r)));
    const gaps = strengths.map((x) => Math.abs(curve(x, q, r) / whole - step * density(x)));
    return { family, q, r, area: statistics.sum(gaps) };
  });
}

/** The slope at another height in m, with strengths in proportion, so that its FS stays the same. */
export function enlarged(model: Model, height: number): Model {
  const { ground, layers } = model.section, ratio = height / (ground![0][1] - ground!.at(-1)![1]);
  const scaled = (line: readonly (readonly number[])[]) =>
    line.map((point) => point.map((length) => length * ratio));
  const means = Object.entries(model.materials)
    .map((
      [name, { cohesion }],
    ) => [`materials.${name}.cohesion.mean`, (cohesion as { mean: number }).mean * ratio]);
  return vary(model, {
    "section.ground": scaled(ground!),
    "section.layers[1].top": scaled(layers![1].top!),
    ...Object.fromEntries(means),
  });
}
