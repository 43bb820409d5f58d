import { analyse } from "slipfield";

export const TITLE = "Infinite slope";

const SOURCE = "Closed form", BETA = Math.PI / 6, PHI = 35 * Math.PI / 180;
const SAND = { unitWeight: 20, cohesion: 0, frictionAngle: 35 };

function solved(soil, { waterDepth, ...more } = {}) {
  return analyse({
    version: 1,
    section: { infinite: { angle: 30, depth: 2.5, material: "soil", waterDepth } },
    materials: { soil },
    stability: { method: "infinite-slope" },
    ...more,
  });
}

export const CASES = [
  {
    name: "Dry sand: tan φ/tan β",
    published: Math.tan(PHI) / Math.tan(BETA),
    ours: async () => (await solved(SAND)).fs,
  },
  {
    name: "Sand with seepage at its surface: (γ′/γ) tan φ/tan β",
    published: (20 - 9.81) / 20 * Math.tan(PHI) / Math.tan(BETA),
    ours: async () => (await solved(SAND, { waterDepth: 0 })).fs,
  },
  {
    name: "Sand at its yield acceleration, kh = tan(φ − β)",
    published: 1,
    ours: async () => (await solved(SAND, { seismic: { kh: Math.tan(PHI - BETA) } })).fs,
  },
  {
    name: "Undrained clay: c/(γH sin β cos β)",
    published: 25 / (20 * 2.5 * Math.sin(BETA) * Math.cos(BETA)),
    ours: async () => (await solved({ unitWeight: 20, cohesion: 25, frictionAngle: 0 })).fs,
  },
].map((each) => ({ ...each, source: SOURCE, tolerance: 1e-6 }));
