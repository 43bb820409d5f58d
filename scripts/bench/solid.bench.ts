// A realisation in three dimensions, beside a plane one of the anisotropy study. Each is timed from
// its normals to its FS, on one core, with the mesh and the factors prepared beforehand.

import { join } from "node:path";
import { type Model, readModel, standardNormals, vary } from "slipfield";
import { prepareSlope } from "../../lib/solvers/prepare.ts";
import { ROOT } from "../root.ts";
import { type Comparison, secondsInTurn, timeText } from "./measure.ts";
import { megabyteText, peakBytes } from "./memory.ts";

const PLANE_BATCH = 64, SOLID_BATCH = 4;

/** A function that solves the same `count` realisations each time, or the first few of them. */
async function sampling(model: Model, count: number): Promise<(count?: number) => void> {
  const { evaluate, dimension, batchSize = count } = (await prepareSlope(model))
    .limitState({ secondMoment: false });
  return (only = count) => {
    for (let first = 0; first < only; first += batchSize) {
      evaluate(standardNormals({ seed: 1 }, { first, count: batchSize, dimension }));
    }
  };
}

export async function compare(): Promise<Comparison[]> {
  const study = await readModel(join(ROOT, "data/models/anisotropy.yaml"));
  // The study's own dense field would slow the plane realisation, and so flatter the ratio.
  const plane = vary(study, { "fields.generator": "local-average" });
  const solid = vary(study, {
    "section.length": 60,
    "materials.soil.correlation.scales": [20, 2, 20],
    "stability.elementSize": 1,
    fields: undefined,
  });
  const short = await sampling(solid, SOLID_BATCH);
  const [ofSolids, ofPlanes] = await secondsInTurn(short, await sampling(plane, PLANE_BATCH), 3);
  const one = ofSolids / SOLID_BATCH, ofPlane = ofPlanes / PLANE_BATCH;
  // Two slopes would take the kernel's memory from each other, so these are not timed in turn.
  const long = await sampling(vary(solid, { "section.length": 600 }), SOLID_BATCH);
  long(1);
  const start = performance.now();
  long();
  const tenfold = (performance.now() - start) / 1000;
  const large = vary(solid, {
    "section.length": 84,
    "stability.elementSize": 0.5,
    reliability: undefined,
  });
  const bytes = peakBytes(
    `import { realisation } from "slipfield";
    const { settings } = await realisation(${JSON.stringify(large)}, 0);
    if (settings.elements < 200_000) throw new Error("Too few elements.");`,
  );
  const ours = `${timeText(one)}, 18,000 elements`;
  return [
    {
      work: "A realisation in three dimensions, against 30 plane ones",
      ours,
      baseline: `30 × ${timeText(ofPlane)}`,
      ratio: 30 * ofPlane / one,
      target: 1,
    },
    {
      work: "The same, against the aim of 0.1 s",
      ours,
      baseline: "100 ms",
      ratio: 0.1 / one,
      target: 1,
    },
    {
      work: "Ten times the length, against 15 times the time",
      ours: timeText(tenfold / SOLID_BATCH),
      baseline: timeText(15 * one),
      ratio: 15 * ofSolids / tenfold,
      target: 1,
    },
    {
      work: "The memory of 200,000 elements",
      ours: megabyteText(bytes),
      baseline: megabyteText(2e9),
      ratio: 2e9 / bytes,
      target: 1,
    },
  ];
}
