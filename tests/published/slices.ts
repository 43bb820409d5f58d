import { analyse } from "slipfield";

export const TITLE = "Methods of slices";

export const FOOT = 0.3048, PSF = 0.04788026, PCF = 0.1570875;
export const inFeet = (line) => line.map(([x, y]) => [FOOT * x, FOOT * y]);
export const soil = (unitWeight, cohesion, frictionAngle) => ({
  unitWeight,
  cohesion,
  frictionAngle,
});

/** A slope of the `top` soil, over layers that are each a soil and its top line. */
export function slope(ground, bottom, top, ...lower) {
  const layers = [[top], ...lower];
  return {
    version: 1,
    section: {
      ground,
      bottom,
      layers: layers.map(([, line], at) => ({ material: `soil ${at}`, top: line })),
    },
    materials: Object.fromEntries(layers.map(([each], at) => [`soil ${at}`, each])),
  };
}

/** A case for each method in `values`. A pair is a value with its own tolerance and note. */
export function cases(name, source, model, values, { tolerance = 0.01, ...stability } = {}) {
  return Object.entries(values).map(([method, value]) => ({
    name: `${name}: ${method}`,
    source,
    tolerance,
    ...typeof value === "number" ? { published: value } : value,
    ours: async () => (await analyse({ ...model, stability: { method, ...stability } })).fs,
  }));
}

const acads = (problem, number) => `Giam and Donald (1989), ${problem}, by Slide2 (case ${number})`;
const ACADS_GROUND = [[20, 25], [30, 25], [50, 35], [70, 35]];
const THREE_SOILS = slope(
  ACADS_GROUND,
  20,
  soil(19.5, 0, 38),
  [soil(19.5, 5.3, 23), [[30, 25], [50, 29], [54, 31]]],
  [soil(19.5, 7.2, 20), [[30, 25], [40, 27], [52, 24]]],
);

// The dam's rockfill, transitions and filter share their properties, so the core is its one region.
const TALBINGO = {
  version: 1,
  section: {
    // deno-fmt-ignore
    ground: [
      [0, 0], [315.5, 162], [327.6, 162], [386.9, 130.6], [394.1, 130.6], [453.4, 97.9],
      [460.6, 97.9], [515, 65.3], [521.1, 65.3], [577.9, 31.4], [585.1, 31.4], [648, 0],
    ],
    bottom: 0,
    regions: [
      { material: "shell", polygon: [[0, 0], [0, 162], [648, 162], [648, 0]] },
      {
        material: "core",
        // deno-fmt-ignore
        polygon: [
          [200.7, 0], [311.9, 130.6], [319.5, 162], [321.6, 162], [328.8, 146.1], [331.3, 130.6],
          [307.1, 0],
        ],
      },
    ],
  },
  materials: { shell: soil(20.4, 0, 45), core: soil(18.1, 85, 23) },
};

const SEAM = {
  ...slope(
    [[20, 27.75], [43, 27.75], [67.5, 40], [84, 40]],
    20,
    soil(18.84, 28.5, 20),
    [soil(18.84, 0, 10), [[20, 27]]],
    [soil(18.84, 28.5, 20), [[20, 26.5]]],
  ),
  water: { piezometricLine: [[20, 26.5]] },
};

const KRAHN_GROUND = inFeet([[0, 60], [60, 60], [140, 20], [180, 20]]);
const KRAHN_SOIL = soil(120 * PCF, 600 * PSF, 20);
const KRAHN = slope(KRAHN_GROUND, 0, KRAHN_SOIL);
const KRAHN_SEAM = slope(KRAHN_GROUND, 15 * FOOT, KRAHN_SOIL, [
  soil(120 * PCF, 0, 10),
  inFeet([[0, 16]]),
]);
const KRAHN_WATER = {
  piezometricLine: inFeet([[0, 40], [140, 20]]),
  unitWeight: 62.4 * PCF,
};

function fredlundAndKrahn(name, model, [ordinary, bishop, spencer, morgensternPrice]) {
  const values = { ordinary, bishop, spencer, "morgenstern-price": morgensternPrice };
  const surface = { circle: { x: 120 * FOOT, y: 90 * FOOT, radius: 80 * FOOT } };
  return cases(name, "Fredlund and Krahn (1977)", model, values, { surface });
}

const LANE_SOIL = soil(20, 15.24, 20), LANE_GROUND = inFeet([[0, 50], [60, 50], [160, 0]]);
const lane = (example) => `Griffiths and Lane (1999), example ${example}, by slices`;
const UNIFORM = slope([[0, 5], [5, 5], [15, 10], [25, 10]], 0, soil(17.64, 9.8, 10));

export const CASES = [
  ...cases("Uniform slope", acads("1(a)", 1), slope(ACADS_GROUND, 20, soil(20, 3, 19.6)), {
    bishop: 0.987,
    "janbu-corrected": 0.99,
    spencer: 0.986,
    "morgenstern-price": 0.986,
  }),
  ...cases("Crack full of water", acads("1(b)", 2), {
    ...slope(ACADS_GROUND, 20, soil(20, 32, 10)),
    tensionCrack: { depth: 3.814, waterDepth: 3.814 },
  }, { bishop: 1.596, "janbu-corrected": 1.489, spencer: 1.592, "morgenstern-price": 1.592 }),
  ...cases("Three soils", acads("1(c)", 3), THREE_SOILS, {
    bishop: 1.405,
    "janbu-corrected": 1.357,
    spencer: 1.375,
    "morgenstern-price": 1.374,
  }),
  ...cases("Three soils, kh = 0.15", acads("1(d)", 4), { ...THREE_SOILS, seismic: { kh: 0.15 } }, {
    bishop: 1.016,
    "janbu-corrected": 0.965,
    spencer: 0.991,
    "morgenstern-price": 0.989,
  }),
  ...cases("Talbingo Dam, upstream", acads("2(a)", 5), TALBINGO, {
    bishop: 1.948,
    spencer: 1.948,
  }, { range: [0, 327.6] }),
  ...cases("Talbingo Dam, given circle", acads("2(b)", 6), TALBINGO, {
    bishop: 2.208,
    "janbu-corrected": 2.073,
    spencer: 2.292,
    "morgenstern-price": 2.301,
  }, { surface: { circle: { x: 100.3, y: 291, radius: 278.8 } } }),
  ...cases("Weak seam, given polyline", acads("3(b)", 8), SEAM, {
    "janbu-corrected": 1.294,
    spencer: 1.277,
    "morgenstern-price": 1.262,
  }, { surface: { polyline: [[41.85, 27.75], [44, 26.5], [63.5, 27], [73.31, 40]] } }),
  ...cases("Weak seam, non-circular search", "Giam and Donald (1989), 3(a)", SEAM, {
    "morgenstern-price": {
      published: 1.26,
      note: "The search finds a curved surface that is more critical than the published one. On " +
        "the three straight stretches of problem 3(b) the same solver gives the published value.",
    },
  }, { surface: "noncircular" }),
  ...fredlundAndKrahn("Given circle, dry", KRAHN, [1.928, 2.08, 2.073, 2.076]),
  ...fredlundAndKrahn("Given circle, ru = 0.25", { ...KRAHN, water: { ru: 0.25 } }, [
    1.607,
    1.766,
    1.761,
    1.764,
  ]),
  ...fredlundAndKrahn("Given circle, water table", { ...KRAHN, water: KRAHN_WATER }, [
    1.693,
    1.834,
    1.83,
    1.832,
  ]),
  ...fredlundAndKrahn("Circle along a seam on rock", KRAHN_SEAM, [1.288, 1.377, 1.373, 1.37]),
  ...cases(
    "Weak middle layer",
    "Arai and Tagyo (1985), example 2, by Slide as the PLAXIS LE manual gives it",
    slope(
      [[0, 15], [18, 15], [48, 35], [96, 35]],
      3,
      soil(18.82, 29.4, 12),
      [soil(18.82, 9.8, 5), [[18, 15], [24, 19], [72, 35]]],
      [soil(18.82, 294, 40), [[0, 3], [96, 35]]],
    ),
    { bishop: 0.421, janbu: 0.41, spencer: 0.424 },
    { tolerance: 0.015 },
  ),
  ...cases("Low slope", "Yamagami and Ueta (1988)", UNIFORM, { ordinary: 1.282, bishop: 1.348 }),
  ...cases("Low slope, non-circular search", "The same, by Slide2 (case 17)", UNIFORM, {
    spencer: 1.325,
  }, { surface: "noncircular" }),
  ...cases(
    "ru = 0.5, non-circular search",
    "Baker (1980), by Slide2 (case 18)",
    {
      ...slope([[0, 40], [10, 40], [70, 10], [80, 10]], 0, soil(18, 10.8, 40)),
      water: { ru: 0.5 },
    },
    { spencer: 1.01 },
    { surface: "noncircular" },
  ),
  ...cases(
    "Three undrained layers",
    "Low (1989)",
    slope(
      [[0, 14], [20, 14], [34, 9], [38, 8], [60, 8]],
      0,
      soil(18, 30, 0),
      [soil(18, 20, 0), [[0, 9]]],
      [soil(18, 150, 0), [[0, 5]]],
    ),
    { bishop: 1.44 },
  ),
  ...cases("ru = 0.5 and kh = 0.132", "Loukidis et al. (2003), by Slide2 (case 62)", {
    ...slope([[-50, 0], [0, 0], [75, 25], [150, 25]], -25, soil(20, 25, 30)),
    water: { ru: 0.5 },
    seismic: { kh: 0.132 },
  }, { bishop: 0.987, spencer: 1.001 }),
  ...cases("Complete drawdown", "Morgenstern (1963)", {
    ...slope(inFeet([[0, 0], [300, 100], [373, 100]]), 0, soil(124.8 * PCF, 312 * PSF, 30)),
    water: { piezometricLine: inFeet([[0, 0], [300, 100]]), unitWeight: 62.4 * PCF },
  }, { bishop: 1.2 }),
  ...cases("Under water", "Duncan and Wright (2005), figure 6.27, by Slide2 (case 70)", {
    ...slope(inFeet([[0, 15], [30, 15], [105, 45], [140, 45]]), 0, soil(128 * PCF, 100 * PSF, 20)),
    water: { piezometricLine: inFeet([[0, 75]]), unitWeight: 62.4 * PCF },
  }, { bishop: 1.603, spencer: 1.599, "morgenstern-price": 1.599 }),
  ...cases(
    "Slope of 45°",
    "Cho (2010), example 2",
    slope([[0, 15], [10, 15], [20, 5], [30, 5]], 0, soil(20, 10, 30)),
    { bishop: 1.204 },
  ),
  ...cases("2:1 slope on rock", lane(1), slope(LANE_GROUND, 0, LANE_SOIL), { bishop: 1.38 }),
  ...cases(
    "Embankment with two faces",
    lane(6),
    slope(
      [[0, 7.3], [33.5, 7.3], [99.83, 28.6], [107.13, 28.6], [157.9, 7.3], [191.4, 7.3]],
      0,
      soil(18.2, 13.8, 37),
    ),
    {
      bishop: {
        published: 2.42,
        note: "These coordinates make the steep face 22.8°. At a round 23° the result is 2.427.",
      },
    },
  ),
  ...cases(
    "Vertical cut, c/γH = 0.25",
    "Taylor's stability number, 0.261",
    slope([[0, 10], [10, 10], [10, 5], [20, 5]], 0, soil(20, 25, 0)),
    { bishop: 0.958 },
  ),
  ...cases("Strip load on clay: bearing capacity factor", "Fellenius's circle, closed form", {
    ...slope([[0, 10], [40, 10]], 0, soil(20, 10, 0)),
    surcharges: [{ from: 18, to: 22, pressure: 10 }],
  }, { bishop: 5.52 }),
];
