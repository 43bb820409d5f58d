import { brayTravasarou, yieldAcceleration } from "slipfield";

export const TITLE = "Earthquakes";

const LOUKIDIS = {
  version: 1,
  section: {
    ground: [[-50, 0], [0, 0], [75, 25], [150, 25]],
    bottom: -25,
    layers: [{ material: "clay" }],
  },
  materials: { clay: { unitWeight: 20, cohesion: 25, frictionAngle: 30 } },
};
const BY_LOUKIDIS = { source: "Loukidis, Bandini and Salgado (2003), example 1", published: 0.432 };

export const CASES = [
  {
    name: "Yield acceleration of a dry 3:1 slope, in g: spencer",
    ...BY_LOUKIDIS,
    tolerance: 0.01,
    ours: () => yieldAcceleration({ ...LOUKIDIS, stability: { method: "spencer" } }),
  },
  {
    name: "The same by strength reduction",
    ...BY_LOUKIDIS,
    tolerance: 0.03,
    ours: () => yieldAcceleration({ ...LOUKIDIS, stability: { method: "strength-reduction" } }),
  },
  {
    name: "Yield acceleration of three soils, in g: spencer",
    source: "Slide2 (case 104), on a circle by xslope",
    published: 0.144,
    tolerance: 0.02,
    ours: () =>
      yieldAcceleration({
        version: 1,
        section: {
          ground: [[20, 25], [30, 25], [50, 35], [70, 35]],
          bottom: 20,
          layers: [
            { material: "upper" },
            { material: "middle", top: [[30, 25], [50, 29], [54, 31]] },
            { material: "lower", top: [[30, 25], [40, 27], [52, 24]] },
          ],
        },
        materials: {
          upper: { unitWeight: 19.5, cohesion: 0, frictionAngle: 38 },
          middle: { unitWeight: 19.5, cohesion: 5.3, frictionAngle: 23 },
          lower: { unitWeight: 19.5, cohesion: 7.2, frictionAngle: 20 },
        },
        stability: { method: "spencer" },
      }),
  },
  {
    name: "Median displacement for ky = 0.14, in m",
    source: "Bray and Travasarou (2007), by three public programs",
    published: 0.0984,
    tolerance: 0.005,
    ours: () =>
      brayTravasarou({ period: 0.4, spectralAcceleration: 0.48, magnitude: 7.2 }, 0.14).median,
  },
];
