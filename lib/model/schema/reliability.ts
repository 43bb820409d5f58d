import * as z from "zod";
import { MOST_SAMPLES } from "../../probability/streams.ts";
import { LINES_RANGE } from "../../reliability/line_sampling.ts";
import { SAMPLERS } from "../../reliability/subset/proposals.ts";
import { SUBSET_RANGES } from "../../reliability/subset/subset_simulation.ts";
import type { ReliabilitySettings } from "../types/reliability.ts";
import type { Model } from "../types/model.ts";
import { SURROGATE_RANGES } from "../../surrogates/settings.ts";
import { type Report, strict } from "./parts.ts";

type Range = readonly [number, number];

function between(kind: z.ZodNumber, [least, most]: Range): z.ZodOptional<z.ZodNumber> {
  return kind.min(least).max(most).optional();
}

export const RELIABILITY: z.ZodType<ReliabilitySettings> = strict({
  method: z.enum(["monte-carlo", "latin-hypercube", "subset", "line-sampling", "form", "fosm"]),
  samples: between(z.int(), [1, MOST_SAMPLES]),
  seed: z.int().min(0).optional(),
  levelProbability: between(z.number(), SUBSET_RANGES.levelProbability),
  sampler: z.enum(SAMPLERS).optional(),
  leastProbability: between(z.number(), SUBSET_RANGES.leastProbability),
  surrogate: strict({
    method: z.enum(["response-surface", "gaussian-process"]),
    training: between(z.int(), SURROGATE_RANGES.training),
    directions: between(z.int(), SURROGATE_RANGES.directions),
    validation: between(z.int(), SURROGATE_RANGES.validation),
  }).optional(),
});

const SAMPLE_RANGES: Partial<Record<ReliabilitySettings["method"], Range>> = {
  "subset": SUBSET_RANGES.samples,
  "line-sampling": LINES_RANGE,
};

function checkResponseSurfaces({ reliability, stability, water }: Model, report: Report): void {
  for (const key of ["training", "directions"] as const) {
    if (reliability!.surrogate![key] === undefined) continue;
    report(
      ["reliability", "surrogate", key],
      "belongs to gaussian-process; response surfaces always take 2N + 1 analyses.",
    );
  }
  const obstacle = ["infinite-slope", "strength-reduction"].includes(stability.method)
    ? `${stability.method} has none`
    : water?.reservoir
    ? "a reservoir changes them from day to day"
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
  const { method, samples, surrogate } = reliability;
  for (const key of ["levelProbability", "sampler", "leastProbability"] as const) {
    if (method === "subset" || reliability[key] === undefined) continue;
    report(["reliability", key], `belongs to the method subset, not ${method}.`);
  }
  if (method === "form" || method === "fosm") {
    // A surrogate draws realisations, whatever runs on it.
    for (const key of surrogate ? ["samples"] as const : ["samples", "seed"] as const) {
      if (reliability[key] === undefined) continue;
      report(["reliability", key], `means nothing to ${method}, which draws no samples.`);
    }
  }
  const range = SAMPLE_RANGES[method];
  if (range && samples !== undefined && (samples < range[0] || samples > range[1])) {
    report(["reliability", "samples"], `is ${samples}; ${method} takes ${range.join(" to ")}.`);
  }
  if (surrogate?.method === "response-surface") checkResponseSurfaces(model, report);
}
