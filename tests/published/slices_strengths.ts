import { cases, FOOT, inFeet, PCF, PSF, slope, soil } from "./slices.ts";

export const TITLE = "Slices with curved envelopes, gradients and wet soil";

const slide = (source, number) => `${source}, by Slide2 (case ${number})`;
const power = (unitWeight, a, b) => ({ unitWeight, powerLaw: { a, b } });
const rock = (unitWeight, intactStrength, gsi, mi) => ({
  unitWeight,
  hoekBrown: { intactStrength, gsi, mi },
});
const circleInFeet = (x, y, radius) => ({
  circle: { x: x * FOOT, y: y * FOOT, radius: radius * FOOT },
});

/** Clay whose strength rises below a level, all in feet and pounds. */
const clay = (unitWeight, strength, datum, gradient) => ({
  ...soil(unitWeight * PCF, strength * PSF, 0),
  cohesionDatum: datum * FOOT,
  cohesionGradient: gradient * PCF,
});
const moist = (unitWeight, saturated, cohesion, frictionAngle) => ({
  ...soil(unitWeight * PCF, cohesion * PSF, frictionAngle),
  saturatedUnitWeight: saturated * PCF,
});
const pool = (level) => ({ piezometricLine: [[0, level * FOOT]], unitWeight: 62.4 * PCF });

const LASH = {
  ...slope(
    inFeet([[-28, -40], [0, -40], [71, -120], [138, -120], [228, -18], [283, -17], [350, -8], [
      389,
      22,
    ], [461, 22]]),
    -143 * FOOT,
    clay(100, 100, -20, 9.8),
  ),
  water: pool(0),
};

const CORPS_DAM = {
  ...slope(
    inFeet([[-225, 0], [-217, 0], [-17, 50], [17, 50], [217, 0], [225, 0]]),
    -40 * FOOT,
    moist(115, 120, 100, 25),
    [moist(125, 130, 0, 35), inFeet([[-17, 0], [-8, -10], [8, -10], [17, 0]])],
    [moist(110, 115, 0, 28), inFeet([[0, -10]])],
    [moist(160, 165, 0, 45), inFeet([[0, -37]])],
  ),
  water: pool(20),
};

export const CASES = [
  ...cases(
    "Hoek–Brown, GSI 5",
    "Hammah et al. (2005), example 1",
    slope([[0, 5], [20, 5], [30, 15], [50, 15]], 0, rock(25, 30_000, 5, 2)),
    { bishop: 1.153, spencer: 1.152 },
  ),
  ...cases(
    "Hoek–Brown, GSI 70",
    "Li, Merifield and Lyamin (2008), table 1, by limit analysis",
    slope([[0, 200], [400, 200], [500, 300], [900, 300]], 0, rock(23, 404.8, 70, 15)),
    { bishop: 1 },
  ),
  ...cases(
    "Power law, given polyline",
    slide("Perry (1993)", 40),
    slope([[0, 53], [4, 53], [105, 3], [115, 3]], -10, power(20, 2, 0.7)),
    {
      janbu: {
        published: 0.944,
        note:
          "On the same surface xslope gives 0.930, and Perry 0.98. The cause of the spread is not known.",
      },
    },
    { surface: { polyline: [[4, 53], [20, 16], [40, 8], [60, 4], [80, 1], [105, 3]] } },
  ),
  ...cases("Power law with ru = 0.3", slide("Jiang, Baker and Yamagami (2003)", 41), {
    ...slope([[0, 30], [5, 30], [85, 10], [93, 10]], 0, power(20, 1.4, 0.8)),
    water: { ru: 0.3 },
  }, { bishop: 1.656 }),
  ...cases(
    "Power law",
    slide("Baker (2003), example 1", 44),
    slope([[-6, 0], [0, 0], [6.43, 6], [20, 6]], -4, power(18, 1.107, 0.86)),
    { spencer: 0.96 },
  ),
  ...cases(
    "Fill on clay that strengthens with depth",
    slide("Duncan and Wright (2005), figure 15.9", 84),
    slope(inFeet([[0, 20], [40, 20], [90, 40], [140, 40]]), 0, soil(125 * PCF, 0, 35), [
      clay(100, 300, 20, 10),
      inFeet([[0, 20]]),
    ]),
    { bishop: 1.045 },
  ),
  ...cases("LASH terminal trench, given circle", slide("Duncan (2000)", 29), LASH, {
    spencer: {
      published: 1.157,
      note: "xslope gives 1.145, and Duncan 1.17. The cause of the spread is not known.",
    },
  }, { surface: { circle: { x: -2.008327, y: 125.0384, radius: 167.5129 } } }),
  ...cases(
    "Moist and saturated weights, given circle",
    slide("EM 1110-2-1902, figure 4-2", 65),
    CORPS_DAM,
    {
      bishop: 2.716,
      spencer: 2.736,
    },
    { surface: circleInFeet(-102, 163, 173) },
  ),
];
