// The Gaussian process beside scikit-learn's, on the same points, with the same covariance.

import { fitGaussianProcess, fitReducedProcess, predictGaussianProcess } from "slipfield";
import { rowsOf } from "../../lib/numerics/rows.ts";
import { standardNormals } from "../../lib/probability/streams.ts";
import { predictReducedProcesses } from "../../lib/surrogates/reduced_process.ts";
import { type Comparison, secondsFor, timeText } from "./measure.ts";
import { peerOutput } from "./peer.ts";

const TRAINING = 200, PREDICTIONS = 1_000_000, BATCH = 2000, NORMALS = 50, DAYS = 10;

/** A factor of safety that is curved along every coordinate, with a little noise. */
function responses(points: Float64Array, dimension: number): number[] {
  const noise = standardNormals({ seed: 2 }, { count: TRAINING, dimension: 1 });
  return rowsOf(points, dimension).map((row, at) =>
    row.reduce((fs, x, axis) => fs + 0.2 * Math.sin(x) / (1 + axis), 1.2) + 0.02 * noise[at]
  );
}

/** One start of its optimiser, and predictions in batches that fit the cache: its quickest use. */
function peerProgram(points: Float64Array, values: number[], dimension: number): string {
  return `
import numpy as np
from sklearn.gaussian_process import GaussianProcessRegressor
from sklearn.gaussian_process.kernels import RBF, ConstantKernel, WhiteKernel
x, y = np.array(${JSON.stringify([...points])}).reshape(-1, ${dimension}), np.array(${
    JSON.stringify(values)
  })
model = GaussianProcessRegressor(ConstantKernel() * RBF() + WhiteKernel(), normalize_y=True)
fit = seconds_for(lambda: model.fit(x, y))
batches = np.random.default_rng(1).standard_normal((${PREDICTIONS / BATCH}, ${BATCH}, ${dimension}))
predict = seconds_for(lambda: [model.predict(batch) for batch in batches], 1)
print(json.dumps({"fit": fit, "predict": predict, "means": model.predict(x).tolist()}))`;
}

function row(work: string, ours: number, peer: number | undefined): Comparison {
  return peer === undefined
    ? { work, ours: timeText(ours), baseline: "scikit-learn is not installed", ratio: NaN }
    : {
      work,
      ours: timeText(ours),
      baseline: `scikit-learn ${timeText(peer)}`,
      ratio: peer / ours,
      target: 1,
    };
}

async function againstPeer(dimension: number): Promise<Comparison[]> {
  const points = standardNormals({ seed: 1 }, { count: TRAINING, dimension });
  const targets = standardNormals({ seed: 3 }, { count: PREDICTIONS, dimension });
  const values = responses(points, dimension), options = { trend: "constant" } as const;
  const process = fitGaussianProcess(points, values, options);
  const fit = await secondsFor(() => fitGaussianProcess(points, values, options));
  const predict = await secondsFor(() => predictGaussianProcess({ ...process }, targets).mean, 1);
  const peer = peerOutput<{ fit: number; predict: number; means: number[] }>(
    peerProgram(points, values, dimension),
  );
  const { mean } = predictGaussianProcess(process, points);
  if (peer?.means.some((theirs, at) => Math.abs(theirs - mean[at]) > 0.005)) {
    throw new Error("Our Gaussian process and scikit-learn's predict different values.");
  }
  return [
    row(`Gaussian process, fit 200 points in ${dimension}-D`, fit, peer?.fit),
    row(`Gaussian process, predict 1e6 in ${dimension}-D`, predict, peer?.predict),
  ];
}

/** Ten surrogates of 50 normals, beside the cost of drawing those normals. */
async function againstDrawing(): Promise<Comparison> {
  const draw = (count: number): Float64Array =>
    standardNormals({ seed: 1 }, { count, dimension: NORMALS });
  const points = draw(TRAINING), batch = draw(250);
  const fitted = new Array(DAYS).fill(fitReducedProcess(points, responses(points, NORMALS)));
  const repeated = (work: () => unknown): Promise<number> =>
    secondsFor(() => {
      for (let done = 0; done < PREDICTIONS; done += 250) work();
    }, 1);
  const ours = await repeated(() => predictReducedProcesses(fitted, batch));
  const drawing = await repeated(() => draw(250));
  return {
    work: "Surrogate, 1e6 samples of 50 normals on 10 days",
    ours: timeText(ours),
    baseline: `drawing the normals ${timeText(drawing)}`,
    ratio: drawing / ours,
  };
}

export async function compare(): Promise<Comparison[]> {
  return [...await againstPeer(1), ...await againstPeer(3), await againstDrawing()];
}
