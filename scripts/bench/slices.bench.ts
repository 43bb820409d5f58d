// Searches from scratch beside the fastest open peer, and the batch path beside searching afresh.

import { join } from "node:path";
import { analyse, type Model, readModel, standardNormals, vary } from "slipfield";
import { prepareSlope } from "../../lib/solvers/prepare.ts";
import { ROOT } from "../root.ts";
import { type Comparison, secondsFor, timeText } from "./measure.ts";

/** Cho's (2010) slope of 45°, at the default 50 slices. */
const SLOPE: Model = {
  version: 1,
  section: {
    ground: [[0, 15], [10, 15], [20, 5], [30, 5]],
    bottom: 0,
    layers: [{ material: "soil" }],
  },
  materials: { soil: { unitWeight: 20, cohesion: 10, frictionAngle: 30 } },
  stability: { method: "bishop" },
};

/** Circles a second on this slope, as recorded on the machine of docs/speed.md. */
const PEER = [
  { method: "bishop", name: "Bishop", rate: 6500, target: 50 },
  { method: "morgenstern-price", name: "Morgenstern–Price", rate: 3100, target: 20 },
] as const;

const REALISATIONS = 128, SEARCHED_AFRESH = 8;

function rateText(rate: number): string {
  return `${Number(rate.toPrecision(3)).toLocaleString("en")} circles/s`;
}

/** A whole `analyse`, from checking the model to the table of slices. Only solved circles count. */
async function searchRow({ method, name, rate, target }: typeof PEER[number]): Promise<Comparison> {
  const model = { ...SLOPE, stability: { method } }, { search } = await analyse(model);
  const seconds = await secondsFor(() => analyse(model), 25), ours = search!.solved / seconds;
  return {
    work: `${name} search from scratch`,
    ours: `${rateText(ours)}, ${timeText(seconds)}`,
    baseline: `cslope as recorded, ${rateText(rate)}`,
    ratio: ours / rate,
    target,
  };
}

/** Each side draws its random fields as well. */
async function batchRow(work: string, model: Model): Promise<Comparison> {
  const slope = await prepareSlope(model), state = slope.limitState({ secondMoment: false });
  const { dimension } = state, rows = { first: 0, count: REALISATIONS, dimension };
  const normals = standardNormals({ seed: 1, purpose: "bench" }, rows);
  const batch = await secondsFor(() => state.evaluate(normals)) / REALISATIONS;
  const afresh = await secondsFor(() => {
    for (let row = 0; row < SEARCHED_AFRESH; row++) {
      slope.solve(normals.subarray(row * dimension, (row + 1) * dimension));
    }
  }, 2) / SEARCHED_AFRESH;
  return {
    work,
    ours: timeText(batch),
    baseline: `a full search, ${timeText(afresh)}`,
    ratio: afresh / batch,
  };
}

export async function compare(): Promise<Comparison[]> {
  const rows = [];
  for (const peer of PEER) rows.push(await searchRow(peer));
  const [frictional, undrained] = await Promise.all(
    ["anisotropy", "two-clays"].map((name) => readModel(join(ROOT, `data/models/${name}.yaml`))),
  );
  for (const { method, name } of PEER) {
    const model = {
      ...frictional,
      fields: { cellSize: [0.5, 0.5] },
      stability: { method },
    } as const;
    rows.push(await batchRow(`One realisation of c–φ fields by ${name}`, model));
  }
  const fixed = vary(undrained, { "stability.refine": false });
  rows.push(await batchRow("One realisation of undrained fields, trial circles alone", fixed));
  return rows;
}
