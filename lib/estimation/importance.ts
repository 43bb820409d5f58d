import type { Model } from "../model/types/model.ts";
import type { PreparedSlope } from "../solvers/prepare.ts";
import { randomSoil } from "../soil/soil.ts";

/**
 * Each random property's share Σα² of FORM's sensitivities. Of properties that are correlated, the
 * earlier one takes the share that they have in common.
 */
export async function importanceOf(
  model: Model,
  slope: PreparedSlope,
  sensitivities: readonly number[],
): Promise<Record<string, number>> {
  const { blocks } = slope.soil?.() ??
    randomSoil([(await import("../solvers/infinite_slope.ts")).columnMaterial(model)], false);
  return Object.fromEntries(blocks.map(({ name, first, count }) => [
    name,
    sensitivities.slice(first, first + count).reduce((sum, alpha) => sum + alpha * alpha, 0),
  ]));
}
