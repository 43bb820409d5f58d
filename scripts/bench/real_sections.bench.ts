// What bars, a curved envelope and a random load add to a realisation of strength reduction.

import { type Model, standardNormals, vary } from "slipfield";
import { checkModel } from "../../lib/model/check_model.ts";
import { prepareSlope } from "../../lib/solvers/prepare.ts";
import { type Comparison, secondsInTurn, timeText } from "./measure.ts";

const random = (mean: number, cov: number): object => ({ distribution: "lognormal", mean, cov });
const correlation = { kernel: "exponential", scales: [20, 2] };
const SLOPE = checkModel({
  version: 1,
  section: {
    ground: [[0, 15], [15, 15], [30, 5], [42, 5]],
    bottom: 0,
    layers: [{ material: "soil" }],
  },
  materials: {
    soil: { unitWeight: 20, cohesion: random(15, 0.3), frictionAngle: 22, correlation },
  },
  surcharges: [{ from: 5, to: 13, pressure: 10 }],
  stability: { method: "strength-reduction", elementSize: 0.5 },
});
const COUNT = 32;

const nails = Array.from({ length: 10 }, (_, row) => {
  const y = 14.5 - row, x = 15 + 1.5 * (15 - y);
  return { head: [x, y], tail: [x - 12, y - 3], tensile: 30, bond: 6 };
});
const rock = { intactStrength: random(2000, 0.3), gsi: 20, mi: 8 };
const FEATURES = [
  { work: "ten bars", most: 1.5, changes: { reinforcement: nails } },
  {
    work: "a Hoek–Brown field",
    most: 4,
    changes: { "materials.soil": { unitWeight: 20, hoekBrown: rock, correlation } },
  },
  { work: "a random load", most: 1.2, changes: { "surcharges[0].pressure": random(10, 0.3) } },
];

async function batchOf(model: Model): Promise<() => unknown> {
  const state = (await prepareSlope(model)).limitState({ secondMoment: false });
  const normals = standardNormals({ seed: 1 }, {
    first: 0,
    count: COUNT,
    dimension: state.dimension,
  });
  return () => state.evaluate(normals);
}

export async function compare(): Promise<Comparison[]> {
  const plain = await batchOf(SLOPE), rows = [];
  for (const { work, most, changes } of FEATURES) {
    const [ours, without] = await secondsInTurn(await batchOf(vary(SLOPE, changes)), plain, 5);
    rows.push({
      work: `A realisation by elements with ${work}`,
      ours: timeText(ours / COUNT),
      baseline: `${most} times one without, of ${timeText(without / COUNT)}`,
      ratio: most * without / ours,
      target: 1,
    });
  }
  return rows;
}
