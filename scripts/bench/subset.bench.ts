// Subset simulation beside OpenTURNS', on a plane at pf = 1e-7 with 500 samples a level.

import { standardDeviation } from "simple-statistics";
import { type LimitState, normalQuantile, subsetSimulation } from "slipfield";
import { type Comparison, secondsFor, timeText } from "./measure.ts";
import { peerOutput } from "./peer.ts";

const BETA = -normalQuantile(1e-7), SAMPLES = 500;
const DIMENSION = 856;
/** A scatter needs hundreds of runs. On a plane it is the same in any large number of dimensions. */
const SCATTER_DIMENSION = 40, RUNS = 600;

// Its best form that we found: ot.Normal(856) is ten times slower, and one block scatters more.
const OPENTURNS = `
import numpy as np, openturns as ot
def runner(dimension):
    margins = lambda u: ${BETA} - np.asarray(u).sum(axis=1, keepdims=True) / dimension ** 0.5
    normals = ot.RandomVector(ot.JointDistribution([ot.Normal()] * dimension))
    margin = ot.CompositeRandomVector(ot.PythonFunction(dimension, 1, func_sample=margins), normals)
    event = ot.ThresholdEvent(margin, ot.Less(), 0.0)
    def run(seed=1):
        ot.RandomGenerator.SetSeed(seed)
        algorithm = ot.SubsetSampling(event, 2.0, 0.1)
        algorithm.setMaximumOuterSampling(10)
        algorithm.setBlockSize(${SAMPLES / 10})
        algorithm.run()
        return algorithm.getResult().getProbabilityEstimate()
    return run
small = runner(${SCATTER_DIMENSION})
estimates = []
for seed in range(1, ${RUNS} + 1):
    try: estimates.append(small(seed))
    except TypeError: pass  # It gives up when its own estimate of variance is negative.
print(json.dumps({"seconds": seconds_for(runner(${DIMENSION})), "estimates": estimates}))
`;

function plane(dimension: number): LimitState {
  return {
    dimension,
    evaluate(normals: Float64Array): { g: Float64Array } {
      const g = new Float64Array(normals.length / dimension);
      for (let row = 0; row < g.length; row++) {
        let sum = 0;
        for (let at = row * dimension; at < (row + 1) * dimension; at++) sum += normals[at];
        g[row] = BETA - sum / Math.sqrt(dimension);
      }
      return { g };
    },
  };
}

const scatterOf = (estimates: number[]): number => standardDeviation(estimates.map(Math.log));

export async function compare(): Promise<Comparison[]> {
  const large = plane(DIMENSION), small = plane(SCATTER_DIMENSION), estimates = [];
  for (let seed = 1; seed <= RUNS; seed++) {
    estimates.push((await subsetSimulation(small, { samples: SAMPLES, seed })).pf);
  }
  const seconds = await secondsFor(() => subsetSimulation(large, { samples: SAMPLES }), 5);
  const peer = peerOutput<{ seconds: number; estimates: number[] }>(OPENTURNS);
  const [ours, theirs] = [scatterOf(estimates), peer ? scatterOf(peer.estimates) : NaN];
  const baseline = (text: string): string => `OpenTURNS, ${peer ? text : "not installed"}`;
  return [{
    work: `Subset simulation to 1e-7, ${DIMENSION} dimensions, ${SAMPLES} a level`,
    ours: timeText(seconds),
    baseline: baseline(timeText(peer?.seconds ?? NaN)),
    ratio: (peer?.seconds ?? NaN) / seconds,
    target: peer && 10,
  }, {
    work: `Its scatter (sd of ln pf), ${RUNS} runs in ${SCATTER_DIMENSION} dimensions`,
    ours: ours.toFixed(2),
    baseline: baseline(`${theirs.toFixed(2)} over the ${peer?.estimates.length} that finished`),
    ratio: theirs / ours,
    target: peer && 1,
  }];
}
