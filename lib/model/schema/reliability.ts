import * as z from "zod";
import { MOST_SAMPLES } from "../../probability/streams.ts";
import { RELIABILITY_METHODS, type ReliabilityMethodName } from "../../reliability/methods.ts";
import { DEFAULT_SEED } from "../../reliability/sampling.ts";
import { SAMPLERS } from "../../reliability/subset/proposals.ts";
import { SUBSET_DEFAULTS, SUBSET_RANGES } from "../../reliability/subset/subset_simulation.ts";
import { SURROGATE_DEFAULTS, SURROGATE_RANGES } from "../../surrogates/settings.ts";
import { solverFactsOf } from "../solvers.ts";
import type { Model, ReliabilitySettings } from "../types/model.ts";
import { hasSeepage } from "../water.ts";
import { FAILURE } from "./failure.ts";
import { named, optional, required } from "./keys.ts";
import { type Report, strict } from "./pieces.ts";

function between(kind: z.ZodNumber, [least, most]: readonly [number, number]): z.ZodNumber {
  return kind.min(least).max(most);
}

const SURROGATE = named(
  "SurrogateSettings",
  "A cheap stand-in for the solver, on which the reliability method then runs.",
  strict({
    method: required(
      z.enum(["response-surface", "gaussian-process"]),
      "A quadratic for each trial circle, or a Gaussian process on a few directions.",
    ),
    training: optional(
      between(z.int(), SURROGATE_RANGES.training),
      "How many realisations train a Gaussian process.",
      { default: SURROGATE_DEFAULTS.training },
    ),
    directions: optional(
      between(z.int(), SURROGATE_RANGES.directions),
      "How many directions of sliced inverse regression a Gaussian process uses.",
    ),
    validation: optional(
      between(z.int(), SURROGATE_RANGES.validation),
      "How many further realisations are solved to measure its error.",
      { default: SURROGATE_DEFAULTS.validation },
    ),
  }),
);

const DEFAULT_COUNTS = Object.entries(RELIABILITY_METHODS)
  .flatMap(([name, { defaults }]) => defaults.samples ? `${defaults.samples} for \`${name}\`` : []);

export const RELIABILITY: z.ZodType<ReliabilitySettings> = named(
  "ReliabilitySettings",
  "How the probability of failure is found.",
  strict({
    method: required(
      z.enum(Object.keys(RELIABILITY_METHODS) as ReliabilityMethodName[]),
      "The method.",
    ),
    samples: optional(
      between(z.int(), [1, MOST_SAMPLES]),
      `How many realisations, samples of a level, or lines. The default is ${
        DEFAULT_COUNTS.join(", ")
      }.`,
    ),
    seed: optional(z.int().min(0), "Which random numbers are drawn.", { default: DEFAULT_SEED }),
    levelProbability: optional(
      between(z.number(), SUBSET_RANGES.levelProbability),
      "The share of a level of subset simulation that seeds the next.",
      { default: SUBSET_DEFAULTS.levelProbability },
    ),
    sampler: optional(z.enum(SAMPLERS), "How the chains of subset simulation move.", {
      default: SUBSET_DEFAULTS.sampler,
    }),
    leastProbability: optional(
      between(z.number(), SUBSET_RANGES.leastProbability),
      "Below this, subset simulation gives only a bound on pf.",
      { default: SUBSET_DEFAULTS.leastProbability },
    ),
    surrogate: optional(SURROGATE, "What the method runs on, if not the solver itself."),
    failure: optional(FAILURE, "What counts as failure, if not a factor of safety of 1 or less."),
  }),
);

function checkResponseSurfaces(model: Model, report: Report): void {
  const { reliability, stability } = model;
  for (const key of ["training", "directions"] as const) {
    if (reliability!.surrogate![key] === undefined) continue;
    report(
      ["reliability", "surrogate", key],
      "belongs to gaussian-process; response surfaces always take 2N + 1 analyses.",
    );
  }
  const obstacle = !solverFactsOf(model).hasTrialSurfaces
    ? `${stability.method} has none`
    : hasSeepage(model)
    ? "seepage, as from a reservoir, changes the water on them"
    : stability.surface === "noncircular" && "a noncircular search has none";
  if (!obstacle) return;
  report(
    ["reliability", "surrogate", "method"],
    `is response-surface, which fits fixed trial surfaces, but ${obstacle}. Use gaussian-process.`,
  );
}

export function checkReliability(model: Model, report: Report): void {
  const { reliability } = model;
  if (!reliability) return;
  const { method, surrogate, failure: _failure, ...given } = reliability, { samples } = given;
  const { defaults, sampleRange: range } = RELIABILITY_METHODS[method];
  for (const key of Object.keys(given)) {
    // A surrogate draws realisations, whatever runs on it.
    if (key in defaults || (key === "seed" && surrogate)) continue;
    const owners = Object.entries(RELIABILITY_METHODS).filter(([, row]) => key in row.defaults);
    report(
      ["reliability", key],
      owners.length === 1
        ? `belongs to the method ${owners[0][0]}, not ${method}.`
        : `means nothing to ${method}, which draws no samples.`,
    );
  }
  if (range && samples !== undefined && (samples < range[0] || samples > range[1])) {
    report(["reliability", "samples"], `is ${samples}; ${method} takes ${range.join(" to ")}.`);
  }
  if (surrogate?.method === "response-surface") checkResponseSurfaces(model, report);
}
