// A whole analysis with its probability of failure, watched as its realisations come in.

import { analyse } from "../../analysis/analyse.ts";
import { InputError } from "../../errors.ts";
import { thresholdOf } from "../../model/schema/failure.ts";
import type { Model } from "../../model/types/model.ts";
import type { ReliabilityResult } from "../../model/types/reliability.ts";
import { vary } from "../../model/vary.ts";
import { SAMPLE, type SampleRequest, type SampleSummary } from "../../reliability/sample_chunk.ts";
import { countedEstimate } from "../../reliability/sampling.ts";
import { combine, EMPTY_TALLY } from "../../reliability/tally.ts";
import { hasHistogram, type Outcome, requirePlane, type RunProgress } from "./contract.ts";
import { watchChunks } from "./run_chunks.ts";
import { endWorkers } from "./worker_threads.ts";

/** The page keeps every realisation, for its histogram. */
const MOST_SAMPLES = 1e6;
const MILLISECONDS_BETWEEN_REPORTS = 100;

/** A realisation that has only a verdict stands with +Infinity, and fails with −Infinity. */
function sampleOf({ realisations: { fs, failed } = {} }: ReliabilityResult): Float64Array {
  if (!failed) return Float64Array.from(fs ?? [], (value) => value ?? NaN);
  return Float64Array.from(failed, (value) => (0.5 - (value ?? NaN)) * Infinity);
}

/** When `finishing` fires, it gives the result of a model that asked for the realisations so far. */
export async function run(
  model: Model,
  report: (progress: RunProgress) => void,
  finishing: AbortSignal,
): Promise<Outcome> {
  requirePlane(model);
  const keepRealisations = hasHistogram(model), threshold = thresholdOf(model);
  // A surrogate draws other samples first, and then widens the interval.
  const isPlainCount = keepRealisations && !model.reliability!.surrogate;
  if (keepRealisations && (model.reliability!.samples ?? 0) > MOST_SAMPLES) {
    throw new InputError(
      "The page draws at most a million realisations. For more, save the model and give it to " +
        "the command slipfield analyse.",
    );
  }
  let tally = EMPTY_TALLY, more: number[] = [], share = 0, reported = -Infinity;
  function reportNow(): void {
    reported = performance.now();
    report({
      share,
      more: Float64Array.from(more),
      counted: tally.count ? countedEstimate(tally) : undefined,
    });
    more = [];
  }
  watchChunks((request, output) => {
    const { task, input } = request as { task: string; input: SampleRequest };
    if (!isPlainCount || task !== SAMPLE.name) return;
    if (!input.keep || input.purpose || input.first !== tally.count) return;
    const { whole, columns } = output as SampleSummary;
    tally = combine(tally, whole);
    for (const margin of columns.g) more.push((margin + 1) * threshold);
  });
  const result = await analyse(model, {
    keepRealisations,
    signal: finishing,
    onProgress({ done, total }) {
      share = done / total;
      if (performance.now() - reported > MILLISECONDS_BETWEEN_REPORTS || share === 1) reportNow();
    },
  }).catch((error) => {
    endWorkers();
    if (!finishing.aborted) throw error;
    // The chunks that are done are remembered, so this computes none of them again.
    return analyse(vary(model, { "reliability.samples": tally.count }), { keepRealisations });
  });
  const reliability = result.reliability!;
  return {
    reliability,
    warnings: result.warnings,
    ...keepRealisations && { sample: sampleOf(reliability) },
  };
}
