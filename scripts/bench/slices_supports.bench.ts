// What bars, curved envelopes and uncertain inputs add to one realisation by slices.

import { standardNormals, type UncertainModel } from "slipfield";
import { checkModel } from "../../lib/model/check_model.ts";
import { prepareSlope } from "../../lib/solvers/prepare.ts";
import { type Comparison, secondsInTurn, timeText } from "./measure.ts";

const REALISATIONS = 32, ROUNDS = 7;

function lognormal(
  mean: number,
  cov: number,
): { distribution: "lognormal"; mean: number; cov: number } {
  return { distribution: "lognormal", mean, cov };
}

const FIELD = { unitWeight: 20, correlation: { kernel: "exponential", scales: [20, 2] } } as const;

/** Cho's (2010) slope of 45°, with fields of c and φ. */
const PLAIN: UncertainModel = {
  version: 1,
  section: {
    ground: [[0, 15], [10, 15], [20, 5], [30, 5]],
    bottom: 0,
    layers: [{ material: "soil" }],
  },
  materials: {
    soil: { ...FIELD, cohesion: lognormal(10, 0.3), frictionAngle: lognormal(30, 0.2) },
  },
  fields: { cellSize: [1, 0.5] },
  stability: { method: "bishop" },
};
const LOADED: UncertainModel = { ...PLAIN, surcharges: [{ from: 2, to: 9, pressure: 20 }] };
const WET: UncertainModel = { ...PLAIN, water: { piezometricLine: [[0, 9], [20, 4]] } };

/** Each has the most that it may cost, as a multiple of the same slope without it. */
const FEATURES: readonly {
  name: string;
  most: number;
  without: UncertainModel;
  changes: Partial<UncertainModel>;
}[] = [
  {
    name: "ten nails",
    most: 1.5,
    without: PLAIN,
    changes: {
      reinforcement: Array.from({ length: 10 }, (_, row) => ({
        head: [10.5 + row, 14.5 - row],
        tail: [3.5 + row, 12.5 - row],
        tensile: 20,
        bond: 4,
      })),
    },
  },
  {
    name: "fields of a power law",
    most: 4,
    without: PLAIN,
    changes: {
      materials: {
        soil: { ...FIELD, powerLaw: { a: lognormal(2.5, 0.2), b: lognormal(0.7, 0.03) } },
      },
    },
  },
  {
    name: "fields of Hoek–Brown",
    most: 4,
    without: PLAIN,
    changes: {
      materials: {
        soil: {
          ...FIELD,
          hoekBrown: { intactStrength: lognormal(9000, 0.3), gsi: lognormal(12, 0.2), mi: 4 },
        },
      },
    },
  },
  {
    name: "a random surcharge",
    most: 1.2,
    without: LOADED,
    changes: { surcharges: [{ from: 2, to: 9, pressure: lognormal(20, 0.3) }] },
  },
  {
    name: "a random water level",
    most: 2,
    without: WET,
    changes: { water: { ...WET.water, rise: { distribution: "normal", mean: 0, sd: 0.5 } } },
  },
];

/** Draws and solves one batch, fields and all. */
async function batchOf(model: UncertainModel): Promise<() => unknown> {
  const state = (await prepareSlope(checkModel(model))).limitState({ secondMoment: false });
  const rows = { first: 0, count: REALISATIONS, dimension: state.dimension };
  const normals = standardNormals({ seed: 1, purpose: "bench" }, rows);
  return () => state.evaluate(normals);
}

export async function compare(): Promise<Comparison[]> {
  const rows = [];
  for (const { name, most, without, changes } of FEATURES) {
    const works = [await batchOf({ ...without, ...changes }), await batchOf(without)];
    const [ours, baseline] = await secondsInTurn(works[0], works[1], ROUNDS);
    rows.push({
      work: `One realisation by Bishop with ${name}`,
      ours: timeText(ours / REALISATIONS),
      baseline: `${most} times the slope without, ${timeText(most * baseline / REALISATIONS)}`,
      ratio: most * baseline / ours,
      target: 1,
    });
  }
  return rows;
}
