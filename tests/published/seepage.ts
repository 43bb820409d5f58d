import { analyse, seepage } from "slipfield";
import {
  DAM_DISCHARGE,
  rectangularDam,
  srivastava,
  SRIVASTAVA_HEADS,
  tracy,
  TRACY_HEADS,
} from "../seepage/exact_cases.ts";

export const TITLE = "Seepage";

let square;

const SAND = { unitWeight: 20, cohesion: 10, frictionAngle: 30, conductivity: 1e-5 };
const FOOT = 0.3048, PSF = 0.04788026, PCF = 0.1570875;
const inFeet = (line) => line.map(([x, y]) => [FOOT * x, FOOT * y]);

function dam(ground, bottom, soil, boundaries, stability = { method: "bishop" }) {
  const section = { ground, bottom, layers: [{ material: "soil" }] };
  return { version: 1, section, materials: { soil }, water: { boundaries }, stability };
}
const dischargeOver = async (conductivity, model) =>
  (await seepage(model)).discharge / conductivity;

const SQUARE = [[0, 10], [10, 10]], SIDES = [{ on: "left", level: 10 }, { on: "right", level: 2 }];
/** The upstream face is the equipotential x = y²/100 − 25 of Kozeny's solution. */
const KOZENY = [...Array.from({ length: 21 }, (_, at) => [(at / 2) ** 2 / 100 - 25, at / 2]), [
  4,
  10,
]];

/** The complete elliptic integral of the first kind, by the arithmetic–geometric mean. */
function elliptic(modulus) {
  let [a, b] = [1, Math.sqrt(1 - modulus ** 2)];
  for (let step = 0; step < 10; step++) [a, b] = [(a + b) / 2, Math.sqrt(a * b)];
  return Math.PI / 2 / a;
}
const BASE_MODULUS = Math.tanh(Math.PI * 12 / (4 * 10));

const ACADS_5 = (method) =>
  dam([[15, 25], [30, 25], [50, 35], [65, 35]], 20, { ...SAND, cohesion: 11, frictionAngle: 28 }, [
    { on: "ground", level: 26 },
    { on: "right", level: 32 },
  ], { method });
const HOMOGENEOUS = (method) =>
  dam(
    inFeet([[0, 0], [100, 40], [120, 48], [135, 48], [255, 0]]),
    0,
    { ...SAND, unitWeight: 100 * PCF, cohesion: 100 * PSF },
    [{ on: "ground", to: 125 * FOOT, level: 40 * FOOT }],
    { method },
  );
const ZONED = {
  version: 1,
  section: {
    ground: inFeet([[0, 127], [580.25, 338], [660.25, 338], [1240.5, 127]]),
    bottom: 127 * FOOT,
    layers: [
      { material: "shell" },
      {
        material: "core",
        top: inFeet([[293.75, 127], [595.25, 328], [645.25, 328], [946.75, 127]]),
      },
    ],
  },
  materials: {
    shell: { unitWeight: 140 * PCF, cohesion: 0, frictionAngle: 38, conductivity: 5.09e-6 },
    core: { unitWeight: 120 * PCF, cohesion: 0, frictionAngle: 20, conductivity: 5.09e-8 },
  },
  water: { boundaries: [{ on: "ground", to: 620 * FOOT, level: 315 * FOOT }] },
  stability: {
    method: "spencer",
    surface: { circle: { x: 309.1931, y: 206.6114, radius: 167.9018 } },
  },
};

export const CASES = [
  ...[0.1, 0.5, 5].map((day, at) => ({
    name: `Infiltration into a dry square: suction head on day ${day} (m)`,
    source: "Tracy (2006), closed form",
    published: -TRACY_HEADS[at],
    tolerance: 0.01,
    ours: () => -(square ??= tracy(0.25, 1e-3)).heads[at],
  })),
  ...[10, 20].map((hour, at) => ({
    name: `Rain on a column over a water table: suction head after ${hour} h (cm)`,
    source: "Srivastava and Yeh (1991), closed form",
    published: -SRIVASTAVA_HEADS[at],
    tolerance: 0.001,
    ours: () => -srivastava(1, 1e-4).heads[at],
  })),
  {
    name: "Rectangular dam with a seepage face: discharge over conductivity (m)",
    source: "Dupuit's formula, which is exact here",
    published: DAM_DISCHARGE,
    tolerance: 0.001,
    ours: () => rectangularDam(0.25, 1000).states[0].flows.outflow,
  },
  {
    name: "The same in soil four times as open across as up, from a conductivity alone (m)",
    source: "Dupuit's formula, with the horizontal conductivity",
    published: DAM_DISCHARGE,
    tolerance: 0.005,
    ours: () => dischargeOver(1e-5, dam(SQUARE, 0, { ...SAND, conductivityRatio: 0.25 }, SIDES)),
  },
  {
    name: "The same with unsaturated flow: discharge (10⁻⁵ m³/s per m)",
    source: "Clement et al. (1996), by Slide2 (groundwater case 10)",
    published: 6.076,
    tolerance: 0.005,
    ours: () =>
      dischargeOver(
        1e-5,
        dam(SQUARE, 0, {
          ...SAND,
          conductivity: 1 / 86_400,
          vanGenuchtenA: 15.33,
          vanGenuchtenN: 4.65,
        }, SIDES),
      ),
  },
  {
    name:
      "A weir 12 m wide on a layer 10 m deep, under 5 m of head: discharge over conductivity (m)",
    source: "Pavlovsky's closed form",
    published: 5 * elliptic(Math.sqrt(1 - BASE_MODULUS ** 2)) / (2 * elliptic(BASE_MODULUS)),
    tolerance: 0.02,
    ours: () =>
      dischargeOver(
        1e-5,
        dam([[-46, 0], [46, 0]], -10, SAND, [
          { on: "ground", to: -6, level: 5 },
          { on: "ground", from: -6, to: 6, sealed: true },
          { on: "ground", from: 6, level: 0 },
        ]),
      ),
  },
  {
    name: "A dam with a level drain: discharge over conductivity (m)",
    source: "Kozeny's closed form",
    published: 2,
    tolerance: 0.02,
    ours: () =>
      dischargeOver(
        1e-5,
        dam(KOZENY, 0, SAND, [
          { on: "ground", to: -24, level: 10 },
          { on: "bottom", from: 0, drain: true },
        ]),
      ),
  },
  ...Object.entries({ bishop: 1.498, spencer: 1.5 }).map(([method, published]) => ({
    name: `An excavation under steady seepage: ${method}`,
    source: "Giam and Donald (1989), problem 5, by Slide2 (case 10)",
    published,
    tolerance: 0.01,
    ours: async () => (await analyse(ACADS_5(method))).fs,
  })),
  ...Object.entries({ bishop: 1.068, spencer: 1.075 }).map(([method, published]) => ({
    name: `A homogeneous dam under steady seepage: ${method}`,
    source: "Duncan and Wright (2005), figure 7.19, by Slide2 (case 76)",
    published,
    tolerance: 0.02,
    ours: async () => (await analyse(HOMOGENEOUS(method))).fs,
  })),
  {
    name: "A zoned dam under steady seepage, on one deep circle: spencer",
    source: "Duncan and Wright (2005), figure 7.24, by Slide2 (case 77)",
    published: 1.724,
    tolerance: 0.02,
    ours: async () => (await analyse(ZONED)).fs,
  },
];
