import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import * as slipfield from "slipfield";
import { canDistribute } from "../../lib/reliability/wrappable.ts";

const { fosm, limitState, normalCdf, slopeLimitState } = slipfield;
const COHESION = { distribution: "lognormal", mean: 30, cov: 0.2 };
/** FS = c/20. */
const SLOPE = {
  version: 1,
  section: { infinite: { angle: 45, depth: 2, material: "clay", cells: 1 } },
  materials: { clay: { unitWeight: 20, cohesion: COHESION, frictionAngle: 0 } },
  stability: { method: "infinite-slope" },
};
const STATES = [() => slopeLimitState(SLOPE), () => limitState([COHESION], ([c]) => c / 20 - 1)];

/** Ways to ask for FS below 1.4, and not below 1. */
const stricter = ({ evaluate }) => (normals) => ({ g: evaluate(normals).g.map((g) => g - 0.4) });
const WRAPPERS = [
  (state) => ({ ...state, evaluate: stricter(state) }),
  (state) => Object.assign(state, { evaluate: stricter(state) }),
  (state) => Object.assign(Object.create(state), { evaluate: stricter(state) }),
];

Deno.test("every method sees the margin of a wrapped limit state", async () => {
  const logSd = Math.sqrt(Math.log(1.04)), exact = normalCdf(Math.log(28 / 30) / logSd + logSd / 2);
  for (const make of STATES) {
    for (const wrap of WRAPPERS) {
      const state = wrap(await make());
      assertAlmostEquals((await fosm(state)).beta, 0.1 / 0.3, 1e-6);
      for (
        const name of ["monteCarlo", "latinHypercube", "subsetSimulation", "lineSampling", "form"]
      ) {
        assertAlmostEquals((await slipfield[name](state)).pf, exact, 0.03, name);
      }
    }
  }
});

Deno.test("work goes to workers only while they would compute the same", async () => {
  const state = await slopeLimitState(SLOPE);
  assert(canDistribute(state) && canDistribute({ ...state, chunkSize: 7 }));
  assert(canDistribute({ ...state, evaluate: stricter(state), distribute: () => {} }));
  for (const change of [{ differenceStep: 0.1 }, { dimension: 2 }, { batchSize: 1 }]) {
    assertEquals(canDistribute({ ...state, ...change }), false);
  }
});
