// How far the slope of mean soil slides in the model's earthquake.

import type { EarthquakeResult } from "../../model/types/earthquake.ts";
import type { Model } from "../../model/types/model.ts";
import type { Solution } from "../../model/types/result.ts";
import {
  estimateDisplacement,
  FITTED_YIELD_RANGE,
} from "../../stability/earthquake/bray_travasarou.ts";
import { type GroundMotion, slidingBlock } from "../../stability/earthquake/newmark.ts";
import { atYield } from "./yield_acceleration.ts";

/** `solution` is that of the fixed `model` as it stands. */
export async function slidingOf(
  model: Model,
  solution: Solution,
): Promise<EarthquakeResult & { warnings: string[] }> {
  const { record, scenario, kh = 0 } = model.seismic ?? {};
  if (!record && !scenario) return { warnings: [] };
  const { kh: ky, solution: yielding } = await atYield(model, { kh, solution });
  const [least, most] = FITTED_YIELD_RANGE, stands = ky > 0;
  const estimate = scenario && stands ? estimateDisplacement(scenario, ky) : null;
  const warnings = yielding.warnings.filter((warning) => !solution.warnings.includes(warning))
    .map((warning) => `At the yield acceleration of ${ky.toFixed(3)} g: ${warning}`);
  if (!stands) {
    warnings.push(
      `FS is ${yielding.fs.toFixed(3)} with no earthquake, so the slope has no yield ` +
        "acceleration and its displacement no limit.",
    );
  } else if (scenario && ky < least) {
    warnings.push(
      `The yield acceleration of ${ky.toFixed(3)} g is below the ${least} g to which Bray and ` +
        "Travasarou fitted their estimate, which may then be far too small. Use a record.",
    );
  } else if (estimate && ky > most && estimate.probabilityOfNone < 0.5) {
    warnings.push(
      `The yield acceleration of ${ky.toFixed(3)} g is above the ${most} g to which Bray and ` +
        "Travasarou fitted their estimate, and the slope is still likely to slide. Use a record.",
    );
  }
  if (model.reliability && model.reliability.failure?.displacement === undefined && kh === 0) {
    warnings.push(
      `pf is that of the slope with no earthquake: seismic.${record ? "record" : "scenario"} has ` +
        "no part in it. Give reliability.failure.displacement, the sliding in m that counts as failure.",
    );
  }
  return {
    yieldAcceleration: ky,
    yieldSurface: yielding.surface,
    ...record &&
      { displacement: stands ? slidingBlock(record as GroundMotion, ky).displacement : null },
    ...scenario && { displacementEstimate: estimate },
    warnings,
  };
}
