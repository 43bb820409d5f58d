// What a random load, water level or model factor adds to a realisation, and a user's kernel to a field.

import {
  randomField,
  readModel,
  slopeLimitState,
  standardNormals,
  type UncertainModel,
  useParts,
  vary,
} from "slipfield";
import { batchSize } from "../../lib/reliability/limit_state.ts";
import { type Comparison, secondsInTurn, timeText } from "./measure.ts";

const ROUNDS = 9;
/** The least speeds, as shares of the baseline's, that the project aims for. */
const WITH_A_LOAD = 0.83, WITH_WATER = 0.5, WITH_A_KERNEL = 0.5;

const CLAY = { distribution: "lognormal", mean: 23, cov: 0.3 } as const;
const BANK: UncertainModel = {
  version: 1,
  section: {
    ground: [[0, 10], [10, 10], [20, 5], [30, 5]],
    bottom: 0,
    layers: [{ material: "soil" }],
  },
  materials: {
    soil: {
      unitWeight: 20,
      cohesion: { ...CLAY, mean: 10 },
      frictionAngle: { ...CLAY, cov: 0.2 },
      correlation: { kernel: "exponential", scales: [40, 4] },
    },
  },
  water: { piezometricLine: [[0, 7], [20, 4.5]] },
  surcharges: [{ from: 0, to: 10, pressure: 10 }],
  stability: { method: "bishop" },
};

/** A function that solves about `count` realisations, and how many that is. */
async function sampler(model: UncertainModel, count: number): Promise<[() => void, number]> {
  const state = await slopeLimitState(model, { workers: 1, store: false }), rows = batchSize(state);
  const normals = standardNormals({ seed: 1 }, { count: rows, dimension: state.dimension });
  const batches = Math.ceil(count / rows);
  return [
    () => Array.from({ length: batches }).forEach(() => state.evaluate(normals)),
    batches * rows,
  ];
}

async function withRandom(
  [name, model, count]: readonly [string, UncertainModel, number],
  [path, mean, sd, target]: readonly [string, number, number, number],
): Promise<Comparison> {
  const [fixed, fixedCount] = await sampler(vary(model, { [path]: mean }), count);
  const variable = { distribution: "normal", mean, sd };
  const [random, randomCount] = await sampler(vary(model, { [path]: variable }), count);
  const seconds = await secondsInTurn(random, fixed, ROUNDS);
  const [ours, baseline] = [seconds[0] / randomCount, seconds[1] / fixedCount];
  return {
    work: `A realisation of ${name} with a random ${path}`,
    ours: timeText(ours),
    baseline: `Fixed, ${timeText(baseline)}`,
    ratio: baseline / ours,
    target,
  };
}

/** Each round has scales of its own, so that it pays for its factor too. */
async function withOwnKernel(): Promise<Comparison> {
  await useParts({ kernels: { markov: (a, b) => Math.exp(-Math.hypot(a, b)) } });
  let scale = 20;
  const [own, builtIn] = (["own:markov", "exponential"] as const).map((kernel) => (): void => {
    const field = randomField({ kernel, scales: [scale += 0.01, 2] }, {
      size: [30, 10],
      cellSize: [0.5, 0.5],
    });
    for (let index = 0; index < 20; index++) field.sample(index);
  });
  const [ours, baseline] = await secondsInTurn(own, builtIn, ROUNDS);
  return {
    work: "Factoring 1,200 cells and drawing 20 fields, with a user's kernel",
    ours: timeText(ours),
    baseline: `Built in, ${timeText(baseline)}`,
    ratio: baseline / ours,
    target: WITH_A_KERNEL,
  };
}

export async function compare(): Promise<Comparison[]> {
  const column = await readModel("data/models/infinite-undrained.yaml");
  const infinite = ["an infinite slope", column, 20_000] as const,
    bank = ["Bishop's search", BANK, 64] as const;
  const shaking = ["seismic.kh", 0.1, 0.02, WITH_A_LOAD] as const;
  const factor = ["stability.modelFactor", 1, 0.1, WITH_A_LOAD] as const;
  const rise = ["water.rise", 0.5, 0.3, WITH_WATER] as const;
  const rows = [];
  for (const input of [shaking, factor, rise]) rows.push(await withRandom(infinite, input));
  for (const input of [["surcharges[0].pressure", 10, 2, WITH_A_LOAD] as const, factor, rise]) {
    rows.push(await withRandom(bank, input));
  }
  return [...rows, await withOwnKernel()];
}
