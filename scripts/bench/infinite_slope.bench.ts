// The tuned path beside the loop that one would write first.

import { availableParallelism } from "node:os";
import { join } from "node:path";
import { analyse, binomialInterval, type Model, readModel, vary } from "slipfield";
import { planSubdivision } from "../../lib/fields/subdivision_1d.ts";
import { distribution, type RandomVariable } from "../../lib/probability/distribution.ts";
import { logMoments } from "../../lib/probability/families/lognormal.ts";
import { columnOf } from "../../lib/solvers/infinite_columns.ts";
import { stressShares } from "../../lib/stability/infinite/column.ts";
import { ROOT } from "../root.ts";
import { type Comparison, secondsFor, timeText } from "./measure.ts";

const SAMPLES = 500_000;

/** Marsaglia's polar method on the runtime's own unseeded generator. */
function fillNormals(normals: Float64Array): void {
  for (let index = 0; index < normals.length; index += 2) {
    let x, y, square;
    do {
      x = 2 * Math.random() - 1;
      y = 2 * Math.random() - 1;
      square = x * x + y * y;
    } while (square >= 1 || square === 0);
    const scale = Math.sqrt(-2 * Math.log(square) / square);
    normals[index] = x * scale;
    normals[index + 1] = y * scale;
  }
}

/** Counts the failures of the frictional slope, one realisation at a time on one thread. */
function scalarLoop(model: Model): number {
  const column = columnOf(model), { cells, depth } = column, soil = model.materials.soil;
  const { kernel, scales } = soil.correlation!, { shear, normal } = stressShares(column);
  const { factor, weights } = planSubdivision({ kernel, scale: scales[1], length: depth, cells });
  const normals = new Float64Array(cells);

  function lognormalField(variable: RandomVariable): () => Float64Array {
    const { mean, sd } = distribution(variable), { logMean, logSd } = logMoments(mean, sd);
    let field = new Float64Array(cells + 1), halves = new Float64Array(cells + 1);
    return () => {
      fillNormals(normals);
      for (let row = 0; row < factor.length; row++) {
        let sum = 0;
        for (let k = 0; k <= row; k++) sum += factor[row][k] * normals[k];
        field[row] = sum;
      }
      for (let size = factor.length; size < cells; size *= 2) {
        for (let cell = 0; cell < size; cell++) {
          const weight = weights[size - factor.length + cell];
          const left = weight[0] * halves[Math.max(0, 2 * cell - 1)] + weight[1] * field[cell] +
            weight[2] * field[cell + 1] + weight[3] * normals[size + cell];
          halves[2 * cell] = left;
          halves[2 * cell + 1] = 2 * field[cell] - left;
        }
        [field, halves] = [halves, field];
      }
      for (let cell = 0; cell < cells; cell++) {
        field[cell] = Math.exp(logMean + logSd * field[cell]);
      }
      return field;
    };
  }

  const drawCohesion = lognormalField(soil.cohesion as RandomVariable);
  const drawFriction = lognormalField(soil.tanFrictionAngle as RandomVariable);
  let failures = 0;
  for (let sample = 0; sample < SAMPLES; sample++) {
    const cohesion = drawCohesion(), friction = drawFriction();
    let least = Infinity;
    for (let cell = 0; cell < cells; cell++) {
      const vertical = (soil.unitWeight as number) * depth * (cell + 1) / cells;
      least = Math.min(
        least,
        (cohesion[cell] + normal * vertical * friction[cell]) / (shear * vertical),
      );
    }
    if (least <= 1) failures++;
  }
  return failures;
}

export async function compare(): Promise<Comparison[]> {
  const model = vary(await readModel(join(ROOT, "data/models/infinite-frictional.yaml")), {
    "reliability.samples": SAMPLES,
  });
  const [low, high] = binomialInterval(scalarLoop(model), SAMPLES);
  const { pf } = (await analyse(model)).reliability!;
  if (Math.abs(pf - (low + high) / 2) > 2 * (high - low)) {
    throw new Error("The two paths disagree.");
  }

  const scalar = await secondsFor(() => scalarLoop(model), 2), rows = [];
  for (const workers of new Set([1, availableParallelism()])) {
    const tuned = await secondsFor(() => analyse(model, { workers }));
    rows.push({
      work: `Infinite slope, two fields of 100 cells, ${workers} worker${workers > 1 ? "s" : ""}`,
      ours: timeText(tuned / SAMPLES),
      baseline: `scalar loop, ${timeText(scalar / SAMPLES)}`,
      ratio: scalar / tuned,
      target: workers > 1 ? 4 : undefined,
    });
  }
  return rows;
}
