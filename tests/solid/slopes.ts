// Small slopes for the tests of three dimensions.

import { vary } from "slipfield";

/** The 45° slope of 10 m whose plane FS is 1.200. */
export const PLANE = {
  version: 1,
  section: {
    ground: [[0, 14], [8, 14], [18, 4], [24, 4]],
    bottom: 0,
    layers: [{ material: "soil" }],
  },
  materials: { soil: { unitWeight: 20, cohesion: 10, frictionAngle: 30 } },
  stability: { method: "strength-reduction", elementSize: 2 },
};

export const SOLID = vary(PLANE, { "section.length": 20 });

export const RANDOM = vary(SOLID, {
  "materials.soil.cohesion": { distribution: "lognormal", mean: 10, cov: 0.3 },
  "materials.soil.frictionAngle": { distribution: "lognormal", mean: 23, cov: 0.2 },
  "materials.soil.correlation": { kernel: "exponential", scales: [20, 4, 10] },
});
