// Risk: the mean, over all realisations, of failure times the volume that slides (Huang, Lyamin,
// Griffiths, Krabbenhoft and Sloan 2013, Comput. Geotech. 53). It is pf times the mean failed volume.

import { InputError } from "../errors.ts";
import { extentOf } from "../geometry/cell_grid.ts";
import { checkModel } from "../model/check_model.ts";
import { meanOf } from "../model/material.ts";
import { thresholdOf } from "../model/schema/failure.ts";
import { sectionOf } from "../model/section_of.ts";
import { solverFactsOf } from "../model/solvers.ts";
import type { UncertainModel } from "../model/types/aliases.ts";
import type { Model } from "../model/types/model.ts";
import type { Result } from "../model/types/result.ts";
import { vary } from "../model/vary.ts";
import type { Interval } from "../probability/binomial_interval.ts";
import { studentQuantile } from "../probability/student.ts";
import { methodOf } from "../reliability/methods.ts";
import { tally } from "../reliability/tally.ts";
import { volumesIn } from "../solvers/own/criterion.ts";
import { analyse, type AnalyseOptions } from "./analyse.ts";

/**
 * Volumes are in m³: for each m along a plane section, for each m² in plan of an infinite slope, or
 * in all for a slope with `section.length`.
 */
export interface Risk {
  /** The mean of failure times the volume that slides. */
  readonly risk: number;
  /** Its 95% interval. */
  readonly interval: Interval;
  /** The probability of failure. */
  readonly pf: number;
  /** The lower end of its 95% interval. */
  readonly pfLow: number;
  /** The upper end of its 95% interval. */
  readonly pfHigh: number;
  /** The mean volume of the failures; null if none was seen. */
  readonly volume: number | null;
  /** Whatever an engineer should know. */
  readonly warnings: readonly string[];
}

/** How many independent failures `count` are worth. In subset simulation, a chain counts as one. */
export function effectiveCount({ reliability, settings }: Result, count: number): number {
  const isChained = reliability!.thresholds &&
    (reliability!.thresholds.length > 0 || reliability!.evidence);
  return isChained ? Math.ceil(count * (settings.levelProbability as number)) : count;
}

/** No slide is larger than this, or than the largest of `volumes`. */
function largestVolume(model: Model, volumes: readonly (number | null)[]): number {
  const { infinite, length = 1 } = model.section;
  const whole = infinite
    ? meanOf(infinite.depth)
    : extentOf(sectionOf(model)).reduce((a, b) => a * b) * length;
  return volumes.reduce<number>((most, volume) => Math.max(most, volume ?? 0), whole);
}

/**
 * The mean of failure times the volume above the critical surface. The model must sample, by
 * monte-carlo, latin-hypercube or subset. With `evidence`, it is the posterior risk.
 *
 * @example
 * ```ts
 * import { assertAlmostEquals } from "@std/assert";
 * import { readModel } from "slipfield";
 * const found = await risk(await readModel("data/models/infinite-undrained.yaml"));
 * assertAlmostEquals(found.risk, found.pf * found.volume!);
 * ```
 */
export async function risk(model: UncertainModel, options: AnalyseOptions = {}): Promise<Risk> {
  let checked = checkModel(model);
  if (!methodOf(checked.reliability)?.keeps || checked.reliability!.surrogate) {
    throw new InputError(
      "risk needs reliability by monte-carlo, latin-hypercube or subset, with no surrogate.",
    );
  }
  if ("failureModes" in solverFactsOf(checked).keys) {
    checked = vary(checked, { "stability.failureModes": true, "stability.verdictOnly": undefined });
  }
  const result = await analyse(checked, { ...options, keepRealisations: true });
  const { warnings } = result,
    { pf, interval: [pfLow, pfHigh], realisations } = result.reliability!;
  const volumes = realisations ? volumesIn(checked, realisations) : [],
    threshold = thresholdOf(checked);
  if (!volumes) {
    throw new InputError(`risk needs volumes, and ${checked.stability.method} gives none.`);
  }
  const failed = volumes.filter((volume, row) =>
    volume !== null && (realisations!.fs[row] ?? Infinity) <= threshold
  );
  const { count, mean, squares } = tally(Float64Array.from(failed as number[]));
  const independent = effectiveCount(result, count), largest = largestVolume(checked, volumes);
  const found = {
    risk: pf * (count ? mean : largest),
    pf,
    pfLow,
    pfHigh,
    volume: count ? mean : null,
    warnings,
  };
  if (independent < 2 || mean === 0) return { ...found, interval: [0, pfHigh * largest] };

  // The errors of ln pf and of the logarithm of the mean volume are independent, so their squares add.
  const spread = studentQuantile(independent - 1) * Math.sqrt(squares / (count - 1) / independent) /
    mean;
  const [low, high] = [pfLow, pfHigh].map((end) =>
    Math.exp(Math.hypot(Math.log(end / pf), spread))
  );
  return { ...found, interval: [found.risk / low, Math.min(found.risk * high, pfHigh * largest)] };
}
