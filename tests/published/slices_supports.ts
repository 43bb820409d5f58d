import { cases, FOOT, inFeet, PCF, PSF, slope, soil } from "./slices.ts";

export const TITLE = "Slices with loads and supports";

const POUNDS_A_FOOT = 0.01459390;
const slide = (source, number) => `${source}, by Slide2 (case ${number})`;
const circle = (x, y, radius) => ({ circle: { x, y, radius } });

/** A bar that dips at `dip` degrees from its head, towards greater x or with `way` −1 the lesser. */
function nail([x, y], length, dip, capacities, way = 1) {
  const angle = dip * Math.PI / 180;
  return {
    head: [x, y],
    tail: [x + way * length * Math.cos(angle), y - length * Math.sin(angle)],
    ...capacities,
  };
}

const anchored = (application) => ({
  ...slope(inFeet([[15, 10], [25, 30], [57, 30]]), 10 * FOOT, soil(98 * PCF, 350 * PSF, 0)),
  reinforcement: [
    nail([20 * FOOT, 20 * FOOT], 37 * FOOT, 0, { tensile: 9000 * POUNDS_A_FOOT, application }),
  ],
});
const ANCHOR = "Duncan and Wright (2005), figure 6.34";

const TIEBACK = { bond: 81.227, application: "active" };
const TIED_BACK = {
  ...slope(
    inFeet([[-20, 0], [0, 0], [0, 30], [29, 51], [33, 53], [60, 66], [70, 71], [178, 80], [
      195,
      80,
    ]]),
    -20 * FOOT,
    soil(120 * PCF, 600 * PSF, 24),
    [soil(130 * PCF, 300 * PSF, 34), inFeet([[33, 53], [195, 26]])],
  ),
  reinforcement: [
    nail([0, 20 * FOOT], 35 * FOOT, 25, { ...TIEBACK, tensile: 219.54 }),
    nail([0, 8 * FOOT], 33 * FOOT, 25, { ...TIEBACK, tensile: 299.57 }),
    nail([0.5 * FOOT, 30 * FOOT], 37 * FOOT, 90, {
      shear: 5900 * POUNDS_A_FOOT,
      application: "active",
    }),
  ],
};

const NAILED_CLAY = {
  ...slope(
    inFeet([[-14, 0], [0, 0], [0, 25], [50, 25]]),
    -10 * FOOT,
    soil(120 * PCF, 800 * PSF, 0),
    [
      soil(130 * PCF, 5000 * PSF, 35),
      [[0, 0]],
    ],
  ),
  surcharges: [
    { from: 0, to: 7.3 * FOOT, pressure: 500 * PSF },
    { from: 0, to: 50 * FOOT, pressure: 250 * PSF },
  ],
  tensionCrack: { depth: 7 * FOOT },
  reinforcement: [[23, 40], [18, 40], [13, 40], [8, 33], [3, 25.5]].map(([level, length]) =>
    nail([0, level * FOOT], length * FOOT, 15, { tensile: 75.649, bond: 14.441 })
  ),
};

const AMHERST = {
  ...slope([[-6, 0], [0, 0], [0, 6], [11, 6]], -2, soil(18.9, 25, 0)),
  lineLoads: [{ x: 0.3, vertical: 14.6 }],
  reinforcement: [5, 3.5].map((level) =>
    nail([0, level], 4.9, 20, { tensile: 118, headCapacity: 86, bond: 15, spacing: 1.5 })
  ),
};

const CLOUTERRE = {
  ...slope([[0, 8], [12, 8], [12, 1], [20, 1]], 0, soil(20, 3, 38)),
  lineLoads: [{ x: 11.7, vertical: 13.2 }],
  reinforcement: [6, 8, 7.5, 8, 8, 8, 6].map((length, row) =>
    nail([12, 7.5 - row], length, 10, { tensile: 15, spacing: 1.15 }, -1)
  ),
};

const ON_A_SHEET = {
  ...slope([[0, 9], [10, 9], [20, 3], [30, 3]], 0, soil(19.4, 20, 0)),
  tensionCrack: { depth: 2, waterDepth: 2 },
  reinforcement: [{ head: [20, 3], tail: [0, 3], tensile: 169, application: "active" }],
};

const ON_SOFT_CLAY = {
  ...slope(
    [[-50, 4], [-35.605, 4], [-31.915, 7], [-8.61, 7], [0, 0], [40, 0]],
    -24,
    soil(21.9, 0, 35),
    [soil(17.2, 0, 33), [[0, 1]]],
    ...[[18, 43, 0], [16.6, 31, -1], [13.5, 30, -3], [17, 32, -7], [17.5, 32, -18]]
      .map(([unitWeight, strength, top]) => [soil(unitWeight, strength, 0), [[0, top]]]),
  ),
  reinforcement: [
    { head: [-1.107, 0.9], tail: [-35.605, 0.9], tensile: 200, bond: 153.85, headCapacity: 0 },
  ],
};

const MICROPILED = {
  ...slope([[-6, 0], [0, 0], [8, 4], [12, 4]], -5, soil(15.68, 4.9, 10)),
  reinforcement: [{ head: [9, 4], tail: [9, -2], shear: 10.7, application: "active" }],
};

const SHEAHAN = "Sheahan and Ho (2003)";

export const CASES = [
  ...cases("Active anchor in clay, given circle", slide(ANCHOR, 85), anchored("active"), {
    bishop: 1.575,
  }, { surface: circle(4.707941, 11.4678, 8.410651) }),
  ...cases("Passive anchor in clay, given circle", slide(ANCHOR, 85), anchored("passive"), {
    bishop: 1.324,
  }, { surface: circle(5.233111, 10.5095, 7.456932) }),
  ...cases("Passive anchor in clay", ANCHOR, anchored("passive"), { bishop: 1.32 }),
  ...cases(
    "Tiebacks and a soldier pile, given polyline",
    slide("The SNAILZ manual", 49),
    TIED_BACK,
    {
      janbu: {
        published: 1.446,
        note:
          "On the same surface xslope gives 1.434. The cause of the gap to Slide2 is not known.",
      },
    },
    { surface: { polyline: [[0, 0], [11.2776, 10.24128], [18.2755, 20.00067]] } },
  ),
  ...cases(
    "Nailed wall in clay, given circle",
    slide("Pockoski and Duncan (2000), slope 7", 60),
    NAILED_CLAY,
    {
      spencer: 1.009,
    },
    { surface: circle(-11.82715, 16.50675, 20.30639) },
  ),
  ...cases("Amherst nailed wall, given plane", slide(SHEAHAN, 47), AMHERST, { janbu: 0.89 }, {
    surface: { polyline: [[0, 0], [6.105644, 6]] },
  }),
  ...cases("Clouterre nailed wall, plane at 60°", slide(SHEAHAN, 48), CLOUTERRE, { janbu: 0.945 }, {
    surface: { polyline: [[7.958548, 8], [12, 1]] },
  }),
  ...cases("Sheet under a clay fill, given circle", slide("Tandjiria (2002)", 39), ON_A_SHEET, {
    bishop: {
      published: 1.35,
      note: "The published figure is the target for which Slide2 found this force of 169 kN/m. " +
        "The cause of the gap is not known.",
    },
  }, { surface: circle(14.967, 12.276, 12.276) }),
  ...cases(
    "Sheet on soft clay, given circle",
    slide("Borges and Cardoso (2002), case 3", 32),
    ON_SOFT_CLAY,
    {
      bishop: 1.23,
    },
    { surface: circle(-4.8, 8, 21.83) },
  ),
  ...cases("Micropile, given circle", slide("Yamagami (2000)", 54), MICROPILED, { bishop: 1.193 }, {
    surface: circle(2.674, 7.573, 8.031),
  }),
];
