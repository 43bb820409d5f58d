// The rules for inputs that are random and are no property of a soil.

import { raised } from "./rise.ts";
import { checkFailure } from "./schema/failure.ts";
import { type Report, under } from "./schema/pieces.ts";
import { checkMean } from "./schema/property.ts";
import type { UncertainModel } from "./types/aliases.ts";
import type { Model } from "./types/model.ts";
import { uncertainInputs } from "./uncertain.ts";

export function checkUncertain(model: UncertainModel, report: Report): void {
  const inputs = uncertainInputs(model);
  for (const { path, variable, bounds } of inputs) {
    checkMean(variable, { bounds }, under(path, report));
  }
  checkFailure(model, report);
  for (const [name, { cohesionGradient, measurements = [] }] of Object.entries(model.materials)) {
    const isMeasured = measurements.some(({ property }) => property === "cohesion");
    if (typeof cohesionGradient !== "object" || !isMeasured) continue;
    report(
      ["materials", name, "cohesionGradient"],
      "is random, and measurements of cohesion can update only the field about a known gradient. " +
        "Fit the gradient to them, and give it as a number.",
    );
  }
  const [first] = inputs;
  if (first && model.reliability?.surrogate?.method === "response-surface") {
    report(
      [...first.path],
      "is random, and response surfaces fit soil alone. Use gaussian-process.",
    );
  }
  if (model.water?.rise === undefined || model.section.infinite) return;
  const [low, high] = [0, 1].map((rise) =>
    JSON.stringify(raised({ ...model, water: { ...model.water, rise } } as Model))
  );
  if (low === high) report(["water", "rise"], "has no piezometric line or level to raise.");
}
