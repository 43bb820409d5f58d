// One realisation of the drawdown: five fields, thirty days of seepage and ten searches.

import { readModel, standardNormals, vary } from "../../lib/mod.ts";
import { prepareSlope } from "../../lib/solvers/prepare.ts";
import { type Comparison, secondsFor, timeText } from "./measure.ts";

const REALISATIONS = 12, COMPARED = 8;
/** What Deng et al. (2025) report for GeoStudio on their own computer. */
const PAPER_SECONDS = 22;
const MOST_SECONDS = 0.15, MOST_ERROR = 0.01;

const SETTINGS = {
  "default settings": {},
  "the study at paper scale": {
    "water.seepage.elementSize": 0.67,
    "stability.slices": 30,
    "stability.trialSurfaces": 400,
  },
  "the study at quick scale": {
    "water.seepage": { elementSize: 2, tolerance: 0.05 },
    stability: { method: "morgenstern-price", slices: 20, trialSurfaces: 400, refine: false },
  },
};
const CONVERGED = {
  "water.seepage": { elementSize: 0.25, tolerance: 0.001 },
  "stability.slices": 100,
};

/** A function that gives the margins of the first `count` realisations on all ten days. */
async function solverWith(changes: Record<string, unknown>): Promise<(count: number) => number[]> {
  const model = vary(await readModel("data/models/drawdown.yaml"), changes);
  const { evaluate, dimension } = (await prepareSlope(model)).limitState({ secondMoment: false });
  return (count) =>
    Object.values(evaluate(standardNormals({ seed: 1 }, { first: 0, count, dimension })).parts!)
      .flatMap((part) => [...part]);
}

/** A dam whose core has a field of conductivity, beside the same dam whose soils share one seepage. */
async function steadyDam(): Promise<Comparison> {
  const dam = await readModel("data/templates/zoned-dam.yaml"), seconds = [];
  const field = vary(dam, {
    "materials.core.conductivity": { distribution: "lognormal", mean: 2e-7, cov: 1 },
    "materials.core.correlation": { kernel: "exponential", scales: [20, 3] },
  });
  for (const model of [field, dam]) {
    const { evaluate, dimension } = (await prepareSlope(model)).limitState({ secondMoment: false });
    const normals = standardNormals({ seed: 1 }, { first: 0, count: COMPARED, dimension });
    seconds.push(await secondsFor(() => evaluate(normals)) / COMPARED);
  }
  return {
    work: "A zoned dam in steady flow, one realisation with a field of conductivity",
    ours: timeText(seconds[0]),
    baseline: `${timeText(seconds[1])} with a fixed one`,
    ratio: seconds[1] / seconds[0],
  };
}

export async function compare(): Promise<Comparison[]> {
  const converged = (await solverWith(CONVERGED))(COMPARED), rows: Comparison[] = [];
  for (const [name, changes] of Object.entries(SETTINGS)) {
    const solve = await solverWith(changes), target = name === "default settings";
    const seconds = await secondsFor(() => solve(REALISATIONS)) / REALISATIONS;
    const error = Math.max(...solve(COMPARED).map((g, at) => Math.abs(g - converged[at])));
    rows.push({
      work: `Drawdown, one realisation of ten days, ${name}`,
      ours: timeText(seconds),
      baseline: `${PAPER_SECONDS} s, as the paper reports`,
      ratio: PAPER_SECONDS / seconds,
      ...target && { target: Math.ceil(PAPER_SECONDS / MOST_SECONDS) },
    }, {
      work: `Its greatest error in FS over ${COMPARED} realisations, against 0.25 m elements`,
      ours: error.toPrecision(2),
      baseline: `${MOST_ERROR} allowed`,
      ratio: MOST_ERROR / error,
      ...target && { target: 1 },
    });
  }
  return [...rows, await steadyDam()];
}
