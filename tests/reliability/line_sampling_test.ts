import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertGreater,
  assertLess,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import { mean } from "simple-statistics";
import { InputError, lineSampling, normalCdf } from "slipfield";
import { diagonal, holds, noise, ofNormals, overSeeds, parabola, plane } from "./problems.ts";

Deno.test("line sampling is exact for a plane in 500 dimensions, at a few points a line", async () => {
  for (const beta of [6, -1]) {
    const run = await lineSampling(plane(500, beta), { samples: 50 });
    assertAlmostEquals(run.pf / normalCdf(-beta), 1, 1e-3);
    assert(holds(run, normalCdf(-beta)));
    assertLess(run.evaluations, 2002 + 6 * 50);
  }
});

Deno.test("on curved limit states it is unbiased, and its interval is honest", async () => {
  for (const { state, pf } of [parabola(5, 4, 0.3), parabola(5, 4, -0.04), parabola(2, -2, 0.3)]) {
    const runs = await overSeeds(100, (seed) => lineSampling(state, { samples: 100, seed }));
    assertAlmostEquals(mean(runs.map((run) => run.pf)) / pf, 1, 0.05);
    assertGreater(runs.filter((run) => holds(run, pf)).length, 88);
  }
});

Deno.test("failure at both ends of a line is counted", async () => {
  const { pf } = await lineSampling(ofNormals(3, ([x]) => Math.min(3 - x, 3.2 + x)));
  assertAlmostEquals(pf / (normalCdf(-3) + normalCdf(-3.2)), 1, 2e-3);
});

Deno.test("a direction of one's own, a jump and a solver's noise leave pf right", async () => {
  const jump = ofNormals(2, ([x]) => x < 3 ? 1 : -1);
  assert(holds(await lineSampling(jump, { towards: [3, 0.3] }), normalCdf(-3)));
  await assertRejects(() => lineSampling(jump), InputError, "no direction");
  await assertRejects(() => lineSampling(jump, { towards: [1] }), InputError, "towards");

  const margin = (u) => 0.15 * (4 - diagonal(u)) + noise(u, 1e-4);
  assert(holds(await lineSampling(ofNormals(50, margin, { differenceStep: 0.05 })), normalCdf(-4)));
});

Deno.test("it warns when a few lines carry the estimate", async () => {
  const { warnings } = await lineSampling(parabola(2, 3, 500).state, { samples: 200 });
  assertStringIncludes(warnings[0], "lines carry the estimate");
});

Deno.test("lines with unsolved points fail there, and leave the interval's lower end", async () => {
  const state = ofNormals(2, ([x, y]) => y > 0 && x > 2 ? NaN : 3 - x);
  const run = await lineSampling(state, { towards: [3, 0] });
  assert(holds(run, normalCdf(-3) / 2) && holds(run, (normalCdf(-3) + normalCdf(-2)) / 2));
  assertGreater(run.unsolved, 0);
});

Deno.test("the lines do not depend on how they are batched", async () => {
  const { state } = parabola(4, 3, 0.2);
  assertEquals(
    await lineSampling({ ...state, batchSize: 3, chunkSize: 35 }),
    await lineSampling(state),
  );
});
