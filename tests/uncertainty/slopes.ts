// Slopes whose probabilities have closed forms.

import { normalCdf } from "slipfield";

export const normal = (mean, sd) => ({ distribution: "normal", mean, sd });
export const lognormal = (mean, cov) => ({ distribution: "lognormal", mean, cov });
export const HERE = { workers: 1, store: false };

/** Undrained clay at 45°, for which FS = c/(10·depth·(1 + kh)). */
export const CLAY = {
  version: 1,
  section: { infinite: { angle: 45, depth: 2.5, material: "clay", cells: 1 } },
  materials: { clay: { unitWeight: 20, cohesion: lognormal(50, 0.3), frictionAngle: 0 } },
  stability: { method: "infinite-slope" },
  reliability: { method: "monte-carlo", samples: 20_000 },
};

/** The mean and sd of the logarithm of a lognormal variable. */
export function logMoments(mean, cov) {
  const variance = Math.log1p(cov * cov);
  return [Math.log(mean) - variance / 2, Math.sqrt(variance)];
}

/** The probability that the clay's cohesion is below this. */
export function weakerThan(cohesion) {
  const [mean, sd] = logMoments(50, 0.3);
  return normalCdf((Math.log(cohesion) - mean) / sd);
}

/** Cho's (2010) undrained slope, with few cells and circles. */
export const BANK = {
  version: 1,
  section: {
    ground: [[0, 10], [10, 10], [20, 5], [30, 5]],
    bottom: 0,
    layers: [{ material: "clay" }],
  },
  materials: {
    clay: {
      unitWeight: 20,
      cohesion: lognormal(23, 0.3),
      frictionAngle: 0,
      correlation: { kernel: "exponential", scales: [40, 4] },
    },
  },
  fields: { cellSize: [2, 1] },
  stability: { method: "bishop", surface: { circle: { x: 15, y: 14, radius: 13 } } },
  reliability: { method: "monte-carlo", samples: 600 },
};

export function holds([low, high], value) {
  return low <= value && value <= high;
}
