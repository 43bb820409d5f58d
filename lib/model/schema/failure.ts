// What counts as failure, and the factor for the error of the method itself.

import * as z from "zod";
import type { UncertainModel } from "../types/aliases.ts";
import type { Failure } from "../types/model.ts";
import { named, optional } from "./keys.ts";
import { OWN_NAME } from "./own_parts.ts";
import { type Report, strict } from "./pieces.ts";
import { uncertain } from "./property.ts";

export const MODEL_FACTOR = optional(
  uncertain([0.01, 100]),
  "Multiplies every factor of safety, to allow for the bias and scatter of the method.",
  { default: 1 },
);

export const FAILURE: z.ZodType<Failure> = named(
  "Failure",
  "What counts as failure.",
  strict({
    fs: optional(z.number().min(0.01).max(100), "A factor of safety at or below this fails.", {
      default: 1,
    }),
    displacement: optional(
      z.number().positive().max(1000),
      "In place of `fs`: sliding further than this in `seismic.record` or `seismic.scenario` fails.",
      { unit: "m" },
    ),
    criterion: optional(
      OWN_NAME,
      "A criterion of your own, as in `own:deep`, whose factor of safety counts in place of the solver's.",
    ),
  }),
);

/** The factor of safety at or below which a realisation of the model fails. */
export function thresholdOf({ reliability }: Pick<UncertainModel, "reliability">): number {
  return reliability?.failure?.fs ?? 1;
}

function checkDisplacement({ reliability, seismic = {} }: UncertainModel, report: Report): void {
  const path = ["reliability", "failure", "displacement"];
  if (Object.keys(reliability!.failure!).length > 1) {
    report(path, "is a criterion by itself; remove the other keys of failure.");
  }
  if (!seismic.record === !seismic.scenario) {
    report(path, "needs either seismic.record or seismic.scenario, and not both.");
  }
  if (typeof seismic.kh === "object") {
    report(["seismic", "kh"], "is random, but a displacement does not depend on it; remove it.");
  }
}

export function checkFailure(model: UncertainModel, report: Report): void {
  const { stability: { modelFactor = 1, verdictOnly }, reliability } = model;
  const { displacement, criterion } = reliability?.failure ?? {};
  if (displacement !== undefined) checkDisplacement(model, report);
  const rescaling = modelFactor !== 1
    ? "stability.modelFactor"
    : criterion
    ? "reliability.failure.criterion"
    : thresholdOf(model) !== 1 && "reliability.failure.fs";
  if (verdictOnly && rescaling) {
    report(
      ["stability", "verdictOnly"],
      `tells only whether the solver's FS is above 1, and ${rescaling} needs its value.`,
    );
  }
  if (reliability?.surrogate?.method === "response-surface" && (rescaling || displacement)) {
    report(
      ["reliability", "surrogate", "method"],
      "is response-surface, which takes no model factor and fails only at FS = 1. Use gaussian-process.",
    );
  }
}
