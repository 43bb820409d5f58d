// How the soil of a model scatters in each cell, before or after its evidence.

import { type Control, CONTROL_KEYS, interruptible, pause } from "../control.ts";
import { InputError, requireInteger, requireKnownKeys } from "../errors.ts";
import { distributedLimitState } from "../estimation/distributed.ts";
import { checkModel } from "../model/check_model.ts";
import type { UncertainModel } from "../model/types/aliases.ts";
import type { Model } from "../model/types/model.ts";
import type { SoilStatistics } from "../model/types/soil.ts";
import { standardNormals } from "../probability/streams.ts";
import { ranges } from "../reliability/perform.ts";
import { DEFAULT_SEED } from "../reliability/sampling.ts";
import { soilMapper } from "../soil/soil_map.ts";
import { rowsInBatch, soilSpread } from "../soil/soil_spread.ts";
import { sampledModel } from "../solvers/earthquake/sampled_model.ts";
import { prepareSlope } from "../solvers/prepare.ts";
import type { PreparedSlope } from "../solvers/prepared_slope.ts";
import { requireRandom } from "./realisation.ts";

/** The options of `soilStatistics`. */
export interface SoilStatisticsOptions extends Control {
  /** How many realisations. Default 1,000, which gives an sd to about 2%. */
  readonly samples?: number;
}

async function posteriorSoil(
  model: Model,
  slope: PreparedSlope,
  { samples, ...control }: Control & { samples: number; signal: AbortSignal },
): Promise<SoilStatistics> {
  const { runUpdate, unlikelyWarnings } = await import("../estimation/evidence/update.ts");
  const { posteriorOf } = await import("../estimation/evidence/posterior_soil.ts");
  const sampled: Model = {
    reliability: { method: "subset", samples: Math.max(100, samples) },
    ...model,
  };
  const update = await runUpdate(sampled, distributedLimitState(sampled, slope, {}), {
    ...control,
    posteriorOnly: true,
  });
  const posterior = await posteriorOf(sampledModel(model), slope, update, {
    signal: control.signal,
    mapped: samples,
  });
  if (posterior) return posterior.soil!;
  throw new InputError(
    unlikelyWarnings(update)[0] ?? "Only one realisation agrees with the evidence.",
  );
}

/**
 * The mean and standard deviation of the soil in each cell, over Monte Carlo realisations. They
 * show what measurements have taught, and what a generator or a physical bound has taken away. With
 * `evidence`, they are over the realisations of the model's own method that agree with it.
 */
export async function soilStatistics(
  model: UncertainModel,
  options: SoilStatisticsOptions = {},
): Promise<SoilStatistics> {
  requireKnownKeys("options", options, ["samples", ...CONTROL_KEYS]);
  const { samples = 1000, onProgress } = options, signal = interruptible(options.signal);
  requireInteger("samples", samples, 2, 1e8);
  const checked = checkModel(model), slope = await prepareSlope(checked);
  if (checked.evidence?.length) {
    return posteriorSoil(checked, slope, { samples, signal, onProgress });
  }
  const mapper = soilMapper(sampledModel(checked), slope.soil?.()), spread = soilSpread(mapper);
  const { soil } = mapper, { dimension } = soil, seed = checked.reliability?.seed ?? DEFAULT_SEED;
  requireRandom(soil);
  for (const rows of ranges(samples, rowsInBatch(dimension))) {
    await pause(signal);
    spread.add(soil.realise(standardNormals({ seed }, { ...rows, dimension })));
    onProgress?.({ done: rows.first + rows.count, total: samples });
  }
  return spread.statistics();
}
