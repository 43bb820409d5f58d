// Direct sampling of the two clays on response surfaces: its speed, and its memory as samples grow.

import { join } from "node:path";
import { type Model, monteCarlo, readModel, slopeLimitState, vary } from "slipfield";
import { ROOT } from "../root.ts";
import { type Comparison, secondsFor, timeText } from "./measure.ts";
import { megabyteText, peakBytes } from "./memory.ts";

const SURFACES = { method: "response-surface" }, SAMPLES = 10_000;

async function secondsForOne(model: Model): Promise<number> {
  const state = await slopeLimitState(model, { workers: 1 });
  return await secondsFor(() => monteCarlo(state, { samples: SAMPLES }), 2) / SAMPLES;
}

/** Each clay has one strength here, so that many samples take little time. */
function memoryFor(clays: Model, samples: number): number {
  const model = vary(clays, {
    "materials.upper.correlation": undefined,
    "materials.lower.correlation": undefined,
    "reliability": { method: "monte-carlo", samples, surrogate: SURFACES },
  });
  return peakBytes(`import { analyse } from "slipfield";
    await analyse(${JSON.stringify(model)}, { workers: 1 });`);
}

export async function compare(): Promise<Comparison[]> {
  const clays = await readModel(join(ROOT, "data/models/two-clays.yaml"));
  const fitted = await secondsForOne(vary(clays, { "reliability.surrogate": SURFACES }));
  const solved = await secondsForOne(clays);
  const [few, many] = [2e5, 2e7].map((samples) => memoryFor(clays, samples));
  return [{
    work: "One realisation of 856 cells on 7,056 response surfaces, with its field",
    ours: timeText(fitted),
    baseline: `Our Bishop, ${timeText(solved)}`,
    ratio: solved / fitted,
  }, {
    work: "Peak memory for 2e7 samples of two variables",
    ours: megabyteText(many),
    baseline: `2e5 samples, ${megabyteText(few)}`,
    ratio: few / many,
  }];
}
