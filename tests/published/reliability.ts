import { form, latinHypercube, limitState, lineSampling } from "slipfield";
import { monteCarlo, subsetSimulation } from "slipfield";

export const TITLE = "Reliability methods";

const lognormal = (mean, cov) => ({ distribution: "lognormal", mean, cov });
const normals = (count) => Array(count).fill({ distribution: "normal", mean: 0, sd: 1 });

// ln R − ln S is normal, with the mean ln 2 + (ln 1.09 − ln 1.04)/2 and the variance ln 1.09 + ln 1.04.
const MARGIN = limitState([lognormal(200, 0.2), lognormal(100, 0.3)], ([r, s]) => r - s);
const BETA = (Math.log(2) + Math.log(1.09 / 1.04) / 2) / Math.sqrt(Math.log(1.09 * 1.04));
const PLANE = limitState(normals(100), (u) => 5 - u.reduce((sum, each) => sum + each) / 10);

// Each tolerance is about three standard errors of its estimate of β.
export const CASES = [
  ["FORM", MARGIN, BETA, 1e-4, (state) => form(state)],
  ["Monte Carlo, 100,000", MARGIN, BETA, 0.015, (state) => monteCarlo(state, { samples: 1e5 })],
  ["Latin hypercube, 100,000", MARGIN, BETA, 0.015, (it) => latinHypercube(it, { samples: 1e5 })],
  ["subset, 2,000 a level", PLANE, 5, 0.035, (it) => subsetSimulation(it, { samples: 2000 })],
  ["line sampling", PLANE, 5, 0.001, (state) => lineSampling(state, { samples: 50 })],
].map(([method, state, published, tolerance, run]) => ({
  name: `β of ${state === PLANE ? "a plane in 100 dimensions" : "two lognormals"}: ${method}`,
  source: "Closed form",
  published,
  tolerance,
  ours: async () => (await run(state)).beta,
}));
