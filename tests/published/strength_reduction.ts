import { analyse } from "slipfield";

export const TITLE = "Strength reduction by limit analysis";

const FOOT = 0.3048;
const inFeet = (line) => line.map(([x, y]) => [FOOT * x, FOOT * y]);

async function factorOf(ground, soil, more = {}) {
  const { fs } = await analyse({
    version: 1,
    section: { ground, bottom: 0, layers: [{ material: "soil" }] },
    materials: { soil },
    stability: { method: "strength-reduction", solver: "limit-analysis" },
    ...more,
  });
  return fs;
}

// Griffiths and Lane's slope has c/γH = 0.05. They step the factor, and round it to two digits.
const TWO_TO_ONE = inFeet([[0, 50], [60, 50], [160, 0]]);
const SOIL = { unitWeight: 20, cohesion: 15.24, frictionAngle: 20, dilationAngle: 0 };

export const CASES = [
  {
    name: "c–φ slope at 45°, associated",
    source: "Ming et al. (2024), by FLAC3D",
    published: 1.195,
    tolerance: 0.02,
    ours: () =>
      factorOf([[0, 15], [10, 15], [20, 5], [30, 5]], {
        unitWeight: 20,
        cohesion: 10,
        frictionAngle: 30,
      }),
  },
  {
    name: "Strip load on clay: bearing capacity factor",
    source: "Prandtl's 2 + π, closed form",
    published: 5.142,
    tolerance: 0.02,
    ours: () =>
      factorOf([[0, 4], [8, 4]], { unitWeight: 20, cohesion: 10, frictionAngle: 0 }, {
        surcharges: [{ from: 0, to: 2, pressure: 10 }],
      }),
  },
  {
    name: "2:1 slope, dilation 0, estimated",
    source: "Griffiths and Lane (1999), example 1",
    published: 1.4,
    tolerance: 0.04,
    note: "Theirs is the value of one mesh, rounded up. Ours is for elements of no size, and the " +
      "viscoplastic solver agrees with it (1.335).",
    ours: () => factorOf(TWO_TO_ONE, SOIL),
  },
  {
    name: "The same under water",
    source: "Griffiths and Lane (1999), example 5",
    published: 1.83,
    tolerance: 0.03,
    ours: () =>
      factorOf(TWO_TO_ONE, { ...SOIL, unitWeight: 19.64, cohesion: 14.96 }, {
        water: { piezometricLine: inFeet([[0, 50]]) },
      }),
  },
  {
    name: "Embankment with two faces, dilation 0, estimated",
    source: "Griffiths and Lane (1999), example 6, before filling",
    published: 2.4,
    tolerance: 0.03,
    ours: () =>
      factorOf([[0, 7.3], [33.5, 7.3], [99.83, 28.6], [107.13, 28.6], [157.9, 7.3], [191.4, 7.3]], {
        unitWeight: 18.2,
        cohesion: 13.8,
        frictionAngle: 37,
        dilationAngle: 0,
      }),
  },
];
